import type { ValueType } from "@espalier/core/backend";
import type { Query } from "./catalog.js";
import type { Sql } from "./dialect.js";

/** Statements to run after each change to a row. They name it as `NEW` and `OLD`. */
export interface Trigger {
  /** Of letters, digits and `_`. */
  readonly name: string;
  readonly table: string;
  readonly onInsert: readonly Sql[];
  readonly onUpdate: readonly Sql[];
  readonly onDelete: readonly Sql[];
  /** Runs once, just before the table is emptied at a stroke, where a database can do that. */
  readonly onTruncate: readonly Sql[];
}

/** Counters that triggers raise, for those who can't listen. Their names are of letters and digits. */
export interface CounterSyntax {
  /** `table` is the store's name for a table to keep them in, should they need one. */
  create(query: Query, table: string, names: readonly string[]): Promise<void>;
  raise(table: string, name: string): Sql;
  /** Leaves out a counter whose value may count a transaction that is still open. */
  read(query: Query, table: string, names: readonly string[]): Promise<Map<string, unknown>>;
}

/** The part of a dialect that trackers and live queries need. Other programs run its triggers, so they use nothing of the store's. */
export interface TriggerSyntax {
  /**
   * The store's triggers, each with the name of its table. One that has to be made again has no name there. With
   * `upgrades`, that includes those that an older release made, which work but could be better.
   */
  list(query: Query, upgrades?: boolean): Promise<Map<string, string>>;
  create(query: Query, trigger: Trigger): Promise<void>;
  drop(query: Query, name: string): Promise<void>;
  /** Waits for these tables' writers, and keeps others out, without starting the transaction's snapshot. */
  lockTables(query: Query, tables: readonly Sql[]): Promise<void>;

  /** A value as an item of a JSON list, in a form that `decodeCell` reads. It must not fail, whatever is stored. */
  cell(value: Sql, type: ValueType): Sql;
  /** Where a row's triggers run before those of its cascades: a condition that a tracker has triggers on the table. */
  isLogged?(table: string): Sql;
  /** Writers commit in another order than they write, so entries get their numbers when they are first read. */
  readonly numbersWhenRead: boolean;
  /** Added to a SELECT to keep its rows from changing, while others may do the same. */
  readonly shareRows: Sql;

  /** Selects something cheap that is different after any commit. */
  readonly lastCommit: Sql;

  readonly counters: CounterSyntax;
  /** Where tables are sharded. Their triggers run on other machines, and can't be heard. */
  readonly onShards?: Signals & {
    /** If the condition holds, runs a statement for each text that `select` gives. */
    forEachText(condition: Sql, select: Sql, statement: (text: Sql) => Sql): Sql;
  };
  /** Where the database can tell listeners of a commit: a name for this store's messages, and a statement that sends one. */
  readonly announcements?: {
    channel(query: Query): Promise<string>;
    send(channel: Sql, message: Sql): Sql;
    /** Where messages make commits take turns: sends one unless another open transaction has, and runs `otherwise` then. */
    sendOr?(channel: Sql, message: Sql, otherwise: Sql): Sql;
  };
}

/** How commits are made known. */
export type Signals = Pick<TriggerSyntax, "lastCommit" | "counters" | "announcements">;
