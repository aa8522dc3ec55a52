import type { Schema, StoreConfig } from "@espalier/core";
import type { Encoding, IndexType } from "../dialect/forms.js";
import type { StatementEvent } from "./config.js";
import type { SqlTransaction } from "./sql-transaction.js";

/** SQL text, or a function. `isNew` is true where the store has only just created its tables. */
type MigrationScript<S extends Schema> =
  | string
  | ((tx: SqlTransaction<S>, facts: { readonly isNew: boolean }) => unknown);

/** A change that you write yourself. A text may hold both parts, under `-- Up` and `-- Down` lines. */
export interface WrittenMigration<in out S extends Schema = Schema> {
  readonly name: string;
  readonly up: MigrationScript<S>;
  readonly down?: MigrationScript<S> | undefined;
  /** With `false`, it runs outside a transaction, so what it has done stays if it fails. It has to be safe to run again. */
  readonly transaction?: boolean | undefined;
}

/** Keeps an attribute in a form of your own. Neither function sees a null, and `read` has to undo `write`. */
export interface ColumnCodec {
  write(value: never): string | number | bigint | boolean | object;
  read(stored: never): unknown;
}

/** On PostgreSQL, a table may be in another schema. */
export type TableName = string | { readonly schema: string; readonly table: string };
type ByName<Value> = { readonly [name: string]: Value | undefined };
type Word<Known> = Known | (string & Record<never, never>);

/** The settings that both SQL stores take. Fields are named as `"type.field"`. */
export interface SqlStoreConfig<S extends Schema = Schema> extends StoreConfig<S> {
  /** The table or view for a type. */
  readonly tableMapping?: ByName<TableName> | undefined;
  /** The column for an attribute or a to-one relationship. */
  readonly columnMapping?:
    | ByName<
        | string
        | readonly string[]
        | { readonly column?: string; readonly encoding?: Word<Encoding>; readonly codec?: ColumnCodec }
      >
    | undefined;
  /** The table for a many-to-many relationship. `localColumn` points to the type that the key names. */
  readonly junctionMapping?:
    | ByName<{
        readonly table?: TableName;
        readonly localColumn?: string | readonly string[];
        readonly foreignColumn?: string | readonly string[];
      }>
    | undefined;
  /** Starts the name of every table that the store names itself. */
  readonly tablePrefix?: string | undefined;
  /** With `false`, the store runs no DDL. */
  readonly createTables?: boolean | undefined;
  /** The SQL type with which to create a column. */
  readonly columnTypeOverrides?: ByName<string> | undefined;
  /** More indexes to create, each on one field. */
  readonly indexConfig?: ByName<{ readonly type?: Word<IndexType> }> | undefined;
  /** Sorts existing text columns by their own collation, so that their indexes serve. Answers may then differ between stores. */
  readonly collation?: "database" | undefined;
  /** Each runs once, in order: after additions, and before anything tightens. */
  readonly migrations?: readonly WrittenMigration<S>[] | undefined;
  /** Texts for `store.sql`, by name. */
  readonly statements?: ByName<string> | undefined;
  /** Builds the indexes that `indexAdvice` would list, in the background. */
  readonly autoIndex?: boolean | undefined;
  /** Called after each statement, whether or not it succeeded. */
  readonly onStatement?: ((event: StatementEvent) => void) | undefined;
}
