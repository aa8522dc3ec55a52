/** The type of `skip`. Unlike a unique symbol's, it stays what it is inside a variable. */
export type Skip = symbol & { readonly skip: true };

/** Leaves a condition out of a query, as in `where: { author: name ?? skip }`. */
export const skip = Symbol.for("espalier.skip") as Skip;
