import { extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Schema } from "@espalier/core";
import { type Fields, isRecord, type Model, resolveSettings } from "@espalier/core/backend";
import { type Introspection, nameAt, type Place } from "@espalier/sql";
import { describeFailure, Failure } from "../failure.js";
import { parseJson, readText } from "../read/text.js";
import type { Connection } from "./connection.js";

export interface SchemaOptions {
  readonly schema?: string;
  readonly tablePrefix?: string;
  readonly fromTables?: boolean;
  readonly exact?: boolean;
}

/** The schema that a command works with. */
export interface Description {
  readonly schema: Schema;
  readonly config: Fields;
  readonly model: Model;
  readonly origin: "file" | "records" | "tables";
  readonly skipped: Introspection["skipped"];
}

export async function describe(connection: Connection, options: SchemaOptions): Promise<Description> {
  const { schema: file, tablePrefix, fromTables, exact } = options;
  if (file !== undefined) {
    const { schema, config } = await readSchemaFile(file);
    connection.follow?.(config);
    return described({
      schema,
      config: tablePrefix === undefined ? config : { ...config, tablePrefix },
      origin: "file",
      skipped: [],
    });
  }
  const { isRecorded, schema, config, skipped } = await connection.introspect({
    recorded: !fromTables,
    exact,
    tablePrefix,
  });
  return described({ schema, config: { ...config }, origin: isRecorded ? "records" : "tables", skipped });
}

export function described(description: Omit<Description, "model">): Description {
  const { schema, config } = description;
  return { ...description, model: resolveSettings(schema, config, Object.keys(config.columnMapping ?? {})).model };
}

/** Opens a store that can neither alter nor seed the database. */
export function openAsItIs(connection: Connection, { schema, config }: Description): ReturnType<Connection["open"]> {
  return connection.open(schema, { ...config, createTables: false, initialData: undefined });
}

/** The table that the config names for a type, if it does. */
export function mappedTable({ tableMapping = {} }: Fields, type: string): string | undefined {
  const mapped = (tableMapping as Record<string, string | Place | undefined>)[type];
  return typeof mapped === "object" ? nameAt(mapped) : mapped;
}

export function describeSkipped({ table, column, reason }: Description["skipped"][number]): string {
  return `${column === undefined ? table : `${table}.${column}`}: ${reason}`;
}

/** The file holds a schema, or a `schema` and a `config`. */
export async function readSchemaFile(file: string): Promise<Pick<Description, "schema" | "config">> {
  const exported = isModule(file) ? await importModule(file) : parseJson(await readText(file), file);
  for (const holder of [exported, (exported as Fields | null)?.default].filter(isRecordOrModule)) {
    const schema = [holder, holder.schema, holder.default].find((part) => isRecord(part) && "resources" in part);
    if (schema) return { schema: schema as Schema, config: (schema !== holder && (holder.config as Fields)) || {} };
  }
  throw new Failure(
    `${file} has no schema.`,
    'Expected an object with "resources", as the whole file, its "schema" or its default export.',
  );
}

function isRecordOrModule(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

export function isModule(file: string): boolean {
  return /^\.[cm]?[jt]s$/i.test(extname(file));
}

export async function importModule(file: string): Promise<Fields> {
  try {
    return await import(pathToFileURL(resolve(file)).href);
  } catch (error) {
    const isTypeScript = (error as NodeJS.ErrnoException).code === "ERR_UNKNOWN_FILE_EXTENSION";
    if (isTypeScript)
      throw new Failure(
        `This version of Node can't load ${file}.`,
        "Use Node 22.18 or later, or a .mjs or .json file, or start the command with npx tsx node_modules/espalier/bin.js.",
      );
    throw new Failure(`Can't load ${file}: ${describeFailure(error)}`);
  }
}
