import type { Column, ForeignKey, Index, Key, OnDelete, Table } from "../model/model.js";
import type { Json } from "../values/value.js";
import type { Batch, Step } from "./backend.js";

/**
 * For a database that has rules of its own: defaults, triggers, grants, row security and foreign-key actions.
 * Core leaves to it what it does anyway, and checks what came of each step.
 */
export interface HouseRules {
  /** The same map for as long as the rules stay the same. */
  readonly tables: ReadonlyMap<Table, TableRules>;
  /** Others may change a row between two statements, unless it is locked. */
  readonly isReadCommitted: boolean;
  /** Other transactions write at the same time, so a row is this one's only once it is locked. */
  readonly locksRows?: boolean;
  /** A connection can switch off what `TableRules.onDelete` lists. */
  enforcesForeignKeys(): Promise<boolean>;

  /** Stands in for `Session.write`, a step at a time. An inserted row may lack the `picked` parts of its key. */
  apply(step: Step): Promise<Applied>;
  /** Runs a batch's steps with the checks put off that it asks for, and then makes them. */
  deferring(batch: Batch, work: () => Promise<void>): Promise<void>;
  /**
   * Inserts rows that need each other all at once, where the checks between them can't be put off. Gives the number that it
   * stored of each step, or undefined if it has done nothing.
   */
  insertTogether?(
    steps: readonly Extract<Step, { kind: "insert" }>[],
    batch: Batch,
  ): Promise<readonly number[] | undefined>;
  /** Runs work that leaves no trace if it throws, and the transaction usable. */
  attempt<T>(work: () => Promise<T>): Promise<T>;
  /** What a column's default gives now. Null if it has none. */
  defaultOf(table: Table, column: Column): Promise<Json>;
  /** Whether the database's error is about some value, and can't be about a null. */
  blamesValue?(error: unknown): boolean;
  /** Whether the database's conflict may be over a key that was generated. */
  mayBlameKey?(table: Table, error: unknown): boolean;
  /** Whether the stored JSON of one of these rows has a number that was rounded as it was read. */
  hidesDigits?(table: Table, column: Column, keys: readonly Key[]): Promise<boolean>;
  /** Text that differs once anything in the row does, in columns that the schema doesn't name too. */
  imageOf(table: Table, key: Key): Promise<string>;
}

export interface Applied {
  /** How many rows the database says that it changed. */
  readonly count: number;
  /** The keys of inserted rows, in order, where the database may have had a say in them and can tell. */
  readonly keys?: readonly Key[] | undefined;
}

/** `check` refuses like `restrict`, but only once the statement has ended, and yields to a rule of the schema's. */
export type DeleteAction = OnDelete | "default" | "check";

export interface TableRules {
  /** The store made the table, and nobody has added to what it does. */
  readonly isPlain: boolean;
  /** A trigger, a rule or row security may skip, change or redirect a write. */
  readonly intervenes: boolean;
  /** It may act on, or refuse, an update of a column to what that holds already. */
  readonly heedsUnchanged: boolean;
  /** Some rows may be out of sight, or impossible to lock. */
  readonly isGuarded: boolean;
  readonly canRead: boolean;
  /** What the database does to this table's rows when the row that they point to is deleted. */
  readonly onDelete: ReadonlyMap<ForeignKey, DeleteAction>;
  /** The parts of the key that a default or a trigger may fill in, and that can't be reserved beforehand. */
  readonly picked: readonly Column[];
  /** The highest id that the key can count up to, if it counts. */
  readonly highestId: bigint | undefined;
  /** The numbers that are held as decimals, to which an increment adds exactly. */
  readonly decimals: readonly Column[];
  /** The unique indexes in which two rows may have one entry for a while. */
  readonly checkedLate: readonly Index[];
  /** For the columns that take several spellings of a value: gives the one that they keep. */
  readonly spellings: ReadonlyMap<Column, (value: Json) => Json>;
}

const NO_RULES: TableRules = {
  isPlain: true,
  intervenes: false,
  heedsUnchanged: false,
  isGuarded: false,
  canRead: true,
  onDelete: new Map(),
  picked: [],
  highestId: undefined,
  decimals: [],
  checkedLate: [],
  spellings: new Map(),
};

export function rulesFor(house: Pick<HouseRules, "tables"> | undefined, table: Table): TableRules {
  return house?.tables.get(table) ?? NO_RULES;
}
