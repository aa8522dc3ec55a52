import type { Issue } from "../../base/errors.js";
import { type Clock, stampsOf, stampsPartner } from "../../model/auto.js";
import { keyOf, tokenAt } from "../../model/keys.js";
import type { ForeignKey } from "../../model/model.js";
import { fieldPath } from "../parse/edit.js";
import { type Draft, type Drafts, isChanged } from "./drafts.js";

/** Sets `updated` and raises `version` in each stored row whose attributes or to-ones the write changes. */
export async function stampDrafts(drafts: Drafts, clock: Clock, issues: Issue[]): Promise<void> {
  const changed = new Set<Draft>();
  for (const [table, known] of [...drafts.tables]) {
    if (stampsOf(table).length > 0)
      for (const draft of known.values())
        if (table.columns.some((column) => isChanged(draft, column))) changed.add(draft);
    for (const foreignKey of table.foreignKeys.filter(stampsPartner))
      for (const partner of await partnersMoved(drafts, foreignKey)) changed.add(partner);
  }
  for (const { table, stored, row, isDeleted, given, edit } of changed) {
    if (!stored || isDeleted) continue;
    for (const { auto, slot, name, validate } of stampsOf(table).filter((stamp) => !given?.has(stamp))) {
      const value = auto === "version" ? ((stored[slot] as number | null) ?? 0) + 1 : clock();
      const isPastLast = typeof value === "number" && !Number.isSafeInteger(value);
      const faults = isPastLast ? [{ message: "The version can't rise any further." }] : (validate?.(value) ?? []);
      for (const fault of faults) issues.push({ ...fault, path: edit ? fieldPath(edit, name) : [] });
      row[slot] = value;
    }
  }
}

/** The resources that gain or lose the row at the other end of a one-to-one. */
function partnersMoved(drafts: Drafts, { table, columns, target }: ForeignKey): Promise<Draft[]> {
  const keys = [...drafts.in(table).values()].flatMap(({ stored = [], row, isDeleted }) => {
    const after = isDeleted ? [] : row;
    return tokenAt(stored, columns) === tokenAt(after, columns) ? [] : [keyOf(stored, columns), keyOf(after, columns)];
  });
  return drafts.load(target, target.key, keys);
}
