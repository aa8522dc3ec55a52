import type { Schema } from "@espalier/core";
import { expected, invalidSchema } from "@espalier/core/backend";
import {
  openSqlStore,
  readName,
  readSqlConfig,
  resolveSqlSettings,
  type SqlStore,
  type SqlStoreConfig,
} from "@espalier/sql";
import type { PostgresClient, PostgresPool } from "./client.js";
import { postgresDialect } from "./dialect.js";
import { postgresDriver } from "./driver.js";
import { INDEX_TYPES } from "./tables.js";

export type { IndexAdvice, StatementEvent } from "@espalier/sql";
export type { PostgresClient, PostgresPool } from "./client.js";

/** The settings of a PostgreSQL store. */
export interface PostgresStoreConfig<in out S extends Schema = Schema> extends SqlStoreConfig<S> {
  /** The PostgreSQL schema that holds the tables. By default they are on the search path. */
  readonly schemaName?: string | undefined;
}

/** A store that keeps its data in PostgreSQL. */
export interface PostgresStore<in out S extends Schema = Schema> extends SqlStore<S> {}

/** Creates a store on a pg Pool or a connected Client. It throws `invalid_schema` for a bad schema or config. */
export function createPostgresStore<const S extends Schema>(
  schema: S,
  clientOrPool: PostgresClient | PostgresPool,
  config?: NoInfer<PostgresStoreConfig<S>>,
): NoInfer<PostgresStore<S>> {
  if (typeof (clientOrPool as PostgresClient | undefined)?.query !== "function") {
    throw invalidSchema(["clientOrPool"], expected("a pg Client or Pool", clientOrPool));
  }
  const given = readSqlConfig(config, ["schemaName"]);
  const settings = resolveSqlSettings(schema, given, INDEX_TYPES);
  const schemaName = given.schemaName === undefined ? undefined : readName(given.schemaName, ["config", "schemaName"]);
  return openSqlStore<S>(settings, postgresDialect(schemaName), postgresDriver(clientOrPool, settings.lockTimeout));
}
