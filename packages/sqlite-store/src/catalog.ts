import { groupBy } from "@espalier/core/backend";
import type { Catalog, CatalogColumn, CatalogForeignKey, CatalogIndex, CatalogTable, Query } from "@espalier/sql";
import { affinityOf } from "./affinity.js";
import { readConducts } from "./conduct.js";
import { refuseFolded } from "./folding.js";
import { foldName } from "./names.js";

const WANTED = "t.type IN ('table', 'view') AND lower(t.name) IN (SELECT lower(value) FROM json_each(?))";
const HAS_SEQUENCES = "EXISTS (SELECT 1 FROM sqlite_schema WHERE name = 'sqlite_sequence')";

const COLUMNS = `
SELECT t.name, t.type = 'view', instr(upper(t.sql), 'AUTOINCREMENT') > 0 AND ${HAS_SEQUENCES},
  c.name, c.type, c."notnull", iif(upper(c.dflt_value) = 'NULL', NULL, c.dflt_value), c.pk, c.hidden > 1
FROM sqlite_schema AS t JOIN pragma_table_xinfo(t.name) AS c WHERE c.hidden <> 1 AND ${WANTED}`;

// A build with ICU, an extension or the program may have put other functions in the place of these.
const CASE_FUNCTIONS = "SELECT lower('I') = 'i', lower('ÉΣ') = 'ÉΣ' AND upper('éσ') = 'éσ'";

const INDEXES = `
SELECT t.name, i.name, i."unique", i.partial, i.origin = 'pk',
  (SELECT json_group_array(json_array(coalesce(name, ''), upper(coll))) FROM pragma_index_xinfo(i.name) WHERE key)
FROM sqlite_schema AS t JOIN pragma_index_list(t.name) AS i WHERE ${WANTED} ORDER BY i.name`;

const FOREIGN_KEYS = `
SELECT t.name, k.id, k."from", k."table", k."to", k.on_delete
FROM sqlite_schema AS t JOIN pragma_foreign_key_list(t.name) AS k WHERE ${WANTED} ORDER BY k.id DESC, k.seq`;

const TEXTS = `
SELECT t.name, x.name, x.sql, x.type = 'table'
FROM sqlite_schema AS t JOIN sqlite_schema AS x ON x.tbl_name = t.name COLLATE NOCASE AND x.sql IS NOT NULL WHERE ${WANTED}`;

type TextRow = [table: string, name: string, sql: string, isTable: Flag];
type Flag = 0 | 1;
type ColumnRow = [
  table: string,
  isView: Flag,
  remembersIds: Flag,
  name: string,
  type: string,
  notNull: Flag,
  fallback: string | null,
  keyPosition: number,
  isComputed: Flag,
];
type IndexRow = [table: string, name: string, isUnique: Flag, isPartial: Flag, isKey: Flag, columns: string];
type ForeignKeyRow = [
  table: string,
  id: number,
  column: string,
  target: string,
  targetColumn: string | null,
  onDelete: CatalogForeignKey["onDelete"],
];

export async function readCatalog(query: Query, tables: readonly string[]): Promise<Catalog> {
  const byTable = async <Row extends [string, ...unknown[]]>(sql: string): Promise<Map<string, Row[]>> =>
    groupBy((await query(sql, [JSON.stringify(tables)])) as Row[], ([table]) => table);
  const columns = await byTable<ColumnRow>(COLUMNS);
  const [lowersI, hasAsciiCase] = ((await query(CASE_FUNCTIONS))[0] as Flag[]).map(Boolean) as [boolean, boolean];
  if (!lowersI) refuseFolded([...columns.values()].flat().map(([, , , name]) => name));
  const [indexes, foreignKeys] = [await byTable<IndexRow>(INDEXES), await byTable<ForeignKeyRow>(FOREIGN_KEYS)];
  const texts = await byTable<TextRow>(TEXTS);
  const conducts = await readConducts(query, tables);
  return new Map(
    Array.from(columns, ([table, rows]) => {
      const own = texts.get(table) ?? [];
      const dependents = own.filter(([, , , isTable]) => !isTable).map(([, name, sql]) => ({ name, sql }));
      const definition = own.find(([, , , isTable]) => isTable)?.[2] ?? "";
      const abortOnConflict = /\bON\s+CONFLICT\b/i.test(definition) ? " OR ABORT" : undefined;
      return [
        foldName(table),
        {
          ...tableOf(
            rows,
            indexes.get(table) ?? [],
            foreignKeys.get(table) ?? [],
            definition,
            dependents,
            hasAsciiCase,
          ),
          conduct: conducts.get(foldName(table)),
          definition,
          dependents,
          abortOnConflict,
        },
      ];
    }),
  );
}

export async function stamp(query: Query, tables: readonly string[]): Promise<string> {
  return JSON.stringify(await query(`SELECT sql FROM sqlite_schema AS t WHERE ${WANTED}`, [JSON.stringify(tables)]));
}

function tableOf(
  rows: readonly ColumnRow[],
  indexRows: readonly IndexRow[],
  foreignKeyRows: readonly ForeignKeyRow[],
  definition: string,
  dependents: NonNullable<CatalogTable["dependents"]>,
  hasAsciiCase: boolean,
): CatalogTable {
  const [table, isView, remembersIds] = rows[0] as ColumnRow;
  const partsOf = ([, , , , , list]: IndexRow): [name: string, collation: string][] => JSON.parse(list);
  // A column's collation shows only in its indexes, which is also the only place where it matters.
  const collated = indexRows
    .flatMap(partsOf)
    .filter(([, collation]) => collation !== "BINARY")
    .map(([name]) => name);
  // The only key that has no index is the rowid under another name.
  const keyIsRowId = !indexRows.some(([, , , , isKey]) => isKey);

  const columns = rows.map(([, , , name, type, notNull, fallback, keyPosition, isComputed]): CatalogColumn => {
    const isRowId = keyIsRowId && keyPosition > 0;
    return {
      name,
      type,
      baseType: affinityOf(type),
      collation: collated.includes(name) ? "other equality" : "code point",
      isNullable: !notNull && !isRowId,
      default: fallback ?? undefined,
      hasDefault: fallback !== null || isComputed === 1 || isRowId,
      isComputed: isComputed === 1,
      counter: isRowId ? {} : undefined,
    };
  });
  const indexes = indexRows.map((row): CatalogIndex => {
    const [, name, isUnique, isPartial, isKey] = row;
    return {
      name,
      columns: partsOf(row).map(([column]) => column),
      isUnique: isUnique === 1,
      isKey: isKey === 1,
      isPartial: isPartial === 1,
      ...indexFacts(dependents.find((other) => other.name === name)?.sql ?? "", partsOf(row), columns, hasAsciiCase),
      method: "btree",
    };
  });
  const rowIds = columns
    .filter(({ counter }) => counter)
    .map(({ name }) => ({ name: "", columns: [name], isUnique: true, isKey: true, isPartial: false, method: "btree" }));
  const foreignKeys = Array.from(groupBy(foreignKeyRows, ([, id]) => id).values(), (parts): CatalogForeignKey => {
    const [, , , target, , onDelete] = parts[0] as ForeignKeyRow;
    return {
      name: "",
      columns: parts.map(([, , column]) => column),
      target,
      targetColumns: parts.flatMap(([, , , , column]) => column ?? []),
      onDelete,
      isEnforced: true,
      // The catalog doesn't say which of a table's foreign keys it is.
      isDeferred: /\bINITIALLY\s+DEFERRED\b/i.test(definition),
    };
  });
  return {
    name: table,
    isView: isView === 1,
    columns,
    indexes: [...rowIds, ...indexes],
    foreignKeys,
    deferrable: [],
    remembersIds: remembersIds === 1,
  };
}

const CASE_CALL = /[(,]\s*(lower|upper)\s*\(\s*["`[]?([^"`\]()]+?)["`\]]?\s*\)/gi;

/** What only an index's text says. A mistake here costs speed alone. */
function indexFacts(
  sql: string,
  parts: readonly [name: string, collation: string][],
  columns: readonly CatalogColumn[],
  hasAsciiCase: boolean,
): Pick<CatalogIndex, "predicate" | "byCodePoint" | "caseless"> {
  const [head = "", predicate] = sql.split(/\)\s*WHERE\b/i);
  const named = (collation: string): string[] => parts.filter((part) => part[1] === collation).map(([name]) => name);
  const called = Array.from(`${head})`.matchAll(CASE_CALL), ([, by = "", name = ""]) => ({
    column: columns.find((column) => foldName(column.name) === foldName(name))?.name ?? "",
    by: foldName(by) as "lower" | "upper",
  }));
  const caseless = [...named("NOCASE").map((column) => ({ column, by: "collation" as const })), ...called];
  const isText = ({ column }: { column: string }): boolean =>
    columns.some(({ name, baseType }) => name === column && baseType === "TEXT");
  return {
    predicate,
    byCodePoint: named("BINARY"),
    caseless: caseless
      .filter(isText)
      .map((part) => ({ ...part, covers: hasAsciiCase || part.by === "collation" ? "ascii" : "ascii but i" })),
  };
}
