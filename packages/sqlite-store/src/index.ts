import type { Schema } from "@espalier/core";
import { DEFAULT_LOCK_TIMEOUT } from "@espalier/core/backend";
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
import type { AnySQLiteDatabase } from "./database.js";
import { sqliteDialect } from "./dialect.js";
import { SQLiteDriver } from "./driver.js";
import { readDatabase } from "./drivers.js";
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
export type { AnySQLiteDatabase, BuiltInDatabase, BunDatabase, SQLiteDatabase, WasmDatabase } from "./database.js";

/** The settings of a SQLite store. */
export interface SQLiteStoreConfig<in out S extends Schema = Schema> extends SqlStoreConfig<S> {}

/** A store that keeps its data in SQLite. */
export type SQLiteStore<S extends Schema = Schema> = SqlStore<S>;

/** Creates a store on an open database of better-sqlite3, node:sqlite, bun:sqlite or sqlite-wasm. It throws `invalid_schema` for a bad schema or config. */
export function createSQLiteStore<const S extends Schema>(
  schema: S,
  database: AnySQLiteDatabase,
  config?: NoInfer<SQLiteStoreConfig<S>>,
): NoInfer<SQLiteStore<S>> {
  const connection = readDatabase(database);
  const settings = resolveSqlSettings(schema, readSqlConfig(config, []), tables.indexTypes);
  const driver = new SQLiteDriver(connection, settings.lockTimeout);
  return openSqlStore<S>(settings, sqliteDialect(driver), driver);
}

/** Describes an existing database as a schema and a config. It changes nothing. */
export async function introspectSQLite(
  database: AnySQLiteDatabase,
  options: IntrospectOptions = {},
): Promise<Introspection> {
  const driver = new SQLiteDriver(readDatabase(database), DEFAULT_LOCK_TIMEOUT);
  return introspect(sqliteDialect(driver), driver, options);
}
