import { type ErrorCode, EspalierError, type Path } from "../base/errors.js";
import { readOptions } from "./objects.js";

/** Bounds on the size of one call. Going past one is `limit_exceeded`. */
export interface Limits {
  /** Relationships from the root to the deepest one. Default 16. */
  readonly depth: number;
  /** Levels of conditions, expressions or JSON values. Default 64. */
  readonly nesting: number;
  /** Conditions and expression steps in one query. Default 10,000. */
  readonly conditions: number;
  /** Items in one list. Default 1,000,000. */
  readonly listLength: number;
  /** Output keys in one select. Default 1,000. */
  readonly fields: number;
  /** The most rows that a query's limits allow, over all levels. When set, every list needs a limit. Off by default. */
  readonly rows: number;
  /** Bytes in one text that `$concat` makes. Default 10,000,000. */
  readonly textBytes?: number;
  /** About the characters in one result, as JSON. Off by default, but 32,000,000 on a restricted store. */
  readonly resultSize?: number;
}

export const DEFAULT_TEXT_BYTES = 10_000_000;
const RESTRICTED_RESULT_SIZE = 32_000_000;

export const DEFAULT_LIMITS: Limits = {
  depth: 16,
  nesting: 64,
  conditions: 10_000,
  listLength: 1_000_000,
  fields: 1000,
  rows: Infinity,
};

const NAMES = [...Object.keys(DEFAULT_LIMITS), "textBytes", "resultSize"];

/** PostgreSQL can't index a much longer entry, so no store accepts one. */
export const MAX_INDEX_ENTRY_BYTES = 2000;

const COUNTED: Record<Exclude<keyof Limits, "rows" | "textBytes" | "resultSize">, string> = {
  depth: "relationships deep",
  nesting: "levels deep",
  conditions: "conditions",
  listLength: "items in one list",
  fields: "fields in one select",
};

export function checkLimit(limits: Limits, name: keyof typeof COUNTED, size: number, path: Path): void {
  if (size <= limits[name]) return;
  throw new EspalierError("limit_exceeded", `The input is more than ${limits[name]} ${COUNTED[name]}.`, {
    path,
    hint: `Raise config.limits.${name} if this is intended.`,
  });
}

export function resolveLimits(overrides: unknown): Limits {
  return overrides === undefined
    ? DEFAULT_LIMITS
    : { ...DEFAULT_LIMITS, ...readLimits(overrides, "invalid_schema", ["config", "limits"]) };
}

/** A restricted store's limits. Each is the lower of the two. */
export function narrowLimits(limits: Limits, overrides: unknown, path: Path): Limits {
  const given = Object.entries(readLimits(overrides, "invalid_query", path));
  const own = { textBytes: DEFAULT_TEXT_BYTES, ...limits };
  const lower = given.filter(([name, most]) => most <= (own[name as keyof Limits] ?? Infinity));
  return { resultSize: RESTRICTED_RESULT_SIZE, ...limits, ...Object.fromEntries(lower) };
}

function readLimits(input: unknown, code: ErrorCode, path: Path): Record<string, number> {
  const limits: Record<string, number> = {};
  for (const [name, value] of Object.entries(readOptions(input, NAMES, code, path))) {
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0))
      throw new EspalierError(code, "Expected a number from 0.", { path: [...path, name] });
    limits[name] = value;
  }
  return limits;
}
