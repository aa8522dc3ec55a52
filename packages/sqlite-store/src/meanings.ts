import { type CatalogColumn, type CatalogTable, type ColumnMeaning, type Query, quoteName } from "@espalier/sql";

export async function listTables(query: Query): Promise<string[]> {
  const sql =
    "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type <> 'shadow' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\' ORDER BY name";
  return (await query(sql)).flat() as string[];
}

/** A declared type is only a hint in SQLite. Where it leaves doubt, a stored value decides. */
export async function meaningOf(
  query: Query,
  table: CatalogTable,
  { name, type, baseType }: CatalogColumn,
): Promise<ColumnMeaning> {
  const sample = async (): Promise<unknown[]> => {
    const column = quoteName(name);
    return (
      (
        await query(
          `SELECT typeof(${column}), ${column} GLOB '*T*' FROM ${quoteName(table.name)} WHERE ${column} IS NOT NULL LIMIT 1`,
        )
      )[0] ?? []
    );
  };
  if (/^BOOL/i.test(type)) return { type: "boolean" };
  if (/^JSON/i.test(type)) return { type: "json" };
  if (/^(?:DATE|TIMESTAMP)/i.test(type)) {
    const [stored, isIso] = await sample();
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
