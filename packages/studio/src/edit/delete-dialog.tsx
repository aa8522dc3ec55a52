import type { Effect } from "@espalier/cli/protocol";
import type { VNode } from "preact";
import { useLoaded } from "../data/loading.js";
import { idOf, type Type } from "../data/schema.js";
import { ask, type Row } from "../data/server.js";
import { counted } from "../data/values.js";
import { Button, Dialog, Problem } from "../parts/controls.js";
import { stageDeletion, subjectOf } from "./staged.js";

const VERBS: Readonly<Record<Effect["action"], string>> = {
  delete: "Also deletes",
  unlink: "Unlinks",
  block: "Blocked by",
};

/** Shows what a delete would take with it, before it is staged. */
export function DeleteDialog({
  type,
  rows,
  onClose,
}: {
  type: Type;
  rows: readonly Row[];
  onClose: (isStaged: boolean) => void;
}): VNode {
  const ids = rows.map((row) => idOf(type, row));
  const { value, error, isLoading } = useLoaded(ids, () => ask("effects", type.name, ids));
  const isBlocked = value?.effects.some(({ action }) => action === "block");
  const stage = (): void => {
    const deletion = { effects: value?.effects ?? [] };
    for (const row of rows) stageDeletion(subjectOf(type, row), deletion);
    onClose(true);
  };
  return (
    <Dialog title={`Delete ${counted(rows.length, "row")} of ${type.name}?`} onClose={() => onClose(false)}>
      <div class="dialog-body" aria-live="polite">
        {isLoading && <p class="quiet">Looking at what depends on this…</p>}
        {error ? <Problem error={error} /> : undefined}
        {value?.effects.length === 0 && <p>No other row is affected.</p>}
        <ul class="effects">
          {value?.effects.map(({ action, type: other, field, count }) => (
            <li key={`${action} ${other} ${field}`}>
              <span class={`badge ${action}`}>{VERBS[action]}</span>{" "}
              <span>
                {value.isPartial && "at least "}
                {counted(count, action === "unlink" ? "link" : "row")} of <strong>{other}</strong>, by{" "}
                <code>{field}</code>
              </span>
            </li>
          ))}
        </ul>
        {isBlocked && (
          <Problem error="Saving will fail unless the rows that block it are deleted, or linked elsewhere, too." />
        )}
      </div>
      <footer>
        <Button label="Cancel" onClick={() => onClose(false)} />
        <Button label="Stage the delete" look="danger" disabled={isLoading} onClick={stage} />
      </footer>
    </Dialog>
  );
}
