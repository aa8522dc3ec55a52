// Turns a file into flat rows of the schema's types.

import {
  BoundedCache,
  didYouMean,
  type Field,
  type Fields,
  isDecimalType,
  isPlainObject,
  type Model,
  quoted,
  type Resource,
  setKey,
} from "@espalier/core/backend";
import { failureAt } from "../failure.js";
import { notice } from "../print/output.js";
import type { Cell } from "./csv-rows.js";
import { readTable } from "./csv-table.js";
import { type Heading, headingsOf } from "./headings.js";
import { jsonRecords, type NamedRecord, namesItsType, withLongNumbersAsText } from "./json-records.js";
import { fieldMatching, fieldsOf, typeMatching } from "./names.js";
import type { ReadOptions } from "./options.js";
import { Values } from "./values.js";

/** One row to write. */
export interface Incoming {
  readonly type: string;
  readonly row: Fields;
  /** Where it was in its file. */
  readonly line?: number | undefined;
  /** It holds only the links that had to wait. */
  readonly isRest?: boolean;
}

/** Undefined for one that is to be left out. Any other that the type lacks is refused, since its data would be lost. */
function fieldFor(
  resource: Resource,
  heading: Heading,
  line: number,
  taken: ReadonlySet<Field | undefined>,
): Field | undefined {
  const { given, name, shortName, position, isIgnored } = heading;
  if (isIgnored) return undefined;
  const exact = fieldsOf(resource).find((field) => field.name === given);
  const candidates = [
    exact,
    fieldMatching(resource, name),
    fieldMatching(resource, shortName),
    fieldMatching(resource, given),
  ];
  const field = candidates.find((candidate) => candidate && !taken.has(candidate));
  if (field || given === "") return field;
  const place = { line, column: given };
  const twice = candidates.find(Boolean);
  if (twice)
    throw failureAt(
      place,
      `The field ${quoted(twice.name)} is given twice.`,
      `To leave this one out, use --ignore ${position + 1}.`,
    );
  const names = fieldsOf(resource).map((known) => known.name);
  const hint = didYouMean(given, names) ?? `Its fields are ${names.join(", ")}.`;
  throw failureAt(
    place,
    `${quoted(resource.name)} has no such field.`,
    `${hint} Name its field with --rename ${quoted(`${given}=FIELD`)}, or leave it out with --ignore ${quoted(given)}.`,
  );
}

function fieldsFor(resource: Resource, headings: readonly Heading[], line: number): (Field | undefined)[] {
  const taken = new Set<Field | undefined>();
  return headings.map((heading) => {
    const field = fieldFor(resource, heading, line, taken);
    taken.add(field);
    return field;
  });
}

const isTime = (field: Field | undefined): boolean =>
  field?.kind === "attribute" && (field.type === "date" || field.type === "dateTime");

/** With `isNew`, the type was made from this file, whose table is then found as it was for that. */
export async function* csvRecords(
  text: AsyncGenerator<string>,
  resource: Resource,
  options: ReadOptions,
  isNew = false,
): AsyncGenerator<Incoming> {
  const score = (cells: readonly string[]): number =>
    new Set(cells.flatMap((cell) => fieldMatching(resource, cell) ?? [])).size;
  const table = await readTable(text, isNew ? undefined : score, options);
  const { headings } = table;
  const fields = fieldsFor(resource, headings, table.line);
  if (!table.hasHeader && !fields.some(Boolean))
    throw failureAt(
      table,
      "The file has no header.",
      `Name its columns with --columns. The fields are ${fieldsOf(resource)
        .map(({ name }) => name)
        .join(", ")}.`,
    );
  const columns = headings.map(({ given, name, position }) => (given === "" ? `${position + 1}` : name));
  const times = [...fields.keys()].filter((i) => isTime(fields[i]));
  const values = new Values(options, table.delimiter);
  const rows = values.settling(table.rows, ({ cells }, see) => {
    for (const i of times) see((cells[i] as Cell).text, columns[i] as string);
  });
  const isRowNumber = rowCounter();
  for await (const { line, cells } of rows) {
    const row: Record<string, unknown> = {};
    for (const [i, field] of fields.entries()) {
      const [place, cell] = [{ line, column: columns[i] as string }, cells[i] as Cell];
      if (field) setKey(row, field.name, values.ofCell(cell, field, resource, place));
      else if (cell.text && !headings[i]?.isIgnored && !(i === 0 && isRowNumber(cell.text)))
        throw failureAt(
          place,
          "The column has a value, but no name.",
          `To leave it out, use --ignore ${place.column}.`,
        );
    }
    yield { type: resource.name, row, line };
  }
  values.finish();
}

/** A data frame is saved with a first column that has no name, and only counts the rows. */
function rowCounter(): (text: string) => boolean {
  let expected: number | undefined;
  return (text) => {
    if (expected === undefined && (text === "0" || text === "1")) {
      expected = Number(text);
      notice("The first column has no name, and only numbers the rows, so it is left out.");
    }
    return expected !== undefined && text === `${expected++}`;
  };
}

/** A record is a flat row of the `given` type, or of its list's in a dump, or else a resource that names its own type. */
export async function* jsonRowRecords(
  text: AsyncGenerator<string>,
  model: Model,
  given: Resource | undefined,
  options: ReadOptions,
): AsyncGenerator<Incoming> {
  const values = new Values(options);
  const known = new BoundedCache<string, (Field | undefined)[]>(1000);
  const startsDump = (key: string): boolean =>
    given
      ? model.resources.has(key) && !fieldMatching(given, key)
      : !["attributes", "relationships", "id"].includes(key) || model.resources.has(key);

  const records = values.settling(jsonRecords(text, startsDump, options), ({ value }, see) => {
    for (const holder of [value, (value as Fields).attributes].filter(isPlainObject))
      for (const [column, part] of Object.entries(holder)) if (typeof part === "string") see(part, column);
  });
  for await (const record of records) {
    const { line, key, value } = record;
    const type = key === undefined ? given : typeAt(model, key, line);
    const [resource, input] = resolve(model, type, value as Fields, line);
    let exact: Fields | undefined;
    const exactly = (column: string): unknown => {
      exact ??= resolve(model, type, withLongNumbersAsText(record) as Fields, line)[1];
      return exact[column];
    };
    const columns = Object.keys(input);
    const fields = known.obtain(JSON.stringify([resource.name, columns]), () =>
      fieldsFor(
        resource,
        headingsOf(columns, options).map((heading) => ({ ...heading, given: heading.given || heading.name })),
        line,
      ),
    );
    const row: Record<string, unknown> = {};
    for (const [i, column] of columns.entries()) {
      const field = fields[i];
      if (field)
        setKey(
          row,
          field.name,
          values.ofJson(holdsDecimals(field) ? exactly(column) : input[column], field, { line, column }),
        );
    }
    yield { type: resource.name, row, line };
  }
  values.finish();
}

function holdsDecimals(field: Field): boolean {
  return (field.kind === "attribute" ? [field] : field.target.key).some(({ type }) => isDecimalType(type));
}

function typeAt(model: Model, name: string, line: number): Resource {
  const resource = typeMatching(model, name);
  if (resource) return resource;
  throw failureAt(
    { line },
    `The schema has no type ${quoted(name)}.`,
    didYouMean(name, model.resources.keys()) ?? "If these are rows of one type, name it with --type.",
  );
}

function resolve(model: Model, given: Resource | undefined, record: Fields, line: number): [Resource, Fields] {
  const { type, id, attributes = {}, relationships = {} } = record as Partial<NamedRecord>;
  const isResource = namesItsType(record);
  const isFlat = given && Object.keys(record).every((key) => fieldMatching(given, key));
  if (given && (!isResource || isFlat)) return [given, record];
  if (!isResource) throw failureAt({ line }, "Nothing says which type this row is of.", "Name it with --type.");

  const resource = typeAt(model, type as string, line);
  const [{ name } = { name: "id" }] = resource.key;
  if (
    id !== undefined &&
    resource.hasListId &&
    !resource.key.every((column) => column.name in attributes || column.name in relationships)
  )
    throw failureAt({ line }, "A composite id has to be given as its fields.");
  if (id !== undefined && !resource.hasListId && (attributes[name] ?? id) !== id)
    throw failureAt({ line }, "The id is given twice, with different values.");
  return [
    resource,
    { ...attributes, ...relationships, ...(id === undefined || resource.hasListId ? {} : { [name]: id }) },
  ];
}
