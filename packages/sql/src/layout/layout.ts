import type { Json } from "@espalier/core";
import {
  type Attribute,
  type Column,
  EspalierError,
  type Issue,
  obtain,
  quoted,
  type Table,
  throwIssues,
  type ValueType,
} from "@espalier/core/backend";
import type { CatalogColumn, CatalogTable } from "../dialect/catalog.js";
import { AS_STORED, type Codec } from "../dialect/codecs.js";
import { type Dialect, needed, type Sql } from "../dialect/dialect.js";
import type { Encoding } from "../dialect/forms.js";
import type { SearchIndex } from "../dialect/search-syntax.js";
import { columnNamed } from "../dialect/shape.js";
import { placeOf } from "../dialect/table-name.js";
import { behindCoder, type Coder, coderFor } from "./coder.js";
import { foldedName, isIdentifying, withPartsNamed } from "./index-parts.js";
import { quoteName, type TableNames } from "./names.js";
import { existingSearch } from "./search-index.js";
import { sourceLayout } from "./source-layout.js";
import { standIn, withFallback } from "./stand-ins.js";
import { columnNames, findColumn, findTable, hasUniqueIndex, keptType, type Survey } from "./survey.js";

/** The model's tables, as the database really has them. */
export interface Layout {
  readonly dialect: Dialect;
  /** By position. */
  readonly tables: readonly TableLayout[];
  /** The attributes that have a user's codec. */
  readonly coded?: ReadonlyMap<Column, ColumnLayout>;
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
  /** Its index for `$search`, if the database has it. */
  readonly search?: SearchIndex | undefined;
  /** By slot. */
  readonly columns: readonly ColumnLayout[];
  /** Whether the database has a unique index on exactly these columns. */
  isUnique(columns: readonly Column[]): boolean;
}

export interface ColumnLayout {
  /** The table has no such column yet, and a statement has this in its place. */
  readonly constant?: Sql | undefined;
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
  /** If it has one, `type` is the type of what that gives. */
  readonly coder?: Coder | undefined;
  /** One of the store's own indexes holds it without its case. */
  readonly isFolded?: boolean;
}

export function tableIn({ tables }: Layout, { position }: Table): TableLayout {
  return tables[position] as TableLayout;
}

export function columnIn({ columns }: TableLayout, { slot, folds }: Column): ColumnLayout {
  const column = columns[slot] as ColumnLayout;
  return folds ? obtain(foldedLayouts, column, foldedLayout) : column;
}

const foldedLayouts = new WeakMap<ColumnLayout, ColumnLayout>();

/** To the rest of the code, a folded text is a plain column with a name of its own. */
function foldedLayout(column: ColumnLayout): ColumnLayout {
  const found: CatalogColumn = { ...column.found, name: foldedName(column.found.name), collation: "code point" };
  return { ...column, found, codec: { ...AS_STORED, storedAs: "folded" } };
}

/** The type in which a column's values travel to and from the database. */
export function storedType({ coder, type }: ColumnLayout, column: Column): ValueType {
  return coder ? type : column.type;
}

export interface LayoutOptions {
  /** A migration has just seen to the indexes of the store's own tables. */
  readonly hasAllIndexes?: boolean;
  /** The database has moved past this schema. */
  readonly isOutdated?: boolean;
  /** In the middle of a migration: whether a column that awaits conversion reads in its old form, or as null. */
  readonly unconverted?: "old" | "hidden";
  /** Before a migration: what a column that is yet to be added will hold, or undefined to read it by name. Tables that are yet to be made are passed over. */
  readonly foreseen?: (table: Table, column: Column) => Json | undefined;
}

/** Throws `migration_required`, with every reason, if the tables can't serve the schema. */
export function resolveLayout(survey: Survey, options: LayoutOptions = {}): Layout {
  const issues: Issue[] = [];
  const plain = options.foreseen && plainLayout(survey).tables;
  const tables = survey.names.tables.map((names, i) =>
    plain && !findTable(survey, names.name) ? plain[i] : resolveTable(survey, names, options, issues),
  );
  throwIssues("migration_required", issues);
  const coded = (tables as TableLayout[]).flatMap(({ columns }) =>
    columns.flatMap((column, slot) => (column.coder ? [[column.owner.columns[slot] as Column, column] as const] : [])),
  );
  return {
    dialect: survey.dialect,
    coded: new Map(coded),
    tables: [...(tables as TableLayout[]), ...survey.settings.model.sourced.map(sourceLayout)],
  };
}

/** Why the tables that someone else made can't serve the schema. */
export function issuesOfFoundTables(survey: Survey): Issue[] {
  const issues: Issue[] = [];
  for (const names of survey.names.tables)
    if (findTable(survey, names.name) && !survey.records.shapes.has(names.name))
      resolveTable(survey, names, {}, issues);
  return issues;
}

/** The tables as if every column were in its plain form, for writing SQL about those that don't exist yet. */
export function plainLayout({ dialect, names }: Survey): Layout {
  const codec = { ...AS_STORED, storedAs: "plain" };
  const tables = names.tables.map(({ name, columns }) => ({
    qualifier: quoteName(placeOf(name).table),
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
      ? `Open the database with its current schema, or run store.migrations.apply(${options.isOutdated ? "{ revert: true }" : ""}).`
      : "Change the table, the attribute or its mapping.";
    issues.push({ path, message: `The column ${quoted(`${name}.${names.columns[column.slot]}`)} ${resolved}.`, hint });
    return undefined;
  });
  const indexes = shape ? withPartsNamed(survey, table, found.indexes) : found.indexes;
  const marked = (column: ColumnLayout | undefined): ColumnLayout | undefined =>
    column && indexes.some((index) => index.columns.includes(foldedName(column.found.name)))
      ? { ...column, isFolded: true }
      : column;
  return {
    sql: survey.dialect.tables.qualified(name),
    qualifier: quoteName(placeOf(name).table),
    found: { ...found, indexes },
    hasRoundedKey: table.key.some(
      ({ type, slot }) => type.startsWith("date") && !columns[slot]?.isOwn && !columns[slot]?.codec.probe,
    ),
    isOwn: shape !== undefined,
    search: existingSearch(survey, table),
    intervenes: Boolean(found.conduct?.reactsTo.length || found.conduct?.hasRowSecurity),
    hasAllIndexes: shape !== undefined && options.hasAllIndexes === true,
    columns: columns.map(marked) as ColumnLayout[],
    isUnique: (list) => hasUniqueIndex(survey, found, columnNames(survey, table, list)),
  };
}

/** Gives what is wrong, if the column can't serve. */
function resolveColumn(
  survey: Survey,
  { table, name, columns }: TableNames,
  found: CatalogTable,
  column: Column,
  { unconverted, isOutdated, foreseen }: LayoutOptions,
): ColumnLayout | string {
  const { settings, dialect, records } = survey;
  const stored = findColumn(survey, found, columns[column.slot] as string);
  if (!stored)
    return foreseen
      ? standIn(dialect, table, column, columns[column.slot] as string, foreseen(table, column))
      : "does not exist";
  const place = `${name}.${stored.name}`;
  const shape = records.shapes.get(name);
  const made = shape && columnNamed(shape, stored.name);
  const heir = isOutdated
    ? shape?.columns.find(({ name: other, renamedFrom }) => renamedFrom === column.name && other !== stored.name)
    : undefined;
  if (heir && settings.model.formerNames.get(`${table.name}.${heir.field}`) !== column.name)
    return `has been renamed to ${quoted(heir.name)}, and is now another`;
  let { encoding, codec: own } = settings.columns.get(column) ?? {};
  let type = own ? needed(dialect.tables.plainTypeOf, "codecs")(stored) : column.type;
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
          isPlain: made !== undefined && !made.isOverridden && kept === column.type && !own,
          isJson: kept === "json" && !own && !awaitsConversion,
          isIdentifying: isIdentifying(table, column),
          keepsCollation: settings.keepsCollation,
        });
  if (!codec) return `is ${stored.type}, which can't be read as ${column.type}`;
  const mayBeNull = stored.isNullable && !table.key.includes(column);
  const coder = own && coderFor(own, column, type, place);
  // The store's own clock may be finer than the column.
  const { refuses: _, ...rounding } = codec;
  const fitted = (column as Partial<Attribute>).auto ? rounding : codec;
  // A default of the new type can't stand in for a value of the old one.
  const isReadAsOld = awaitsConversion && unconverted === "old";
  return {
    sql: quoteName(stored.name),
    owner: table,
    place,
    isOwn: made !== undefined && kept === column.type && !coder,
    found: stored,
    type,
    encoding,
    codec: coder ? behindCoder(codec, coder) : isReadAsOld ? fitted : withFallback(dialect, column, made, fitted),
    mayBeNull,
    coder,
  };
}

export function checkWritable({ found }: TableLayout, { name }: Table): void {
  if (found.isView) throw new EspalierError("forbidden", `${quoted(name)} is a view, so it is read-only.`);
}
