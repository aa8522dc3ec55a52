// The part of a sorted index that a condition leaves.

import {
  type Column,
  type Condition,
  cellOf,
  comparatorFor,
  conjunctsOf,
  entryColumns,
  type Index,
  impliesFilter,
  type Json,
  literalStart,
  mayImply,
  ownColumn,
  type Resource,
  SATISFIES,
  SPENT,
  type Wildcards,
} from "@espalier/core/backend";
import { type Access, COST, indexLabel } from "./access.js";
import { type Getter, prepared, storedIn } from "./run.js";

/** Only the rows that a partial index holds, for the values that keep the condition within it. */
export function partOf(resource: Resource, index: Index, where: Condition): Access | undefined {
  if (!mayImply(index, where)) return undefined;
  const whole = rangeOf(resource, index, conjunctsOf(where));
  // A few rows are as quick to find among all of them.
  if (whole.cost < COST.listed) return undefined;
  const open: Access["open"] = (_, run) => {
    if (!impliesFilter(index, where, run.values)) throw SPENT;
    return storedIn(run, resource).heldBy(index).chunks;
  };
  const label = `${resource.name} by partial ${indexLabel(entryColumns(index))}`;
  return { ...whole, label, open, cost: whole.cost / 2, isRisky: true, isPartial: true };
}

/** The part of an index that equalities on its first columns, and bounds on the next, leave. */
export function rangeOf(
  resource: Resource,
  index: Pick<Index, "columns" | "folded" | "unique">,
  parts: readonly Condition[],
): Access {
  const [columns, { unique }] = [entryColumns(index), index];
  const fixed: Column[] = [];
  const locators: Getter<number>[] = [];
  for (const column of columns) {
    const tests = parts.flatMap((part) => locatorFor(column, part) ?? []);
    const equality = tests.find(({ isEquality }) => isEquality);
    locators.push(...(equality ? [equality] : tests).map(({ locate }) => locate));
    if (!equality) break;
    fixed.push(column);
  }
  const isBounded = locators.length > fixed.length;
  const narrowed =
    unique && fixed.length === columns.length ? COST.unique : COST.equal / (fixed.length + (isBounded ? 1 : 0));
  const how = columns === resource.key ? "id" : indexLabel(columns);
  return {
    label: locators.length > 0 ? `${resource.name} by ${how}` : `${resource.name}: scan in order of ${how}`,
    open: (_, run) => storedIn(run, resource).sortedBy(columns).chunks,
    locate:
      locators.length > 0
        ? locators.reduce((first, next) => (row, run) => first(row, run) || next(row, run))
        : undefined,
    fixed,
    sortedBy: [...new Set([...columns, ...resource.key])].slice(fixed.length),
    cost: fixed.length > 0 ? narrowed : isBounded ? COST.range : COST.all,
  };
}

function locatorFor(column: Column, part: Condition): { isEquality: boolean; locate: Getter<number> } | undefined {
  const { slot } = column;
  if (part.kind === "isNull" && ownColumn(part.value) === column)
    return { isEquality: true, locate: (row) => (row[slot] === null ? 0 : -1) };
  if (part.kind === "like" && !part.ignoreCase && ownColumn(part.value) === column) {
    const start = prepared(part.pattern, (parts: Wildcards) => String.fromCodePoint(...literalStart(parts)), 1);
    const locate: Getter<number> = (row, run) => {
      const text = row[slot] as string | null;
      return text === null ? 1 : text.startsWith(start(run)) ? 0 : comparatorFor("string")(text, start(run));
    };
    return { isEquality: false, locate };
  }
  if (part.kind !== "compare" || ownColumn(part.left) !== column || part.right.kind !== "parameter") return undefined;
  const { op, right } = part;
  const [compare, satisfies] = [comparatorFor(column.type), SATISFIES[op]];
  const locate: Getter<number> = (row, run) => {
    if (row[slot] === null) return 1;
    const order = compare(cellOf(row, column), run.values[right.index] as Json);
    return satisfies(order) ? 0 : order || (op === "gt" ? -1 : 1);
  };
  return { isEquality: op === "eq", locate };
}
