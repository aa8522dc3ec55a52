// The operators that test one value against operands.

import { invalidQuery, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { expected, type Fields, isPlainObject } from "../input/objects.js";
import { ALWAYS, all, any, fromJson, isNull, NEVER, not } from "../model/nodes.js";
import type { Condition, Expression } from "../model/plan.js";
import { readRegex } from "../pattern/parse-regex.js";
import { readWildcards, type WildcardForm } from "../pattern/wildcards.js";
import { skip } from "../types/skip.js";
import type { Comparison } from "../values/compare.js";
import { isDecimalType } from "../values/decimal.js";
import { Unfit } from "../values/value.js";
import type { Reader } from "./operands.js";
import { parseRefTest } from "./parse-choice.js";
import { decimalBoundReader, takeDecimalBound } from "./parse-decimal.js";
import { type Operand, readOperandList } from "./parse-expression.js";
import { foldedStart, hasFoldedIndex, parseFoldedEquals, parseFoldedOneOf } from "./parse-folded.js";
import { parseIdEquals, parseIdOneOf } from "./parse-id.js";
import { parseEach, parseLogic } from "./parse-where.js";
import {
  admits,
  checkUnderstood,
  isJsonScalar,
  isOpaque,
  schemaOf,
  takeBound,
  takeList,
  takeScalar,
  takeValue,
  valueReader,
} from "./readers.js";
import { isRefValue } from "./refs.js";
import { nested, type Scope } from "./scope.js";
import { skipped } from "./skipping.js";
import { operatorName } from "./spellings.js";

const EQUALITIES = ["eq", "ne", "in", "nin", "exists"];
const CASE_AWARE = ["eq", "in", "nin", "contains", "startsWith", "endsWith"];
const OPERATORS = [
  ...CASE_AWARE,
  ...["ne", "gt", "gte", "lt", "lte", "exists", "like", "ilike", "matches", "has", "hasAny", "hasAll", "between"],
  ...["ignoreCase", "and", "or", "not"],
];

/** Parses what stands under a field in a `where`: a value, null, a list, or an object of operators. */
export function parseTest(scope: Scope, value: Expression, input: unknown, path: Path): Condition {
  if (input === skip) return skipped(scope, path);
  if (isRefValue(value)) return parseRefTest(scope, value, input, path);
  if (Array.isArray(input) && value.kind === "list") {
    // A flat list is one id.
    const isOne = input.length > 0 && input.every((item) => item !== null && !Array.isArray(item));
    return parseOperator(scope, value, isOne ? "eq" : "in", input, path, false);
  }
  if (Array.isArray(input)) {
    const schema = schemaOf(value);
    if (value.type === "json" && schema && (admits(schema, "array") || admits(schema, "object"))) {
      throw invalidQuery(path, "A bare list is ambiguous here.", 'Use "eq", "in", "hasAny" or "hasAll".');
    }
    return parseOperator(scope, value, "in", input, path, false);
  }
  if (!isPlainObject(input)) {
    if (value.type === "json" && input !== null && !isJsonScalar(input)) {
      throw invalidQuery(path, expected("a JSON value", input));
    }
    return parseOperator(scope, value, "eq", input, path, false);
  }

  const { ignoreCase, operators } = splitIgnoreCase(readOperators(input, path), path);
  const parsePart = (part: unknown, at: Path): Condition => parseTest(nested(scope, at), value, part, at);
  return parseEach(
    scope,
    operators,
    path,
    (key, operand, at) =>
      parseLogic(scope, key, operand, at, parsePart) ?? parseOperator(scope, value, key, operand, at, ignoreCase),
  );
}

export function readOperators(input: Fields, path: Path): Fields {
  if (Object.keys(input).length > 0) return input;
  throw invalidQuery(path, "The object of operators is empty.", "Leave the field out to match everything.");
}

export function readBoolean(input: unknown, path: Path): boolean {
  if (typeof input === "boolean") return input;
  throw invalidQuery(path, expected("true or false", input));
}

function splitIgnoreCase(input: Fields, path: Path): { ignoreCase: boolean; operators: Fields } {
  const flag = Object.keys(input).find((key) => operatorName(key) === "ignoreCase");
  if (flag === undefined) return { ignoreCase: false, operators: input };
  const { [flag]: given, ...operators } = input;
  if (!Object.keys(operators).some((key) => CASE_AWARE.includes(operatorName(key)))) {
    throw invalidQuery([...path, flag], `"ignoreCase" goes beside one of ${CASE_AWARE.join(", ")}.`);
  }
  return { ignoreCase: readBoolean(given, [...path, flag]), operators };
}

export function parseOperator(
  scope: Scope,
  value: Expression,
  key: string,
  input: unknown,
  path: Path,
  ignoreCase: boolean,
): Condition {
  scope.operands.countCondition(path);
  const name = operatorName(key);
  if (input === skip && OPERATORS.includes(name)) return skipped(scope, path);
  if (ignoreCase || !EQUALITIES.includes(name)) checkUnderstood(value, path);
  switch (name) {
    case "eq":
      if (ignoreCase && input !== null) return parseLike(scope, value, "eq", input, path, true);
      return parseEquals(scope, value, input, path);
    case "ne":
      return not(parseEquals(scope, value, input, path));
    case "gt":
    case "gte":
    case "lt":
    case "lte":
      return parseRange(scope, value, name, input, path);
    case "between": {
      const [low, high] = readOperandList(input, path, 2, 2) as [Operand, Operand];
      return all([
        parseRange(scope, value, "gte", low.input, low.path),
        parseRange(scope, value, "lte", high.input, high.path),
      ]);
    }
    case "literal":
      return parseEquals(scope, value, input, path);
    case "in":
      return parseOneOf(scope, value, input, path, ignoreCase);
    case "nin":
      return not(parseOneOf(scope, value, input, path, ignoreCase));
    case "exists":
      return readBoolean(input, path) ? not(isNull(value)) : isNull(value);
    case "contains":
      if (ignoreCase) return parseLike(scope, value, name, input, path, true);
      return { kind: name, value: asText(value, path), text: takeValue(scope.operands, "string", input, path).index };
    case "startsWith":
    case "endsWith":
      return parseLike(scope, value, name, input, path, ignoreCase);
    case "like":
    case "ilike":
      return parseLike(scope, value, "like", input, path, name === "ilike");
    case "matches":
      return {
        kind: name,
        value: asText(value, path),
        pattern: scope.operands.take(input, path, (x) => readRegex(x, path)),
      };
    case "has":
    case "hasAny":
    case "hasAll":
      return parseHolds(scope, value, name, input, path);
    default: {
      const literal = value.type === "json" ? 'To match a JSON object, put it under "eq".' : undefined;
      throw invalidQuery(path, `Unknown operator ${quoted(key)}.`, didYouMean(name, OPERATORS) ?? literal);
    }
  }
}

function parseEquals(scope: Scope, value: Expression, input: unknown, path: Path): Condition {
  if (input === null) return isNull(value);
  if (value.kind === "list") return parseIdEquals(scope.operands, value, input, path);
  if (isDecimalType(value.type) || (value.type === "json" && isJsonScalar(input) && !isOpaque(value)))
    return parseRange(scope, value, "eq", input, path);
  const right = takeValue(scope.operands, value.type, input, path, schemaOf(value));
  const test: Condition = { kind: "compare", op: "eq", left: value, right };
  return hasFoldedIndex(value) ? all([test, parseFoldedEquals(scope, value, input, path)]) : test;
}

function parseRange(scope: Scope, value: Expression, op: Comparison, input: unknown, path: Path): Condition {
  if (isDecimalType(value.type))
    return { kind: "compare", op, left: value, right: takeDecimalBound(scope.operands, value.type, op, input, path) };
  if (value.type !== "json") {
    return { kind: "compare", op, left: value, right: takeBound(scope.operands, value.type, input, path) };
  }
  if (value.kind === "list") throw invalidQuery(path, "A composite id has no range.", "Test its fields instead.");
  const right = takeScalar(scope.operands, input, path, schemaOf(value));
  return { kind: "compare", op, left: fromJson(right.type, value), right };
}

function parseOneOf(scope: Scope, value: Expression, input: unknown, path: Path, ignoreCase: boolean): Condition {
  if (ignoreCase) return parseFoldedOneOf(scope, value, asText(value, path), input, path);
  if (value.kind === "list") return parseIdOneOf(scope.operands, value, input, path, "remove");
  const readItem = isDecimalType(value.type)
    ? decimalBoundReader(value.type, "eq")
    : valueReader(scope.operands.jsonRules, value.type, path, schemaOf(value));
  const { index, isEmpty, hadNull } = takeList(scope.operands, readItem, input, path, "remove");
  const test = any([isEmpty ? NEVER : { kind: "oneOf", value, list: index }, hadNull ? isNull(value) : NEVER]);
  return hasFoldedIndex(value) ? all([test, parseFoldedOneOf(scope, value, value, input, path)]) : test;
}

function parseLike(
  scope: Scope,
  of: Expression,
  form: WildcardForm,
  input: unknown,
  path: Path,
  ignoreCase: boolean,
): Condition {
  const value = asText(of, path);
  const isIndexed = ignoreCase && hasFoldedIndex(value);
  if (isIndexed && form === "eq") return parseFoldedEquals(scope, value, input, path);
  const read: Reader = (text) => readWildcards(form, text, path);
  const test: Condition = { kind: "like", value, pattern: scope.operands.take(input, path, read), ignoreCase };
  return isIndexed ? all([...foldedStart(scope, value, read, input, path), test]) : test;
}

function parseHolds(scope: Scope, value: Expression, name: string, input: unknown, path: Path): Condition {
  const schema = schemaOf(value);
  if (value.type !== "json" || !admits(schema, "array")) throw invalidQuery(path, `"${name}" tests an array.`);
  const items = schema?.items;
  const readValue = valueReader(scope.operands.jsonRules, "json", path, items);
  const readItem: Reader = (item) => (item === null && admits(items, "null") ? null : readValue(item));

  if (name === "has") {
    const list = scope.operands.take(input, path, (item) => {
      const read = readItem(item);
      return read instanceof Unfit ? read : [read];
    });
    return { kind: "holds", value, quantifier: "all", list };
  }
  const { index, isEmpty } = takeList(scope.operands, readItem, input, path, "read");
  if (isEmpty) return name === "hasAll" ? ALWAYS : NEVER;
  return { kind: "holds", value, quantifier: name === "hasAll" ? "all" : "any", list: index };
}

function asText(value: Expression, path: Path): Expression {
  if (value.type === "string") return value;
  if (value.type === "json" && admits(schemaOf(value), "string")) return fromJson("string", value);
  throw invalidQuery(path, `This operator tests strings, and the field's type is ${value.type}.`);
}
