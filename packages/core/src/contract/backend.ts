import type { Awaitable } from "../base/awaitable.js";
import type { Cells, Column, ForeignKey, Index, Key, Relationship, Resource, Row, Table } from "../model/model.js";
import type { Condition, Expression, Plan, Selection, Values, Window } from "../model/plan.js";
import type { Explanation, TransactionMode } from "../types/modes.js";
import type { ChangeLog } from "./change-log.js";
import type { HouseRules } from "./house-rules.js";
import type { Bounds } from "./meter.js";

/** What a store implements. Core has settled the meaning of everything that arrives here. */
export interface Backend {
  /** A connection for one caller's sole use, until it is released. */
  acquire(): Awaitable<Session>;
  /** Runs a read on a replica that has all of this store's writes. Undefined means that core has to run it as usual. */
  readonly readElsewhere?:
    | (<T>(work: (session: Session) => Awaitable<T>) => Promise<{ readonly result: T } | undefined>)
    | undefined;
  /** Its sessions have `readEach`, and a caller waits for one, so that others can join that caller meanwhile. */
  readonly sharesReads?: boolean;
  /** Whether an error means that the transaction lost a race, and may succeed if it runs again. */
  isRetryable(error: unknown): boolean;
  /**
   * Calls back after each commit, by any process, that may have changed one of the tables. None is missed once
   * this has answered. Core calls it after set-up, and holds no session meanwhile.
   */
  observe(tables: ReadonlySet<Table>, onCommit: () => void): Awaitable<() => void>;
  close(): Awaitable<void>;
}

/** The rows of the `Model.sourced` tables that a plan reads. Their foreign keys, and those to them, may point to nothing. */
export type Supplied = ReadonlyMap<Table, readonly Row[]>;

/** One connection. Core makes one call at a time, and every error thrown is an `EspalierError`. */
export interface Session {
  /** False while `setUp` has to run first. */
  readonly isReady: boolean;
  /** Whether the connection's owner had a transaction open when the session began. */
  readonly inCallerTransaction: boolean;
  /** Creates what is missing. If the store is new, it runs `seed` in the same transaction. */
  setUp(tools: SetUpTools): Awaitable<void>;
  release(): void;
  /** Makes the call that is under way fail soon, if there is one and the store can. */
  interrupt?(): void;
  readonly house?: HouseRules | undefined;

  read(plan: Plan, values: Values, supplied?: Supplied, bounds?: Bounds): Awaitable<unknown[]>;
  /** Reads by id for several callers at once. Each function gives one caller's answer, or throws its error. */
  readEach?(plan: Plan, values: readonly Values[], bounds: Bounds): Promise<(() => unknown[])[]>;
  /** False if it takes a look at every row to find those that follow a place in the plan's order. */
  seeksOrder?(plan: Plan): boolean;
  explain(plan: Plan, values: Values, supplied?: Supplied, bounds?: Bounds): Awaitable<Explanation>;
  readonly log: ChangeLog;

  /** Starts a transaction, or a savepoint if one is open. */
  begin(options: TransactionMode): Awaitable<void>;
  /** If this fails, core calls `rollback`. */
  commit(): Awaitable<void>;
  rollback(): Awaitable<void>;

  findRows(lookup: Lookup): Awaitable<readonly Row[]>;
  countRows(lookup: KeyLookup): Awaitable<number>;
  /** Unused integer ids, in rising order, each greater than `above`. */
  reserveIds(resource: Resource, count: number, above: number): Awaitable<readonly number[]>;
  /** Stores changes that core has checked. It is called only inside a transaction. */
  write(batch: Batch): Awaitable<void>;
  /** A short cut that a store may offer. It gives undefined for a change that it can't make atomically. */
  change?(change: Change, values: Values): Awaitable<Changed | undefined>;
  /** Its `change` heeds `Change.checks`. Otherwise it is given none that has them. */
  readonly takesChecks?: boolean;
  /** The same for `computed`, `window`, a `by` outside an upsert, and a `returning` in bulk. */
  readonly takesAnyChange?: boolean;
  /** A short cut of the same kind. */
  relink?(relink: Relink, values: Values): Awaitable<Changed | undefined>;
}

/** The part of a session that a write uses. */
export type WriteSession = Pick<
  Session,
  | "read"
  | "findRows"
  | "countRows"
  | "reserveIds"
  | "write"
  | "change"
  | "takesChecks"
  | "takesAnyChange"
  | "relink"
  | "house"
  | "interrupt"
>;

/** What core can do on a session that is being set up. */
export interface SetUpTools {
  /** Loads the initial data, if there is any. */
  readonly seed: (() => Promise<void>) | undefined;
  /** Gives the callback a transaction's store. */
  withStore(callback: (tx: unknown) => unknown): Promise<void>;
  /** Gives the callback a store on the same session, while that has no transaction open. */
  withPlainStore(callback: (store: unknown) => unknown): Promise<void>;
}

/** Asks for the rows whose `columns`, which may be an index's folded ones, equal one of the distinct, non-null `keys`. */
export interface KeyLookup {
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly keys: readonly Key[];
}

/** The same, for rows that are to be read. */
export interface Lookup extends KeyLookup {
  /** The columns that core will read. The other slots may hold anything. A stored value that can't be read is left out. */
  readonly wanted: readonly Column[];
  /** The rows are about to change, so no other writer may change them first. */
  readonly lock: boolean;
  /** With `lock`: the rows that another writer holds are left out. */
  readonly skipsLocked?: boolean;
  /** They are about to be deleted, so no other writer may point to them either. */
  readonly deletes?: boolean;
  /** Only the rows that this partial index holds matter. The store may give others too. */
  readonly within?: Index | undefined;
  /** `columns` point to the same table. The store may add the rows that point to those it finds, and so on. */
  readonly transitive?: boolean;
}

/** Steps in an order that keeps unique indexes whole after each one, and all foreign keys but the `deferred`. */
export interface Batch {
  readonly steps: readonly Step[];
  readonly deferred: readonly ForeignKey[];
  /** The tables in whose `TableRules.checkedLate` indexes rows trade entries. */
  readonly trading?: readonly Table[];
}

export type Step =
  /** A cell that the write said nothing about is null, unless an existing table has a default for it. */
  | { readonly kind: "insert"; readonly table: Table; readonly rows: readonly Cells[] }
  /** Copies `columns` from each row to the stored row with the same key. */
  | {
      readonly kind: "update";
      readonly table: Table;
      readonly rows: readonly Cells[];
      readonly columns: readonly Column[];
      /** Under `HouseRules`: those of `columns` whose cells are amounts to add. */
      readonly added?: readonly Column[];
      /** Under `HouseRules`: more columns to set, to what they hold, for the sake of triggers. */
      readonly kept?: readonly Column[];
    }
  | {
      readonly kind: "delete";
      readonly table: Table;
      readonly columns: readonly Column[];
      readonly keys: readonly Key[];
      /** Under `HouseRules`: what a row that could not be locked still has to meet. */
      readonly only?: { readonly where: Condition; readonly values: Values } | undefined;
    };

export type Assignment = readonly [Column, Expression];

/**
 * A write that one statement can make. Like a plan, it is the same object for each call of one shape.
 * When it changes no row, core takes the long way, which finds out why. Its values may be null.
 */
export interface Change {
  /** An insert that would repeat a unique entry changes nothing. An upsert updates the row that matches `by`. */
  readonly action: "insert" | "upsert" | "update" | "delete";
  readonly resource: Resource;
  /** The new row. An integer id that is left out is the store's to choose. */
  readonly inserts: readonly Assignment[];
  /** The id in `inserts` is of core's making, and yields to a default of the database's. */
  readonly hasMadeUpId?: boolean;
  readonly updates: readonly Assignment[];
  /** Those of `updates` that are worked out from the stored row in some other way than by an increment. */
  readonly computed?: readonly Column[];
  /** The entry of the unique index by which it finds its row. */
  readonly by: readonly Column[];
  /** Which stored rows to update or delete. */
  readonly where: Condition;
  /** The resources that must exist. */
  readonly needs: readonly { readonly resource: Resource; readonly key: readonly Expression[] }[];
  /** The foreign keys that must not point to a row, for it to be deleted. */
  readonly unreferenced: readonly ForeignKey[];
  /** The foreign keys that it leaves to `TableRules.onDelete`. It must change nothing while those are switched off. */
  readonly left?: readonly ForeignKey[];
  /** It is for any number of rows. */
  readonly isBulk?: boolean;
  /** In bulk: it is for only some of the rows that meet `where`. */
  readonly window?: Window | undefined;
  /** What to give for each row. It reads nothing in other rows that the change affects. */
  readonly returning: Selection | undefined;
  /** For an update by id: reads the same afterwards, from the same values, once triggers have had their say. */
  readonly readBack?: Plan | undefined;
  readonly checks?: Checks | undefined;
}

/** What a change has to see to besides. Each condition may read other rows. */
export interface Checks {
  /** What the rows in `needs` have to meet, by their place there. */
  readonly needed?: readonly Condition[] | undefined;
  /** In bulk: unless each row that meets `where` meets this too, nothing changes. */
  readonly each?: Condition | undefined;
  /** What the row has to meet afterwards. It reads no other row of its own table. */
  readonly after?: Condition | undefined;
  /** In bulk: it may break one of the database's constraints, which then has to count as changing nothing. */
  readonly mayFail?: boolean | undefined;
}

/** Adds or removes some links of one resource, and changes nothing unless it exists, as do all that it adds. */
export interface Relink {
  /** A to-many, to a type whose id is one value. */
  readonly relationship: Relationship;
  readonly adds: boolean;
  /** The resource's key, and a condition that finds it. */
  readonly key: readonly Expression[];
  readonly where: Condition;
  /** Finds the related resources, and has a parameter for their number. */
  readonly targets: Condition;
  readonly count: Expression;
  /** The index of their ids. */
  readonly list: number;
  /** What to give for the resource. It reads none of the links. */
  readonly returning: Selection;
}

export interface Changed {
  readonly count: number;
  readonly results: readonly unknown[];
  /** The row fails `Checks.after`. It is said only inside a transaction, which core then rolls back. */
  readonly isOutside?: boolean;
  /** It changed no row, and the long way would not either. */
  readonly isFinal?: boolean;
}
