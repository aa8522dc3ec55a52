import type { CatalogTable } from "./catalog.js";
import type { Bind, Sql } from "./dialect.js";
/** An index holds this many characters of each word. */
export const INDEXED_LENGTH = 100;

/** The index of the words in some columns of one table. */
export interface SearchIndex {
  /** Of letters, digits and `_`. It ends in a fingerprint of the rest. */
  readonly name: string;
  readonly table: string;
  readonly key: readonly string[];
  readonly columns: readonly string[];
}

/** What the store's search indexes are named with, and whatever goes with them. */
export const SEARCH_PREFIX = "espalier_search_";

export interface Words {
  readonly words: Bind<readonly string[]>;
  /** How many there are, if they are few, and the statement's text may depend on that. */
  readonly count: number | undefined;
  /** The database has some search index, and so all that `create` makes for one. */
  readonly isPrepared: boolean;
}

/** The part of a dialect that is about `$search`. */
export interface SearchSyntax {
  /** What `countHits` gives. It may be null for a null. */
  hits(text: Sql, sought: Words): Sql;
  /**
   * Whether a row has the words, each cut to `INDEXED_LENGTH`, by way of the index. `prefix` goes before the names
   * of its columns. `test` says the same without the index, for the row that any prefix names.
   */
  finds(
    index: SearchIndex,
    prefix: Sql,
    words: Bind<readonly string[]>,
    test: (prefix: Sql) => Sql,
    tick: (column: Sql) => Sql | undefined,
    isOnlyWay: boolean,
  ): Sql;
  /** The planner weighs the index against the other ways. Otherwise it takes the index wherever one is offered. */
  readonly isWeighed: boolean;
  namesIn(table: CatalogTable): string[];
  create(index: SearchIndex): Sql[];
  drop(name: string, table: string): Sql[];
  /** Where other programs' rows wait to be indexed. */
  readonly backlog?: {
    /** Finds a row if any do. */
    find(index: SearchIndex): Sql;
    clear(index: SearchIndex): Sql[];
    /** Has each write of this connection's clear it. */
    attach(index: SearchIndex): Sql;
  };
}
