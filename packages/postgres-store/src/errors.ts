import { EspalierError } from "@espalier/core/backend";
import { databaseError, type Fault } from "@espalier/sql";

// By SQLSTATE, or else by its first two characters.
const CODES: Readonly<Record<string, Fault>> = {
  "08": "unavailable",
  "2200H": "limit_exceeded",
  "2201B": "limit_exceeded",
  "23": "constraint",
  "23505": "conflict",
  "25006": "read-only",
  "25P02": "transaction_aborted",
  "25P03": "unavailable",
  "28": "unavailable",
  "3D": "unavailable",
  "40": "transaction_aborted",
  "42501": "forbidden",
  "42703": "migration_required",
  // An upsert names a unique index that a newer schema has dropped. The long way does without it.
  "42P10": "constraint",
  "42P01": "migration_required",
  "53100": "storage_full",
  "53300": "unavailable",
  "54": "limit_exceeded",
  "55P03": "timeout",
  "57": "unavailable",
  "57014": "cancelled",
  XX001: "damaged",
  XX002: "damaged",
  P0001: "constraint",
};

interface ServerError {
  readonly severity?: string;
  readonly code?: string;
  readonly routine?: string;
  readonly constraint?: string;
  readonly column?: string;
  readonly message: string;
}

/** Undefined for an error that the server didn't send, such as a socket's. */
function stateOf(error: unknown): string | undefined {
  const { severity, code } = (error ?? {}) as ServerError;
  return severity === undefined ? undefined : code;
}

export function isLostRace(error: unknown): boolean {
  return stateOf(error) === "40001" || stateOf(error) === "40P01";
}

export function isMissingStatement(error: unknown): boolean {
  return stateOf(error) === "26000";
}

const POOLER_HINT = "Behind a transaction pooler, such as PgBouncer, set preparedStatements: false.";

const poolerFaults = new WeakSet<object>();

export function poolerLosesStatements(cause: unknown): EspalierError {
  const error = new EspalierError("database", "The connection has lost its prepared statements.", {
    hint: POOLER_HINT,
    cause,
  });
  poolerFaults.add(error);
  return error;
}

export function isPoolerFault(error: unknown): boolean {
  return poolerFaults.has(error as object);
}

/** Whether a prepared statement is gone, or no longer fits its tables. */
export function isStaleStatement(error: unknown): boolean {
  return (
    isMissingStatement(error) ||
    (stateOf(error) === "0A000" && (error as ServerError).routine === "RevalidateCachedQuery")
  );
}

/** In a write, a value that doesn't fit its column (class 22) breaks a rule of that table. */
export function translate(error: unknown, isWrite = false): EspalierError {
  if (error instanceof EspalierError) return error;
  const state = stateOf(error);
  if (state === undefined) return databaseError("unavailable", undefined, error);
  const { constraint, column, message } = error as ServerError;
  // Class 42 is about the statement's text. Other messages may quote values.
  const detail = state.startsWith("42") ? message : (constraint ?? column);
  return databaseError(
    CODES[state] ?? CODES[state.slice(0, 2)] ?? (isWrite && state.startsWith("22") ? "constraint" : "database"),
    `SQLSTATE ${state}${detail ? `: ${detail}` : ""}`,
    error,
    state === "26000" || state === "42P05" ? POOLER_HINT : undefined,
  );
}

/** A missing table or column in a caller's own SQL is not a matter for a migration. */
export function translateRaw(error: unknown): EspalierError {
  const isInText = stateOf(error)?.startsWith("42") && stateOf(error) !== "42501";
  return isInText ? databaseError("database", (error as Error).message, error) : translate(error);
}
