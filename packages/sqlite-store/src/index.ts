import type { Schema } from "@espalier/core";
import { DEFAULT_LOCK_TIMEOUT, expected, invalidSchema } from "@espalier/core/backend";
import {
  type Introspection,
  introspect,
  openSqlStore,
  readSqlConfig,
  resolveSqlSettings,
  type SqlStore,
  type SqlStoreConfig,
} from "@espalier/sql";
import type { SQLiteDatabase } from "./database.js";
import { sqliteDialect } from "./dialect.js";
import { SQLiteDriver } from "./driver.js";
import { tables } from "./tables.js";

export type {
  IndexAdvice,
  Introspection,
  MigrationStep,
  Migrations,
  RawSql,
  SqlTransaction,
  StatementEvent,
  WrittenMigration,
} from "@espalier/sql";
export type { SQLiteDatabase } from "./database.js";

/** The settings of a SQLite store. */
export interface SQLiteStoreConfig<in out S extends Schema = Schema> extends SqlStoreConfig<S> {}

/** A store that keeps its data in SQLite. */
export type SQLiteStore<S extends Schema = Schema> = SqlStore<S>;

/** Creates a store on an open better-sqlite3 database. It throws `invalid_schema` for a bad schema or config. */
export function createSQLiteStore<const S extends Schema>(
  schema: S,
  database: SQLiteDatabase,
  config?: NoInfer<SQLiteStoreConfig<S>>,
): NoInfer<SQLiteStore<S>> {
  checkDatabase(database);
  const settings = resolveSqlSettings(schema, readSqlConfig(config, []), tables.indexTypes);
  return openSqlStore<S>(settings, sqliteDialect(database), new SQLiteDriver(database, settings.lockTimeout));
}

/** Describes an existing database as a schema and a config. It changes nothing. */
export async function introspectSQLite(database: SQLiteDatabase): Promise<Introspection> {
  checkDatabase(database);
  return introspect(sqliteDialect(database), new SQLiteDriver(database, DEFAULT_LOCK_TIMEOUT));
}

function checkDatabase(database: SQLiteDatabase | undefined): void {
  if (typeof database?.prepare !== "function")
    throw invalidSchema(["database"], expected("a better-sqlite3 database", database));
}
