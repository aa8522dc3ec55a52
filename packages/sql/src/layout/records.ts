// The store's own table: a text value for each key. It is part of the stored format, described in docs/stored-format.md.
import { EspalierError } from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import type { Dialect, Sql } from "../dialect/dialect.js";
import type { TableShape } from "../dialect/shape.js";

const FORMAT_VERSION = "1";

export interface Records {
  /** The tables that the store made, by name. */
  readonly shapes: ReadonlyMap<string, TableShape>;
  /** The tables that it found, when it made or loaded others. */
  readonly found: readonly string[];
  /** The latest schema, as JSON text. */
  readonly schema: string | undefined;
  /** The settings that it was stored with, as JSON text, for tools that have only the database. */
  readonly config: string | undefined;
  readonly version: number;
  /** A fingerprint of each schema so far, the latest last. */
  readonly history: readonly string[];
  /** A fingerprint of each written migration that has run, by name. */
  readonly migrations: ReadonlyMap<string, string>;
  readonly unfinished?: Unfinished | undefined;
}

/** What a migration has yet to do, while it has stopped for a written one that runs outside a transaction. */
export interface Unfinished {
  readonly isNew: boolean;
  readonly needsSeed: boolean;
  /** `apply` began it, so the steps that need `apply` may run. */
  readonly isApplied: boolean;
  /** The tables whose rows have yet to be checked against the recorded schema. */
  readonly unchecked: readonly string[];
  /** The written migration that has begun, with a fingerprint of each of its statements that has finished. */
  readonly begun?: { readonly name: string; readonly done: readonly string[]; readonly isRunning: boolean } | undefined;
}

export const NO_RECORDS: Records = {
  shapes: new Map(),
  found: [],
  schema: undefined,
  config: undefined,
  version: 0,
  history: [],
  migrations: new Map(),
};

export function createRecordTable(table: Sql): Sql {
  return `CREATE TABLE ${table} ("key" TEXT NOT NULL PRIMARY KEY, "value" TEXT NOT NULL)`;
}

export async function readRecords(query: Query, table: Sql): Promise<Records> {
  const entries = new Map(
    ((await query(`SELECT "key", "value" FROM ${table}`)) as [string, string][]).sort(([a], [b]) => (a < b ? -1 : 1)),
  );
  if ((entries.get("format") ?? FORMAT_VERSION) !== FORMAT_VERSION) {
    const message = "The database is in a format that this version of Espalier does not know.";
    throw new EspalierError("migration_required", message, { hint: "Upgrade Espalier." });
  }
  const under = (prefix: string): [string, string][] =>
    [...entries].filter(([key]) => key.startsWith(prefix)).map(([key, value]) => [key.slice(prefix.length), value]);
  try {
    return {
      shapes: new Map(under("table:").map(([name, value]) => [name, JSON.parse(value)])),
      found: JSON.parse(entries.get("found") ?? "[]"),
      schema: entries.get("schema"),
      config: entries.get("config"),
      version: Number(entries.get("version") ?? 0),
      history: JSON.parse(entries.get("history") ?? "[]"),
      migrations: new Map(under("migration:")),
      unfinished: JSON.parse(entries.get("unfinished") ?? "null") ?? undefined,
    };
  } catch (cause) {
    throw new EspalierError("database", `The store's records in ${table} are damaged.`, { cause });
  }
}

function entriesOf({
  shapes,
  found,
  schema,
  config,
  version,
  history,
  migrations,
  unfinished,
}: Records): Map<string, string> {
  if (schema === undefined) return new Map();
  return new Map([
    ["format", FORMAT_VERSION],
    ["schema", schema],
    ...(config === undefined ? [] : [["config", config] as const]),
    ["version", String(version)],
    ["history", JSON.stringify(history)],
    ["found", JSON.stringify(found)],
    ...(unfinished ? [["unfinished", JSON.stringify(unfinished)] as const] : []),
    ...Array.from(shapes, ([name, shape]) => [`table:${name}`, JSON.stringify(shape)] as const),
    ...Array.from(migrations, ([name, fingerprint]) => [`migration:${name}`, fingerprint] as const),
  ]);
}

/** The keys whose values differ. */
export function changedKeys(before: Records, after: Records): string[] {
  const [a, b] = [entriesOf(before), entriesOf(after)];
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key));
}

export async function writeRecords(
  query: Query,
  { values }: Dialect,
  table: Sql,
  before: Records,
  after: Records,
): Promise<void> {
  const [keys, entries] = [changedKeys(before, after), entriesOf(after)];
  for (const { sql, params } of values.rowSources(["string"], keys.length, (row) => keys[row] ?? null)) {
    await query(`DELETE FROM ${table} WHERE "key" IN (SELECT column1 FROM ${sql})`, params);
  }
  const rows = [...entries].filter(([key]) => keys.includes(key));
  for (const { sql, params } of values.rowSources(
    ["string", "string"],
    rows.length,
    (row, column) => rows[row]?.[column] ?? null,
  )) {
    await query(`INSERT INTO ${table} ("key", "value") SELECT column1, column2 FROM ${sql}`, params);
  }
}
