// Turns `after` and `before` into conditions that an index on the order can serve.

import {
  type Bound,
  type Comparison,
  type Expression,
  type OrderKey,
  ownColumn,
  type Parameter,
  type Rows,
  reversed,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { comparableSql, expressionSql, mayBeNull, nullableSql, storedOf } from "./expression.js";
import { type Frame, SIGNS, type Stored } from "./frame.js";
import { comparisonSql, directly } from "./value-tests.js";

/** A condition, or what is known without one. */
export type Test = Sql | boolean;

/** Nulls lie apart from values in an index, so the rows with a null first key are tested apart. */
export interface Ranges {
  readonly values: Test;
  readonly nulls: Test;
}

export function both(a: Test, b: Test): Test {
  return a === false || b === false ? false : a === true ? b : b === true ? a : `${a} AND ${b}`;
}

export function either(a: Test, b: Test): Test {
  return a === true || b === true ? true : a === false ? b : b === false ? a : `(${a} OR ${b})`;
}

/** The rows between the bounds. Where `values` is SQL, it is never true of a null first key. */
export function rangesOf(frame: Frame, { order, after, before }: Pick<Rows, "order" | "after" | "before">): Ranges {
  const whole = { values: true, nulls: true };
  const lower = after ? rangesAfter(frame, order, after) : whole;
  const upper = before ? rangesAfter(frame, reversed(order), before) : whole;
  return { values: both(lower.values, upper.values), nulls: both(lower.nulls, upper.nulls) };
}

/** The two ranges as conditions that stand by themselves. */
export function separated(frame: Frame, { value }: OrderKey, { values, nulls }: Ranges): [values: Test, nulls: Test] {
  if (!mayBeNull(frame, value)) return [values, false];
  const sql = nullableSql(frame, value);
  return [values === true ? `${sql} IS NOT NULL` : values, both(`${sql} IS NULL`, nulls)];
}

export function united(frame: Frame, key: OrderKey | undefined, ranges: Ranges): Test {
  if (!key || (ranges.values === true && ranges.nulls === true)) return ranges.values;
  return either(...separated(frame, key, ranges));
}

/** Where one comparison can't skip the rows that tie with the starting bound: those that do and follow it, and the rest. */
export function partedAtTie(frame: Frame, rows: Rows): [tied: Test, past: Test] | undefined {
  const [[key, ...laterKeys], start] = rows.fromEnd ? [reversed(rows.order), rows.before] : [rows.order, rows.after];
  const [bound, ...values] = start?.values ?? [];
  if (!key || !start || bound?.kind !== "parameter" || values.length === 0 || !isBeyondRows(frame, key))
    return undefined;
  const later = united(frame, laterKeys[0], rangesAfter(frame, laterKeys, { ...start, values }));
  const compare = (op: Comparison): Sql =>
    `${comparableSql(frame, key.value)} ${SIGNS[op]} ${expressionSql(frame, bound)}`;
  return [both(compare("eq"), later), compare(key.descending ? "lt" : "gt")];
}

function isBeyondRows(frame: Frame, { value }: OrderKey): boolean {
  const { codec, isFolded } = storedOf(frame, value)?.layout ?? {};
  const isExpression = codec?.isIndexedAsRead || (isFolded && ownColumn(value)?.folds);
  return Boolean(isExpression && frame.statement.dialect.seeksRowsOfColumnsOnly);
}

function rangesAfter(frame: Frame, order: readonly OrderKey[], { values, inclusive }: Bound): Ranges {
  const [key, ...laterKeys] = order;
  const [bound, ...laterBounds] = values;
  if (!key || !bound) return { values: inclusive, nulls: inclusive };
  const onTie = (): Test => {
    if (laterBounds.length === 0) return inclusive;
    return united(frame, laterKeys[0], rangesAfter(frame, laterKeys, { values: laterBounds, inclusive }));
  };
  if (bound.kind === "null") return { values: key.nullsFirst, nulls: onTie() };

  const nulls = !key.nullsFirst;
  const asRow = rowComparison(frame, order.slice(0, values.length), values, inclusive);
  if (asRow) return { values: asRow, nulls };
  const compare = (op: "gt" | "gte" | "lt" | "lte"): Sql => comparisonSql(frame, op, key.value, bound);
  const [past, atOrPast] = key.descending ? [compare("lt"), compare("lte")] : [compare("gt"), compare("gte")];
  const tie = onTie();
  return { values: tie === false ? past : both(atOrPast, either(past, tie)), nulls };
}

/** Comparing all the keys at once lets an index skip the rows that tie on the first. */
function rowComparison(
  frame: Frame,
  keys: readonly OrderKey[],
  bounds: readonly Expression[],
  inclusive: boolean,
): Sql | undefined {
  const descending = keys[0]?.descending;
  // A null makes the comparison fail, which is right only where nulls come first.
  const fits = ({ value, ...way }: OrderKey, i: number): boolean =>
    way.descending === descending &&
    bounds[i]?.kind === "parameter" &&
    storedOf(frame, value) !== undefined &&
    !storedOf(frame, value)?.layout.codec.span &&
    (i === 0 || way.nullsFirst || !mayBeNull(frame, value));
  if (keys.length < 2 || !keys.every(fits) || isBeyondRows(frame, keys[0] as OrderKey)) return undefined;
  const sides = keys.map(({ value }, i) => {
    const bound = bounds[i] as Parameter;
    return (
      directly(frame, storedOf(frame, value) as Stored, bound, true) ?? [
        comparableSql(frame, value),
        expressionSql(frame, bound),
      ]
    );
  });
  const [left, right] = [sides.map(([side]) => side), sides.map(([, side]) => side)];
  return `(${left.join(", ")}) ${descending ? "<" : ">"}${inclusive ? "=" : ""} (${right.join(", ")})`;
}
