import {
  type Attribute,
  type Column,
  canonicalJson,
  columnsOf,
  expected,
  type Field,
  type Fields,
  fieldNamed,
  invalidSchema,
  isRecord,
  isStorableText,
  type Junction,
  type Model,
  type Path,
  quoted,
  type Relationship,
  type Resource,
  readChoice,
  readConfig,
  readFlag,
  readObject,
  readOptions,
  resolveSettings,
  resourceNamed,
  type Settings,
} from "@espalier/core/backend";
import type { Encoding, IndexType } from "../dialect/forms.js";
import { nameAt } from "../dialect/table-name.js";
import type { ColumnCodec } from "./store-config.js";
import { readMigrations, type Written } from "./written.js";

/** One statement that a store has run. */
export interface StatementEvent {
  readonly sql: string;
  readonly params: readonly unknown[];
  readonly durationMs: number;
}

export interface JunctionNames {
  table?: string | undefined;
  readonly columns: Map<Column, string>;
}

interface ColumnSetting {
  readonly name: string | undefined;
  readonly encoding: Encoding | undefined;
  readonly codec?: ColumnCodec | undefined;
}

export interface SqlSettings extends Settings {
  readonly tableNames: ReadonlyMap<Resource, string>;
  readonly columns: ReadonlyMap<Column, ColumnSetting>;
  readonly junctions: ReadonlyMap<Junction, JunctionNames>;
  readonly columnTypes: ReadonlyMap<Column, string>;
  readonly extraIndexes: ReadonlyMap<Column, IndexType>;
  readonly tablePrefix: string;
  /** The settings that shape the tables, as JSON text, if there are any. */
  readonly layoutConfig: string | undefined;
  readonly createTables: boolean;
  readonly autoIndex: boolean;
  readonly keepsCollation: boolean;
  readonly migrations: readonly Written[];
  readonly statements: ReadonlyMap<string, string>;
  readonly onStatement: ((event: StatementEvent) => void) | undefined;
}

const LAYOUT_KEYS = [
  "tableMapping",
  "columnMapping",
  "junctionMapping",
  "tablePrefix",
  "columnTypeOverrides",
  "indexConfig",
];
const KEYS = [...LAYOUT_KEYS, "createTables", "autoIndex", "collation", "migrations", "statements", "onStatement"];
const ENCODINGS: readonly Encoding[] = ["epoch-ms", "epoch-s", "sql-text"];
// Words, sizes and quoted names: a type goes into DDL as it is, so it must not be able to end the statement.
const TYPE_NAME = /^(?:[\w .]|\[\]|"[\w .-]+"|\(\d+(?:, ?\d+)?\))+$/;

export function readSqlConfig(config: unknown, ownKeys: readonly string[]): Fields {
  return readConfig(config, [...KEYS, ...ownKeys]);
}

export function resolveSqlSettings(
  schema: unknown,
  config: Fields,
  indexTypes: readonly IndexType[],
  hasSchemas = false,
): SqlSettings {
  const readTable = (input: unknown, path: Path): string => {
    if (!hasSchemas || !isRecord(input)) return readName(input, path);
    const place = readOptions(input, ["schema", "table"], "invalid_schema", path);
    const [other, table] = ["schema", "table"].map((key) => readName(place[key], [...path, key])) as [string, string];
    return other === config.schemaName ? table : nameAt({ schema: other, table });
  };
  const entries = (key: string): [string, unknown, Path][] =>
    Object.entries(readObject(config[key] ?? {}, "invalid_schema", ["config", key]))
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, value, ["config", key, name]]);
  const mapped = entries("columnMapping");
  const coded = mapped.filter(([, mapping]) => isRecord(mapping) && mapping.codec !== undefined);
  const settings = resolveSettings(
    schema,
    config,
    mapped.map(([name]) => name),
    coded.map(([name]) => name),
  );
  const { model } = settings;
  const byColumn = <T>(key: string, read: (input: unknown, path: Path, column: Column) => T): Map<Column, T> =>
    new Map(entries(key).flatMap(([name, input, path]) => forEach(columnsNamed(model, name, path), input, path, read)));

  const { tablePrefix = "", createTables = true, onStatement } = config;
  if (onStatement !== undefined && typeof onStatement !== "function")
    throw invalidSchema(["config", "onStatement"], expected("a function", onStatement));
  const junctions = new Map<Junction, JunctionNames>();
  for (const [name, input, path] of entries("junctionMapping"))
    readJunction(junctions, fieldAt(model, name, path), input, path, readTable);
  return {
    ...settings,
    tableNames: new Map(
      entries("tableMapping").map(([type, name, path]) => [
        resourceNamed(model, type, "invalid_schema", path),
        readTable(name, path),
      ]),
    ),
    columns: byColumn("columnMapping", readColumn),
    junctions,
    columnTypes: byColumn("columnTypeOverrides", readType),
    extraIndexes: byColumn("indexConfig", (input, path) => {
      const { type = "btree" } = readOptions(input, ["type"], "invalid_schema", path);
      return readChoice(type, indexTypes, "invalid_schema", [...path, "type"]);
    }),
    tablePrefix: tablePrefix === "" ? "" : readName(tablePrefix, ["config", "tablePrefix"]),
    layoutConfig: layoutConfigOf(config, settings),
    createTables: readFlag(createTables, "invalid_schema", ["config", "createTables"]),
    keepsCollation:
      config.collation !== undefined &&
      readChoice(config.collation, ["database"], "invalid_schema", ["config", "collation"]) === "database",
    migrations: readMigrations(config.migrations, ["config", "migrations"]),
    statements: new Map(entries("statements").map(([name, text, path]) => [name, readName(text, path)])),
    autoIndex: readFlag(config.autoIndex, "invalid_schema", ["config", "autoIndex"]),
    onStatement: onStatement as SqlSettings["onStatement"],
  };
}

function layoutConfigOf(config: Fields, { sources }: Settings): string | undefined {
  const isEmpty = (setting: unknown): boolean => Object.keys(setting ?? {}).length === 0;
  const given = Object.fromEntries(LAYOUT_KEYS.map((key) => [key, isEmpty(config[key]) ? undefined : config[key]]));
  const text = canonicalJson(
    JSON.parse(
      JSON.stringify({ ...given, sources: sources.size > 0 ? [...sources.keys()] : undefined }, withoutCodecs),
    ),
  );
  return text === "{}" ? undefined : text;
}

/** Records only that there is a codec, since it may hold a secret. */
function withoutCodecs(key: string, value: unknown): unknown {
  return key === "codec" && typeof value === "object" ? {} : value;
}

export function readName(input: unknown, path: Path): string {
  if (typeof input === "string" && input !== "" && isStorableText(input)) return input;
  throw invalidSchema(path, expected("a name", input));
}

function readType(input: unknown, path: Path): string {
  if (typeof input === "string" && TYPE_NAME.test(input)) return input;
  throw invalidSchema(path, 'Expected an SQL type, such as "VARCHAR(200)".');
}

function fieldAt(model: Model, name: string, path: Path): Field {
  const [type, field, ...rest] = name.split(".");
  const variant = rest.length > 0 && model.resources.get(type as string)?.relationships.get([field, ...rest].join("."));
  if (variant) return variant;
  if (field === undefined || rest.length > 0) throw invalidSchema(path, 'Expected a key like "books.title".');
  return fieldNamed(resourceNamed(model, type, "invalid_schema", path), field, "invalid_schema", path);
}

/** A field with several columns takes a list, with a setting for each. */
function forEach<T>(
  columns: readonly Column[],
  input: unknown,
  path: Path,
  read: (input: unknown, path: Path, column: Column) => T,
): [Column, T][] {
  const list = Array.isArray(input) ? input : [input];
  if (list.length !== columns.length)
    throw invalidSchema(path, `Expected a list of ${columns.length}, one for each column.`);
  return columns.map((column, i) => [column, read(list[i], Array.isArray(input) ? [...path, i] : path, column)]);
}

function columnsNamed(model: Model, name: string, path: Path): readonly Column[] {
  const columns = columnsOf(fieldAt(model, name, path));
  if (columns.length > 0) return columns;
  throw invalidSchema(
    path,
    `${quoted(name)} has no column in its own table.`,
    "Name the side that holds the foreign key, or use junctionMapping.",
  );
}

function readCodec(input: unknown, path: Path): ColumnCodec {
  const { write, read } = (input ?? {}) as Fields;
  if (typeof write === "function" && typeof read === "function") return input as ColumnCodec;
  throw invalidSchema(path, 'Expected an object with the functions "write" and "read".');
}

function readColumn(input: unknown, path: Path, mapped: Column): ColumnSetting {
  if (!isRecord(input)) return { name: readName(input, path), encoding: undefined };
  const { type } = mapped;
  const { column, encoding, codec } = readOptions(input, ["column", "encoding", "codec"], "invalid_schema", path);
  if (codec !== undefined && (encoding !== undefined || !(mapped as Partial<Attribute>).isOpaque))
    throw invalidSchema([...path, "codec"], "A codec is for one attribute, and takes the place of an encoding.");
  if (encoding !== undefined && type !== "date" && type !== "dateTime")
    throw invalidSchema([...path, "encoding"], "Only a date or a date-time takes an encoding.");
  return {
    name: column === undefined ? undefined : readName(column, [...path, "column"]),
    encoding:
      encoding === undefined ? undefined : readChoice(encoding, ENCODINGS, "invalid_schema", [...path, "encoding"]),
    codec: codec === undefined ? undefined : readCodec(codec, [...path, "codec"]),
  };
}

function readJunction(
  junctions: Map<Junction, JunctionNames>,
  field: Field,
  input: unknown,
  path: Path,
  readTable: typeof readName,
): void {
  const { link } = field as Partial<Relationship>;
  if (link?.kind !== "junction")
    throw invalidSchema(path, `${quoted(field.name)} is not kept in a junction table.`, "Use columnMapping.");
  const given = readOptions(input, ["table", "localColumn", "foreignColumn"], "invalid_schema", path);
  const agreed = (name: string, earlier: string | undefined, key: string): string => {
    if ((earlier ?? name) === name) return name;
    throw invalidSchema(
      [...path, key],
      "The two sides of this relationship are mapped differently.",
      "One side is enough.",
    );
  };

  const junction = link.near.table as Junction;
  const names: JunctionNames = junctions.get(junction) ?? { columns: new Map() };
  junctions.set(junction, names);
  if (given.table !== undefined) names.table = agreed(readTable(given.table, [...path, "table"]), names.table, "table");
  for (const [key, { columns }] of [
    ["localColumn", link.near],
    ["foreignColumn", link.far],
  ] as const) {
    for (const [column, name] of given[key] === undefined
      ? []
      : forEach(columns, given[key], [...path, key], readName)) {
      names.columns.set(column, agreed(name, names.columns.get(column), key));
    }
  }
}
