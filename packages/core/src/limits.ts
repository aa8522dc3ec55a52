import { EspalierError, invalidSchema, type Path } from "./errors.js";
import { readOptions } from "./input/objects.js";

/** Bounds on the size of one call's input. Going past one is `limit_exceeded`. */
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
}

export const DEFAULT_LIMITS: Limits = {
  depth: 16,
  nesting: 64,
  conditions: 10_000,
  listLength: 1_000_000,
  fields: 1000,
};

/** PostgreSQL can't index a much longer entry, so no store accepts one. */
export const MAX_INDEX_ENTRY_BYTES = 2000;

const COUNTED: Record<keyof Limits, string> = {
  depth: "relationships deep",
  nesting: "levels deep",
  conditions: "conditions",
  listLength: "items in one list",
  fields: "fields in one select",
};

export function checkLimit(limits: Limits, name: keyof Limits, size: number, path: Path): void {
  if (size <= limits[name]) return;
  throw new EspalierError("limit_exceeded", `The input is more than ${limits[name]} ${COUNTED[name]}.`, {
    path,
    hint: `Raise config.limits.${name} if this is intended.`,
  });
}

export function resolveLimits(overrides: unknown): Limits {
  if (overrides === undefined) return DEFAULT_LIMITS;
  const path = ["config", "limits"];
  const limits: Record<keyof Limits, number> = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(readOptions(overrides, Object.keys(limits), "invalid_schema", path))) {
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) throw invalidSchema([...path, name], "Expected a number from 0.");
    limits[name as keyof Limits] = value;
  }
  return limits;
}
