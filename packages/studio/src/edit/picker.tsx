import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { useLoaded } from "../data/loading.js";
import { searchFor } from "../data/queries.js";
import { idOf, type Link, labelFields, labelOf, textFields, typeNamed, valueOfRef } from "../data/schema.js";
import { browsing } from "../data/server.js";
import { textOf } from "../data/values.js";
import { Button, Dialog, Problem, Tabs } from "../parts/controls.js";
import { useDelayed } from "../parts/delayed.js";

const SHOWN = 30;

interface Props {
  readonly link: Link;
  /** It gets what the relationship takes, or null for no link. */
  readonly onPick: (value: unknown, label: string) => void;
  readonly onClose: () => void;
}

/** Finds a row to link to. */
export function Picker({ link, onPick, onClose }: Props): VNode {
  const [target, setTarget] = useState(link.targets[0] as string);
  const [text, setText] = useState("");
  const [place, setPlace] = useState(0);
  const [type, list, sought] = [typeNamed(target), useId(), useDelayed(text.trim())];
  const { value, error, isLoading } = useLoaded([target, sought], async (signal) => {
    const shown = [
      ...labelFields(type),
      ...textFields(type)
        .slice(0, 1)
        .map(({ name }) => name),
    ];
    const select = [...new Set([...type.key, ...shown])];
    const rows = await browsing.query(
      { type: target, ...(sought && { where: searchFor(type, sought) }), select, limit: SHOWN },
      { signal },
    );
    return rows.map((row) => ({ id: idOf(type, row), label: labelOf(type, row) || textOf(row[shown[0] as string]) }));
  });
  const options = value ?? [];
  const pick = (i: number): void => {
    const option = options[i];
    // The list may still be that of an earlier text.
    if (!option || isLoading || sought !== text.trim()) return;
    onPick(valueOfRef(link, target, option.id), option.label);
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      const next = Math.max(0, Math.min(place + step, options.length - 1));
      setPlace(next);
      document.getElementById(`${list}-${next}`)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter") pick(place);
    else return;
    event.preventDefault();
  };
  return (
    <Dialog title={`Link ${link.name}`} onClose={onClose}>
      <div class="dialog-body picker">
        <input
          type="text"
          role="combobox"
          aria-label={`Search ${target}`}
          placeholder={`Search ${target}…`}
          aria-expanded="true"
          aria-controls={list}
          aria-activedescendant={`${list}-${place}`}
          value={text}
          onKeyDown={onKeyDown}
          onInput={({ currentTarget }) => {
            setText(currentTarget.value);
            setPlace(0);
          }}
        />
        {link.targets.length > 1 && <Tabs label="Type" names={link.targets} current={target} onChange={setTarget} />}
        {error ? <Problem error={error} /> : undefined}
        <div id={list} role="listbox" aria-label={target} aria-busy={isLoading || sought !== text.trim()}>
          {options.map(({ id, label }, i) => (
            <button
              type="button"
              key={textOf(id)}
              id={`${list}-${i}`}
              role="option"
              tabIndex={-1}
              aria-selected={i === place}
              onClick={() => pick(i)}
            >
              <span class="chip-id">{textOf(id)}</span> {label}
            </button>
          ))}
          {value?.length === 0 && <p class="quiet">Nothing matches.</p>}
        </div>
      </div>
      {link.kind === "one" && !link.isRequired && (
        <footer>
          <Button
            label="No link"
            onClick={() => {
              onPick(null, "");
              onClose();
            }}
          />
        </footer>
      )}
    </Dialog>
  );
}
