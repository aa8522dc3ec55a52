import { type ErrorCode, EspalierError, lockTimedOut } from "@espalier/core/backend";

const MESSAGES: Partial<Record<ErrorCode, string>> = {
  conflict: "The database already has a row with the same unique values",
  constraint: "The write breaks one of the database's own rules",
  forbidden: "The database does not allow this",
  limit_exceeded: "The call goes past one of the database's own limits",
  transaction_aborted: "The database has aborted the transaction",
  unavailable: "The database can't be reached",
  storage_full: "The database is out of space",
  migration_required: "A table or column that the store uses is gone",
};

/** `detail` is the driver's code, or anything else that can't hold a stored value. The rest stays in `cause`. */
export function databaseError(code: ErrorCode, detail: string | undefined, cause: unknown): EspalierError {
  if (code === "timeout") return lockTimedOut(cause);
  return new EspalierError(
    code,
    `${MESSAGES[code] ?? "The database reported an error"}${detail ? ` (${detail})` : ""}.`,
    { cause },
  );
}
