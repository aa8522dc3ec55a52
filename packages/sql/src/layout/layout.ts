import {
  type Column,
  EspalierError,
  type Issue,
  quoted,
  sameColumns,
  type Table,
  throwIssues,
} from "@espalier/core/backend";
import type { Catalog, CatalogColumn, CatalogTable } from "../catalog.js";
import type { SqlSettings } from "../config.js";
import type { Codec, Dialect, Sql } from "../dialect.js";
import { type Names, quoteName, type TableNames } from "./names.js";
import { columnRecord, type Records } from "./records.js";

/** The model's tables, as the database really has them. */
export interface Layout {
  readonly dialect: Dialect;
  /** By position. */
  readonly tables: readonly TableLayout[];
}

export interface TableLayout {
  readonly sql: Sql;
  /** What goes before a column's name, where the table has no alias. */
  readonly qualifier: Sql;
  readonly found: CatalogTable;
  /** The store made the table. */
  readonly isOwn: boolean;
  /** The store made the table, and keeps its indexes up with the schema. */
  readonly hasAllIndexes: boolean;
  /** By slot. */
  readonly columns: readonly ColumnLayout[];
  /** Whether the database has a unique index on exactly these columns. */
  isUnique(columns: readonly Column[]): boolean;
}

export interface ColumnLayout {
  readonly sql: Sql;
  readonly found: CatalogColumn;
  readonly codec: Codec;
  readonly mayBeNull: boolean;
}

/** Everything that decides a layout. */
export interface Survey {
  readonly settings: SqlSettings;
  readonly dialect: Dialect;
  readonly names: Names;
  readonly catalog: Catalog;
  readonly records: Records;
}

export function tableIn({ tables }: Layout, { position }: Table): TableLayout {
  return tables[position] as TableLayout;
}

export function columnIn({ columns }: TableLayout, { slot }: Column): ColumnLayout {
  return columns[slot] as ColumnLayout;
}

export function findTable(
  { catalog, dialect }: Pick<Survey, "catalog" | "dialect">,
  name: string,
): CatalogTable | undefined {
  return catalog.get(dialect.tables.foldName(name));
}

export function findColumn(
  { dialect: { tables } }: Survey,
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

/** Throws `migration_required`, with every reason, if the tables can't serve the schema. */
export function resolveLayout(survey: Survey): Layout {
  const issues: Issue[] = [];
  const tables = survey.names.tables.map((names) => resolveTable(survey, names, issues));
  throwIssues("migration_required", issues);
  return { dialect: survey.dialect, tables: tables as TableLayout[] };
}

function resolveTable(
  survey: Survey,
  { table, name, columns: columnNames }: TableNames,
  issues: Issue[],
): TableLayout | undefined {
  const { settings, dialect, records } = survey;
  const found = findTable(survey, name);
  const base =
    table.kind === "resource"
      ? ["resources", table.name]
      : ["resources", table.relationship.owner.name, "relationships", table.relationship.name];
  if (!found) {
    issues.push({
      path: base,
      message: `The table ${quoted(name)} does not exist.`,
      hint: "Create it, map another, or let the store create tables.",
    });
    return undefined;
  }

  const made = records.tables.get(name)?.columns;
  const columns = table.columns.map((column): ColumnLayout | undefined => {
    const columnName = columnNames[column.slot] as string;
    const refuse = (problem: string, hint: string): undefined => {
      const path =
        table.kind === "junction"
          ? base
          : [...base, table.attributes.has(column.name) ? "attributes" : "relationships", column.name];
      issues.push({ path, message: `The column ${quoted(`${name}.${columnName}`)} ${problem}.`, hint });
    };
    const stored = findColumn(survey, found, columnName);
    if (!stored) return refuse("does not exist", "Add it, or name the right one in the store's mappings.");

    const [record, wanted] = [
      made?.find((entry) => entry.name === columnName),
      columnRecord(settings, column, columnName),
    ];
    if (record && (record.type !== wanted.type || record.encoding !== wanted.encoding)) {
      return refuse(
        `was made for the type ${record.type}, in another form`,
        "Keep the field as it was, or give it a new name.",
      );
    }
    const codec = dialect.tables.codec(
      stored,
      column.type,
      wanted.encoding,
      record !== undefined && !record.isOverridden,
    );
    if (!codec)
      return refuse(
        `is ${stored.type}, which can't be read as ${column.type}`,
        "Change the attribute's type, or give an encoding.",
      );
    return {
      sql: quoteName(stored.name),
      found: stored,
      codec,
      mayBeNull: stored.isNullable && !table.key.includes(column),
    };
  });
  return {
    sql: dialect.tables.qualified(name),
    qualifier: quoteName(name),
    found,
    isOwn: made !== undefined,
    hasAllIndexes: made !== undefined && settings.createTables,
    columns: columns as ColumnLayout[],
    isUnique: (list) =>
      hasUniqueIndex(
        survey,
        found,
        list.map(({ slot }) => columnNames[slot] as string),
      ),
  };
}

export function checkWritable({ found }: TableLayout, { name }: Table): void {
  if (found.isView) throw new EspalierError("forbidden", `${quoted(name)} is a view, so it is read-only.`);
}
