// A policy's rule is tested wherever its type is read, also inside other rules, so one row may come up again and again.
import { type Condition, innerParts, obtain, type Row } from "@espalier/core/backend";
import type { Test } from "./run.js";

/** In a plan's nodes. A smaller test is about as quick to make again. */
const WORTH_REMEMBERING = 200;

const sizes = new WeakMap<object, number>();

function nodesIn(part: object): number {
  return obtain(sizes, part, () => innerParts(part).reduce((sum, inner) => sum + nodesIn(inner), 1));
}

/** The same test. If it is a large one, each run makes it only once for a row. */
export function remembering(condition: Condition, test: Test): Test {
  // The parts of these remember for themselves.
  if ("of" in condition || nodesIn(condition) < WORTH_REMEMBERING) return test;
  return (row, run) => {
    run.outcomes ??= new Map();
    const outcomes = obtain(run.outcomes, test, () => new Map<Row, boolean>());
    return obtain(outcomes, row, () => test(row, run));
  };
}
