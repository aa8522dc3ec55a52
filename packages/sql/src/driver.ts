import type { Awaitable } from "@espalier/core/backend";

/** Hands out connections. Every error that it, or a connection, throws is an `EspalierError`. */
export interface Driver {
  connect(): Awaitable<Connection>;
  isRetryable(error: unknown): boolean;
  close(): Awaitable<void>;
}

/**
 * `read` and `write` statements come again, and are worth preparing. A `script` has no parameters,
 * and may be several statements. `once` is for anything else.
 */
export type StatementKind = "read" | "write" | "script" | "once";

export interface Outcome {
  readonly rows: unknown[][];
  /** How many rows a write changed. */
  readonly count: number;
}

export interface Connection {
  /** Whether the connection's owner had a transaction open when it was handed out. */
  readonly inCallerTransaction: boolean;
  execute(sql: string, params: readonly unknown[], kind: StatementKind): Awaitable<Outcome>;
  /** A broken connection may be in any state, and must not be used again if that can be helped. */
  release(isBroken: boolean): void;
}
