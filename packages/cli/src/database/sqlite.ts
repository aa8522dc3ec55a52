import { existsSync, rmSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ValueType } from "@espalier/core/backend";
import { quoteName } from "@espalier/sql";
import { type BuiltInDatabase, createSQLiteStore, introspectSQLite, type SQLiteDatabase } from "@espalier/sqlite-store";
import { Failure } from "../failure.js";
import type { Connection, Mode } from "./connection.js";
import { loadDriver } from "./load-driver.js";
import { runScript } from "./sqlite-script.js";

type Database = (SQLiteDatabase | BuiltInDatabase) & { close(): unknown };
type Opener = new (file: string, options: object) => Database;

export const IN_MEMORY = ":memory:";
const LOCK_WAIT = 10_000;
// The store's own tables have fewer types, and leave the rest to its records.
const COLUMN_TYPES: Readonly<Partial<Record<ValueType, string>>> = {
  integer: "INTEGER",
  number: "REAL",
  boolean: "BOOLEAN",
  date: "DATE",
  dateTime: "TIMESTAMP",
  json: "JSON",
};

const isPastDoubles = (value: string): string =>
  `typeof(${value}) = 'integer' AND ${value} <> CAST(CAST(${value} AS REAL) AS INTEGER)`;
const IS_ROUNDED = {
  number: isPastDoubles("stored"),
  dateTime: "substr(stored, 20) GLOB '.[0-9][0-9][0-9][0-9]*' AND ltrim(substr(stored, 24), '0') GLOB '[1-9]*'",
  json: `json_valid(stored) AND EXISTS (SELECT 1 FROM json_tree(stored) WHERE ${isPastDoubles("atom")})`,
};

function openDatabase(file: string, isReadOnly: boolean): Database {
  const Better = loadDriver<Opener>("better-sqlite3");
  try {
    if (Better) return new Better(file, { readonly: isReadOnly, timeout: LOCK_WAIT });
  } catch (error) {
    // It may have been built for another version of Node, or not at all.
    if ((error as NodeJS.ErrnoException).code?.startsWith("SQLITE_") || !process.getBuiltinModule("node:sqlite"))
      throw error;
  }
  const builtIn = process.getBuiltinModule("node:sqlite") as { DatabaseSync: Opener } | undefined;
  if (builtIn) return new builtIn.DatabaseSync(file, { readOnly: isReadOnly, timeout: LOCK_WAIT });
  throw new Failure("SQLite needs a driver.", "Install better-sqlite3, or use Node 22.16 or later.");
}

export async function connectSQLite(address: string, mode: Mode): Promise<Connection> {
  if (/^[a-z][\w+]+:\/\//i.test(address))
    throw new Failure("A database's URL has to start with postgres://.", "For SQLite, give the file's path.");
  const file = address === IN_MEMORY ? address : resolve(address);
  const isNew = file !== IN_MEMORY && !existsSync(file);
  if (isNew && mode !== "create") throw new Failure(`There is no database at ${address}.`);
  if (isNew && /\.(?:[ct]sv|jsonl?|sql)$/i.test(file))
    throw new Failure(`${address} doesn't look like a database's name.`, "The database comes first.");
  if (isNew && !existsSync(dirname(file))) throw new Failure(`There is no folder ${dirname(address)}.`);
  if (!isNew && file !== IN_MEMORY && !statSync(file).isFile()) throw new Failure(`${address} is not a file.`);
  const isReadOnly = mode === "read" || mode === "watch";
  const database = openDatabase(file, isReadOnly && file !== IN_MEMORY);
  const all = (sql: string): Record<string, unknown>[] =>
    (database.prepare(sql) as { all(): Record<string, unknown>[] }).all();
  const run = async (script: string): Promise<void> => void database.exec(script);

  return {
    kind: "SQLite",
    columnType: (type) => COLUMN_TYPES[type] ?? "TEXT",
    counterColumn: "INTEGER PRIMARY KEY",
    columnName: ({ name }) => name,
    introspect: (options) => introspectSQLite(database, options),
    open: (schema, config) => createSQLiteStore(schema, database, config),
    qualified: quoteName,
    async listTables() {
      const rows = all(
        "SELECT name, type FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'",
      );
      return new Map(rows.map(({ name, type }) => [name as string, type === "view"]));
    },
    begin: () => run(isReadOnly ? "BEGIN" : "BEGIN IMMEDIATE"),
    run,
    seed: (script, first) => runScript(database, script, first),
    hasRoundedValues: async (table, column, type) =>
      all(
        `SELECT 1 FROM (SELECT ${quoteName(column)} AS stored FROM ${quoteName(table)}) WHERE ${IS_ROUNDED[type]} LIMIT 1`,
      ).length > 0,
    async close(hasFailed) {
      database.close();
      if (hasFailed && isNew && statSync(file, { throwIfNoEntry: false })?.size === 0) rmSync(file);
    },
  };
}
