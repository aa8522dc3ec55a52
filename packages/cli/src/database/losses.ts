import { type Fields, isRecord } from "@espalier/core/backend";
import type { Connection } from "./connection.js";
import { type Description, describeSkipped, mappedTable } from "./description.js";

const ROUNDED = {
  dateTime: "Its times are cut to the millisecond.",
  json: "Its numbers are rounded to the nearest double.",
  number: "Its numbers are rounded to the nearest double. With --exact, those of a column with a scale are not.",
};

/** What a read of the whole database would leave out or round, a line for each. */
export async function lossesIn(
  connection: Connection,
  { model, config, origin, skipped }: Description,
): Promise<string[]> {
  const losses = skipped.map(describeSkipped);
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
