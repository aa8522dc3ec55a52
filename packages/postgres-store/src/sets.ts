// Each place that names a WITH would hash its rows again, or scan them. An object's keys are sorted once, for all places.
import type { SetSyntax } from "@espalier/sql";

export const sets: SetSyntax = {
  // They are nested, since the planner can fail to order a dozen lateral joins.
  make: (sets) =>
    sets.reduce((earlier, { name, item, rest }) => {
      const set = `(SELECT jsonb_object_agg(${item}::text, true) ${rest}) AS ${name}`;
      return ` FROM (SELECT ${earlier && "*, "}${set}${earlier} OFFSET 0) AS sets`;
    }, ""),
  has: (name, item) => `(sets.${name} ? ${item}::text)`,
};
