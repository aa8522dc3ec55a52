import type { RelationshipSchema, ResourceSchema, Schema } from "@espalier/core";
import { invalidSchema, isRecord, quoted, readFlag, readOptions } from "@espalier/core/backend";
import type { CatalogColumn, Query } from "../dialect/catalog.js";
import type { Dialect } from "../dialect/dialect.js";
import type { Driver } from "../dialect/driver.js";
import { SEARCH_PREFIX } from "../dialect/search-syntax.js";
import { placeOf, shownName } from "../dialect/table-name.js";
import type { ColumnMeaning, TableSyntax } from "../dialect/table-syntax.js";
import { OWN_TABLES, RECORD_TABLE } from "../layout/names.js";
import { type Records, readRecords } from "../layout/records.js";
import { type Mappings, SchemaWriter } from "./schema-writer.js";
import { analyse, type Found, type Skipped } from "./structure.js";

/** Tables give each relationship one type. A recorded schema may list several, so read that one as a `Schema`. */
interface TableSchema extends Schema {
  readonly resources: { readonly [type: string]: TableResource };
}

interface TableResource extends ResourceSchema {
  readonly relationships?: { readonly [name: string]: TableRelationship };
}

interface TableRelationship extends RelationshipSchema {
  readonly type: string;
}

/** A schema and a config for an existing database, ready for its store's factory. */
export interface Introspection<Config = unknown, Table = string> {
  readonly schema: TableSchema;
  readonly config: Mappings<Table> & { readonly createTables: boolean } & Config;
  /** What the schema leaves out, and why. */
  readonly skipped: readonly Skipped[];
  /** The schema is the one that a store recorded, not one made from the tables. */
  readonly isRecorded: boolean;
}

/** How to describe a database. */
export interface IntrospectOptions {
  /** Gives the schema and mappings that a store has recorded there, if it has, and if they need no sources or codecs. */
  readonly recorded?: boolean | undefined;
  /** Describes `bigint` and `numeric` columns as exact decimals, in place of integers and numbers. */
  readonly exact?: boolean | undefined;
  /** Which store's, where there are several. */
  readonly tablePrefix?: string | undefined;
}

export async function introspect(
  { tables: syntax }: Dialect,
  driver: Driver,
  options: unknown,
): Promise<Introspection> {
  const { recorded, exact, tablePrefix } = readOptions(
    options,
    ["recorded", "exact", "tablePrefix"],
    "invalid_schema",
    ["options"],
  );
  const wantsRecorded = readFlag(recorded, "invalid_schema", ["options", "recorded"]);
  const isExact = readFlag(exact, "invalid_schema", ["options", "exact"]);
  const connection = await driver.connect();
  try {
    const query: Query = async (sql, params = []) => (await connection.execute(sql, params, "once")).rows;
    const all = await syntax.listTables(query);
    const byPrefix = new Map<unknown, Records>();
    for (const name of all.filter((table) => table.endsWith(RECORD_TABLE)))
      byPrefix.set(name.slice(0, -RECORD_TABLE.length), await readRecords(query, syntax.qualified(name)));
    const names = all.filter(
      (table) => !table.startsWith(SEARCH_PREFIX) && !OWN_TABLES.some((own) => placeOf(table).table.endsWith(own)),
    );
    const fromRecords = wantsRecorded
      ? describeRecorded(syntax, chooseRecords(byPrefix, tablePrefix), names)
      : undefined;
    const found = fromRecords ?? (await describeTables(syntax, query, names, [...byPrefix.values()], isExact));
    return { ...found, skipped: found.skipped.map((item) => ({ ...item, table: shownName(placeOf(item.table)) })) };
  } finally {
    connection.release(false);
  }
}

function chooseRecords(byPrefix: ReadonlyMap<unknown, Records>, prefix: unknown): Records | undefined {
  if (prefix === undefined && byPrefix.size <= 1) return [...byPrefix.values()][0];
  const records = byPrefix.get(prefix ?? "");
  if (records) return records;
  const hint = `The prefixes there are: ${Array.from(byPrefix.keys(), (known) => quoted(String(known))).join(", ") || "none"}.`;
  throw invalidSchema(["options", "tablePrefix"], "Expected the table prefix of one of the database's stores.", hint);
}

function describeRecorded(
  { foldName }: TableSyntax,
  records: Records | undefined,
  names: readonly string[],
): Introspection | undefined {
  if (records?.schema === undefined) return undefined;
  const [schema, config] = [JSON.parse(records.schema) as TableSchema, JSON.parse(records.config ?? "{}")];
  const hasCodecs = Object.values(config.columnMapping ?? {}).some((mapping) => isRecord(mapping) && mapping.codec);
  if (config.sources || hasCodecs || Object.keys(schema.resources).length === 0) return undefined;
  const live = [...records.shapes.values()].filter(({ isRetired }) => !isRetired);
  const used = [...live.map(({ name }) => name), ...records.found].map(foldName);
  const reason = "The recorded schema doesn't name it.";
  const skipped = [
    ...names.filter((table) => !used.includes(foldName(table))).map((table) => ({ table, reason })),
    ...live.flatMap(({ name: table, columns }) =>
      columns.filter(({ isRetired }) => isRetired).map(({ name: column }) => ({ table, column, reason })),
    ),
  ];
  return {
    schema,
    config: { tableMapping: {}, columnMapping: {}, junctionMapping: {}, ...config, createTables: false },
    skipped,
    isRecorded: true,
  };
}

async function describeTables(
  syntax: TableSyntax,
  query: Query,
  names: readonly string[],
  records: readonly Records[],
  isExact: boolean,
): Promise<Introspection> {
  const skipped: Skipped[] = [];
  const found: Found[] = [];
  // A store's own records know more about its columns than their SQL types say.
  const shapes = new Map(records.flatMap((each) => [...each.shapes]));
  for (const name of names) {
    const [whole] = (
      await syntax.readCatalog(query, [name]).catch((error) => unreadable(error, name, skipped))
    ).values();
    if (!whole) continue;
    const added = shapes.get(name)?.columns.map((column) => syntax.folding?.addedFor?.(column.name)) ?? [];
    const table = {
      ...whole,
      columns: whole.columns.filter((column) => !added.includes(column.name)),
    };
    const meanings = new Map<CatalogColumn, ColumnMeaning>();
    for (const column of table.columns) {
      const made = shapes.get(name)?.columns.find((other) => other.name === column.name);
      const decimal = !made && isExact ? await syntax.decimalOf?.(query, table, column) : undefined;
      const meaning: ColumnMeaning | undefined =
        made ?? (decimal ? { type: decimal } : await syntax.meaningOf(query, table, column));
      if (meaning && syntax.codec(column, meaning.type, meaning.encoding, {})) meanings.set(column, meaning);
    }
    found.push({ table, meanings, key: [], links: [], joins: [], isJunction: false });
  }
  const { resources, mappings } = new SchemaWriter(syntax, analyse(syntax, found, skipped), skipped);
  return {
    schema: { resources } as TableSchema,
    config: { ...(mappings as Mappings<string>), createTables: false },
    skipped,
    isRecorded: false,
  };
}

/** A view of a table that is gone, or a virtual table whose module is missing, spoils only itself. */
function unreadable(error: { code?: string }, table: string, skipped: Skipped[]): [] {
  if (error.code !== "database" && error.code !== "migration_required") throw error;
  skipped.push({ table, reason: "The database can't describe it." });
  return [];
}
