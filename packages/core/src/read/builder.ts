import type { Fields } from "../input/objects.js";

const CLAUSES = ["select", "group", "limit", "offset", "after", "before"];

/** Builds a plain query step by step. Each step gives a new builder, and nothing is checked until it runs. */
export function createBuilder(query: Fields, run: (query: Fields, options: unknown) => Promise<unknown>): Fields {
  const extend = (clause: string, value: unknown): Fields => createBuilder({ ...query, [clause]: value }, run);
  return {
    ...Object.fromEntries(CLAUSES.map((clause) => [clause, (value: unknown) => extend(clause, value)])),
    where: (where: unknown) => {
      // In a list, an undefined condition is refused instead of being taken for no condition.
      if (query.where === undefined) return extend("where", where ?? { and: [where] });
      const earlier = query.where as Fields;
      const isJoined = Array.isArray(earlier.and) && Object.keys(earlier).length === 1;
      return extend("where", { and: [...(isJoined ? (earlier.and as unknown[]) : [earlier]), where] });
    },
    order: (order: unknown) => extend("order", query.order === undefined ? order : [query.order, order].flat()),
    run: (options: unknown) => run(query, options),
    toJSON: () => ({ ...query }),
  };
}
