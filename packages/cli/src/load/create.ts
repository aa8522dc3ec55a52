// Makes tables for a file that comes with no schema. The file is read twice: for its columns' types, and then for its rows.
import { type Field, quoted, type Resource, setKey } from "@espalier/core/backend";
import type { Connection } from "../database/connection.js";
import { type Description, describe, type SchemaOptions } from "../database/description.js";
import { Failure } from "../failure.js";
import { fieldMatching, typeMatching } from "../read/names.js";
import { csvRecords, type Incoming } from "../read/records.js";
import { Values } from "../read/values.js";
import { Spool } from "../spool.js";
import { csvColumns } from "./csv-columns.js";
import { jsonColumns } from "./json-columns.js";
import { createTable, type NewColumn, type TableOptions } from "./new-table.js";

export interface Created {
  /** With the new types. */
  readonly description: Description;
  readonly resources: readonly Resource[];
  readonly records: AsyncIterable<Incoming>;
}

type Options = TableOptions & SchemaOptions;

/** Gives the new table's type, and the database as it is now. */
async function create(
  connection: Connection,
  before: Description,
  name: string,
  columns: readonly NewColumn[],
  options: Options,
): Promise<[Resource, Description]> {
  if (typeMatching(before.model, name))
    throw new Failure(`The type ${quoted(name)} exists already.`, "Leave out --create and --link.");
  await createTable(connection, before, name, columns, options);
  const after = await describe(connection, options);
  return [
    [...after.model.resources.values()].find((other) => !before.model.resources.has(other.name)) as Resource,
    after,
  ];
}

export async function createFromCsv(
  connection: Connection,
  before: Description,
  name: string | undefined,
  text: AsyncGenerator<string>,
  given: Options,
): Promise<Created> {
  if (!name) throw new Failure("Name the new type with --type.");
  // A new column has no other numbers to be at odds with.
  const options: Options = { percent: "whole", ...given };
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
  const [resource, description] = await create(connection, before, name, await csvColumns(copying(), options), options);
  return { description, resources: [resource], records: csvRecords(again(), resource, options, true) };
}

export async function createFromJson(
  connection: Connection,
  before: Description,
  name: string | undefined,
  text: AsyncGenerator<string>,
  mayBeDump: boolean,
  options: Options,
): Promise<Created> {
  const { columns, rows } = await jsonColumns(text, name, mayBeDump, options);
  const names = new Map<string, string>();
  let description = before;
  for (const [type, found] of columns) {
    const [resource, after] = await create(connection, description, type, found, options);
    names.set(type, resource.name);
    description = after;
  }
  const resourceOf = (type: string): Resource => description.model.resources.get(names.get(type) as string) as Resource;
  const fields = new Map(
    Array.from(columns, ([type, found]) => [
      type,
      new Map(
        found.map(({ key, heading }) => [
          key,
          fieldMatching(resourceOf(type), connection.columnName(heading)) as Field,
        ]),
      ),
    ]),
  );
  async function* records(): AsyncGenerator<Incoming> {
    const values = new Values(options);
    for (const { type, line, cells } of rows.drain()) {
      const [row, resource]: [Record<string, unknown>, Resource] = [{}, resourceOf(type)];
      for (const [column, value] of Object.entries(cells)) {
        const field = fields.get(type)?.get(column);
        if (!field || (value === null && resource.key.some((part) => part === field))) continue;
        const isText =
          field.kind === "attribute" && field.type === "string" && value !== null && typeof value !== "string";
        setKey(row, field.name, isText ? JSON.stringify(value) : values.ofJson(value, field, { line, column }));
      }
      yield { type: resource.name, row, line };
    }
    values.finish();
  }
  return { description, resources: [...names.keys()].map(resourceOf), records: records() };
}
