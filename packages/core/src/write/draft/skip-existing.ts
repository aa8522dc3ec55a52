import { hasCode, type Issue, throwIssues } from "../../base/errors.js";
import type { WriteSession } from "../../contract/backend.js";
import { columnsAffecting, covers, entryOf } from "../../model/index-filter.js";
import { distinctKeys, entryColumns, type KeyToken, keyIndexOf, keyOf } from "../../model/keys.js";
import type { Cells, Index, Resource } from "../../model/model.js";
import type { Edit } from "../parse/edit.js";
import { completeNewRow } from "../parse/validate.js";
import { respell } from "./respell.js";

/** Creates the rows whose id and unique values are free, and gives null in the place of each other one. */
export async function createSkipping(
  session: WriteSession,
  resource: Resource,
  edits: readonly Edit[],
  create: (edits: readonly Edit[]) => Promise<unknown[]>,
): Promise<unknown[]> {
  const { house } = session;
  respell(session, edits);
  for (let free = await freeEdits(session, resource, edits); ; ) {
    const kept = free;
    try {
      const results = await (house?.isReadCommitted ? house.attempt(() => create(kept)) : create(kept));
      const byEdit = new Map(kept.map((edit, i) => [edit, results[i]]));
      return edits.map((edit) => byEdit.get(edit) ?? null);
    } catch (error) {
      if (!house?.isReadCommitted || !hasCode(error, "conflict")) throw error;
      // Another writer may have taken a value meanwhile.
      free = await freeEdits(session, resource, edits);
      if (free.length === kept.length && free.every((edit, i) => edit === kept[i])) throw error;
    }
  }
}

async function freeEdits(session: WriteSession, table: Resource, edits: readonly Edit[]): Promise<Edit[]> {
  const issues: Issue[] = [];
  const rows = edits.map((edit) => {
    const row = [...edit.cells];
    completeNewRow(edit, row, issues);
    return row;
  });
  throwIssues("invalid_resource", issues);
  // A new row takes a one-to-one's partner from the row that has it, and so is never in conflict there.
  const declared = table.indexes.filter(
    ({ unique, columns }) => unique && !table.foreignKeys.some((foreignKey) => foreignKey.columns === columns),
  );
  const taken = new Map<Index, Set<KeyToken | null>>();
  for (const within of [keyIndexOf(table), ...declared]) {
    const columns = entryColumns(within);
    const keys = distinctKeys(rows.filter((row) => covers(within, row)).map((row) => keyOf(row, columns)));
    const wanted = [...new Set([...table.key, ...columnsAffecting(within)])];
    const found =
      keys.length === 0 ? [] : await session.findRows({ table, columns, keys, wanted, lock: false, within });
    taken.set(within, new Set(found.map((row) => entryOf(within, row))));
  }
  return edits.filter((_, i) => {
    const entries = Array.from(taken, ([index, known]) => [entryOf(index, rows[i] as Cells), known] as const);
    if (entries.some(([entry, known]) => entry !== null && known.has(entry))) return false;
    for (const [entry, known] of entries) known.add(entry);
    return true;
  });
}
