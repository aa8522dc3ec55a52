import { type Attribute, type Column, filterColumns, quoted, type Table } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { columnNamed, isSame, type TableShape } from "../dialect/shape.js";
import { beside } from "../dialect/table-name.js";
import { choiceChecks } from "../layout/ddl.js";
import { type IndexDefinition, indexName, wantedIndexes } from "../layout/indexes.js";
import { type Context, columnNames, findTable, namesOf, type Survey } from "../layout/survey.js";
import { isConversion } from "./loosening.js";
import { againstWrites, exclusively, type Step } from "./step.js";

export function indexChanges(survey: Survey, table: Table, old: TableShape | undefined, wanted: TableShape): Step[] {
  const existing = (old && findTable(survey, wanted.name)?.indexes.filter(({ isUnfinished }) => !isUnfinished)) ?? [];
  // An index's name doesn't change with the form of the columns in its condition, but its text has to.
  const isConverted = (name: string): boolean => {
    const [from, to] = [old && columnNamed(old, name), columnNamed(wanted, name)];
    return from !== undefined && to !== undefined && isConversion(from, to);
  };
  const redone = wantedIndexes(survey, table)
    .filter((index) => columnNames(survey, table, filterColumns(index)).some(isConverted))
    .map((index) => indexName(survey, table, index));
  const stale = (old?.indexes ?? [])
    .filter((name) => !wanted.indexes.includes(name) || redone.includes(name))
    .map(
      (name): Step => ({
        phase: "loosen",
        isAutomatic: true,
        description: `Drop the index ${quoted(name)}`,
        sql: [dropIndexSql(survey, wanted.name, name)],
        locks: [exclusively(wanted.name)],
        stale: { table: wanted.name, name, isUnique: existing.some((index) => index.name === name && index.isUnique) },
      }),
    );
  const created = wantedIndexes(survey, table).flatMap((index): Step[] => {
    const name = indexName(survey, table, index);
    if (existing.some((other) => other.name === name) && !redone.includes(name)) return [];
    // A new column with no default is null in every row, and nulls never collide.
    const isEmpty = (column: string, i: number): boolean =>
      !old || (!columnNamed(old, column) && !isFilled(index.columns[i] as Column));
    // One that is on record has been agreed to, and its build was put off or cut short.
    const isAutomatic =
      !index.unique || old?.indexes.includes(name) || columnNames(survey, table, index.columns).some(isEmpty);
    return [{ ...indexStep(survey, table, index), isAutomatic, sql: unfinishedDropped(survey, wanted.name, name) }];
  });
  return [...stale, ...created];
}

export function indexStep(survey: Survey, table: Table, index: IndexDefinition): Step {
  const { name } = namesOf(survey, table);
  const description = `Create ${index.unique ? "a unique" : "an"} index on ${quoted(name)} (${columnNames(survey, table, index.columns).join(", ")})`;
  return {
    phase: "index",
    isAutomatic: true,
    description,
    index: [table, index],
    locks: [againstWrites(name)],
    scans: name,
  };
}

function isFilled({ default: given = null, auto }: Partial<Attribute>): boolean {
  return given !== null || auto !== undefined;
}

export function dropIndexSql({ dialect }: Context, table: string, name: string): Sql {
  return `DROP INDEX IF EXISTS ${dialect.tables.qualified(beside(table, name))}`;
}

/** Frees an index's name, if a build that was cut short has it. */
export function unfinishedDropped(survey: Survey, table: string, name: string): Sql[] {
  const isTaken = findTable(survey, table)?.indexes.some((index) => index.name === name && index.isUnfinished);
  return isTaken ? [dropIndexSql(survey, table, name)] : [];
}

/** The store's own constraints that were added without a look at the stored rows. */
export function validations(survey: Survey, shape: TableShape): Step[] {
  const { online } = survey.dialect.tables;
  const { unvalidated = [], foreignKeys = [] } = findTable(survey, shape.name) ?? {};
  const own = [
    ...foreignKeys
      .filter(({ columns }) => shape.foreignKeys.some((other) => isSame(other.columns, columns)))
      .map(({ name }) => name),
    ...choiceChecks(shape).map(([name]) => name),
  ];
  return (online ? own.filter((name) => unvalidated.includes(name)) : []).map(
    (name): Step => ({
      phase: "index",
      isAutomatic: true,
      isForSpeed: true,
      description: `Check the rows of ${quoted(shape.name)} against ${quoted(name)}`,
      sql: [online?.validate(shape.name, name) as Sql],
      scans: shape.name,
      validates: { table: shape.name, name },
    }),
  );
}
