import { hasCode, type Issue, throwIssues } from "../../base/errors.js";
import type { WriteSession } from "../../contract/backend.js";
import { rulesFor } from "../../contract/house-rules.js";
import { columnsAffecting, covers, entryOf } from "../../model/index-filter.js";
import { distinctKeys, entryColumns, type KeyToken, keyIndexOf, keyOf } from "../../model/keys.js";
import type { Cells, Column, Index, Resource } from "../../model/model.js";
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
  const { isPlain, intervenes } = rulesFor(house, resource);
  const mayConflict = house !== undefined && (house.isReadCommitted || !isPlain);
  const created = new Map<Edit, unknown>();
  const createFree = async (wanted: readonly Edit[], free: readonly Edit[]): Promise<void> => {
    try {
      const results = await (mayConflict ? house.attempt(() => create(free)) : create(free));
      for (const [i, edit] of free.entries()) created.set(edit, results[i]);
    } catch (error) {
      if (!mayConflict || !hasCode(error, "conflict")) throw error;
      // Another writer may have taken a value meanwhile.
      const now = await freeEdits(session, resource, wanted);
      if (now.length !== free.length || now.some((edit, i) => edit !== free[i])) return createFree(wanted, now);
      // The database has defaults, collations and indexes of its own. But a trigger's conflict may be in another table.
      if (isPlain || intervenes || error.cause === undefined || !areIndependent(resource, wanted)) throw error;
      // A row isn't there already just because the id that was generated for it is taken.
      if (!isNamed(wanted[0] as Edit, resource.key) && house.mayBlameKey?.(resource, error) !== false) throw error;
      const half = wanted.length >> 1;
      for (const part of half > 0 ? [wanted.slice(0, half), wanted.slice(half)] : [])
        await createFree(part, await freeEdits(session, resource, part));
    }
  };
  respell(session, edits);
  await createFree(edits, await freeEdits(session, resource, edits));
  return edits.map((edit) => created.get(edit) ?? null);
}

function isNamed({ cells }: Edit, columns: readonly Column[]): boolean {
  return !keyOf(cells, columns).includes(null);
}

/** Whether they can be created a few at a time. One might link to a later one, or be given the id that a later one has. */
function areIndependent(resource: Resource, edits: readonly Edit[]): boolean {
  const linksToOwnType = (edit: Edit): boolean =>
    resource.foreignKeys.some(({ target, columns }) => target === resource && isNamed(edit, columns)) ||
    edit.links?.some(({ relationship }) => relationship.target === resource) === true;
  return new Set(edits.map((edit) => isNamed(edit, resource.key))).size === 1 && !edits.some(linksToOwnType);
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
