import type { Schema } from "@espalier/core";
import { DEFAULT_LOCK_TIMEOUT, expected, invalidSchema } from "@espalier/core/backend";
import {
  type Introspection,
  type IntrospectOptions,
  introspect,
  openSqlStore,
  readSqlConfig,
  resolveSqlSettings,
  type SqlStore,
  type SqlStoreConfig,
} from "@espalier/sql";
import { adapt } from "./built-in.js";
import type { BuiltInDatabase, SQLiteDatabase } from "./database.js";
import { sqliteDialect } from "./dialect.js";
import { SQLiteDriver } from "./driver.js";
import { tables } from "./tables.js";

export type {
  ColumnCodec,
  Drift,
  IndexAdvice,
  Introspection,
  IntrospectOptions,
  MigrationStep,
  Migrations,
  RawSql,
  SqlStore,
  SqlTransaction,
  StatementEvent,
  TableLock,
  WrittenMigration,
} from "@espalier/sql";
export type { BuiltInDatabase, SQLiteDatabase } from "./database.js";

/** The settings of a SQLite store. */
export interface SQLiteStoreConfig<in out S extends Schema = Schema> extends SqlStoreConfig<S> {}

/** A store that keeps its data in SQLite. */
export type SQLiteStore<S extends Schema = Schema> = SqlStore<S>;

/** Creates a store on an open better-sqlite3 or node:sqlite database. It throws `invalid_schema` for a bad schema or config. */
export function createSQLiteStore<const S extends Schema>(
  schema: S,
  database: SQLiteDatabase | BuiltInDatabase,
  config?: NoInfer<SQLiteStoreConfig<S>>,
): NoInfer<SQLiteStore<S>> {
  const connection = readDatabase(database);
  const settings = resolveSqlSettings(schema, readSqlConfig(config, []), tables.indexTypes);
  const driver = new SQLiteDriver(connection, settings.lockTimeout);
  return openSqlStore<S>(settings, sqliteDialect(driver), driver);
}

/** Describes an existing database as a schema and a config. It changes nothing. */
export async function introspectSQLite(
  database: SQLiteDatabase | BuiltInDatabase,
  options: IntrospectOptions = {},
): Promise<Introspection> {
  const driver = new SQLiteDriver(readDatabase(database), DEFAULT_LOCK_TIMEOUT);
  return introspect(sqliteDialect(driver), driver, options);
}

function readDatabase(database: SQLiteDatabase | BuiltInDatabase | undefined): SQLiteDatabase {
  if (typeof database?.prepare !== "function")
    throw invalidSchema(["database"], expected("a better-sqlite3 or node:sqlite database", database));
  if ("inTransaction" in database) return database;
  if (typeof database.aggregate === "function" && typeof database.location === "function") return adapt(database);
  throw invalidSchema(
    ["database"],
    "This version of node:sqlite lacks what the store needs.",
    "Use Node 22.16 or later, or better-sqlite3.",
  );
}
