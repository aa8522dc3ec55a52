import type { ErrorCode, Issue, Path } from "../base/errors.js";

/**
 * A value in a call's arguments that JSON has no form for. It travels beside them, with its place, so that no row can be
 * taken for one. In its place stands a null, or for an `instance` its own keys. The text of that and of an `other` is its class.
 */
export type Special = readonly [
  path: Path,
  kind: "undefined" | "skip" | "date" | "bigint" | "number" | "function" | "symbol" | "instance" | "other",
  text?: string,
];

/** An error, as RFC 9457 has it. */
export interface Problem {
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  readonly code: ErrorCode;
  readonly path: Path;
  readonly hint?: string | undefined;
  readonly issues: readonly Issue[];
  readonly outcomeUnknown?: boolean | undefined;
}

/** A watch sends results and errors. A stream sends items, and ends in an error or in `done`. */
export interface StreamEvent {
  readonly result?: unknown;
  readonly items?: readonly unknown[];
  readonly error?: Problem;
  readonly done?: boolean;
}
