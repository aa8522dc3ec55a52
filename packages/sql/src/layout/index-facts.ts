// What a table's real indexes can do for a column.
import type { Table } from "@espalier/core/backend";
import type { CaselessPart, CatalogIndex } from "../dialect/catalog.js";
import { type ColumnLayout, columnIn, type Layout, tableIn } from "./layout.js";

export function indexesOf(layout: Layout, { owner }: ColumnLayout): readonly CatalogIndex[] {
  return tableIn(layout, owner).found.indexes;
}

/** Otherwise a row that is looked for by its stored key could bring another with it, which a policy may hide. */
export function hasUniqueKey(layout: Layout, model: Table): boolean {
  const table = tableIn(layout, model);
  // A unique index takes any number of nulls, and so does a primary key on SQLite.
  const mayBeNull = !table.isOwn && model.key.some((column) => columnIn(table, column).found.isNullable);
  return table.isUnique(model.key) && !mayBeNull && !table.found.conduct?.hasHeirs;
}

/** Whether some index holds the column, in any way. */
export function isIndexed(layout: Layout, column: ColumnLayout): boolean {
  const { name } = column.found;
  return indexesOf(layout, column).some(
    ({ columns, byCodePoint, caseless }) =>
      columns.includes(name) || byCodePoint?.includes(name) || caseless?.some((part) => part.column === name),
  );
}

/** Whether an index gives the column in its stored order, once the `fixed` ones have one value each. */
export function isLeading(layout: Layout, column: ColumnLayout, fixed: readonly ColumnLayout[]): boolean {
  const names = fixed.map(({ found }) => found.name);
  return indexesOf(layout, column).some(
    ({ columns, method }) => method === "btree" && columns.find((name) => !names.includes(name)) === column.found.name,
  );
}

export function caselessPart(layout: Layout, column: ColumnLayout): CaselessPart | undefined {
  return indexesOf(layout, column)
    .flatMap(({ caseless = [] }) => caseless)
    .find((part) => part.column === column.found.name);
}

/** The conditions of the partial indexes that may name the column, and that the store didn't make. */
export function predicatesOn(layout: Layout, column: ColumnLayout): string[] {
  const name = column.found.name.toLowerCase();
  return indexesOf(layout, column).flatMap(({ name: index, predicate }) =>
    predicate?.toLowerCase().includes(name) && !(column.isOwn && /_(?:ix|uq)_\w+$/.test(index)) ? [predicate] : [],
  );
}

/** Whether it is text whose indexes, unless they say otherwise, are in another order than by code point. */
export function isSortedOtherwise(column: ColumnLayout): boolean {
  return holdsText(column) && !column.codec.isCollated && column.found.collation !== "code point";
}

export function holdsText({ type, found }: ColumnLayout): boolean {
  return type === "string" && /^(?:text|varchar)$/i.test(found.baseType);
}

/** Whether an index that has the column in the right place can give its values in order, or nearly. */
export function canBeSought(layout: Layout, column: ColumnLayout): boolean {
  const { codec, sql, found } = column;
  if (isSortedOtherwise(column))
    return indexesOf(layout, column).some(({ byCodePoint }) => byCodePoint?.includes(found.name));
  const isBare = codec.read(sql) === sql || holdsText(column);
  return Boolean(isBare || codec.isIndexedAsRead || codec.sortsAsStored || codec.span || codec.runs);
}
