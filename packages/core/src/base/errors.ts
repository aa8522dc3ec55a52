/** The kind of fault. The same fault has the same code on every store. */
export type ErrorCode =
  | "invalid_schema"
  | "invalid_query"
  | "invalid_resource"
  | "not_found"
  | "conflict"
  | "constraint"
  | "forbidden"
  | "limit_exceeded"
  | "transaction_aborted"
  | "timeout"
  | "unavailable"
  | "storage_full"
  | "migration_required"
  | "database";

/** The keys and list positions that lead from the input's root to one part of it. */
export type Path = readonly (string | number)[];

/** One thing that is wrong with an input. */
export interface Issue {
  readonly path: Path;
  readonly message: string;
  readonly hint?: string | undefined;
}

/** What an error knows besides its code and message. */
export interface ErrorDetails {
  readonly path?: Path | undefined;
  readonly hint?: string | undefined;
  readonly issues?: readonly Issue[] | undefined;
  readonly cause?: unknown;
  readonly outcomeUnknown?: boolean | undefined;
}

const BRAND = Symbol.for("espalier.error");

/** Every error that Espalier throws. */
export class EspalierError extends Error {
  override readonly name = "EspalierError";
  /** The kind of fault. */
  readonly code: ErrorCode;
  /** Where in the input the fault is. Empty when it concerns the whole call. */
  readonly path: Path;
  /** What to try instead. */
  readonly hint: string | undefined;
  /** Everything that validation found. The first is the one that `path` and `hint` describe. */
  readonly issues: readonly Issue[];
  /** The connection was lost while a write was being committed, so it may have been made. */
  readonly outcomeUnknown: boolean;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    const { path = [], hint, issues = [{ path, message, hint }] } = details;
    const place = path.length > 0 ? ` at ${path.join(".")}` : "";
    const others = issues.length > 1 ? ` (${issues.length - 1} more in "issues")` : "";
    const options = details.cause === undefined ? undefined : { cause: details.cause };
    super(`${code}${place}: ${message}${hint ? ` ${hint}` : ""}${others}`, options);
    this.code = code;
    this.path = path;
    this.hint = hint;
    this.issues = issues;
    this.outcomeUnknown = details.outcomeUnknown === true;
    Object.defineProperty(this, BRAND, { value: true });
  }

  // A program may hold two copies of this class: the root package's and @espalier/core's.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** Validation stops once it has found this many. */
export const MOST_ISSUES = 100;

/** Throws one error that lists every issue, if there are any. */
export function throwIssues(code: ErrorCode, issues: readonly Issue[]): void {
  const [first] = issues;
  if (first) throw new EspalierError(code, first.message, { path: first.path, hint: first.hint, issues });
}

export function invalidQuery(path: Path, message: string, hint?: string): EspalierError {
  return new EspalierError("invalid_query", message, { path, hint });
}

export function invalidSchema(path: Path, message: string, hint?: string): EspalierError {
  return new EspalierError("invalid_schema", message, { path, hint });
}

export function storeClosed(): EspalierError {
  return new EspalierError("unavailable", "The store is closed.");
}

export function hasCode(error: unknown, code: ErrorCode): error is EspalierError {
  return error instanceof EspalierError && error.code === code;
}

/** Runs one check, and adds its faults to `issues` instead of throwing them. */
export function collecting<T>(issues: Issue[], code: ErrorCode, check: () => T): T | undefined {
  try {
    return check();
  } catch (error) {
    collect(issues, code, error);
    return undefined;
  }
}

/** Adds an error's issues to a list. An error with another code is thrown on. */
export function collect(issues: Issue[], code: ErrorCode, error: unknown): void {
  if (!hasCode(error, code)) throw error;
  for (const issue of error.issues) issues.push(issue);
}
