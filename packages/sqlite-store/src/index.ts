import type { Schema } from "@espalier/core";
import { expected, invalidSchema } from "@espalier/core/backend";
import { openSqlStore, readSqlConfig, resolveSqlSettings, type SqlStore, type SqlStoreConfig } from "@espalier/sql";
import type { SQLiteDatabase } from "./database.js";
import { sqliteDialect } from "./dialect.js";
import { SQLiteDriver } from "./driver.js";
import { tables } from "./tables.js";

export type { IndexAdvice, StatementEvent } from "@espalier/sql";
export type { SQLiteDatabase } from "./database.js";

/** The settings of a SQLite store. */
export interface SQLiteStoreConfig<in out S extends Schema = Schema> extends SqlStoreConfig<S> {}

/** A store that keeps its data in SQLite. */
export interface SQLiteStore<in out S extends Schema = Schema> extends SqlStore<S> {}

/** Creates a store on an open better-sqlite3 database. It throws `invalid_schema` for a bad schema or config. */
export function createSQLiteStore<const S extends Schema>(
  schema: S,
  database: SQLiteDatabase,
  config?: NoInfer<SQLiteStoreConfig<S>>,
): NoInfer<SQLiteStore<S>> {
  if (typeof database?.prepare !== "function")
    throw invalidSchema(["database"], expected("a better-sqlite3 database", database));
  const settings = resolveSqlSettings(schema, readSqlConfig(config, []), tables.indexTypes);
  return openSqlStore<S>(settings, sqliteDialect(database), new SQLiteDriver(database, settings.lockTimeout));
}
