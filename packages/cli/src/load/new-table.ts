// Makes a plain table for a file's rows. It records no schema, so introspection goes on describing the database.

import { type Column, isDecimalType, type Model, quoted, type Resource, type ValueType } from "@espalier/core/backend";
import { quoteName } from "@espalier/sql";
import type { Connection } from "../database/connection.js";
import { type Description, mappedTable } from "../database/description.js";
import { Failure } from "../failure.js";
import { type Heading, headingsNamed } from "../read/headings.js";
import { folded, typeMatching } from "../read/names.js";
import { pairIn, type ReadOptions } from "../read/options.js";

const STATED_TYPES: Readonly<Record<string, ValueType>> = {
  text: "string",
  integer: "integer",
  number: "number",
  boolean: "boolean",
  date: "date",
  "date-time": "dateTime",
  json: "json",
};

export interface TableOptions extends ReadOptions {
  readonly type?: string;
  readonly link?: readonly string[];
  readonly as?: readonly string[];
}

export interface NewColumn {
  readonly heading: Heading;
  readonly type: ValueType;
  /** None of its values has a fraction. */
  readonly isWhole: boolean;
}

/** What `--as` says. With `isOneOfMany`, it may be speaking of another table. */
export function statedTypes(
  headings: readonly Heading[],
  { as = [] }: TableOptions,
  isOneOfMany = false,
): Map<Heading, ValueType> {
  return new Map(
    as.map(pairIn).flatMap(([name, type]) => {
      const named = headingsNamed(headings, name);
      if (!Object.hasOwn(STATED_TYPES, type))
        throw new Failure(`--as takes COLUMN=TYPE, with one of ${Object.keys(STATED_TYPES).join(", ")}.`);
      if (named.length === 0 && !isOneOfMany)
        throw new Failure(`--as names the column ${quoted(name)}, which the file doesn't have.`);
      return named.map((heading) => [heading, STATED_TYPES[type] as ValueType] as const);
    }),
  );
}

export async function createTable(
  connection: Connection,
  description: Description,
  name: string,
  columns: readonly NewColumn[],
  options: TableOptions,
): Promise<void> {
  const id = columns.find(({ heading }) => folded(heading.name) === "id");
  const links = readLinks(options.link ?? [], columns, description.model, name);
  const idType = !id || id.type === "integer" || (id.type === "number" && id.isWhole) ? "integer" : "string";
  const nameOf = ({ heading }: NewColumn): string => quoteName(connection.columnName(heading));
  // Only an id is a decimal here, and has no fraction.
  const sqlType = (type: ValueType): string => connection.columnType(isDecimalType(type) ? "integer" : type);
  const definitions = columns
    .filter((column) => column !== id)
    .map((column) => {
      const target = links.get(column);
      if (target === undefined) return `${nameOf(column)} ${sqlType(column.type)}`;
      const [type, table] =
        target === "itself"
          ? ([idType, name] as const)
          : [(target.key[0] as Column).type, mappedTable(description.config, target.name) as string];
      return `${nameOf(column)} ${sqlType(type)} REFERENCES ${connection.qualified(table)}`;
    });
  const idName = id ? nameOf(id) : quoteName("id");
  const key = `${idName} ${idType === "integer" ? connection.counterColumn : `${connection.columnType("string")} PRIMARY KEY`} NOT NULL`;
  await connection.run(`CREATE TABLE ${quoteName(name)} (${[key, ...definitions].join(", ")})`);
  for (const column of links.keys())
    await connection.run(
      `CREATE INDEX ${quoteName(`${name}_${column.heading.name}_index`)} ON ${quoteName(name)} (${nameOf(column)})`,
    );
}

function readLinks(
  links: readonly string[],
  columns: readonly NewColumn[],
  model: Model,
  own: string,
): Map<NewColumn, Resource | "itself"> {
  return new Map(
    links.map(pairIn).map(([name, type]) => {
      const column = columns.find(({ heading }) => [folded(name), `${folded(name)}id`].includes(folded(heading.name)));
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
