import { filterAt } from "../../model/index-filter.js";
import { entryColumns, keyOf } from "../../model/keys.js";
import type { Cells, Index } from "../../model/model.js";
import { ALWAYS, all, columnAt, parameter, sortingsOf } from "../../model/nodes.js";
import type { Condition, Selection } from "../../model/plan.js";
import type { Clauses } from "../../query/parse-clauses.js";
import { byKeys } from "../../values/gather.js";
import type { Json } from "../../values/value.js";

/** Finds the row that has an entry of a unique index. The entry's values start at `first`, and the index's own follow. */
export function hasEntry(index: Index, first: number): Condition {
  const tests = entryColumns(index).map(
    (column, i): Condition => ({
      kind: "compare",
      op: "eq",
      left: columnAt([], column),
      right: parameter(column.type, first + i),
    }),
  );
  return all([...tests, index.filter ? filterAt(index.filter.where, first + tests.length) : ALWAYS]);
}

/** The values for `hasEntry`. Undefined if one is null, since no row has such an entry. */
export function entryValues(index: Index, cells: Cells): Json[] | undefined {
  const entry = keyOf(cells, entryColumns(index));
  return entry.includes(null) ? undefined : [...entry, ...(index.filter?.values ?? [])];
}

/** A statement gives its rows in any order, so each comes with its keys, for `inOrder`. */
export function returningInBulk({ select, order }: Clauses): Selection | undefined {
  return (
    select && { kind: "tuple", items: [select, ...order.map(({ value }): Selection => ({ kind: "value", of: value }))] }
  );
}

export function inOrder({ order }: Clauses, results: readonly unknown[]): unknown[] {
  const compare = byKeys(sortingsOf(order));
  return (results as Json[][]).toSorted(compare).map(([result]) => result);
}
