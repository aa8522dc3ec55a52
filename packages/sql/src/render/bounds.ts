// Turns `after` and `before` into conditions that an index on the order can serve.
import {
  ALWAYS,
  all,
  any,
  type Bound,
  type Comparison,
  type Condition,
  type Expression,
  isNull,
  NEVER,
  not,
  type OrderKey,
} from "@espalier/core/backend";
import { mayBeNull } from "./expression.js";
import type { Frame } from "./frame.js";

/** The rows that come after a bound, as ranges that don't overlap. Nulls lie in a range of their own. */
export function rangesAfter(frame: Frame, order: readonly OrderKey[], { values, inclusive }: Bound): Condition[] {
  const ranges = values.reduceRight<Condition[]>(
    (later, value, i) => rangesFrom(frame, order[i] as OrderKey, value, any(later)),
    [inclusive ? ALWAYS : NEVER],
  );
  return ranges.filter((range) => range !== NEVER);
}

/** `onTie` decides for the rows whose key equals the bound. */
function rangesFrom(
  frame: Frame,
  { value, descending, nullsFirst }: OrderKey,
  bound: Expression,
  onTie: Condition,
): Condition[] {
  if (bound.kind === "null") return [all([isNull(value), onTie]), nullsFirst ? not(isNull(value)) : NEVER];
  const compare = (op: Comparison): Condition => ({ kind: "compare", op, left: value, right: bound });
  const [past, atOrPast] = descending ? [compare("lt"), compare("lte")] : [compare("gt"), compare("gte")];
  const range = onTie === NEVER ? past : onTie === ALWAYS ? atOrPast : all([atOrPast, any([past, onTie])]);
  return [range, !nullsFirst && mayBeNull(frame, value) ? isNull(value) : NEVER];
}
