import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { revision, useLoaded } from "../data/loading.js";
import { totalIn, totalQuery } from "../data/queries.js";
import { describeField, type Field, idOf, type Link, labelOf, targetOf } from "../data/schema.js";
import { counting, type Row } from "../data/server.js";
import { counted, textOf } from "../data/values.js";
import { Picker } from "../edit/picker.js";
import {
  canChange,
  canSet,
  changes,
  type Subject,
  shownValue,
  stageDeletion,
  stageLink,
  stageValue,
} from "../edit/staged.js";
import { ValueInput } from "../edit/value-input.js";
import { Button, Problem } from "../parts/controls.js";
import { focusGrid } from "../parts/grid.js";
import { useShortcut } from "../parts/keys.js";
import { Chip } from "../parts/value.js";
import { FieldValue, viewBehind } from "./field-value.js";

/** One row in full, as a form where it can be changed. */
export function RowPanel({
  subject,
  onDelete,
  onClose,
}: {
  subject: Subject;
  onDelete: (row: Row) => void;
  onClose: () => void;
}): VNode {
  const { key, type, before } = subject;
  const change = changes.value.get(key);
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => ((!before && panel.current?.querySelector("textarea")) || panel.current)?.focus(), []);
  const close = (): void => {
    focusGrid();
    onClose();
  };
  useShortcut((event) => event.key === "Escape", close);
  return (
    <aside ref={panel} class="panel" tabIndex={-1} aria-label="Row">
      <header>
        <h2>
          {before ? labelOf(type, before) || `${type.name} ${textOf(idOf(type, before))}` : `New row in ${type.name}`}
        </h2>
        {change?.deletion ? (
          <Button icon="undo" label="Keep it" onClick={() => stageDeletion(subject, undefined)} />
        ) : (
          canChange(type) && (
            <Button
              look="bare"
              icon="trash"
              label="Delete this row"
              onClick={() => (before ? onDelete(before) : stageDeletion(subject, { effects: [] }))}
            />
          )
        )}
        <Button look="bare" icon="close" label="Close" keys="Esc" onClick={close} />
      </header>
      <div class="fields">
        {change?.fault?.message && <Problem error={change.fault.message} />}
        {type.fields
          .filter((field) => before || canSet(subject, field))
          .map((field) => (
            <FieldEntry key={field.name} subject={subject} field={field} />
          ))}
      </div>
    </aside>
  );
}

function FieldEntry({ subject, field }: { subject: Subject; field: Field }): VNode {
  const id = useId();
  const { value, isStaged } = shownValue(subject, field.name);
  const isEditable = canSet(subject, field);
  const isPlain = field.kind === "attribute" || field.kind === "computed";
  const canClear =
    isEditable &&
    field.kind === "attribute" &&
    !field.isRequired &&
    value !== null &&
    !subject.type.key.includes(field.name);
  return (
    <div class={`field ${isStaged ? "staged" : ""}`}>
      <div class="field-name">
        <label for={id}>{field.name}</label>
        <small>{describeField(field)}</small>
        <span class="spacer" />
        {canClear && (
          <button type="button" tabIndex={-1} onClick={() => stageValue(subject, field.name, null)}>
            Set null
          </button>
        )}
        {isStaged && (
          <button type="button" tabIndex={-1} onClick={() => stageValue(subject, field.name, undefined)}>
            Undo
          </button>
        )}
      </div>
      {!isPlain ? (
        <Links subject={subject} link={field} />
      ) : isEditable && field.kind === "attribute" ? (
        <ValueInput id={id} subject={subject} field={field} />
      ) : (
        <output id={id} aria-live="off" class={typeof value === "object" && value ? "code" : undefined}>
          {typeof value === "object" && value ? (
            JSON.stringify(value, null, 2)
          ) : typeof value === "string" && value ? (
            value
          ) : (
            <FieldValue subject={subject} field={field} />
          )}
        </output>
      )}
    </div>
  );
}

function Links({ subject, link }: { subject: Subject; link: Link }): VNode {
  const [isPicking, setIsPicking] = useState(false);
  const change = changes.value.get(subject.key);
  const behind = link.kind === "many" ? viewBehind(subject, link) : undefined;
  const { value: count } = useLoaded(
    link.name,
    async (signal) => behind && totalIn(await counting.query(totalQuery(targetOf(link), behind), { signal })),
    revision.value,
  );
  const pick = (value: unknown, label: string): void =>
    link.kind === "one"
      ? stageValue(subject, link.name, value, label)
      : stageLink(subject, { field: link.name, action: "add", id: value, label });
  const fault = change?.fault?.byField.get(link.name);
  return (
    <div class="links">
      {behind ? (
        <Chip to={behind} label={count === undefined ? "Show" : counted(count, "row")} />
      ) : (
        <FieldValue subject={subject} field={link} />
      )}
      {change?.links
        .filter(({ field }) => field === link.name)
        .map((staged) => (
          <span class={`filter ${staged.action}`} key={textOf(staged.id)}>
            <span>
              {staged.action === "add" ? "+" : "−"} {staged.label || textOf(staged.id)}
            </span>
            <Button
              look="bare"
              icon="undo"
              label="Undo"
              onClick={() => stageLink(subject, { ...staged, action: staged.action === "add" ? "remove" : "add" })}
            />
          </span>
        ))}
      {canSet(subject, link) && (
        <Button
          look="bare"
          icon={link.kind === "one" ? "search" : "plus"}
          label={`Link ${link.name}`}
          onClick={() => setIsPicking(true)}
        />
      )}
      {fault && (
        <span class="fault" role="alert">
          {fault}
        </span>
      )}
      {isPicking && <Picker link={link} onPick={pick} onClose={() => setIsPicking(false)} />}
    </div>
  );
}
