import {
  type Attribute,
  type Column,
  canonicalJson,
  sameColumns,
  type Table,
  type ValueType,
} from "@espalier/core/backend";
import type { Catalog, CatalogColumn, CatalogTable, Query } from "../dialect/catalog.js";
import type { Dialect } from "../dialect/dialect.js";
import { fingerprint } from "../dialect/fingerprint.js";
import { columnNamed } from "../dialect/shape.js";
import type { SqlSettings } from "../settings/config.js";
import { keepJunctionNames } from "./junction-names.js";
import type { Names, TableNames } from "./names.js";
import { NO_RECORDS, type Records, readRecords } from "./records.js";

/** What a store brings to a database. */
export interface Context {
  readonly settings: SqlSettings;
  readonly dialect: Dialect;
  readonly names: Names;
}

/** That, and what it finds there. */
export interface Survey extends Context {
  readonly catalog: Catalog;
  readonly records: Records;
}

export async function takeSurvey(context: Context, query: Query): Promise<Survey> {
  const { dialect, names } = context;
  const catalog = await dialect.tables.readCatalog(query, [
    ...names.tables.map(({ name }) => name),
    names.record,
    names.trackers,
  ]);
  // Read after the catalog, the records are never older than it.
  const hasRecords = findTable({ catalog, dialect }, names.record) !== undefined;
  if (!hasRecords) return { ...context, catalog, records: NO_RECORDS };
  const records = await readRecords(query, dialect.tables.qualified(names.record));
  const survey = { ...context, catalog, records, names: keepJunctionNames(context, records) };
  const seen = [...records.shapes.keys()].every((name) => findTable(survey, name))
    ? survey
    : await lookAgain(survey, query);
  // A table that has been dropped by hand is as good as never made.
  return {
    ...seen,
    records: { ...records, shapes: new Map([...records.shapes].filter(([name]) => findTable(seen, name))) },
  };
}

/** The same survey, with the catalog as it is now. */
export async function lookAgain(survey: Survey, query: Query): Promise<Survey> {
  const { names, records, dialect } = survey;
  const wanted = new Set([
    ...names.tables.map(({ name }) => name),
    ...records.shapes.keys(),
    names.record,
    names.trackers,
  ]);
  return { ...survey, catalog: await dialect.tables.readCatalog(query, [...wanted]) };
}

export function namesOf({ names }: Context, { position }: Table): TableNames {
  return names.tables[position] as TableNames;
}

export function columnNames(context: Context, table: Table, columns: readonly Column[]): string[] {
  return columns.map(({ slot }) => namesOf(context, table).columns[slot] as string);
}

export function findTable(
  { catalog, dialect }: Pick<Survey, "catalog" | "dialect">,
  name: string,
): CatalogTable | undefined {
  return catalog.get(dialect.tables.foldName(name));
}

export function findColumn(
  { dialect: { tables } }: Pick<Survey, "dialect">,
  table: CatalogTable,
  name: string,
): CatalogColumn | undefined {
  return table.columns.find((column) => tables.foldName(column.name) === tables.foldName(name));
}

export function hasUniqueIndex(
  { dialect: { tables } }: Survey,
  table: CatalogTable,
  names: readonly string[],
): boolean {
  const wanted = names.map(tables.foldName);
  return table.indexes.some(
    ({ isUnique, isPartial, columns }) => isUnique && !isPartial && sameColumns(columns.map(tables.foldName), wanted),
  );
}

/** The type that a column is kept as. A time stays in the column that an older store made for it, as does what a codec stores. */
export function keptType(survey: Survey, table: Table, column: Column): ValueType {
  let source = column;
  while (source.mirrors) source = source.mirrors;
  const { formerType, isOpaque } = source as Partial<Attribute>;
  if (!formerType && !isOpaque) return column.type;
  const { name, columns } = namesOf(survey, table);
  const shape = survey.records.shapes.get(name);
  const made = shape && columnNamed(shape, columns[column.slot] as string)?.type;
  if (isOpaque) return made ?? "string";
  return made && made === formerType ? made : column.type;
}

/** Whether the database has moved on from this schema. Such a store must never alter it. */
export function isOutdated(survey: Survey): boolean {
  const { version, history, shapes, found } = survey.records;
  if (shapes.size + found.length === 0) return false;
  return survey.settings.model.version < version || history.slice(0, -1).includes(fingerprintOf(survey));
}

export function hasHad(survey: Survey): boolean {
  return survey.records.history.includes(fingerprintOf(survey));
}

export function fingerprintOf({ settings }: Survey): string {
  return fingerprint(canonicalJson(JSON.parse(settings.model.source)));
}
