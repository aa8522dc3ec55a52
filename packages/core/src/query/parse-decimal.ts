// Decimals in a query. A literal's scale decides the result's, so it is part of the query's shape.

import { type EspalierError, invalidQuery, type Path } from "../base/errors.js";
import { nullOf, parameter, widened } from "../model/nodes.js";
import type { Expression, Parameter } from "../model/plan.js";
import { hasKind } from "../model/reach.js";
import type { Comparison } from "../values/compare.js";
import {
  decimalText,
  decimalType,
  type ExactArithmetic,
  hasMoreDigits,
  isDecimalType,
  MOST_DIGITS,
  notDecimal,
  parseDecimal,
  pastAll,
  type Rounding,
  readDecimalBound,
  scaleOf,
} from "../values/decimal.js";
import { type DecimalType, Unfit } from "../values/value.js";
import { type Operands, OTHER_SHAPE, type Reader } from "./operands.js";

const ROUNDINGS: Record<Comparison, Rounding | undefined> = {
  eq: undefined,
  gt: "down",
  lte: "down",
  gte: "up",
  lt: "up",
};
const MOST_ROUNDED_AWAY = 15;

export function decimalBoundReader(type: DecimalType, op: Comparison): Reader {
  const scale = scaleOf(type);
  return (input) => readDecimalBound(input, scale, ROUNDINGS[op]);
}

export function takeDecimalBound(
  operands: Operands,
  type: DecimalType,
  op: Comparison,
  input: unknown,
  path: Path,
): Parameter {
  return parameter(type, operands.take(input, path, decimalBoundReader(type, op)));
}

function literalReader(scale: number): Reader {
  return (input) => {
    const value = parseDecimal(input);
    if (!value) return notDecimal(input);
    if (value.scale > MOST_DIGITS || hasMoreDigits(value, MOST_DIGITS))
      return new Unfit(`Expected at most ${MOST_DIGITS} digits.`);
    return value.scale === scale ? decimalText(value) : OTHER_SHAPE;
  };
}

export function takeDecimal(operands: Operands, input: unknown, path: Path): Parameter {
  const scale = parseDecimal(input)?.scale ?? 0;
  return parameter(decimalType(scale), operands.take(input, path, literalReader(scale)));
}

export function hasDecimal(values: readonly (Expression | undefined)[]): boolean {
  return values.some((value) => value && isDecimalType(value.type));
}

export function mixesWithDecimal({ type }: Expression, path: Path): EspalierError {
  return invalidQuery(
    path,
    `A value of type ${type} can't be mixed with a decimal.`,
    "Decimals go with decimals, integers and literals.",
  );
}

/** The value as a decimal, if it is made of nothing but decimals, integers and literals. */
export function asDecimal(operands: Operands, value: Expression, path: Path): Expression {
  const exact = tryAsDecimal(operands, value, path);
  if (exact) return exact;
  throw mixesWithDecimal(value, path);
}

export function tryAsDecimal(operands: Operands, value: Expression, path: Path): Expression | undefined {
  if (isDecimalType(value.type)) return value;
  if (value.type === "integer" || value.kind === "null" || isSumOfIntegers(value)) return widened(value, 0);
  if (value.type !== "number") return undefined;
  const each = (parts: readonly Expression[]): Expression[] | undefined => {
    const exact = parts.map((part) => tryAsDecimal(operands, part, path));
    return exact.includes(undefined) ? undefined : (exact as Expression[]);
  };
  if (value.kind === "parameter") {
    let scale = 0;
    const index = operands.takeAgain(value.index, (input) => {
      scale = parseDecimal(input)?.scale ?? 0;
      return literalReader(scale);
    });
    return parameter(decimalType(scale), index);
  }
  if (value.kind === "arithmetic" && value.op !== "divide") {
    const [left, right] = each([value.left, value.right]) ?? [];
    return left && right && exactNode(value.op, left, right, path);
  }
  const parts = value.kind === "coalesce" ? value.of : value.kind === "if" ? [value.yes, value.no] : undefined;
  const exact = parts && each(parts);
  if (!exact) return undefined;
  const of = atOneScale(exact);
  const [yes, no] = of as [Expression, Expression];
  return value.kind === "if" ? { ...value, type: yes.type, yes, no } : { kind: "coalesce", type: yes.type, of };
}

function isSumOfIntegers(value: Expression): boolean {
  return value.kind === "aggregate" && value.of.function === "sum" && value.of.value.type === "integer";
}

/** Decimals, each at the largest of their scales. */
export function atOneScale(values: readonly Expression[]): Expression[] {
  const scale = Math.max(...values.map(({ type }) => scaleOf(type)));
  return values.map((value) => widened(value, scale));
}

/** The same for a comparison, where a value that has no room for more digits is still beyond the other. */
export function comparable(operands: Operands, sides: readonly Expression[], path: Path): Expression[] {
  const values = sides.map((side) => asDecimal(operands, side, path));
  return atOneScale(values).map((wide, i): Expression => {
    const [value, { type }] = [values[i] as Expression, wide];
    if (wide === value || !hasKind(value, ["exact", "cell", "aggregate"])) return wide;
    const zero = operands.constant(value.type, decimalText({ digits: 0n, scale: scaleOf(value.type) }));
    const beyond = (op: "gt" | "lt", sign: string): Expression => {
      const yes = operands.constant(type, sign + pastAll(scaleOf(type)));
      return { kind: "if", type, test: { kind: "compare", op, left: value, right: zero }, yes, no: nullOf(type) };
    };
    return { kind: "coalesce", type, of: [wide, beyond("gt", ""), beyond("lt", "-")] };
  });
}

export function exactNode(op: ExactArithmetic, left: Expression, right: Expression, path: Path): Expression {
  const [a, b] = [scaleOf(left.type), scaleOf(right.type)];
  const scale = op === "multiply" ? a + b : Math.max(a, b);
  if (scale <= MOST_DIGITS) return { kind: "exact", type: decimalType(scale), op, left, right };
  throw invalidQuery(
    path,
    `The product would have more than ${MOST_DIGITS} digits after the point.`,
    "Use $round on the way.",
  );
}

/** `of` is a decimal or a number. */
export function roundNode(of: Expression, digits: unknown, path: Path): Expression {
  if (typeof digits !== "number" || !Number.isInteger(digits) || digits < -MOST_ROUNDED_AWAY || digits > MOST_DIGITS)
    throw invalidQuery(path, `Expected a whole number from -${MOST_ROUNDED_AWAY} to ${MOST_DIGITS}.`);
  return {
    kind: "round",
    type: isDecimalType(of.type) ? decimalType(Math.max(0, digits)) : "number",
    of,
    digits: digits + 0,
  };
}
