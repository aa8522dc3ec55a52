import { type Hop, type Join, keyOf, type Resource, type Row, tokenAt, type Walk } from "@espalier/core/backend";
import { rowOrder } from "../storage/row-order.js";
import type { Chunks } from "../storage/sorted-rows.js";
import { compileCondition } from "./condition.js";
import { followAll } from "./follow.js";
import { type Getter, type Run, storedIn, visit } from "./run.js";

// Follows the relationships that store nothing.

type Visitor = (row: Row, run: Run, found: (row: Row) => void) => void;

export function followJoin(target: Resource, { own, other }: Join): Getter<Chunks> {
  if (other.length === target.key.length && other.every((column, i) => column === target.key[i])) {
    return (row, run) => {
      const found = storedIn(run, target).rows.get(tokenAt(row, own));
      return found ? [[found]] : [];
    };
  }
  return (row, run) => {
    const key = keyOf(row, own);
    const found = key.includes(null) ? [] : storedIn(run, target).having(other, key);
    visit(run, found.length);
    return found.length > 0 ? [found] : [];
  };
}

function compileHop({ before, relationship, after }: Hop, next: Visitor): Visitor {
  const [follow, mayLeave, mayArrive] = [followAll(relationship), compileCondition(before), compileCondition(after)];
  return (row, run, found) => {
    for (const chunk of mayLeave(row, run) ? follow(row, run) : []) {
      for (const related of chunk) {
        visit(run);
        if (mayArrive(related, run)) next(related, run, found);
      }
    }
  };
}

/** All that a walk reaches from any of some rows, in no order. */
export function compileWalk({ hops, repeats, where }: Walk): (starts: readonly Row[], run: Run) => Row[] {
  const pass = hops.reduceRight<Visitor>(
    (next, hop) => compileHop(hop, next),
    (row, _, found) => found(row),
  );
  const test = compileCondition(where);
  return (starts, run) => {
    const reached = new Set<Row>();
    const found = (row: Row): void => void reached.add(row);
    for (const start of starts) pass(start, run, found);
    // The loop also visits the rows that are added while it runs.
    for (const row of repeats ? reached : []) pass(row, run, found);
    return [...reached].filter((row) => test(row, run));
  };
}

export function followWalk(target: Resource, walk: Walk): Getter<Chunks> {
  const [reach, order] = [compileWalk(walk), rowOrder(target.key)];
  return (row, run) => {
    const rows = reach([row], run);
    return rows.length > 0 ? [rows.sort(order)] : [];
  };
}
