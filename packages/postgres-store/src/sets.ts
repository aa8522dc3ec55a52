// Each place that names a WITH would hash its rows again, or scan them. An object's keys are sorted once, for all places.
import type { SetSyntax } from "@espalier/sql";

// A session may print a float with too few digits.
const TO_BYTES = new Map([
  ["float4", "float4send"],
  ["float8", "float8send"],
  ["_float4", "array_send"],
  ["_float8", "array_send"],
]);

export const sets: SetSyntax = {
  item: (key) =>
    `ROW(${key.map(({ sql, column }) => `${TO_BYTES.get(column.baseType) ?? ""}(${sql})`).join(", ")})::text`,
  // They are nested, since the planner can fail to order a dozen lateral joins.
  make: (sets) =>
    sets.reduce((earlier, { name, item, rest }) => {
      const set = `(SELECT jsonb_object_agg(${item}, true) ${rest}) AS ${name}`;
      return ` FROM (SELECT ${earlier && "*, "}${set}${earlier} OFFSET 0) AS sets`;
    }, ""),
  has: (name, item) => `(sets.${name} ? ${item})`,
};
