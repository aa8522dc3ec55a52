// The store's own table: a text value for each key. It is part of the stored format, described in docs/sql-stores.md.
import { type Column, EspalierError, type ValueType } from "@espalier/core/backend";
import type { Query } from "../catalog.js";
import type { Encoding, SqlSettings } from "../config.js";
import type { Dialect, Sql } from "../dialect.js";

const FORMAT_VERSION = 1;
const TABLE_KEY = "table:";

export interface ColumnRecord {
  readonly name: string;
  readonly field: string;
  readonly type: ValueType;
  readonly nullable: boolean;
  readonly encoding?: Encoding | undefined;
  /** It was created with another SQL type than the usual one. */
  readonly isOverridden?: boolean | undefined;
}

export interface TableRecord {
  /** The type, or the relationship, that it holds. */
  readonly holds: string;
  /** Left out for a table that the store found, and so never alters. */
  readonly columns?: readonly ColumnRecord[] | undefined;
}

export interface Records {
  readonly tables: ReadonlyMap<string, TableRecord>;
}

export const NO_RECORDS: Records = { tables: new Map() };

export function columnRecord({ columns }: SqlSettings, column: Column, name: string): ColumnRecord {
  return {
    name,
    field: column.name,
    type: column.type,
    nullable: column.nullable,
    encoding: columns.get(column)?.encoding,
  };
}

export function createRecordTable(table: Sql): Sql {
  return `CREATE TABLE ${table} ("key" TEXT NOT NULL PRIMARY KEY, "value" TEXT NOT NULL)`;
}

export async function readRecords(query: Query, table: Sql): Promise<Records> {
  const entries = (await query(`SELECT "key", "value" FROM ${table}`)) as [string, string][];
  const format = entries.find(([key]) => key === "format")?.[1];
  if (format !== undefined && format !== String(FORMAT_VERSION)) {
    const message = "The database is in a format that this version of Espalier does not know.";
    throw new EspalierError("migration_required", message, { hint: "Upgrade Espalier." });
  }
  const tables = entries.filter(([key]) => key.startsWith(TABLE_KEY));
  try {
    return {
      tables: new Map(tables.map(([key, value]) => [key.slice(TABLE_KEY.length), JSON.parse(value) as TableRecord])),
    };
  } catch (cause) {
    throw new EspalierError("database", `The store's records in ${table} are damaged.`, { cause });
  }
}

export async function writeRecords(
  query: Query,
  { values }: Dialect,
  table: Sql,
  schema: string,
  tables: Records["tables"],
): Promise<void> {
  const entries = [
    ["format", String(FORMAT_VERSION)],
    ["schema", schema],
    ...Array.from(tables, ([name, record]) => [TABLE_KEY + name, JSON.stringify(record)]),
  ];
  for (const { sql, params } of values.rowSources(
    ["string", "string"],
    entries.length,
    (row, column) => entries[row]?.[column] ?? null,
  )) {
    const replace = 'ON CONFLICT ("key") DO UPDATE SET "value" = excluded."value"';
    await query(
      `INSERT INTO ${table} ("key", "value") SELECT column1, column2 FROM ${sql} WHERE ${values.true} ${replace}`,
      params,
    );
  }
}
