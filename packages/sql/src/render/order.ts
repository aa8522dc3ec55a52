import { type Column, type Condition, conjunctsOf, type OrderKey, ownColumn, type Rows } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { canBeSought, isIndexed, isLeading, isSortedOtherwise } from "../layout/index-facts.js";
import { type ColumnLayout, columnIn, type Layout, tableIn } from "../layout/layout.js";
import { mayBeNull, sortableSql, storedOf } from "./expression.js";
import type { Frame } from "./frame.js";

export interface SortKey {
  readonly sql: Sql;
  readonly descending: boolean;
  readonly nulls: Sql;
}

export function sortKey(frame: Frame, { value, descending, nullsFirst }: OrderKey): SortKey {
  const stored = storedOf(frame, value);
  // Saying where nulls go can keep an index from being used, so it is said only where there may be some.
  const nulls = mayBeNull(frame, value) ? (nullsFirst ? " NULLS FIRST" : " NULLS LAST") : "";
  return { sql: stored?.layout.codec.sortsAsStored ? stored.sql : sortableSql(frame, value), descending, nulls };
}

export function turnedRound({ sql, descending, nulls }: SortKey): SortKey {
  return { sql, descending: !descending, nulls: nulls && (nulls === " NULLS FIRST" ? " NULLS LAST" : " NULLS FIRST") };
}

export function orderSql(keys: readonly SortKey[]): Sql {
  const terms = keys.map(({ sql, descending, nulls }) => `${sql}${descending ? " DESC" : ""}${nulls}`);
  return terms.length === 0 ? "" : ` ORDER BY ${terms.join(", ")}`;
}

/** Says in `explain` where an index is there, but in another order than the rules'. */
export function noteSort(frame: Frame, { value }: OrderKey): void {
  const { layout, notes } = frame.statement;
  const column = storedOf(frame, value)?.layout;
  if (!column || !isIndexed(layout, column) || canBeSought(layout, column)) return;
  const { name } = column.found;
  const index = tableIn(layout, column.owner).found.indexes.find(({ columns }) => columns.includes(name));
  const remedy = isSortedOtherwise(column)
    ? ' With collation: "database" it could, and indexAdvice() gives one that can.'
    : "";
  const how = column.type === "string" ? "by code point" : "by the value that is read";
  if (index)
    notes.add(`Note: the index "${index.name}" can't serve the order by "${column.place}", which is ${how}.${remedy}`);
}

/** The column that a test gives one value. */
export function fixedBy(part: Condition): Column | undefined {
  if (part.kind === "isNull") return ownColumn(part.value);
  return part.kind === "compare" && part.op === "eq" && part.right.kind === "parameter"
    ? ownColumn(part.left)
    : undefined;
}

/** The first key of the order, if an index has the rows by that column. */
export function leadingColumn(layout: Layout, { source, where, order: [key] }: Rows): ColumnLayout | undefined {
  const column = key && ownColumn(key.value);
  if (!column || source.kind === "groups") return undefined;
  if (source.kind === "related" && source.relationship.derivation) return undefined;
  const link = source.kind === "related" ? source.relationship.link : undefined;
  if (link && link.kind !== "inverse") return undefined;
  const table = tableIn(layout, source.kind === "related" ? source.relationship.target : source.resource);
  const linked = link?.kind === "inverse" ? link.foreignKey.columns : [];
  const fixed = [...linked, ...conjunctsOf(where).flatMap((part) => fixedBy(part) ?? [])].map((one) =>
    columnIn(table, one),
  );
  const sorted = columnIn(table, column);
  // An index on the order alone is of no use to one parent's rows.
  const isOfUse = !link || table.found.indexes.some(({ columns }) => columns.indexOf(sorted.found.name) > 0);
  return isOfUse && isLeading(layout, sorted, fixed) ? sorted : undefined;
}
