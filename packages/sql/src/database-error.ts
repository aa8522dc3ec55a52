import { type ErrorCode, EspalierError, hasCode, lockTimedOut } from "@espalier/core/backend";

/** An error code, or a fault that has a message of its own under one. */
export type Fault = ErrorCode | "damaged" | "read-only" | "cancelled";

const MESSAGES: Partial<Record<Fault, string>> = {
  conflict: "The database already has a row with the same unique values",
  constraint: "The write breaks one of the database's own rules",
  forbidden: "The database does not allow this",
  limit_exceeded: "The call goes past one of the database's own limits",
  transaction_aborted: "The database has aborted the transaction",
  unavailable: "The database can't be reached",
  storage_full: "The database is out of space",
  migration_required: "A table or column that the store uses is gone",
  damaged: "The database is damaged, or is not a database",
  "read-only": "The database is read-only",
  cancelled: "The database cancelled the statement",
};

const CODES: Partial<Record<Fault, ErrorCode>> = {
  damaged: "database",
  "read-only": "forbidden",
  cancelled: "timeout",
};

/** `detail` is the driver's code, or anything else that can't hold a stored value. The rest stays in `cause`. */
export function databaseError(fault: Fault, detail: string | undefined, cause: unknown, hint?: string): EspalierError {
  if (fault === "timeout") return lockTimedOut(cause);
  const message = `${MESSAGES[fault] ?? "The database reported an error"}${detail ? ` (${detail})` : ""}.`;
  return new EspalierError(CODES[fault] ?? (fault as ErrorCode), message, { cause, hint });
}

/** Rethrows the error of a statement that commits. */
export function inDoubtIfLost(error: unknown): never {
  if (!hasCode(error, "unavailable")) throw error;
  throw new EspalierError(
    "unavailable",
    "The connection was lost during a commit, so the outcome is unknown: the write may or may not have been made.",
    {
      hint: "Check before you repeat it.",
      cause: error.cause,
      outcomeUnknown: true,
    },
  );
}
