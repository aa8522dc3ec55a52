// What a dialect says about its planner.
import type { ValueType, Wildcards } from "@espalier/core/backend";
import type { CatalogColumn, CatalogTable } from "./catalog.js";
import type { Bind, Sql } from "./dialect.js";

/** For a database that runs on the caller's thread, and whose planner knows little about values. */
export interface Steering {
  /** The same value or condition, in a form that no index serves. */
  hidden(sql: Sql): Sql;
  /** The same condition, which the planner takes to be seldom true. */
  rare?(condition: Sql): Sql;
  /** The same EXISTS, in a form that the planner makes no join of. */
  apart?(exists: Sql): Sql;
  /** A parameter whose value the planner looks at, at the price of planning each time. */
  visible(marker: Sql, type: ValueType): Sql;
  /**
   * A condition that is always true, and reports to the statement's meter as a loop's rows go by.
   */
  tick(loop: Loop, care: Care): Sql;
  /** The same text, which the meter counts as a part of the result before it leaves the database. */
  held(text: Sql): Sql;
  /** The same test of a text, made where the meter sees it if the text is long for what is sought. */
  searching(text: Sql, test: Sql, sought: Bind<Sought>): Sql;
  /** Whether the database has refused a statement for its depth. */
  isTooDeep(error: unknown): boolean;
  /** Some of the table's columns may compare by a collation that the catalog doesn't show. */
  mayCollate(table: CatalogTable): boolean;
}

/** A part of a text, or a pattern. */
export type Sought = string | { readonly parts: Wildcards; readonly ignoreCase: boolean };

export interface Loop {
  readonly table: CatalogTable | undefined;
  readonly alias: Sql;
  /** Some of its key, or all of it if it `isNumbered` by integers. */
  readonly columns: readonly Sql[];
  readonly isNumbered: boolean;
  /** What a row costs, beside one that is looked up in an index. 0 for a loop that can at worst count one index's entries once. */
  readonly weight: number;
}

/** A loop may report by its rows' own numbers, at random, or for every row. Each costs more than the last. */
export type Care = "numbered" | "random" | "every";

/** Sets of keys, which a statement makes once and can look in from any depth, without reading through them. */
export interface SetSyntax {
  /** A text that tells a key from any other that its columns could hold. */
  item(key: readonly KeyPart[]): Sql;
  /** What follows the cells of a SELECT of one row. A set may look in those before it. */
  make(sets: readonly SetToMake[]): Sql;
  has(name: Sql, item: Sql): Sql;
}

export interface KeyPart {
  readonly sql: Sql;
  readonly column: CatalogColumn;
}

export interface SetToMake {
  /** An alias that nothing else in the statement has. */
  readonly name: Sql;
  readonly item: Sql;
  /** Everything from FROM on. */
  readonly rest: Sql;
}

/** What a planner knows of a table. */
export interface TableSpread {
  /** Infinity if it can't be told. */
  readonly rows: number;
  /** By name. */
  readonly columns: ReadonlyMap<string, ColumnSpread>;
}

/** Shares are of all the table's rows. */
export interface ColumnSpread {
  readonly distinct: number;
  readonly nullShare: number;
  /** The share of each common value. A time stands as its milliseconds. */
  readonly common: ReadonlyMap<string, number>;
  /** The share of the values that are neither null nor common. */
  readonly restShare: number;
  /** For numbers and times: values that part the others into equal shares. */
  readonly quantiles: readonly number[] | undefined;
}
