// Turns a file into flat rows of the schema's types.
import {
  didYouMean,
  type Field,
  type Fields,
  isDecimalType,
  isPlainObject,
  type Model,
  obtain,
  quoted,
  type Resource,
  setKey,
} from "@espalier/core/backend";
import { failureAt, type Place } from "../failure.js";
import { unguarded } from "../formula-guard.js";
import type { Cell } from "./csv-rows.js";
import { readTable } from "./csv-table.js";
import { jsonRecords, withLongNumbersAsText } from "./json-records.js";
import { fieldMatching, fieldsOf, folded, typeMatching } from "./names.js";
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

export function isIgnored(name: string, { ignore = [] }: ReadOptions): boolean {
  return ignore.some((other) => other === name || (folded(other) !== "" && folded(other) === folded(name)));
}

/** Undefined for one that is to be left out. Any other that the type lacks is refused, since its data would be lost. */
function fieldFor(resource: Resource, name: string, line: number, options: ReadOptions): Field | undefined {
  if (isIgnored(name, options)) return undefined;
  const field = fieldMatching(resource, name);
  if (field) return field;
  const names = fieldsOf(resource).map((known) => known.name);
  const hint = didYouMean(name, names) ?? `Its fields are ${names.join(", ")}.`;
  throw failureAt(
    { line, column: name },
    `${quoted(resource.name)} has no such field.`,
    `${hint} To leave it out, use --ignore ${quoted(name)}.`,
  );
}

function put(row: Record<string, unknown>, { name }: Field, value: unknown, place: Place): void {
  if (Object.hasOwn(row, name)) throw failureAt(place, `The field ${quoted(name)} is given twice.`);
  setKey(row, name, value);
}

export async function* csvRecords(
  text: AsyncGenerator<string>,
  resource: Resource,
  options: ReadOptions,
): AsyncGenerator<Incoming> {
  const score = (cells: readonly string[]): number =>
    new Set(cells.flatMap((cell) => fieldMatching(resource, cell) ?? [])).size;
  const { header, rows, delimiter } = await readTable(text, score, options);
  const names = header.cells.map((cell) => unguarded(cell.text));
  const fields = names.map((name) => (name === "" ? undefined : fieldFor(resource, name, header.line, options)));
  const values = new Values(options, delimiter);

  for await (const { line, cells } of rows) {
    const row: Record<string, unknown> = {};
    for (const [i, field] of fields.entries()) {
      const place = { line, column: names[i] || `${i + 1}` };
      if (field) put(row, field, values.ofCell(cells[i] as Cell, field, resource, place), place);
      else if (names[i] === "" && cells[i]?.text && !isIgnored(place.column, options))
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

/** A record is a flat row of the `given` type, or of its list's in a dump, or else a resource that names its own type. */
export async function* jsonRowRecords(
  text: AsyncGenerator<string>,
  model: Model,
  given: Resource | undefined,
  options: ReadOptions,
): AsyncGenerator<Incoming> {
  const values = new Values(options);
  const known = new Map<Resource, Map<string, Field | undefined>>();
  const startsDump = (key: string): boolean =>
    given
      ? model.resources.has(key) && !fieldMatching(given, key)
      : !["attributes", "relationships", "id"].includes(key) || model.resources.has(key);

  for await (const record of jsonRecords(text, startsDump, options)) {
    const { line, key, value } = record;
    const type = key === undefined ? given : typeAt(model, key, line);
    const [resource, input] = resolve(model, type, value as Fields, line);
    let exact: Fields | undefined;
    const exactly = (column: string): unknown => {
      exact ??= resolve(model, type, withLongNumbersAsText(record) as Fields, line)[1];
      return exact[column];
    };
    const fields = obtain(known, resource, () => new Map());
    const row: Record<string, unknown> = {};
    for (const [column, part] of Object.entries(input)) {
      const field = obtain(fields, column, () => fieldFor(resource, column, line, options));
      if (!field) continue;
      const place = { line, column };
      put(row, field, values.ofJson(holdsDecimals(field) ? exactly(column) : part, field, place), place);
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
  const { type, id, attributes = {}, relationships = {}, ...others } = record;
  const isResource =
    typeof type === "string" &&
    Object.keys(others).length === 0 &&
    isPlainObject(attributes) &&
    isPlainObject(relationships);
  const isFlat = given && Object.keys(record).every((key) => fieldMatching(given, key));
  if (given && (!isResource || isFlat)) return [given, record];
  if (!isResource) throw failureAt({ line }, "Nothing says which type this row is of.", "Name it with --type.");

  const resource = typeAt(model, type, line);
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
