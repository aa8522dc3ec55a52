import { parse } from "node:path";
import { EspalierError } from "@espalier/core";
import { didYouMean, type Model, quoted, type Resource } from "@espalier/core/backend";
import { type Connection, inTransaction, withConnection } from "../database/connection.js";
import { type Description, describe, openAsItIs, type SchemaOptions } from "../database/description.js";
import { describeFailure, Failure, failureAt } from "../failure.js";
import { Loader } from "../load/loader.js";
import { createTable } from "../load/new-table.js";
import { forOneTransaction } from "../load/seed.js";
import { Spool } from "../load/spool.js";
import { Progress, printLines, rowCount } from "../print/output.js";
import { fieldsOf, typeMatching } from "../read/names.js";
import type { ReadOptions } from "../read/options.js";
import { csvRecords, type Incoming, jsonRowRecords } from "../read/records.js";
import { countLines, readText, textOf } from "../read/text.js";

type Format = "csv" | "json" | "jsonl" | "sql";

const FORMATS: Readonly<Record<string, Format>> = {
  ".csv": "csv",
  ".tsv": "csv",
  ".json": "json",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".sql": "sql",
};

interface Options extends SchemaOptions, ReadOptions {
  readonly type?: string;
  readonly format?: Format;
  readonly by?: readonly string[];
  readonly create?: boolean;
  readonly link?: readonly string[];
}

export async function importFile(address: string, file: string, options: Options): Promise<void> {
  await printLines(await withConnection(address, "create", (connection) => importInto(connection, file, options)));
}

/** Gives a report of what it did. */
export function importInto(connection: Connection, file: string, options: Options): Promise<string[]> {
  const format = options.format ?? FORMATS[parse(file).ext.toLowerCase()];
  if (format === "sql") return seed(connection, file, options);
  return inTransaction(connection, async () => {
    const { text, isJson } = await sniff(textOf(file, options.encoding), format);
    const description = await describeTarget(connection, options);
    const isEmpty = description.origin === "tables" && description.model.resources.size === 0;
    if (options.create || options.link || (isEmpty && !isJson)) {
      if (isJson || description.origin !== "tables")
        throw new Failure("--create makes a table for a CSV file, in a database that has no schema of its own.");
      return createAndLoad(connection, description, file, text, options);
    }
    if (isEmpty) throw new Failure("The database has no tables to import into.", "Give a schema with --schema.");
    const resource = chooseType(description.model, file, options.type, !isJson || options.by !== undefined);
    const records = isJson
      ? jsonRowRecords(text, description.model, resource, options)
      : csvRecords(text, resource as Resource, options);
    return load(connection, description, records, options);
  });
}

/** A given schema may add to the database. Leaving parts of it behind is for `migrate` to do. */
async function describeTarget(connection: Connection, options: Options): Promise<Description> {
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

async function seed(connection: Connection, file: string, options: Options): Promise<string[]> {
  const script = forOneTransaction(await readText(file, options.encoding));
  const createTables = async (): Promise<void> => {
    if (options.schema === undefined) return;
    const { schema, config } = await describeTarget(connection, options);
    await connection.open(schema, config).ready();
  };
  await connection.seed(script, createTables).catch((error) => {
    if (error instanceof Failure || error instanceof EspalierError) throw error;
    const message = `The SQL failed: ${describeFailure(error)}.`;
    // PostgreSQL says where, in characters.
    throw error.position
      ? failureAt({ line: countLines(script.slice(0, Number(error.position))) + 1 }, message)
      : new Failure(message);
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

/** The file is read twice: for its columns' types, and then for its rows. */
async function createAndLoad(
  connection: Connection,
  before: Description,
  file: string,
  text: AsyncGenerator<string>,
  options: Options,
): Promise<string[]> {
  const name = options.type ?? (file === "-" ? undefined : parse(file).name);
  if (!name) throw new Failure("Name the new type with --type.");
  if (typeMatching(before.model, name))
    throw new Failure(`The type ${quoted(name)} exists already.`, "Leave out --create and --link.");
  const copy = new Spool<string>();
  async function* copying(): AsyncGenerator<string> {
    for await (const piece of text) {
      copy.add(piece);
      yield piece;
    }
  }
  async function* again(): AsyncGenerator<string> {
    yield* copy.drain();
  }
  await createTable(connection, before, name, copying(), options);
  const description = await describe(connection, options);
  const resource = [...description.model.resources.values()].find(
    (other) => !before.model.resources.has(other.name),
  ) as Resource;
  const fields = fieldsOf(resource).map(
    (field) => `${field.name} (${field.kind === "attribute" ? field.type : field.target.name})`,
  );
  let count = 0;
  async function* counted(): AsyncGenerator<Incoming> {
    for await (const incoming of csvRecords(again(), resource, options)) {
      count++;
      yield incoming;
    }
  }
  const report = await load(connection, description, counted(), options);
  if ((await openAsItIs(connection, description).count({ type: resource.name })) < count)
    throw new Failure(
      "Some rows have the same id, and would overwrite each other.",
      "To number the rows instead, give that column another name.",
    );
  return [`Created ${resource.name}: ${fields.join(", ")}.`, ...report];
}

async function load(
  connection: Connection,
  { schema, config, model, origin }: Description,
  records: AsyncIterable<Incoming>,
  { by }: Options,
): Promise<string[]> {
  const rows = origin !== "records" && config.createTables === false ? withoutComputed(model, records) : records;
  const counts = await connection
    .open(schema, config)
    .transaction((tx) => new Loader(tx, model, new Progress("Importing"), by).load(rows));
  return counts.size === 0
    ? ["The file has no rows."]
    : Array.from(counts, ([type, count]) => `Imported ${rowCount(count)} into ${type}.`);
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
