// How pages talk to the one worker that has a database's file open, which may belong to another tab.
import type { ErrorCode } from "@espalier/core";
import type { Bounds } from "@espalier/core/backend";
import type { Control, RawStatement, StatementKind } from "@espalier/sql";

/** The names of one database's locks, channels and folder. */
export function namesFor(name: string): Names {
  // Some file systems ignore case.
  const word = Array.from(new TextEncoder().encode(name), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const start = `espalier ${word}`;
  return {
    folder: `espalier-${word}`,
    file: `${start} file`,
    open: `${start} open`,
    requests: `${start} requests`,
    news: `${start} news`,
    of: (client) => `${start} client ${client}`,
  };
}

export interface Names {
  readonly folder: string;
  /** The lock of the worker that has the file. */
  readonly file: string;
  /** The lock that all open stores share. */
  readonly open: string;
  /** The channels to that worker, and from it to all stores. */
  readonly requests: string;
  readonly news: string;
  /** The lock that a store holds while it lives, and the channel for its replies. */
  of(client: string): string;
}

/** From a page to its own worker. */
export type Order = { readonly open: string } | { readonly stop: true };
/** Its worker has ended, by an order or for this reason. */
export type Ending = { readonly failure?: Failure };

/** A meter's state. Pages and workers have clocks of their own. */
export interface Metering extends Pick<Bounds, "size"> {
  readonly timeLeft: number;
  readonly allowance: number;
}

export type Task =
  | { readonly kind: "connect"; readonly timeout: number }
  | {
      readonly kind: "execute";
      readonly sql: string;
      readonly params: readonly unknown[];
      readonly as: StatementKind;
      readonly metering?: Metering | undefined;
    }
  | { readonly kind: "control"; readonly sql: string; readonly purpose: Control }
  | { readonly kind: "raw"; readonly statement: RawStatement; readonly readOnly: boolean }
  | { readonly kind: "release"; readonly isAbrupt?: boolean };

/** With no task, it asks who has the file. A worker ignores what was meant for an earlier one. */
export interface Request {
  readonly client: string;
  readonly id: number;
  readonly holder?: string;
  readonly task?: Task;
}

export interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly failure?: Failure;
  readonly visited?: number | undefined;
  /** The worker that has just given the store its turn. */
  readonly turnAt?: string | undefined;
}

/** The worker that now has the file. */
export interface News {
  readonly holder: string;
}

export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
  readonly hint?: string | undefined;
  readonly isSpent?: boolean;
  /** SQLite's own error, from which the page makes the store's again. */
  readonly cause?: { readonly message: string; readonly code: string } | undefined;
}
