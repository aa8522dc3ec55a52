import { compareDecimals, isDecimalType } from "./decimal.js";
import { compareText } from "./text.js";
import type { Json, ValueType } from "./value.js";

export type Comparison = "eq" | "gt" | "gte" | "lt" | "lte";

/** Orders two non-null values of one type. */
export type Comparator = (a: Json, b: Json) => number;

const natively: Comparator = (a, b) => (a === b ? 0 : (a as number) < (b as number) ? -1 : 1);
const byBytes: Comparator = (a, b) => natively(atob(a as string), atob(b as string));

/** JSON values have no order of their own: a plan orders them by the scalars inside. */
export function comparatorFor(type: ValueType): Comparator {
  if (type === "string") return compareText as Comparator;
  if (isDecimalType(type)) return compareDecimals as Comparator;
  return type === "bytes" ? byBytes : natively;
}

/** Whether a comparator's answer satisfies a comparison. */
export const SATISFIES: Record<Comparison, (order: number) => boolean> = {
  eq: (order) => order === 0,
  gt: (order) => order > 0,
  gte: (order) => order >= 0,
  lt: (order) => order < 0,
  lte: (order) => order <= 0,
};
