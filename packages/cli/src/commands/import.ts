import { parse } from "node:path";
import { didYouMean, type Model, quoted, type Resource } from "@espalier/core/backend";
import { type Connection, inTransaction, withConnection } from "../database/connection.js";
import { type Description, describe, type SchemaOptions } from "../database/description.js";
import { describeFailure, Failure } from "../failure.js";
import { Loader } from "../load/loader.js";
import { createTable } from "../load/new-table.js";
import { withoutOwnTransactions } from "../load/seed.js";
import { Spool } from "../load/spool.js";
import { Progress, printLines, rowCount } from "../print/output.js";
import { fieldsOf, typeMatching } from "../read/names.js";
import type { ReadOptions } from "../read/options.js";
import { csvRecords, type Incoming, jsonRowRecords } from "../read/records.js";
import { readText, textOf } from "../read/text.js";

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
  return inTransaction(connection, async () => {
    if (format === "sql") return seed(connection, file, options);
    const { text, isJson } = await sniff(textOf(file, options.encoding), format);
    const description = await describe(connection, options);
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

async function seed(connection: Connection, file: string, options: Options): Promise<string[]> {
  const script = withoutOwnTransactions(await readText(file, options.encoding));
  if (options.schema !== undefined) {
    const { schema, config } = await describe(connection, options);
    await connection.open(schema, config).ready();
  }
  await connection.seed(script).catch((error) => {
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
  return [
    `Created ${resource.name}: ${fields.join(", ")}.`,
    ...(await load(connection, description, csvRecords(again(), resource, options), options)),
  ];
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
