import type { Schema } from "@espalier/core";
import type { DecimalType, Fields, ValueType } from "@espalier/core/backend";
import type { Introspection, IntrospectOptions, SqlStore, TableName } from "@espalier/sql";
import type { Heading } from "../read/headings.js";
import type { ScriptPart } from "../read/sql-script.js";
import { connectPostgres } from "./postgres.js";
import { connectSQLite } from "./sqlite.js";

/** `read` and `watch` can't change the database, and only `create` makes a missing file. `watch` and `serve` outlast a lost connection. */
export type Mode = "read" | "watch" | "serve" | "write" | "create";

export type PlainType = Exclude<ValueType, DecimalType>;

/** One connection to either database. */
export interface Connection {
  readonly kind: "SQLite" | "PostgreSQL";
  /** The SQL type that introspection reads back as this one. */
  columnType(type: PlainType): string;
  /** The definition of an id that counts up, after its name. */
  readonly counterColumn: string;
  /** What a new table calls a file's column. */
  columnName(heading: Heading): string;
  introspect(options: IntrospectOptions): Promise<Introspection<unknown, TableName>>;
  /** From now on, tables are looked for where a schema file's config says. */
  follow?(config: Fields): void;
  open(schema: Schema, config: Fields): SqlStore;
  qualified(table: string): string;
  /** Each table's name, and whether it is a view. */
  listTables(): Promise<Map<string, boolean>>;
  /** Starts a transaction of the command's own, which its stores then work inside. */
  begin(): Promise<void>;
  run(script: string): Promise<void>;
  /** Runs a script that may insert rows in any order, and with ids of their own, in one transaction with `first`. */
  seed(script: AsyncIterable<ScriptPart>, first: () => Promise<void>): Promise<void>;
  /** Whether an existing column has a value with more digits than the type keeps. */
  hasRoundedValues(table: string, column: string, type: "number" | "dateTime" | "json"): Promise<boolean>;
  /** After a failure, it also removes a file that it made. */
  close(hasFailed: boolean): Promise<void>;
}

export function isUrl(address: string): boolean {
  return /^postgres(?:ql)?:\/\//i.test(address);
}

export async function withConnection<T>(
  address: string,
  mode: Mode,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = await (isUrl(address) ? connectPostgres : connectSQLite)(address, mode);
  let hasFailed = true;
  try {
    const result = await work(connection);
    hasFailed = false;
    return result;
  } finally {
    await connection.close(hasFailed);
  }
}

/** If the work fails, closing the connection rolls it back. */
export async function inTransaction<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
  await connection.begin();
  const result = await work();
  await connection.run("COMMIT");
  return result;
}
