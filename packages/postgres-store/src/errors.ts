import { EspalierError } from "@espalier/core/backend";
import { databaseError, type Fault } from "@espalier/sql";
import { citusHint, isUnconfirmedCommit, stateLostByCitus } from "./citus.js";
import { faultFor, kindOf } from "./conditions.js";

interface ServerError {
  readonly severity?: string;
  readonly code?: string;
  readonly routine?: string;
  readonly file?: string;
  readonly constraint?: string;
  readonly table?: string;
  readonly column?: string;
  readonly where?: string;
  readonly position?: string;
  readonly message: string;
}

/** Undefined for an error that the server didn't send, such as a socket's. */
function stateOf(error: unknown): string | undefined {
  const { severity, code, position, where, message, file } = (error ?? {}) as ServerError;
  if (severity === undefined) return undefined;
  const restored = stateLostByCitus(code, message, file);
  if (restored) return restored;
  // Types such as tsvector and hstore call a bad value a syntax error, though it has no place in the statement.
  return code === "42601" && !position && !where && /^(?:syntax error|\w+ syntax error)/i.test(message)
    ? "22P02"
    : code;
}

export function isLostRace(error: unknown): boolean {
  return stateOf(error) === "40001" || stateOf(error) === "40P01";
}

export function isLockTimeout(error: unknown): boolean {
  return stateOf(error) === "55P03";
}

export function isMissingStatement(error: unknown): boolean {
  return stateOf(error) === "26000";
}

/** A function can raise any code. The others would say that the server or the connection is at fault. */
const RAISABLE: readonly Fault[] = ["conflict", "forbidden", "transaction_aborted"];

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

/** A standby has no serializable transactions. */
export function refusesSerializable(error: unknown): boolean {
  return stateOf(error) === "0A000";
}

/** pg's own `query_timeout` ran out. The statement may go on running. */
export function isDriverTimeout(error: unknown): boolean {
  return (error as Error | undefined)?.message === "Query read timeout";
}

export function isFromServer(error: unknown): boolean {
  return stateOf(error) !== undefined;
}

/** In a write, a value that doesn't fit its column (class 22) breaks a rule of that table. */
export function translate(error: unknown, isWrite = false): EspalierError {
  if (error instanceof EspalierError) return error;
  if (isDriverTimeout(error))
    return databaseError("cancelled", undefined, error, undefined, {
      summary: "The statement went past pg's query_timeout",
      isCertain: false,
    });
  const state = stateOf(error);
  if (state === undefined) {
    const wasUnsent = /is not queryable$/.test((error as Error | undefined)?.message ?? "");
    return databaseError("unavailable", undefined, error, undefined, { isCertain: wasUnsent });
  }

  const { table, constraint, column, message, where = "", routine, file } = error as ServerError;
  const sharding = citusHint(state, message, file);
  if (sharding) return databaseError("database", message, error, sharding, { summary: "Citus can't run this" });
  if (state === "54000" && routine === "repeat" && !where)
    return databaseError("limit_exceeded", undefined, error, "See limits.textBytes and limits.resultSize.", {
      summary: "A computed text, or the result, is too large",
    });
  // The innermost function comes first. A line that quotes a statement, which may hold values, is passed over.
  const inFunction = /^(?:PL\/pgSQL function \S.*?\) line \d+|SQL function "[^"]+")/m.exec(where)?.[0];
  if (routine === "exec_stmt_raise" || routine === "exec_stmt_assert") {
    const fault = faultFor(state) as Fault;
    return databaseError(
      RAISABLE.includes(fault) ? fault : "constraint",
      [`SQLSTATE ${state}`, inFunction].filter(Boolean).join(", "),
      error,
      'Its own words are in "cause".',
      { summary: "A trigger or function raised an error" },
    );
  }
  // Class 42 is about the statement's text. Other messages may quote values.
  const kind = state.startsWith("42") && !where ? message : kindOf(state);
  const place = [table, constraint ?? column].filter(Boolean).join(".");
  return databaseError(
    faultFor(state) ?? (isWrite && state.startsWith("22") ? "constraint" : "database"),
    [`SQLSTATE ${state}`, kind, place, inFunction].filter(Boolean).join(", "),
    error,
    hintFor(state, message),
    {
      constraint,
      // A number is out of range, or a named constraint other than NOT NULL is broken.
      blamesValue: state === "22003" || (constraint !== undefined && state !== "23502"),
      // The session was ended for being idle, so before this statement.
      isCertain: state === "25P03" || undefined,
      needsNoTransaction: state === "25001",
    },
  );
}

function hintFor(state: string, message: string): string | undefined {
  if (state === "26000" || state === "42P05") return POOLER_HINT;
  return state.startsWith("22") && /array_nulls|"NULL"/.test(message) ? "The store needs array_nulls = on." : undefined;
}

/** A missing table or column in a caller's own SQL is not a matter for a migration. */
export function translateRaw(error: unknown): EspalierError {
  const isInText = stateOf(error)?.startsWith("42") && stateOf(error) !== "42501";
  return isInText ? databaseError("database", (error as Error).message, error) : translate(error);
}

/** `warnings` are those that the server sent while it was committing. */
export function translateCommit(error: unknown, warnings: readonly unknown[]): EspalierError {
  if (!isUnconfirmedCommit(error)) return translate(error, true);
  const refusal = warnings.find((warning) => isLostRace(warning) || stateOf(warning)?.startsWith("23"));
  return refusal
    ? translate(refusal, true)
    : databaseError("unavailable", "a worker did not confirm the commit", error);
}
