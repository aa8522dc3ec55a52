// What a SQLSTATE means, or else its class, which is its first two characters.
import type { Fault } from "@espalier/sql";

const FAULTS: Readonly<Record<string, Fault>> = {
  "08": "unavailable",
  "2200H": "limit_exceeded",
  "2201B": "limit_exceeded",
  "23": "constraint",
  "23505": "conflict",
  "25006": "read-only",
  "25P02": "transaction_aborted",
  "25P03": "unavailable",
  "25P04": "unavailable",
  "27": "constraint",
  "28": "unavailable",
  "3D": "unavailable",
  "40": "transaction_aborted",
  "42501": "forbidden",
  "42703": "migration_required",
  // An upsert names a unique index that a newer schema has dropped. The long way does without it.
  "42P10": "constraint",
  "42P01": "migration_required",
  "44": "constraint",
  "53100": "storage_full",
  "53300": "unavailable",
  "54": "limit_exceeded",
  "55P03": "timeout",
  "57": "unavailable",
  "57014": "cancelled",
  XX001: "damaged",
  XX002: "damaged",
  P0: "constraint",
};

// The server's own messages may quote stored values, so these stand in for them.
const KINDS: Readonly<Record<string, string>> = {
  "0A": "a feature is not supported",
  "21": "a subquery gave more than one row",
  "22": "a value is not valid for its type",
  "22001": "text is too long for its column",
  "22003": "a number is out of range",
  "22007": "a date or time is not valid",
  "22008": "a date or time is out of range",
  "22012": "division by zero",
  "23001": "a foreign key restricts this",
  "23502": "a value can't be null",
  "23503": "a foreign key is broken",
  "23514": "a check fails",
  "23P01": "an exclusion constraint is broken",
  "25": "the transaction is in the wrong state",
  "25001": "the statement can't run inside a transaction",
  "27": "a trigger has changed the row already",
  "2B": "other objects depend on this one",
  "2D": "a function tried to end the transaction",
  "2F": "a function failed",
  "38": "an external function failed",
  "39": "an external function failed",
  "3F": "a schema is missing",
  "44": "a view's check option fails",
  "53": "the server lacks memory or another resource",
  "55": "an object is in the wrong state",
  "58": "the server's system failed",
  HV: "a foreign table failed",
  XX: "an internal error",
};

export const faultFor = (state: string): Fault | undefined => FAULTS[state] ?? FAULTS[state.slice(0, 2)];
export const kindOf = (state: string): string | undefined => KINDS[state] ?? KINDS[state.slice(0, 2)];
