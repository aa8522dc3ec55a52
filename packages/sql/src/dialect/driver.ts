import type { Awaitable, Meter } from "@espalier/core/backend";
import type { Query } from "./catalog.js";

/** Hands out connections. Every error that it, or a connection, throws is an `EspalierError`. */
export interface Driver {
  connect(): Awaitable<Connection>;
  /** Gives a replica that has every write made through this driver, if one is at hand. */
  readonly connectReplica?: (() => Promise<Connection | undefined>) | undefined;
  /** Callers wait for connections of their own, so those who read alike can share one. */
  readonly sharesReads?: boolean;
  isRetryable(error: unknown): boolean;
  /** Tries for a lock that keeps other migrations out for longer than a transaction, and that ends with the process. */
  readonly lockMigrations?:
    | ((query: Query, restore: (sql: string) => Promise<void>) => Promise<MigrationLock | LockHolder>)
    | undefined;
  /** Hears the messages that commits send on a channel, whose name is a plain word. `onLost` is called at most once. */
  readonly listen?:
    | ((channel: string, onMessage: (message: string) => void, onLost: () => void) => Promise<Listener>)
    | undefined;
  close(): Awaitable<void>;
}

export interface MigrationLock {
  /** It never fails. */
  release(): Promise<void>;
}

export interface LockHolder {
  readonly description: string;
  /** It is getting on with its work. */
  readonly isBusy: boolean;
}

export interface Listener {
  close(): Promise<void>;
}

/**
 * `read` and `write` statements come again, and are worth preparing. So does a `row`, which reads at most one.
 * A `script` has no parameters, and may be several statements. `once` is for anything else.
 */
export type StatementKind = "read" | "row" | "write" | "script" | "once";

export interface Outcome {
  readonly rows: unknown[][];
  /** How many rows a write changed. */
  readonly count: number;
}

export interface Handling {
  /** Hears of the statement's ticks, and of the size of its rows as they arrive. */
  readonly meter?: Meter | undefined;
  /** A plan that was made for other values may be a bad one for these. */
  readonly replans?: boolean;
  /** What it makes lasts as long as the connection, so one that takes this one's place has to run it again. */
  readonly fitsConnection?: boolean;
}

export interface RawStatement {
  readonly sql: string;
  readonly params: readonly unknown[];
  /** It has more than one statement, or may have. */
  readonly isScript: boolean;
  /** It may change a table's triggers, keys or grants. */
  readonly mayAlter?: boolean;
}

/** The rows hold JSON values. */
export interface RawOutcome {
  readonly names: readonly string[];
  readonly rows: unknown[][];
  readonly changes: number;
  /** Where the database has no types for booleans or times: the `"table.column"` behind each column, if any. */
  readonly origins?: readonly (string | undefined)[];
}

/** `undo` rolls back, and `restore` puts a setting back. */
export type Control = "begin" | "commit" | "undo" | "restore";

export interface Connection {
  /** Whether the connection's owner had a transaction open when it was handed out. */
  readonly inCallerTransaction: boolean;
  execute(sql: string, params: readonly unknown[], kind: StatementKind): Awaitable<Outcome>;
  /** Like `execute`. A connection needs it if its dialect has `steering` or `spreadOf`. */
  executeWith?(sql: string, params: readonly unknown[], kind: StatementKind, handling: Handling): Awaitable<Outcome>;
  /** Runs a script on which the connection's state depends. If an `undo` fails, what it was for must never commit. */
  control?(sql: string, purpose: Control): Awaitable<unknown>;
  /** Runs a caller's own SQL. */
  executeRaw(statement: RawStatement, readOnly: boolean): Awaitable<RawOutcome>;
  /** Cancels the statement that is running, if there is one. */
  interrupt?(): void;
  /** A broken connection may be in any state, and must not be used again if that can be helped. */
  release(isBroken: boolean): void;
}
