// Each place that names a WITH would hash its rows again, or scan them. An object's keys are sorted once, for all places.
import type { SetSyntax } from "@espalier/sql";

export const sets: SetSyntax = {
  item(key) {
    // A session may print a float with too few digits.
    const parts = key.map(({ sql, column }) => (/^float[48]$/.test(column.baseType) ? `float8send(${sql})` : sql));
    return `ROW(${parts.join(", ")})::text`;
  },
  // They are nested, since the planner can fail to order a dozen lateral joins.
  make: (sets) =>
    sets.reduce((earlier, { name, item, rest }) => {
      const set = `(SELECT jsonb_object_agg(${item}, true) ${rest}) AS ${name}`;
      return ` FROM (SELECT ${earlier && "*, "}${set}${earlier} OFFSET 0) AS sets`;
    }, ""),
  has: (name, item) => `(sets.${name} ? ${item})`,
};
