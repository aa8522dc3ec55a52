import type { Schema, Store } from "@espalier/core";

import type { Json } from "@espalier/core/backend";

/** Values for `?`, in order, or for `:name`, `@name` and `$name`. */
export type SqlParams = readonly unknown[] | { readonly [name: string]: unknown };

/** Runs your own SQL on the store's connection. Each method takes a text, or a name from `config.statements`. */
export interface RawSql {
  /** Every row, as an object. */
  all<Row = Record<string, Json>>(text: string, params?: SqlParams): Promise<Row[]>;
  /** The first row, or null. */
  first<Row = Record<string, Json>>(text: string, params?: SqlParams): Promise<Row | null>;
  /** The first column of the first row, or null. */
  value<Value = Json>(text: string, params?: SqlParams): Promise<Value | null>;
  /** The first column of every row. */
  column<Value = Json>(text: string, params?: SqlParams): Promise<Value[]>;
  /** The columns' names, and every row as a list, so that a repeated name loses nothing. */
  rows<Row = Json[]>(text: string, params?: SqlParams): Promise<{ names: string[]; rows: Row[] }>;
  /** Gives the number of rows changed. Without parameters, the text may hold several statements. */
  run(text: string, params?: SqlParams): Promise<{ changes: number }>;
  /** Runs all of the statements, or none. */
  batch(
    statements: readonly (
      | string
      | readonly [string, SqlParams?]
      | { readonly sql: string; readonly params?: SqlParams }
    )[],
  ): Promise<{ changes: number }[]>;
}

/** A transaction on a SQL store. */
export type SqlTransaction<S extends Schema = Schema> = Store<S, WithSql> & WithSql;

interface WithSql {
  readonly sql: RawSql;
}
