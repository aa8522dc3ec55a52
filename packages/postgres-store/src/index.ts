import type { Schema } from "@espalier/core";
import { expected, hasMethods, invalidSchema, readFlag, readObject } from "@espalier/core/backend";
import {
  type Introspection,
  type IntrospectOptions,
  introspect,
  openSqlStore,
  readName,
  readSqlConfig,
  resolveSqlSettings,
  type SqlStore,
  type SqlStoreConfig,
  type TableName,
} from "@espalier/sql";
import {
  type ClientInternals,
  checkSupported,
  type PoolInternals,
  type PostgresClient,
  type PostgresPool,
} from "./client.js";
import { postgresDialect } from "./dialect.js";
import { isPool, postgresDriver } from "./driver.js";
import { adaptPGlite, isPGlite, type PGliteInstance } from "./pglite.js";
import { INDEX_TYPES } from "./tables.js";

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
export type { PostgresClient, PostgresPool } from "./client.js";
export type { PGliteInstance } from "./pglite.js";

/** The settings of a PostgreSQL store. */
export interface PostgresStoreConfig<in out S extends Schema = Schema> extends SqlStoreConfig<S> {
  /** The PostgreSQL schema that holds the tables. By default they are on the search path. */
  readonly schemaName?: string | undefined;
  /** Set it to `false` behind a transaction pooler, such as PgBouncer. */
  readonly preparedStatements?: boolean | undefined;
  /** On a pool, reads by id that start together share a statement. Set it to `false` if your pool picks a connection by who is asking. */
  readonly sharedReads?: boolean | undefined;
  /** Pools on streaming replicas, which serve reads outside transactions. The store still reads its own writes. */
  readonly replicas?: readonly PostgresPool[] | undefined;
}

/** A store that keeps its data in PostgreSQL. */
export type PostgresStore<S extends Schema = Schema> = SqlStore<S>;

/** Creates a store on a pg Pool, a connected Client or a PGlite. It throws `invalid_schema` for a bad schema or config. */
export function createPostgresStore<const S extends Schema>(
  schema: S,
  source: PostgresClient | PostgresPool | PGliteInstance,
  config?: NoInfer<PostgresStoreConfig<S>>,
): NoInfer<PostgresStore<S>> {
  const clientOrPool = readSource(source);
  const given = readSqlConfig(config, ["schemaName", "preparedStatements", "sharedReads", "replicas"]);
  const settings = resolveSqlSettings(schema, given, INDEX_TYPES, true);
  const schemaName = given.schemaName === undefined ? undefined : readName(given.schemaName, ["config", "schemaName"]);
  const { preparedStatements = true, sharedReads = true, replicas = [] } = given;
  const driver = postgresDriver(clientOrPool, {
    lockTimeout: settings.lockTimeout,
    keepsSession: readFlag(preparedStatements, "invalid_schema", ["config", "preparedStatements"]),
    sharesReads: readFlag(sharedReads, "invalid_schema", ["config", "sharedReads"]),
    replicas: readReplicas(replicas, clientOrPool),
    schemaName,
  });
  return openSqlStore<S>(settings, postgresDialect(schemaName), driver);
}

/** Which tables to describe. By default, they are those of the current schema. */
export interface PostgresIntrospectOptions extends IntrospectOptions {
  readonly schemaName?: string | undefined;
}

interface SeveralSchemas extends IntrospectOptions {
  /** Several schemas, with the keys between them. The first becomes the config's `schemaName`. */
  readonly schemaNames: readonly string[] | undefined;
}

/** Describes a database's tables as a schema and a config. It changes nothing. */
export function introspectPostgres(
  source: PostgresClient | PostgresPool | PGliteInstance,
  options?: PostgresIntrospectOptions,
): Promise<Introspection<{ readonly schemaName?: string }>>;
export function introspectPostgres(
  source: PostgresClient | PostgresPool | PGliteInstance,
  options: SeveralSchemas,
): Promise<Introspection<{ readonly schemaName?: string }, TableName>>;
export async function introspectPostgres(
  source: PostgresClient | PostgresPool | PGliteInstance,
  options: IntrospectOptions = {},
): Promise<Introspection<{ readonly schemaName?: string }, TableName>> {
  const clientOrPool = readSource(source);
  const { schemaName: one, schemaNames: several, ...others } = readObject(options, "invalid_schema", ["options"]);
  const [schemaName, ...otherSchemas] = readSchemaNames(one, several);
  const found = await introspect(postgresDialect(schemaName, otherSchemas), postgresDriver(clientOrPool), others);
  return { ...found, config: { ...found.config, ...(schemaName === undefined ? {} : { schemaName }) } };
}

function readSchemaNames(one: unknown, several: unknown): string[] {
  if (several === undefined) return one === undefined ? [] : [readName(one, ["options", "schemaName"])];
  if (one !== undefined || !Array.isArray(several) || several.length === 0)
    throw invalidSchema(["options", "schemaNames"], 'Expected a list of names, in place of "schemaName".');
  return [...new Set(Array.from(several, (name, i) => readName(name, ["options", "schemaNames", i])))];
}

/** Each with the methods that give it away. */
const UNSUPPORTED: Readonly<Record<string, readonly string[]>> = {
  "Bun.SQL": ["unsafe", "beginDistributed"],
  "postgres.js": ["unsafe", "begin"],
  "Neon's HTTP driver": ["unsafe", "transaction"],
  mysql2: ["query", "escapeId"],
};

function readSource(source: PostgresClient | PostgresPool | PGliteInstance): PostgresClient | PostgresPool {
  if (isPGlite(source)) return adaptPGlite(source) as PostgresClient;

  const [name] = Object.entries(UNSUPPORTED).find(([, methods]) => hasMethods(source, ...methods)) ?? [];
  if (name) throw invalidSchema(["clientOrPool"], `${name} is not supported.`, "Use pg, or PGlite.");
  if (!hasMethods(source, "query", "on"))
    throw invalidSchema(["clientOrPool"], expected("a pg Client or Pool, or a PGlite", source));
  checkDriver(source);
  return source;
}

/** A pool's clients are looked at again as it hands them out, since pg has defaults of its own. */
function checkDriver(source: PostgresClient | PostgresPool): void {
  const { Client, options } = source as PoolInternals;
  const isNative = Client && "_hasActiveQuery" in Client.prototype;
  checkSupported(isPool(source) ? { binary: options?.binary === true, native: isNative } : (source as ClientInternals));
}

function readReplicas(input: unknown, primary: PostgresClient | PostgresPool): readonly PostgresPool[] {
  const path = ["config", "replicas"];
  if (!Array.isArray(input) || !Array.from(input).every(isPool))
    throw invalidSchema(path, "Expected a list of pg Pools.");
  // On a Client, the store would not see its owner's transactions commit.
  if (input.length > 0 && !isPool(primary))
    throw invalidSchema(path, "With replicas, the primary has to be a Pool too.");
  input.forEach(checkDriver);
  return [...input];
}
