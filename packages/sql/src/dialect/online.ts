import type { Query, Scaffold } from "./catalog.js";
import type { Sql } from "./dialect.js";

/** What the name of each scaffold starts with. */
export const SCAFFOLD_PREFIX = "espalier_ahead_";

/** A table, and what others can't do with it for the time being. */
export interface TableLock {
  readonly table: string;
  readonly access: "writes" | "reads and writes";
}

export interface TableBulk {
  readonly bytes: number;
  /** An index on it can be built while others write. */
  readonly buildsOnline: boolean;
}

/** A column of another type, which is kept equal to one until it takes that one's place. */
export interface Twin {
  readonly table: string;
  readonly column: string;
  readonly name: string;
  readonly sqlType: Sql;
}

export interface TwinSyntax {
  /** False if something hangs on the column, other than these indexes, or if others' triggers would hear of the copying. */
  isPossible(query: Query, table: string, column: string, indexes: readonly string[]): Promise<boolean>;
  add(twin: Twin): Sql[];
  /** Short statements that between them copy the rows that were there before `add`. */
  copies(query: Query, twin: Twin): Promise<Iterable<Sql>>;
  /** `table` and `column` are the names that they have by then. `original` is the table's name as of `add`. */
  replace(twin: Twin, original: string, fill: Sql | undefined, isNullable: boolean): Sql[];
}

/** The part of a dialect that changes tables while others go on using them. */
export interface OnlineSyntax {
  bulkOf(query: Query, tables: readonly string[], lockTimeout: number): Promise<Map<string, TableBulk>>;
  /** Keeps the database's own upkeep off these tables, and nobody else. Gives those that the role may lock. */
  reserve(query: Query, tables: readonly string[]): Promise<string[]>;
  lock(lock: TableLock): Sql;
  /** Bounds each wait for a lock, until the transaction ends. */
  limitWaits(milliseconds: number): Sql;
  ranOutOfPatience(error: unknown): boolean;
  /** Describes the session that has been in the way of a change to these tables for longest. */
  blocker(query: Query, tables: readonly string[]): Promise<string | undefined>;
  /** The same CREATE INDEX, under another name, such that it keeps nobody waiting. It also waits for older snapshots to end. */
  concurrently(createIndex: Sql, name: string): Sql;
  renameIndex(table: string, from: string, to: string): Sql;
  /** The constraint holds for new rows at once, and `validate` checks the stored ones. */
  addUnvalidated(table: string, name: string, definition: Sql): Sql;
  validate(table: string, name: string): Sql;
  /** For an index, this runs outside a transaction, and keeps nobody waiting. */
  remove(table: string, scaffold: Pick<Scaffold, "kind" | "name">): Sql[];
  /** A user's statement, such that it does nothing if it has been run, where there is a way to say that. */
  repeatable(statement: Sql): Sql;
  /** The statements that drop the unfinished indexes that a text names, unless they are being built. */
  unfinishedIn(query: Query, text: string): Promise<Sql[]>;
  readonly twins: TwinSyntax;
}
