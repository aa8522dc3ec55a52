import { type DecimalType, decimalType, MOST_DIGITS, type ValueType } from "@espalier/core/backend";
import { type CatalogColumn, type CatalogTable, type ColumnMeaning, type Query, quoteName } from "@espalier/sql";

const TIME = /^(?:DATE|TIMESTAMP)/i;
// The column's own table comes first. A default may be in a form that the program itself never writes.
const DECLARED_ALIKE = `
WITH t AS MATERIALIZED (SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table')
SELECT t.name, c.name FROM t JOIN pragma_table_info(t.name) AS c WHERE c.type = ? COLLATE NOCASE
ORDER BY t.name <> ?, c.dflt_value IS NOT NULL, t.name, c.cid`;

export async function listTables(query: Query): Promise<string[]> {
  const sql =
    "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type <> 'shadow' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\' ORDER BY name";
  return (await query(sql)).flat() as string[];
}

async function sampleOf(query: Query, table: string, name: string): Promise<unknown[]> {
  const column = quoteName(name);
  const sql = `SELECT typeof(${column}), ${column} GLOB '*T*' FROM ${quoteName(table)} WHERE ${column} IS NOT NULL LIMIT 1`;
  return (await query(sql))[0] ?? [];
}

/** A program writes its times alike, so the columns that are declared like an empty one speak for it. */
async function sampleOfOtherTimes(query: Query, { name }: CatalogTable, type: string): Promise<unknown[]> {
  for (const [table, column] of await query(DECLARED_ALIKE, [type, name])) {
    const found = await sampleOf(query, table as string, column as string);
    if (found.length > 0) return found;
  }
  return [];
}

/** A declared type is only a hint in SQLite. Where it leaves doubt, a stored value decides. */
export async function meaningOf(
  query: Query,
  table: CatalogTable,
  { name, type, baseType }: CatalogColumn,
): Promise<ColumnMeaning> {
  const sample = (): Promise<unknown[]> => sampleOf(query, table.name, name);
  if (/^BOOL/i.test(type)) return { type: "boolean" };
  if (/^JSON/i.test(type)) return { type: "json" };
  if (TIME.test(type)) {
    const own = await sample();
    const [stored, isIso] = own.length > 0 ? own : await sampleOfOtherTimes(query, table, type);
    // A number could be seconds, milliseconds or days, and nothing says which.
    if (stored === "integer" || stored === "real") return { type: stored === "real" ? "number" : "integer" };
    if (/^DATE$/i.test(type)) return { type: "date" };
    return isIso ? { type: "dateTime" } : { type: "dateTime", encoding: "sql-text" };
  }
  if (baseType === "INTEGER") return { type: "integer" };
  if (baseType === "TEXT") return { type: "string" };
  if (baseType === "REAL" || /^(?:NUM|DEC|MONEY)/i.test(type)) return { type: "number" };
  if (/BLOB/i.test(type)) return { type: "bytes" };
  const [stored] = await sample();
  return {
    type:
      stored === "integer" && /id$/i.test(name)
        ? "integer"
        : stored === "integer" || stored === "real"
          ? "number"
          : stored === "blob"
            ? "bytes"
            : "string",
  };
}

export async function decimalOf(
  query: Query,
  table: CatalogTable,
  { name, type, baseType }: CatalogColumn,
): Promise<DecimalType | undefined> {
  const [, digits, scale = "0"] = /^(?:NUM|DEC)\w*\s*\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)/i.exec(type) ?? [];
  if (digits) return Number(scale) <= MOST_DIGITS ? decimalType(Number(scale)) : undefined;
  if (baseType !== "INTEGER") return undefined;
  // Any INTEGER has room for 64 bits, and most hold small counts.
  const isPastDoubles = `SELECT 1 FROM ${quoteName(table.name)} WHERE ${quoteName(name)} NOT BETWEEN ? AND ? LIMIT 1`;
  const isBig =
    /BIG|INT8/i.test(type) ||
    (await query(isPastDoubles, [-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER])).length > 0;
  return isBig ? decimalType(0) : undefined;
}

export function plainTypeOf({ type, baseType }: CatalogColumn): ValueType {
  if (baseType === "INTEGER") return decimalType(0);
  if (baseType === "REAL" || /^(?:NUM|DEC|MONEY|BOOL)/i.test(type)) return "number";
  return /BLOB/i.test(type) ? "bytes" : "string";
}
