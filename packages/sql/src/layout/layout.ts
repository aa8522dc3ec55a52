import type { ValueType } from "@espalier/core/backend";
import { type Column, EspalierError, type Issue, quoted, type Table, throwIssues } from "@espalier/core/backend";
import type { CatalogColumn, CatalogTable } from "../dialect/catalog.js";
import type { Codec } from "../dialect/codecs.js";
import { AS_STORED } from "../dialect/codecs.js";
import type { Dialect, Sql } from "../dialect/dialect.js";
import type { Encoding } from "../dialect/forms.js";
import { columnNamed } from "../dialect/shape.js";
import { quoteName, type TableNames } from "./names.js";
import { sourceLayout } from "./source-layout.js";
import { columnNames, findColumn, findTable, hasUniqueIndex, keptType, type Survey } from "./survey.js";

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
  /** Its key holds times, which read to the millisecond, so two rows may seem to have one id. */
  readonly hasRoundedKey: boolean;
  /** The store made the table. */
  readonly isOwn: boolean;
  /** The store made the table, and keeps its indexes up with the schema. */
  readonly hasAllIndexes: boolean;
  /** A trigger, a rule or row security may skip, change or redirect a write. */
  readonly intervenes: boolean;
  /** By slot. */
  readonly columns: readonly ColumnLayout[];
  /** Whether the database has a unique index on exactly these columns. */
  isUnique(columns: readonly Column[]): boolean;
}

export interface ColumnLayout {
  readonly sql: Sql;
  readonly found: CatalogColumn;
  readonly owner: Table;
  /** Its table and name, for messages. */
  readonly place: string;
  readonly isOwn: boolean;
  readonly type: ValueType;
  readonly encoding: Encoding | undefined;
  readonly codec: Codec;
  readonly mayBeNull: boolean;
}

export function tableIn({ tables }: Layout, { position }: Table): TableLayout {
  return tables[position] as TableLayout;
}

export function columnIn({ columns }: TableLayout, { slot }: Column): ColumnLayout {
  return columns[slot] as ColumnLayout;
}

export interface LayoutOptions {
  /** A migration has just seen to the indexes of the store's own tables. */
  readonly hasAllIndexes?: boolean;
  /** The database has moved past this schema. */
  readonly isOutdated?: boolean;
  /** In the middle of a migration: whether a column that awaits conversion reads in its old form, or as null. */
  readonly unconverted?: "old" | "hidden";
}

/** Throws `migration_required`, with every reason, if the tables can't serve the schema. */
export function resolveLayout(survey: Survey, options: LayoutOptions = {}): Layout {
  const issues: Issue[] = [];
  const tables = survey.names.tables.map((names) => resolveTable(survey, names, options, issues));
  throwIssues("migration_required", issues);
  return {
    dialect: survey.dialect,
    tables: [...(tables as TableLayout[]), ...survey.settings.model.sourced.map(sourceLayout)],
  };
}

/** The tables as if every column were in its plain form, for writing SQL about those that don't exist yet. */
export function plainLayout({ dialect, names }: Survey): Layout {
  const codec = { ...AS_STORED, storedAs: "plain" };
  const tables = names.tables.map(({ name, columns }) => ({
    qualifier: quoteName(name),
    columns: columns.map((column) => ({ sql: quoteName(column), codec })),
  }));
  return { dialect, tables: tables as unknown as TableLayout[] };
}

function resolveTable(
  survey: Survey,
  names: TableNames,
  options: LayoutOptions,
  issues: Issue[],
): TableLayout | undefined {
  const { table, name } = names;
  const found = findTable(survey, name);
  const { owner, name: side } = table.kind === "junction" ? table.relationship : { owner: table, name: undefined };
  const base = ["resources", owner.name, ...(side === undefined ? [] : ["relationships", side])];
  if (!found) {
    issues.push({
      path: base,
      message: `The table ${quoted(name)} does not exist.`,
      hint: "Create it, map another, or let the store create tables.",
    });
    return undefined;
  }

  const shape = survey.records.shapes.get(name);
  const columns = table.columns.map((column) => {
    const resolved = resolveColumn(survey, names, found, column, options);
    if (typeof resolved !== "string") return resolved;
    const path = side === undefined ? [...base, column.mirrors ? "relationships" : "attributes", column.name] : base;
    const hint = shape
      ? "Open the database with its current schema, or run store.migrations.apply()."
      : "Change the table, the attribute or its mapping.";
    issues.push({ path, message: `The column ${quoted(`${name}.${names.columns[column.slot]}`)} ${resolved}.`, hint });
    return undefined;
  });
  return {
    sql: survey.dialect.tables.qualified(name),
    qualifier: quoteName(name),
    found,
    hasRoundedKey: table.key.some(
      ({ type, slot }) => type.startsWith("date") && !columns[slot]?.isOwn && !columns[slot]?.codec.probe,
    ),
    isOwn: shape !== undefined,
    intervenes: Boolean(found.conduct?.reactsTo.length || found.conduct?.hasRowSecurity),
    hasAllIndexes: shape !== undefined && options.hasAllIndexes === true,
    columns: columns as ColumnLayout[],
    isUnique: (list) => hasUniqueIndex(survey, found, columnNames(survey, table, list)),
  };
}

/** Gives what is wrong, if the column can't serve. */
function resolveColumn(
  survey: Survey,
  { table, name, columns }: TableNames,
  found: CatalogTable,
  column: Column,
  { unconverted, isOutdated }: LayoutOptions,
): ColumnLayout | string {
  const { settings, dialect, records } = survey;
  const stored = findColumn(survey, found, columns[column.slot] as string);
  if (!stored) return "does not exist";
  const shape = records.shapes.get(name);
  const made = shape && columnNamed(shape, stored.name);
  const heir = isOutdated
    ? shape?.columns.find(({ name: other, renamedFrom }) => renamedFrom === column.name && other !== stored.name)
    : undefined;
  if (heir && settings.model.formerNames.get(`${table.name}.${heir.field}`) !== column.name)
    return `has been renamed to ${quoted(heir.name)}, and is now another`;
  let { type } = column;
  let encoding = settings.columns.get(column)?.encoding;
  const isWidened = made?.type === "number" && type === "integer" && !unconverted;
  const kept = keptType(survey, table, column);
  const awaitsConversion = made !== undefined && !isWidened && (made.type !== kept || made.encoding !== encoding);
  if (awaitsConversion && !unconverted)
    return `holds the type ${made.type}${made.encoding ? `, as ${made.encoding}` : ""}`;
  if (awaitsConversion) ({ type, encoding } = made);

  const codec =
    awaitsConversion && unconverted === "hidden"
      ? {
          ...AS_STORED,
          storedAs: "hidden",
          read: () => dialect.values.typed("NULL", column.type),
          write: () => "NULL",
          refuses: () => "its old type so far, which raw SQL can write",
        }
      : dialect.tables.codec(stored, type, encoding, {
          isPlain: made !== undefined && !made.isOverridden && kept === column.type,
          isJson: kept === "json",
          keepsCollation: settings.keepsCollation,
        });
  if (!codec) return `is ${stored.type}, which can't be read as ${column.type}`;
  const mayBeNull = stored.isNullable && !table.key.includes(column);
  return {
    sql: quoteName(stored.name),
    owner: table,
    place: `${name}.${stored.name}`,
    isOwn: made !== undefined && kept === column.type,
    found: stored,
    type,
    encoding,
    codec,
    mayBeNull,
  };
}

export function checkWritable({ found }: TableLayout, { name }: Table): void {
  if (found.isView) throw new EspalierError("forbidden", `${quoted(name)} is a view, so it is read-only.`);
}
