import { type ErrorCode, EspalierError, hasCode, lockTimedOut, quoted, type Table } from "@espalier/core/backend";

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

/** What a driver knows of an error besides its kind. */
export interface Circumstances {
  /** What went wrong, in place of the fault's general words. */
  readonly summary?: string | undefined;
  /** The name of the constraint or index that refused a row. */
  readonly constraint?: string | undefined;
  /** It is about some value, and can't be about a null. */
  readonly blamesValue?: boolean | undefined;
  /** Whether a statement that commits is sure not to have. By default it is, unless the database is `unavailable`. */
  readonly isCertain?: boolean | undefined;
  /** The statement is of a kind that can't run inside a transaction. */
  readonly needsNoTransaction?: boolean | undefined;
}

interface Report extends Circumstances {
  readonly fault: Fault;
  readonly detail: string | undefined;
}

const reports = new WeakMap<object, Report>();

/** `detail` is the driver's code, or anything else that can't hold a stored value. The rest stays in `cause`. */
export function databaseError(
  fault: Fault,
  detail: string | undefined,
  cause: unknown,
  hint?: string,
  circumstances: Circumstances = {},
): EspalierError {
  return fault === "timeout" ? lockTimedOut(cause) : errorFor({ ...circumstances, fault, detail }, "", cause, hint);
}

function errorFor(report: Report, place: string, cause: unknown, hint: string | undefined): EspalierError {
  const { fault, detail, summary = MESSAGES[fault] ?? "The database reported an error" } = report;
  const message = `${summary}${place}${detail ? ` (${detail})` : ""}.`;
  const error = new EspalierError(CODES[fault] ?? (fault as ErrorCode), message, { cause, hint });
  reports.set(error, report);
  return error;
}

/** Says in a database's error which type the statement was about. */
export function located(error: unknown, doing: "read of" | "write to", { name }: Pick<Table, "name">): unknown {
  const report = reports.get(error as object);
  if (!report || report.fault === "unavailable") return error;
  const { cause, hint } = error as EspalierError;
  return errorFor(report, `, in a ${doing} ${quoted(name)}`, cause, hint);
}

export function constraintBrokenBy(error: unknown): string | undefined {
  return reports.get(error as object)?.constraint;
}

export function blamesValue(error: unknown): boolean {
  return reports.get(error as object)?.blamesValue === true;
}

export function needsNoTransaction(error: unknown): boolean {
  return reports.get(error as object)?.needsNoTransaction === true;
}

/** Rethrows the error of a statement that commits. */
export function inDoubtIfLost(error: unknown): never {
  if (reports.get(error as object)?.isCertain ?? !hasCode(error, "unavailable")) throw error;
  const { code, cause } = error as EspalierError;
  const what = code === "timeout" ? "The driver stopped waiting" : "The connection was lost";
  throw new EspalierError(
    code,
    `${what} during a commit, so the outcome is unknown: the write may or may not have been made.`,
    { hint: "Check before you repeat it.", cause, outcomeUnknown: true },
  );
}
