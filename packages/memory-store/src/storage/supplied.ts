import { obtain, type Row, type Supplied, tokenAt } from "@espalier/core/backend";
import { StoredTable } from "./stored-table.js";

// A stream brings the same rows with each batch.
const tablesByRows = new WeakMap<readonly Row[], StoredTable>();

/** The stored tables, and after them those that sources have supplied. */
export function withSupplied(stored: readonly StoredTable[], supplied: Supplied): StoredTable[] {
  const tables = [...stored];
  for (const [table, rows] of supplied) {
    tables[table.position] = obtain(
      tablesByRows,
      rows,
      () => new StoredTable(table, new Map(rows.map((row) => [tokenAt(row, table.key), row]))),
    );
  }
  return tables;
}
