import { groupBy, type ValueType } from "@espalier/core/backend";
import {
  type Catalog,
  type CatalogColumn,
  type CatalogTable,
  type Query,
  quoteName,
  type TableSyntax,
} from "@espalier/sql";
import { affinityOf, codec } from "./codecs.js";

const TYPES: Record<ValueType, string> = {
  string: "TEXT",
  integer: "INTEGER",
  number: "REAL",
  boolean: "INTEGER",
  date: "TEXT",
  dateTime: "TEXT",
  bytes: "BLOB",
  json: "TEXT",
};

// SQLite ignores the case of ASCII letters in names, and only theirs.
const foldName = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

const WANTED = "t.type IN ('table', 'view') AND lower(t.name) IN (SELECT lower(value) FROM json_each(?))";
const COLUMNS = `SELECT t.name, t.type = 'view', t.sql LIKE '%AUTOINCREMENT%' AND EXISTS (SELECT 1 FROM sqlite_schema WHERE name = 'sqlite_sequence'),
  c.name, c.type, c."notnull", c.dflt_value IS NOT NULL, c.pk, c.hidden > 1
  FROM sqlite_schema AS t JOIN pragma_table_xinfo(t.name) AS c WHERE ${WANTED}`;
const INDEXES = `SELECT t.name, i.name, i."unique" AND NOT i.partial, i.origin = 'pk', (SELECT json_group_array(name) FROM pragma_index_info(i.name))
  FROM sqlite_schema AS t JOIN pragma_index_list(t.name) AS i WHERE ${WANTED}`;

type Flag = 0 | 1;
type ColumnRow = [
  table: string,
  isView: Flag,
  remembersIds: Flag,
  name: string,
  type: string,
  notNull: Flag,
  hasDefault: Flag,
  keyPosition: number,
  isComputed: Flag,
];
type IndexRow = [table: string, name: string, isUnique: Flag, isKey: Flag, columns: string];

async function readCatalog(query: Query, tables: readonly string[]): Promise<Catalog> {
  const names = [JSON.stringify(tables)];
  const columns = groupBy((await query(COLUMNS, names)) as ColumnRow[], ([table]) => table);
  const indexes = groupBy((await query(INDEXES, names)) as IndexRow[], ([table]) => table);
  return new Map(Array.from(columns, ([name, rows]) => [foldName(name), tableOf(rows, indexes.get(name) ?? [])]));
}

function tableOf(rows: readonly ColumnRow[], indexes: readonly IndexRow[]): CatalogTable {
  const [table, isView, remembersIds] = rows[0] as ColumnRow;
  // The only key that has no index is the rowid under another name.
  const keyIsRowId = !indexes.some(([, , , isKey]) => isKey);
  const columns = rows.map(([, , , name, type, notNull, hasDefault, keyPosition, isComputed]): CatalogColumn => {
    const isRowId = keyIsRowId && keyPosition > 0;
    return {
      name,
      type,
      baseType: affinityOf(type),
      collation: "code point",
      isNullable: !notNull && !isRowId,
      hasDefault: hasDefault === 1 || isComputed === 1 || isRowId,
      isComputed: isComputed === 1,
      counter: isRowId ? {} : undefined,
    };
  });
  const uniqueColumns = indexes
    .filter(([, , isUnique]) => isUnique)
    .map(([, , , , list]) => (JSON.parse(list) as (string | null)[]).map((name) => name ?? ""));
  return {
    name: table,
    isView: isView === 1,
    columns,
    indexNames: indexes.map(([, name]) => name),
    uniqueColumns: [...uniqueColumns, ...columns.filter(({ counter }) => counter).map(({ name }) => [name])],
    deferrable: [],
    remembersIds: remembersIds === 1,
  };
}

export const tables: TableSyntax = {
  longestName: Infinity,
  reservedColumns: [],
  foldName,
  qualified: quoteName,
  readCatalog,
  stamp: async (query, names) =>
    JSON.stringify(await query(`SELECT count(*) FROM sqlite_schema AS t WHERE ${WANTED}`, [JSON.stringify(names)])),
  // BEGIN IMMEDIATE has already kept the others out.
  prepareToCreate: async () => {},
  codec,
  columnType: (type, encoding) => (encoding === "epoch-ms" || encoding === "epoch-s" ? "INTEGER" : TYPES[type]),
  // Only a key declared as exactly INTEGER counts up, so another type is not used.
  counterColumn: (name) => `INTEGER PRIMARY KEY AUTOINCREMENT CHECK (${name} <= ${Number.MAX_SAFE_INTEGER})`,
  tableOptions: (hasCounter) => (hasCounter ? "" : " WITHOUT ROWID"),
  addsForeignKeysLater: false,
  indexesCarryKey: true,
  indexTypes: ["btree"],
  deferForeignKeys: () => ["PRAGMA defer_foreign_keys = ON", "PRAGMA defer_foreign_keys = OFF"],
  nextIds: () => undefined,
  highestPastId: ({ name, remembersIds }, constant) =>
    remembersIds ? `(SELECT seq FROM sqlite_sequence WHERE name = ${constant(name)})` : undefined,
  raiseCounter: () => undefined,
  overrideCounter: () => "",
};
