import { invalidQuery, type Path } from "../base/errors.js";
import { type Fields, readOptions } from "../input/objects.js";
import { nullOf, TRUE, toJson } from "../model/nodes.js";
import type { Expression } from "../model/plan.js";
import type { ValueType } from "../values/value.js";
import type { Operands } from "./operands.js";
import { asDecimal, atOneScale, hasDecimal } from "./parse-decimal.js";
import { type Operand, operandAt, parseAlike, readOperandList } from "./parse-expression.js";
import { parseWhere } from "./parse-where.js";
import type { Scope } from "./scope.js";

// The expressions that give one of several values.

const MOST_CASES = 100;

/** Parses values of which one will be the result, and brings them to one type. */
export function parseAlternatives(
  scope: Scope,
  operands: readonly Operand[],
  path: Path,
): { type: ValueType; of: Expression[] } {
  const values = parseAlike(scope, operands);
  return atOneType(scope.operands, values, path);
}

export function atOneType(
  operands: Operands,
  values: readonly Expression[],
  path: Path,
): { type: ValueType; of: Expression[] } {
  if (hasDecimal(values)) {
    const of = atOneScale(values.map((value) => asDecimal(operands, value, path)));
    return { type: (of[0] as Expression).type, of };
  }
  const types = new Set(values.filter((value) => value.kind !== "null").map((value) => value.type));
  if (types.has("number")) types.delete("integer");
  if (types.size <= 1) {
    const [type = "string"] = types;
    return { type, of: values.map((value) => (value.kind === "null" ? nullOf(type) : value)) };
  }
  if (types.has("date") || types.has("dateTime") || types.has("bytes")) {
    throw invalidQuery(path, `These values have types that don't mix: ${[...types].join(", ")}.`);
  }
  return { type: "json", of: values.map(toJson) };
}

export function parseIf(scope: Scope, input: unknown, path: Path): Expression {
  const parts = readOptions(input, ["if", "then", "else"], "invalid_query", path);
  return firstThatHolds(scope, [[parts, path]], operandAt(parts.else, [...path, "else"]), path);
}

export function parseCase(scope: Scope, input: unknown, path: Path): Expression {
  const { when, else: otherwise = null } = readOptions(input, ["when", "else"], "invalid_query", path);
  const cases = readOperandList(when, [...path, "when"], 1, MOST_CASES).map(
    ({ input: each, path: at }) => [readOptions(each, ["if", "then"], "invalid_query", at), at] as const,
  );
  return firstThatHolds(scope, cases, operandAt(otherwise, [...path, "else"]), path);
}

function firstThatHolds(
  scope: Scope,
  cases: readonly (readonly [Fields, Path])[],
  otherwise: Operand,
  path: Path,
): Expression {
  const tests = cases.map(([parts, at]) => parseWhere(scope, parts.if, [...at, "if"]));
  const { type, of } = parseAlternatives(
    scope,
    [...cases.map(([parts, at]) => operandAt(parts.then, [...at, "then"])), otherwise],
    path,
  );
  return tests.reduceRight(
    (no: Expression, test, i) => ({ kind: "if", type, test, yes: of[i] as Expression, no }),
    of.at(-1) as Expression,
  );
}

/** A condition as a boolean, which is never null. */
export function parseTruth(scope: Scope, input: unknown, path: Path): Expression {
  return {
    kind: "if",
    type: "boolean",
    test: parseWhere(scope, input, path),
    yes: TRUE,
    no: scope.operands.constant("boolean", false),
  };
}
