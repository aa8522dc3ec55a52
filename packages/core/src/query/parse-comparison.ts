// `{ $gt: [a, b] }` and the other comparisons between two expressions.

import { invalidQuery, type Path } from "../base/errors.js";
import { all, any, fromJson, isNull, JSON_SCALAR_TYPES, NEVER, not } from "../model/nodes.js";
import type { Condition, Expression } from "../model/plan.js";
import type { Comparison } from "../values/compare.js";
import { isNumeric, type JsonScalarType, type ValueType } from "../values/value.js";
import { comparable, hasDecimal } from "./parse-decimal.js";
import { parseAlike, readOperandList } from "./parse-expression.js";
import { parseOperator } from "./parse-test.js";
import type { Scope } from "./scope.js";

export const COMPARISONS = ["eq", "ne", "gt", "gte", "lt", "lte", "in", "nin"];

export function parseComparison(scope: Scope, name: string, input: unknown, path: Path): Condition {
  const operands = readOperandList(input, path, 2, 2);
  if (name === "in" || name === "nin") {
    const [value] = parseAlike(scope, operands.slice(0, 1)) as [Expression];
    return parseOperator(scope, value, name, operands[1]?.input, [...path, 1], false);
  }

  scope.operands.countCondition(path);
  const sides = parseAlike(scope, operands);
  const alike = hasDecimal(sides) ? comparable(scope.operands, sides, path) : sides;
  const [left, right] = alike as [Expression, Expression];
  if (name !== "eq" && name !== "ne") return compare(name as Comparison, left, right, path);
  const equal = any([compare("eq", left, right, path), all([isNull(left), isNull(right)])]);
  return name === "eq" ? equal : not(equal);
}

function compare(op: Comparison, left: Expression, right: Expression, path: Path): Condition {
  if (left.kind === "null" || right.kind === "null") return NEVER;
  if (left.type === "json" && right.type === "json") {
    if (op === "eq") return { kind: "compare", op, left, right };
    return any(JSON_SCALAR_TYPES.map((type) => compare(op, fromJson(type, left), fromJson(type, right), path)));
  }
  if (left.type === "json") return compare(op, fromJson(scalarTypeOf(right.type), left), right, path);
  if (right.type === "json") return compare(op, left, fromJson(scalarTypeOf(left.type), right), path);
  if (left.type === right.type || (isNumeric(left.type) && isNumeric(right.type)))
    return { kind: "compare", op, left, right };
  throw invalidQuery(path, `A value of type ${left.type} can't be compared with one of type ${right.type}.`);
}

function scalarTypeOf(type: ValueType): JsonScalarType {
  return isNumeric(type) ? "number" : type === "boolean" ? type : "string";
}
