import { parse } from "node:path";
import { EspalierError } from "@espalier/core";
import { didYouMean, type Model, quoted, type Resource } from "@espalier/core/backend";
import { type Connection, inTransaction, withConnection } from "../database/connection.js";
import { type Description, describe, openAsItIs, type SchemaOptions } from "../database/description.js";
import { describeFailure, Failure } from "../failure.js";
import { type Created, createFromCsv, createFromJson } from "../load/create.js";
import { Loader } from "../load/loader.js";
import type { TableOptions } from "../load/new-table.js";
import { Progress, printLines, rowCount } from "../print/output.js";
import { fieldsOf, typeMatching } from "../read/names.js";
import { csvRecords, type Incoming, jsonRowRecords } from "../read/records.js";
import { scriptParts } from "../read/sql-script.js";
import { textOf } from "../read/text.js";

type Format = "csv" | "json" | "jsonl" | "sql";

const FORMATS: Readonly<Record<string, Format>> = {
  ".csv": "csv",
  ".tsv": "csv",
  ".json": "json",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".sql": "sql",
};

export interface ImportOptions extends SchemaOptions, TableOptions {
  readonly format?: Format;
  readonly by?: readonly string[];
  readonly create?: boolean;
}

export async function importFile(address: string, file: string, options: ImportOptions): Promise<void> {
  await printLines(await withConnection(address, "create", (connection) => importInto(connection, file, options)));
}

/** Gives a report of what it did. */
export function importInto(connection: Connection, file: string, options: ImportOptions): Promise<string[]> {
  const format = options.format ?? FORMATS[parse(file).ext.toLowerCase()];
  if (format === "sql") return seed(connection, file, options);
  return inTransaction(connection, async () => {
    const { text, isJson } = await sniff(textOf(file, options.encoding), format);
    const description = await describeTarget(connection, options);
    const isEmpty = description.origin === "tables" && description.model.resources.size === 0;
    if (options.create || options.link || options.as || isEmpty) {
      if (description.origin !== "tables")
        throw new Failure("--create makes a table for a file, in a database that has no schema of its own.");
      const name = options.type ?? (file === "-" ? undefined : parse(file).name);
      const created = isJson
        ? await createFromJson(
            connection,
            description,
            name,
            text,
            format !== "jsonl" && options.type === undefined,
            options,
          )
        : await createFromCsv(connection, description, name, text, options);
      return loadNew(connection, created, options);
    }
    const resource = chooseType(description.model, file, options.type, !isJson || options.by !== undefined);
    const records = isJson
      ? jsonRowRecords(text, description.model, resource, options)
      : csvRecords(text, resource as Resource, options);
    return report(await load(connection, description, records, options));
  });
}

/** A given schema may add to the database. Leaving parts of it behind is for `migrate` to do. */
async function describeTarget(connection: Connection, options: ImportOptions): Promise<Description> {
  const description = await describe(connection, options);
  if (description.origin !== "file") return description;
  const { schema, config } = description;
  // A schema that `introspect` printed runs no DDL, which would leave a new database without tables.
  if ((await connection.listTables()).size === 0) return { ...description, config: { ...config, createTables: true } };
  const steps = config.createTables === false ? [] : await connection.open(schema, config).migrations.plan();
  if (steps.some(({ losesData }) => losesData) && steps.some(({ losesData }) => !losesData))
    throw new Failure(
      "The schema lacks types or fields that the database's own has.",
      "Leave out --schema, or run espalier migrate first.",
    );
  return description;
}

async function seed(connection: Connection, file: string, options: ImportOptions): Promise<string[]> {
  const createTables = async (): Promise<void> => {
    if (options.schema === undefined) return;
    const { schema, config } = await describeTarget(connection, options);
    await connection.open(schema, config).ready();
  };
  await connection.seed(scriptParts(textOf(file, options.encoding)), createTables).catch((error) => {
    if (error instanceof Failure || error instanceof EspalierError || error.syscall) throw error;
    throw new Failure(`The SQL failed: ${describeFailure(error)}.`);
  });
  return ["Ran the SQL."];
}

async function sniff(
  text: AsyncGenerator<string>,
  format: Format | undefined,
): Promise<{ text: AsyncGenerator<string>; isJson: boolean }> {
  let start = "";
  for (let next = await text.next(); !next.done; next = await text.next()) {
    start += next.value;
    if (format || /\S/.test(start) || start.length > 2 ** 20) break;
  }
  async function* whole(): AsyncGenerator<string> {
    yield start;
    yield* text;
  }
  return { text: whole(), isJson: format ? format !== "csv" : /^\s*[[{]/.test(start) };
}

function chooseType(model: Model, file: string, name: string | undefined, isNeeded: boolean): Resource | undefined {
  const resource = typeMatching(model, name ?? parse(file).name);
  if (resource || (name === undefined && !isNeeded)) return resource;
  const known = `The types are ${[...model.resources.keys()].join(", ")}. To make a new table, use --create.`;
  if (name === undefined) throw new Failure("Name the type of the rows with --type.", known);
  throw new Failure(`The schema has no type ${quoted(name)}.`, didYouMean(name, model.resources.keys()) ?? known);
}

async function loadNew(
  connection: Connection,
  { description, resources, records }: Created,
  options: ImportOptions,
): Promise<string[]> {
  const counts = await load(connection, description, records, options);
  const store = openAsItIs(connection, description);
  for (const [type, count] of counts)
    if ((await store.count({ type })) < count)
      throw new Failure(
        "Some rows have the same id, and would overwrite each other.",
        "To number the rows instead, give that column another name, as with --rename id=code.",
      );
  const described = (resource: Resource): string =>
    fieldsOf(resource)
      .map((field) => `${field.name} (${field.kind === "attribute" ? field.type : field.target.name})`)
      .join(", ");
  return [...resources.map((resource) => `Created ${resource.name}: ${described(resource)}.`), ...report(counts)];
}

function report(counts: ReadonlyMap<string, number>): string[] {
  return counts.size === 0
    ? ["The file has no rows."]
    : Array.from(counts, ([type, count]) => `Imported ${rowCount(count)} into ${type}.`);
}

async function load(
  connection: Connection,
  { schema, config, model, origin }: Description,
  records: AsyncIterable<Incoming>,
  { by }: ImportOptions,
): Promise<Map<string, number>> {
  const rows = origin !== "records" && config.createTables === false ? withoutComputed(model, records) : records;
  return connection
    .open(schema, config)
    .transaction((tx) => new Loader(tx, model, new Progress("Importing"), by).load(rows));
}

/** In an existing table, introspection marks a generated column as `readOnly`. An export has its values, and the database makes them again. */
async function* withoutComputed({ resources }: Model, records: AsyncIterable<Incoming>): AsyncGenerator<Incoming> {
  const computed = new Map(
    Array.from(resources, ([type, { attributes, key }]) => [
      type,
      [...attributes.values()].filter((field) => field.schema.readOnly === true && !key.includes(field)),
    ]),
  );
  for await (const incoming of records) {
    for (const { name } of computed.get(incoming.type) ?? []) delete (incoming.row as Record<string, unknown>)[name];
    yield incoming;
  }
}
