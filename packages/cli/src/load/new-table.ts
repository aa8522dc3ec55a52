// Makes a plain table for a CSV file. It records no schema, so introspection goes on describing the database.

import { type Column, isDecimalType, type Model, quoted, type Resource, type ValueType } from "@espalier/core/backend";
import { quoteName } from "@espalier/sql";
import type { Connection } from "../database/connection.js";
import type { Description } from "../database/description.js";
import { mappedTable } from "../database/description.js";
import { Failure, failureAt, type Place } from "../failure.js";
import { unguarded } from "../formula-guard.js";
import { readTable } from "../read/csv-table.js";
import { folded, typeMatching } from "../read/names.js";
import type { ReadOptions } from "../read/options.js";
import { isIgnored } from "../read/records.js";
import { Values } from "../read/values.js";

/** A column has the first of these that all its values have. */
const TYPES: readonly ValueType[] = ["integer", "number", "boolean", "date", "dateTime", "string"];
const EXACT_DIGITS = 15;

interface Found {
  readonly name: string;
  readonly position: number;
  /** The types that are still possible, each with the first value that it finds ambiguous. */
  readonly types: Map<ValueType, Failure | undefined>;
  hasValues: boolean;
}

export async function createTable(
  connection: Connection,
  description: Description,
  name: string,
  text: AsyncGenerator<string>,
  options: ReadOptions & { readonly link?: readonly string[] },
): Promise<void> {
  const columns = await findColumns(text, options);
  const id = columns.find((column) => folded(column.name) === "id");
  const links = readLinks(options.link ?? [], columns, description.model, name);
  const { columnTypes } = connection;
  const idType = id ? (typeOf(id) === "integer" ? "integer" : "string") : "integer";

  const definitions = columns
    .filter((column) => column !== id)
    .map((column) => {
      const target = links.get(column);
      if (target === undefined) return `${quoteName(column.name)} ${columnTypes[typeOf(column)]}`;
      const [type, table] =
        target === "itself"
          ? ([idType, name] as const)
          : [(target.key[0] as Column).type, mappedTable(description.config, target.name) as string];
      return `${quoteName(column.name)} ${columnTypes[isDecimalType(type) ? "integer" : type]} REFERENCES ${connection.qualified(table)}`;
    });
  const key = `${quoteName(id?.name ?? "id")} ${idType === "integer" ? columnTypes.counter : columnTypes.string} NOT NULL PRIMARY KEY`;
  await connection.run(`CREATE TABLE ${quoteName(name)} (${[key, ...definitions].join(", ")})`);
  for (const { name: column } of links.keys())
    await connection.run(
      `CREATE INDEX ${quoteName(`${name}_${column}_index`)} ON ${quoteName(name)} (${quoteName(column)})`,
    );
}

function typeOf({ types, hasValues }: Found): ValueType {
  const [type, doubt] = [...types][0] as [ValueType, Failure | undefined];
  if (doubt) throw doubt;
  return hasValues ? type : "string";
}

async function findColumns(text: AsyncGenerator<string>, options: ReadOptions): Promise<Found[]> {
  const { header, rows, delimiter } = await readTable(text, undefined, options);
  const columns = header.cells
    .map(
      ({ text: name }, position): Found => ({
        name: unguarded(name),
        position,
        types: new Map(TYPES.map((type) => [type, undefined])),
        hasValues: false,
      }),
    )
    .filter(({ name }) => name !== "" && !isIgnored(name, options));
  const twin = columns.find(({ name }, i) => columns.slice(0, i).some((other) => folded(other.name) === folded(name)));
  if (twin)
    throw failureAt(
      { line: header.line, column: twin.name },
      "Another column has the same letters and digits in its name.",
      "Rename one of them.",
    );

  const values = new Values(options, delimiter);
  for await (const { line, cells } of rows) {
    for (const column of columns) {
      const cell = cells[column.position];
      if (!cell || values.isEmpty(cell)) continue;
      column.hasValues = true;
      for (const type of column.types.keys())
        narrow(column, type, values, unguarded(cell.text), { line, column: column.name });
    }
  }
  return columns;
}

function narrow({ types }: Found, type: ValueType, values: Values, text: string, place: Place): void {
  try {
    if (!mayStandFor(text, type) || !fits(values.attempt(text, type, place), type)) types.delete(type);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (!types.get(type)) types.set(type, error);
  }
}

/** Codes such as 007, +44, 612 345 678 and long account numbers stay text, since a number would lose part of them. */
function mayStandFor(text: string, type: ValueType): boolean {
  if (type === "boolean") return /^(?:true|false)$/i.test(text);
  if (type === "date" || type === "dateTime") return /\D/.test(text) && !/^\d+[.,]\d+$/.test(text);
  if (type === "string") return true;
  const isCode = /^(?:\+|-?0\d|\d+e\d+$)|\d[ .]\d+[ .]\d+$/i.test(text);
  const digits = text.replace(/e.*/i, "").replace(/\D/g, "").replace(/^0+/, "");
  const isExact = digits.length <= EXACT_DIGITS || (String(Number(text)) === text && text.includes("."));
  return !isCode && isExact && (type === "number" || /^-?\d+$/.test(text));
}

function fits(value: unknown, type: ValueType): boolean {
  return type === "number" ? Number.isFinite(value) : value !== undefined;
}

function readLinks(
  links: readonly string[],
  columns: readonly Found[],
  model: Model,
  own: string,
): Map<Found, Resource | "itself"> {
  return new Map(
    links.map((link) => {
      const [name = "", type = ""] = link.split("=");
      const column = columns.find((candidate) => [folded(name), `${folded(name)}id`].includes(folded(candidate.name)));
      const target = folded(type) === folded(own) ? "itself" : typeMatching(model, type);
      if (!column) throw new Failure(`--link names the column ${quoted(name)}, which the file doesn't have.`);
      if (!target || (target !== "itself" && target.hasListId))
        throw new Failure(
          `--link needs a type with a simple id, and there is no such ${quoted(type)}.`,
          "Import that file first.",
        );
      return [column, target];
    }),
  );
}
