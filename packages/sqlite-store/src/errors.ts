import { EspalierError } from "@espalier/core/backend";
import { databaseError, type Fault } from "@espalier/sql";
import { builtInCode } from "./built-in.js";

// The first match counts.
const CODES: readonly (readonly [prefix: string, Fault])[] = [
  ["SQLITE_CONSTRAINT_UNIQUE", "conflict"],
  ["SQLITE_CONSTRAINT_PRIMARYKEY", "conflict"],
  ["SQLITE_CONSTRAINT", "constraint"],
  ["SQLITE_MISMATCH", "constraint"],
  ["SQLITE_BUSY_SNAPSHOT", "transaction_aborted"],
  ["SQLITE_BUSY", "timeout"],
  ["SQLITE_LOCKED", "timeout"],
  ["SQLITE_FULL", "storage_full"],
  ["SQLITE_CORRUPT", "damaged"],
  ["SQLITE_NOTADB", "damaged"],
  ["SQLITE_READONLY", "read-only"],
  ["SQLITE_PERM", "forbidden"],
  ["SQLITE_TOOBIG", "limit_exceeded"],
  ["SQLITE_CANTOPEN", "unavailable"],
];

export function codeOf(error: unknown): string {
  return builtInCode(error) ?? String((error as { code?: unknown }).code ?? "");
}

/** Whether another connection holds a lock that it will let go of. */
export function isBusy(error: unknown): boolean {
  return codeOf(error).startsWith("SQLITE_BUSY") && codeOf(error) !== "SQLITE_BUSY_SNAPSHOT";
}

/** better-sqlite3 runs nothing but reads while one of its iterators is open. */
export function isIterating(error: unknown): boolean {
  return error instanceof Error && error.message === "This database connection is busy executing a query";
}

// These messages name a column, a check or a function, and never a value.
const SAFE_MESSAGES =
  /^(?:(?:UNIQUE|NOT NULL|CHECK|FOREIGN KEY) constraint failed|integer overflow|malformed JSON$|datatype mismatch|foreign key mismatch|no such (?:function|collation|module)|cannot |unsafe use of|disk I\/O error|out of memory|interrupted)/;

export function translate(error: unknown, isOpen: boolean): EspalierError {
  if (error instanceof EspalierError) return error;
  if (!isOpen) return databaseError("unavailable", "the connection is closed", error);
  if (isIterating(error)) {
    const summary = "The connection is busy with a query of yours, such as an open iterate() loop";
    return databaseError("database", undefined, error, "Finish it first, or read with all().", { summary });
  }
  const code = codeOf(error);
  const { message } = error as Error;
  if (code === "SQLITE_ERROR" && /^no such (?:table|column)|has no column named/.test(message))
    return databaseError("migration_required", message, error);
  if (
    code === "SQLITE_ERROR" &&
    /^too many|too large|too complex|subqueries nested too deep|^Recursion limit/.test(message)
  )
    return databaseError("limit_exceeded", message, error);
  // An upsert names a unique index that a newer schema has dropped. The long way does without it.
  if (message.startsWith("ON CONFLICT clause does not match")) return databaseError("constraint", message, error);
  // RESTRICT fails with a trigger's code.
  if (code === "SQLITE_CONSTRAINT_TRIGGER" && message !== "FOREIGN KEY constraint failed")
    return databaseError("constraint", code, error, 'Its own words are in "cause".', {
      summary: "A trigger refused the change",
    });
  const detail = SAFE_MESSAGES.test(message) ? message : code;
  return databaseError(CODES.find(([prefix]) => code.startsWith(prefix))?.[1] ?? "database", detail, error);
}

/** A fault in a caller's own SQL is the caller's to read. */
export function translateRaw(error: unknown, isOpen: boolean): EspalierError {
  const isInText = isOpen && (codeOf(error) === "SQLITE_ERROR" || error instanceof RangeError);
  if (!isInText) return translate(error, isOpen);
  const { message } = error as Error;
  return databaseError("database", message, error, undefined, {
    needsNoTransaction: /(?:within|inside) a transaction$/.test(message),
  });
}
