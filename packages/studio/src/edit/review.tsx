import { EspalierError } from "@espalier/client";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { hrefOf } from "../data/address.js";
import { idOf, labelOf } from "../data/schema.js";
import { counted, textOf } from "../data/values.js";
import { Button, Dialog, Problem } from "../parts/controls.js";
import { useShortcut, withControl } from "../parts/keys.js";
import { Value } from "../parts/value.js";
import { differences, save } from "./save.js";
import { type Change, changes, discard, isSaving, revise } from "./staged.js";
import "./edit.css";

/** Counts the staged changes, and saves them. */
export function ChangeBar(): VNode | null {
  const [isReviewing, setIsReviewing] = useState(false);
  const [error, setError] = useState<unknown>();
  const all = [...changes.value.values()];
  async function saveAll(): Promise<void> {
    if (changes.value.size === 0 || isSaving.value) return;
    setError(undefined);
    setIsReviewing(!(await save().catch(setError)));
  }
  useShortcut(withControl("s"), saveAll);
  useEffect(() => {
    if (all.length > 0) return;
    setError(undefined);
    setIsReviewing(false);
  }, [all.length]);
  if (all.length === 0) return null;
  const isUnknown = error instanceof EspalierError && error.outcomeUnknown;
  const hasFailed = error !== undefined || all.some(({ fault }) => fault);
  const title = isUnknown ? "The changes may have been saved" : hasFailed ? "Nothing was saved" : "Staged changes";
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!withControl("s")(event)) return;
    event.preventDefault();
    void saveAll();
  };
  const saving = (
    <Button
      label={isSaving.value ? "Saving…" : "Save"}
      look="primary"
      keys="Ctrl-S"
      disabled={isSaving.value}
      onClick={saveAll}
    />
  );
  return (
    <section class="change-bar" aria-label="Staged changes">
      <span role="status">{counted(all.length, "change")} not saved</span>
      <Button label="Review" onClick={() => setIsReviewing(true)} />
      {saving}
      {isReviewing && (
        <Dialog title={title} onKeyDown={onKeyDown} onClose={() => setIsReviewing(false)}>
          <div class="dialog-body">
            {error ? (
              <Problem error={isUnknown ? "The answer was lost. Look at the rows before you save again." : error} />
            ) : undefined}
            {all
              .toSorted((a, b) => Number(!a.fault) - Number(!b.fault))
              .map((change) => (
                <Entry key={change.key} change={change} onLeave={() => setIsReviewing(false)} />
              ))}
          </div>
          <footer>
            <Button label="Discard all" disabled={isSaving.value} onClick={() => discard()} />
            {saving}
          </footer>
        </Dialog>
      )}
    </section>
  );
}

function Entry({ change, onLeave }: { change: Change; onLeave: () => void }): VNode {
  const { key, type, before, set, labels, links, deletion, fault } = change;
  const action = deletion ? "delete" : before ? "update" : "create";
  const id = before && idOf(type, before);
  const stored = fault?.stored;
  const names = deletion ? [] : [...new Set([...Object.keys(set), ...(fault?.byField.keys() ?? [])])];
  return (
    <article class="entry">
      <header>
        <span class={`badge ${action}`}>{action}</span>
        <a href={hrefOf({ page: "browse", type: type.name, id, open: id })} onClick={onLeave}>
          {type.name} {textOf(id)} {labelOf(type, { ...before, ...set })}
        </a>
        <Button
          look="bare"
          icon="undo"
          label="Discard this change"
          disabled={isSaving.value}
          onClick={() => discard(key)}
        />
      </header>
      <dl>
        {names.map((name) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {before && (
                <del>
                  <Value value={before[name]} isWhole />
                </del>
              )}{" "}
              {Object.hasOwn(set, name) && (
                <ins>
                  <Value value={set[name]} isWhole /> {labels?.[name]}
                </ins>
              )}
              {fault?.byField.has(name) && (
                <span class="fault" role="alert">
                  {fault.byField.get(name)}
                </span>
              )}
            </dd>
          </div>
        ))}
        {(deletion ? [] : links).map(({ field, action: verb, id: other, label }) => (
          <div key={`${field} ${textOf(other)}`}>
            <dt>{field}</dt>
            <dd>
              {verb === "add" ? (
                <ins>
                  + {textOf(other)} {label}
                </ins>
              ) : (
                <del>
                  {textOf(other)} {label}
                </del>
              )}
            </dd>
          </div>
        ))}
      </dl>
      {fault?.message && <Problem error={fault.message} />}
      {stored && (
        <div class="conflict">
          <dl>
            {differences(change, stored).map((name) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>
                  is now <Value value={stored[name]} isWhole />
                </dd>
              </div>
            ))}
          </dl>
          <Button
            label="Keep my change"
            disabled={isSaving.value}
            onClick={() => revise(change, () => ({ before: stored, fault: undefined }))}
          />
        </div>
      )}
    </article>
  );
}
