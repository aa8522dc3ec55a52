// What the store's own indexes hold, which is not always the bare columns.

import { type Column, entryColumns, type Table } from "@espalier/core/backend";
import type { CatalogIndex } from "../dialect/catalog.js";
import { needed, type Sql } from "../dialect/dialect.js";
import { type IndexDefinition, indexName, wantedIndexes } from "./indexes.js";
import { nameList, quoteName } from "./names.js";
import { columnNames, keptType, type Survey } from "./survey.js";
import { overrideOf } from "./wanted-shape.js";

export interface IndexPart {
  readonly sql: Sql;
  /** The column's name, or its `foldedName`. */
  readonly name: string;
}

/** No column has this name. */
export function foldedName(column: string): string {
  return `${column}\0folded`;
}

/** Such a column is looked up and joined as it is stored. */
export function isIdentifying({ key }: Table, column: Column): boolean {
  return column.foreignKey !== undefined || key.includes(column);
}

function sortedForm(survey: Survey, table: Table, column: Column): Sql | undefined {
  const { sortedForm: formOf } = survey.dialect.tables;
  if (!formOf || overrideOf(survey, column) !== undefined) return undefined;
  return formOf(nameList(columnNames(survey, table, [column])), keptType(survey, table, column));
}

export function hasSortedKey(survey: Survey, table: Table): boolean {
  return table.key.some((column) => sortedForm(survey, table, column) !== undefined);
}

export function indexParts(survey: Survey, table: Table, index: IndexDefinition): IndexPart[] {
  const syntax = survey.dialect.tables;
  const partOf = (column: Column, isSorted: boolean): IndexPart => {
    const [name] = columnNames(survey, table, [column]) as [string];
    if (column.folds) return { sql: needed(syntax.folding, "ignoring case").indexed(name, ""), name: foldedName(name) };
    return { sql: (isSorted && sortedForm(survey, table, column)) || quoteName(name), name };
  };
  const { unique, type = "btree", sortsKey = false } = index;
  const own = entryColumns(index).map((column) => partOf(column, sortsKey || !isIdentifying(table, column)));
  if (unique || type !== "btree" || (syntax.indexesCarryKey && !hasSortedKey(survey, table))) return own;
  // With the id last, an index gives rows in the order that queries ask for, ties included.
  const ids = table.key.map((column) => partOf(column, true));
  return [...own, ...ids.filter(({ sql }) => !own.some((part) => part.sql === sql))];
}

/** A catalog can't say what an expression in an index is, but the store knows its own. */
export function withPartsNamed(survey: Survey, table: Table, found: readonly CatalogIndex[]): readonly CatalogIndex[] {
  if (!found.some(({ columns }) => columns.includes(""))) return found;
  const wanted = new Map(wantedIndexes(survey, table).map((index) => [indexName(survey, table, index), index]));
  return found.map((index) => {
    const definition = wanted.get(index.name);
    return definition ? { ...index, columns: indexParts(survey, table, definition).map(({ name }) => name) } : index;
  });
}
