// Stored text is shared, but computed text takes room of its own, and a query can make far more than the store holds.
import { EspalierError, type Expression, hasKind, type Json } from "@espalier/core/backend";
import { compileExpression } from "./expression.js";
import type { Getter, Run } from "./run.js";

const SHORT = 256;
const MOST_HELD = 64_000_000;

export function computesText(value: object): boolean {
  return hasKind(value, ["concat", "call"]);
}

/** With a `sign` of -1, it lets go again. */
export function holdText(run: Run, value: Json, sign = 1): void {
  if (typeof value !== "string" || value.length <= SHORT) return;
  run.heldText += sign * value.length;
  if (run.heldText > MOST_HELD)
    throw new EspalierError("limit_exceeded", "The query computes more text than a memory store holds at once.");
}

/** For a value that goes into the result. */
export function compileHeld(value: Expression): Getter {
  const get = compileExpression(value);
  if (!computesText(value)) return get;
  return (row, run) => {
    const found = get(row, run);
    holdText(run, found);
    return found;
  };
}
