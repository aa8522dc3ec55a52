import { invalidQuery, type Path } from "../base/errors.js";
import type { Condition } from "../model/plan.js";
import type { Scope } from "./scope.js";

/** What a part parses to that holds nothing but skips. It tests nothing, and whatever holds it leaves it out too. */
export const SKIPPED: Condition = { kind: "all", of: [] };

export function skipped({ operands }: Scope, path: Path): Condition {
  if (operands.takesSkip) return SKIPPED;
  throw invalidQuery(path, "A condition can't be skipped here, since more rows would then be let through.");
}

/** Joins the parts that are not skipped. */
export function joinKept(parts: readonly Condition[], join: (parts: readonly Condition[]) => Condition): Condition {
  const kept = parts.filter((part) => part !== SKIPPED);
  return kept.length === 0 && parts.length > 0 ? SKIPPED : join(kept);
}

export function unlessSkipped(part: Condition, change: (part: Condition) => Condition): Condition {
  return part === SKIPPED ? part : change(part);
}
