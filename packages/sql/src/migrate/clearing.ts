import { quoted } from "@espalier/core/backend";
import type { CatalogTable } from "../dialect/catalog.js";
import type { Sql } from "../dialect/dialect.js";
import type { TableLock } from "../dialect/online.js";
import { columnNamed, type TableShape, withoutColumn } from "../dialect/shape.js";
import { quoteName } from "../layout/names.js";
import { searchPrefix } from "../layout/search-index.js";
import { findTable, type Survey } from "../layout/survey.js";
import { dropIndexSql } from "./index-changes.js";
import { locksFor } from "./locks.js";
import { alteration } from "./statements.js";
import type { Step } from "./step.js";

// Drops what stands under a name that the schema needs for something else, so that the rest of a plan never sees it.

/** A table, or one of its columns, by the names that it has before the migration. */
export interface Obstacle {
  readonly table: string;
  readonly column?: string | undefined;
  /** It may hold data. Otherwise the migration fails if it does. */
  readonly losesData: boolean;
}

const HAS_DATA = "It has data of its own. Remove renamedFrom, or take the field or type out of the schema first.";

/** Gives the steps, and the survey as it will be after them. */
export function clearAway(before: Survey, obstacles: readonly Obstacle[]): { steps: Step[]; survey: Survey } {
  let survey = before;
  const steps: Step[] = [];
  for (const obstacle of obstacles) {
    const { table, column, losesData } = obstacle;
    if (!survey.records.shapes.has(table)) continue;
    const what = column === undefined ? `table ${quoted(table)}` : `column ${quoted(`${table}.${column}`)}`;
    const description = losesData
      ? `Drop the unused ${what}, whose data doesn't fit what now has its name`
      : `Drop the ${what}, which has to be empty, to free its name`;
    const common = { phase: "clear", isAutomatic: false, losesData, description } as const;
    const filter = column === undefined ? "" : ` WHERE ${quoteName(column)} IS NOT NULL`;
    const guard = losesData ? undefined : `SELECT 1 FROM ${survey.dialect.tables.qualified(table)}${filter}`;

    const [sql, locks]: [Sql[], TableLock[]] = [[], []];
    let rebuilds = false;
    for (const [from, to] of changesFor(survey, obstacle)) {
      const indexes = to && column !== undefined ? indexesOver(survey, from, column) : [];
      const trimmed = withShape(survey, from, from, [...indexes, ...searchTriggersOn(survey, from)]);
      const altered = alteration(trimmed, from, to);
      sql.push(...indexes.map((name) => dropIndexSql(survey, from.name, name)), ...altered.sql);
      locks.push(...locksFor(from, to));
      rebuilds ||= altered.rebuilds;
      survey = withShape(trimmed, from, to, []);
    }
    steps.push({
      ...common,
      sql,
      locks,
      rebuilds,
      ...(guard && { precondition: guard, refusal: `${description}. ${HAS_DATA}`, scans: table }),
    });
  }
  return { steps, survey };
}

function changesFor(
  { records }: Survey,
  { table, column }: Obstacle,
): [from: TableShape, to: TableShape | undefined][] {
  const shape = records.shapes.get(table) as TableShape;
  if (column !== undefined) return [[shape, withoutColumn(shape, column)]];
  const pointing = [...records.shapes.values()].filter(
    (other) => other !== shape && other.foreignKeys.some(({ target }) => target === table),
  );
  return [
    ...pointing.map((other): [TableShape, TableShape | undefined] => [
      other,
      other.isJunction
        ? undefined
        : { ...other, foreignKeys: other.foreignKeys.filter(({ target }) => target !== table) },
    ]),
    [shape, undefined],
  ];
}

/** The store's own indexes that may name a column. Those that are still wanted are then made again. */
function indexesOver(survey: Survey, shape: TableShape, column: string): string[] {
  return (findTable(survey, shape.name)?.indexes ?? [])
    .filter(
      ({ name, columns, isPartial }) =>
        shape.indexes.includes(name) && (isPartial || columns.includes(column) || columns.includes("")),
    )
    .map(({ name }) => name);
}

/** An earlier step drops them, so a table that is made again must not bring them back. */
function searchTriggersOn(survey: Survey, shape: TableShape): string[] {
  const names = findTable(survey, shape.name)?.dependents?.map(({ name }) => name) ?? [];
  return names.filter((name) => name.startsWith(searchPrefix(survey)));
}

function withShape(
  survey: Survey,
  { name }: TableShape,
  to: TableShape | undefined,
  dropped: readonly string[],
): Survey {
  const [shapes, catalog] = [new Map(survey.records.shapes), new Map(survey.catalog)];
  const [key, found] = [survey.dialect.tables.foldName(name), findTable(survey, name) as CatalogTable];
  const from = shapes.get(name) as TableShape;
  const isKept = (other: { readonly name: string }): boolean => !dropped.includes(other.name);
  if (to) {
    shapes.set(name, { ...to, indexes: to.indexes.filter((index) => !dropped.includes(index)) });
    catalog.set(key, {
      ...found,
      columns: found.columns.filter((column) => columnNamed(to, column.name) || !columnNamed(from, column.name)),
      indexes: found.indexes.filter(isKept),
      dependents: found.dependents?.filter(isKept) ?? [],
    });
  } else {
    shapes.delete(name);
    catalog.delete(key);
  }
  return { ...survey, catalog, records: { ...survey.records, shapes } };
}
