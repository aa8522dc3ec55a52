/** Leaves a condition out of a query, as in `where: { author: name ?? skip }`. */
export const skip: unique symbol = Symbol.for("espalier.skip");

export type Skip = typeof skip;
