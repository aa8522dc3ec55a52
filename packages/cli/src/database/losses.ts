import { type Fields, isRecord } from "@espalier/core/backend";
import { placeOf, shownName } from "@espalier/sql";
import type { Connection } from "./connection.js";
import { type Description, describeSkipped, mappedTable } from "./description.js";

const ROUNDED = {
  dateTime: "Its times are cut to the millisecond.",
  json: "Its numbers are rounded to the nearest double.",
  number: "Its numbers are rounded to the nearest double. With --exact, those of a column with a scale are not.",
};

/** What the schema leaves out that holds no data: a view, or a foreign key whose columns stay. */
export async function omissionsIn(connection: Connection, { skipped }: Description): Promise<Description["skipped"]> {
  const views = new Set(
    [...(await connection.listTables())].flatMap(([name, isView]) => (isView ? [shownName(placeOf(name))] : [])),
  );
  return skipped.filter(({ table, reason }) => views.has(table) || reason.startsWith("The foreign key "));
}

/** What a read of the whole database would leave out or round, a line for each. */
export async function lossesIn(connection: Connection, description: Description): Promise<string[]> {
  const { model, config, origin, skipped } = description;
  const omissions = await omissionsIn(connection, description);
  const losses = skipped.filter((item) => !omissions.includes(item)).map(describeSkipped);
  const columns = (config.columnMapping ?? {}) as Fields;
  // Only a table that someone else made can hold more than its attributes do.
  for (const { name, attributes } of origin === "records" ? [] : model.resources.values()) {
    for (const { name: field, type } of attributes.values()) {
      const mapped = columns[`${name}.${field}`];
      const [table, column] = [mappedTable(config, name), isRecord(mapped) ? mapped.column : mapped];
      if (
        typeof table !== "string" ||
        typeof column !== "string" ||
        (type !== "number" && type !== "dateTime" && type !== "json")
      )
        continue;
      if (await connection.hasRoundedValues(table, column, type)) losses.push(`${table}.${column}: ${ROUNDED[type]}`);
    }
  }
  return losses;
}
