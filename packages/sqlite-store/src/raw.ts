import { EspalierError, isBytes, toBase64 } from "@espalier/core/backend";
import { decodeCell, type RawOutcome, type RawStatement } from "@espalier/sql";
import type { SQLiteDatabase, SQLiteStatement } from "./database.js";

export function runRaw(
  database: SQLiteDatabase,
  { sql, params, isScript }: RawStatement,
  readOnly: boolean,
): RawOutcome {
  const prepare = (text: string): SQLiteStatement => (database.prepare(text) as SQLiteStatement).safeIntegers(true);
  if (isScript && params.length > 0) throw new RangeError("Several statements take no parameters");
  const statement = isScript ? undefined : prepare(sql);
  if (readOnly && !statement?.readonly) throw new EspalierError("forbidden", "The transaction is read-only.");

  if (!statement) {
    const total = (): number => Number(prepare("SELECT total_changes()").raw(true).all()[0]?.[0]);
    const before = total();
    database.exec(sql);
    return { names: [], rows: [], changes: total() - before };
  }
  if (!statement.reader) return { names: [], rows: [], changes: statement.run(...params).changes };

  const columns = statement.columns();
  const rows = statement
    .raw(true)
    .all(...params)
    .map((row) => row.map(toJson));
  const origins = columns.map(({ table, column }) => (table === null ? undefined : `${table}.${column}`));
  return { names: columns.map(({ name }) => name), rows, origins, changes: statement.readonly ? 0 : rows.length };
}

function toJson(cell: unknown): unknown {
  if (typeof cell === "bigint") return decodeCell(cell, "integer");
  return isBytes(cell) ? toBase64(cell) : cell;
}
