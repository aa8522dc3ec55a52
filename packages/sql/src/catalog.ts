import type { Awaitable } from "@espalier/core/backend";

/** Runs a statement, and gives its rows as lists. */
export type Query = (sql: string, params?: readonly unknown[]) => Awaitable<unknown[][]>;

/** The tables that exist, by folded name. */
export type Catalog = ReadonlyMap<string, CatalogTable>;

export interface CatalogTable {
  readonly name: string;
  readonly isView: boolean;
  readonly columns: readonly CatalogColumn[];
  readonly indexNames: readonly string[];
  /** The columns of each unique index that covers every row. */
  readonly uniqueColumns: readonly (readonly string[])[];
  /** The foreign keys whose checks can be put off, ready to use in SQL. */
  readonly deferrable: readonly string[];
  /** The database remembers the highest id that the table has had. */
  readonly remembersIds: boolean;
}

export interface CatalogColumn {
  readonly name: string;
  /** As it would be declared. */
  readonly type: string;
  /** What the dialect makes of it, without sizes or domains. */
  readonly baseType: string;
  readonly collation: "code point" | "other order" | "other equality";
  readonly isNullable: boolean;
  readonly hasDefault: boolean;
  /** The database computes it, and takes no value for it. */
  readonly isComputed: boolean;
  /** Set if the database picks an integer when it is given none. */
  readonly counter: Counter | undefined;
}

export interface Counter {
  /** A number that identifies the sequence behind it, if there is one. */
  readonly sequence?: number;
  readonly canDraw?: boolean;
  readonly canRaise?: boolean;
  readonly refusesValues?: boolean;
}
