import {
  type Column,
  EspalierError,
  type Json,
  type KeyLookup,
  type Lookup,
  quoted,
  type Row,
  tokenAt,
} from "@espalier/core/backend";
import { decodeFound } from "../dialect/decode.js";
import { columnIn, storedType, type TableLayout, tableIn } from "../layout/layout.js";
import { countStatements, lookupStatements } from "../render/keyed.js";
import type { Workbench } from "./workbench.js";

export async function findRows(bench: Workbench, lookup: Lookup): Promise<Row[]> {
  const { table } = lookup;
  const { hasRoundedKey, found: stored } = tableIn(bench.layout, table);
  const { hasRowSecurity, canLock = true } = stored.conduct ?? {};
  // The connection may have taken another role since the catalog was read.
  const lock =
    lookup.lock && (canLock || (await bench.layout.dialect.tables.readConduct?.(bench.query, stored.name))?.canLock);
  if (lock && lookup.skipsLocked) return select(bench, lookup);
  // Under row security, a lock passes over the rows that may be read or deleted, but not updated.
  if (lock && hasRowSecurity) await select(bench, { ...lookup, wanted: table.key });
  const found = await select(bench, { ...lookup, lock: lock === true && !hasRowSecurity });

  if (hasRoundedKey && lookup.lock && new Set(found.map((row) => tokenAt(row, table.key))).size < found.length) {
    const message = `Several rows of ${quoted(table.name)} have this id, once its time is cut to the millisecond.`;
    throw new EspalierError("database", message, { hint: "Use another id, or raw SQL." });
  }
  return found;
}

export async function countRows(bench: Workbench, search: KeyLookup): Promise<number> {
  let count = 0;
  for (const statement of countStatements(bench.layout, search))
    count += Number((await bench.run(search.table, statement, "read")).rows[0]?.[0]);
  return count;
}

async function select(bench: Workbench, lookup: Lookup): Promise<Row[]> {
  const { table, wanted } = lookup;
  const layout = tableIn(bench.layout, table);
  const found: Row[] = [];
  for (const statement of lookupStatements(bench.layout, lookup)) {
    // A row that can't be read whole can still be mended or deleted.
    for (const cells of (await bench.run(table, statement, "read")).rows)
      found.push(decodeRow(layout, table.key, wanted, cells, () => {}));
  }
  return found;
}

/** Hands the error for any other value than the key's to `onUnreadable`, and leaves that value out. */
export function decodeRow(
  table: TableLayout,
  key: readonly Column[],
  columns: readonly Column[],
  cells: readonly unknown[],
  onUnreadable: (error: EspalierError) => void,
): Row {
  const row: Json[] = [];
  const id = key.map((column) => cells[columns.indexOf(column)]);
  for (const [i, column] of columns.entries()) {
    try {
      const found = columnIn(table, column);
      const stored = decodeFound(cells[i], storedType(found, column), found.place, false, id);
      row[column.slot] = found.coder ? found.coder.fromStored(stored) : stored;
    } catch (error) {
      if (key.includes(column)) throw error;
      onUnreadable(error as EspalierError);
    }
  }
  return row;
}
