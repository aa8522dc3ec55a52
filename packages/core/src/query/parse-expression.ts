import { invalidQuery, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { expected, type Fields, isPlainObject } from "../input/objects.js";
import { fromJson, nullOf } from "../model/nodes.js";
import type { AggregateFunction, Arithmetic, Expression } from "../model/plan.js";
import { decimalType, isDecimalType } from "../values/decimal.js";
import { isNumeric, type ValueType } from "../values/value.js";
import { AGGREGATES, parseAggregate } from "./parse-aggregate.js";
import { parseAlternatives, parseCase, parseIf, parseTruth } from "./parse-alternatives.js";
import { CALLS, parseCall } from "./parse-call.js";
import { COMPARISONS } from "./parse-comparison.js";
import { asDecimal, exactNode, hasDecimal, mixesWithDecimal, roundNode, takeDecimal } from "./parse-decimal.js";
import { parseRank } from "./parse-search.js";
import { concatOf } from "./pieces.js";
import { admits, isJsonScalar, schemaOf, takeScalar, takeValue } from "./readers.js";
import { nested, resolveValue, type Scope } from "./scope.js";
import { operatorName } from "./spellings.js";

const OPERATORS = [
  "get",
  "add",
  "subtract",
  "multiply",
  "divide",
  "round",
  "concat",
  "coalesce",
  "if",
  "case",
  "is",
  "literal",
  "rank",
];
const CONDITIONS = ["and", "or", "not", "matchesAll", "matchesAny", "search"];
// A longer list would nest deeper than SQLite's parser allows.
const MOST_OPERANDS = 100;

export interface Operand {
  readonly input: unknown;
  readonly path: Path;
}

export function isExpression(input: unknown): input is Fields {
  return isPlainObject(input) && Object.keys(input).some((key) => key.startsWith("$"));
}

/** Parses a field's name, or an expression. */
export function parseNameOrExpression(scope: Scope, input: unknown, path: Path): Expression {
  if (typeof input === "string") return resolveValue(scope, input, path);
  if (isExpression(input)) return parseExpression(scope, input, path);
  throw invalidQuery(path, expected("a field's name or an expression", input));
}

/** `like` is the type of the values beside it, which says how to read a literal string or null. */
export function parseExpression(outer: Scope, input: unknown, path: Path, like?: ValueType): Expression {
  if (!isPlainObject(input)) return parseLiteral(outer, input, path, like);
  const scope = nested(outer, path);
  scope.operands.countCondition(path);
  const [key, ...others] = Object.keys(input);
  if (key === undefined || !key.startsWith("$") || others.length > 0) {
    throw invalidQuery(path, 'An expression is an object with one key, such as { $get: "price" }.');
  }

  const [name, operand, at] = [operatorName(key), input[key], [...path, key]];
  switch (name) {
    case "get":
      return resolveValue(scope, operand, at);
    case "add":
    case "subtract":
    case "multiply":
    case "divide":
      return parseArithmetic(scope, name, operand, at);
    case "round": {
      const [value, digits] = readOperandList(operand, at, 2, 2) as [Operand, Operand];
      return roundNode(
        asQuantity(parseExpression(scope, value.input, value.path), value.path),
        digits.input,
        digits.path,
      );
    }
    case "concat": {
      const of = readOperandList(operand, at, 1).map((part) => parseAs(scope, "string", part));
      return concatOf(of, scope.operands.limits, at);
    }
    case "coalesce":
      return { kind: name, ...parseAlternatives(scope, readOperandList(operand, at, 1), at) };
    case "if":
      return parseIf(scope, operand, at);
    case "case":
      return parseCase(scope, operand, at);
    case "is":
      return parseTruth(scope, operand, at);
    case "literal":
      return isPlainObject(operand) || Array.isArray(operand)
        ? takeValue(scope.operands, "json", operand, at)
        : parseLiteral(scope, operand, at, like);
    case "rank":
      return parseRank(scope, operand, at);
    default: {
      if (CALLS.includes(name)) return parseCall(scope, name, operand, at);
      if (COMPARISONS.includes(name) || CONDITIONS.includes(name)) return parseTruth(outer, input, path);
      if (AGGREGATES.includes(name)) return parseAggregate(scope, name as AggregateFunction, operand, at);
      const hint = didYouMean(
        key,
        [...OPERATORS, ...CALLS, ...AGGREGATES].map((known) => `$${known}`),
      );
      throw invalidQuery(at, `Unknown expression ${quoted(key)}.`, hint);
    }
  }
}

export function readOperandList(input: unknown, path: Path, least: number, most = MOST_OPERANDS): Operand[] {
  if (!Array.isArray(input) || input.length < least || input.length > most) {
    throw invalidQuery(path, `Expected a list of ${least === most ? least : `${least} to ${most}`} operands.`);
  }
  return Array.from(input, (item, i) => operandAt(item, [...path, i]));
}

/** A scalar under `$literal` is read as the bare one would be. */
export function operandAt(input: unknown, path: Path): Operand {
  const isWrapped = isPlainObject(input) && Object.keys(input).length === 1 && isJsonScalar(input.$literal);
  return isWrapped ? { input: input.$literal, path: [...path, "$literal"] } : { input, path };
}

/** Parses operands that go together. Literals come last, so that a string beside a date is read as a date. */
export function parseAlike(scope: Scope, operands: readonly Operand[]): Expression[] {
  const computed = operands.map(({ input, path }) =>
    isPlainObject(input) ? parseExpression(scope, input, path) : undefined,
  );
  const types = computed.flatMap((value) => value?.type ?? []);
  const like = types.find(isDecimalType) ?? types[0];
  return operands.map(({ input, path }, i) => computed[i] ?? parseExpression(scope, input, path, like));
}

/** Narrows a value to a number or a string. A JSON value of any other type counts as null. */
export function narrow(value: Expression, type: "number" | "string", path: Path): Expression {
  if (value.kind === "null") return nullOf(type);
  if (type === "number" ? isNumeric(value.type) : value.type === type) return value;
  if (value.type === "json" && admits(schemaOf(value), type)) return fromJson(type, value);
  throw invalidQuery(path, `Expected a ${type}, found a value of type ${value.type}.`);
}

/** A decimal, or else a number. */
export function asQuantity(value: Expression, path: Path): Expression {
  return isDecimalType(value.type) ? value : narrow(value, "number", path);
}

function parseLiteral(scope: Scope, input: unknown, path: Path, like: ValueType | undefined): Expression {
  if (input === null) return nullOf(like && isDecimalType(like) ? decimalType(0) : (like ?? "string"));
  scope.operands.countCondition(path);
  if (typeof input === "bigint" || (like && isDecimalType(like))) return takeDecimal(scope.operands, input, path);
  if (like === "date" || like === "dateTime" || like === "bytes") return takeValue(scope.operands, like, input, path);
  if (isJsonScalar(input)) return takeScalar(scope.operands, input, path);
  if (like === "json" && Array.isArray(input)) return takeJsonList(scope, input, path);
  throw invalidQuery(path, expected("an expression, or a boolean, number, string or null", input));
}

function takeJsonList(scope: Scope, input: unknown, path: Path): Expression {
  return takeValue(scope.operands, "json", input, path, { type: "array" });
}

export function parseAs(scope: Scope, type: "number" | "string", { input, path }: Operand): Expression {
  return narrow(parseExpression(scope, input, path), type, path);
}

/** Literals come last, so that one beside a decimal is read as a decimal. */
export function parseQuantities(scope: Scope, operands: readonly Operand[]): Expression[] {
  const computed = operands.map((each) =>
    isPlainObject(each.input) ? parseExpression(scope, each.input, each.path) : undefined,
  );
  const like = computed.map((value) => value?.type).find((type) => type && isDecimalType(type));
  return operands.map((each, i) =>
    asQuantity(computed[i] ?? parseExpression(scope, each.input, each.path, like), each.path),
  );
}

function parseArithmetic(scope: Scope, op: Arithmetic, input: unknown, path: Path): Expression {
  const operands = readOperandList(input, path, 2, op === "add" || op === "multiply" ? MOST_OPERANDS : 2);
  const values = parseQuantities(scope, operands);
  const pathOf = (i: number): Path => (operands[i] as Operand).path;
  if (hasDecimal(values) && op !== "divide")
    return values
      .map((value, i) => asDecimal(scope.operands, value, pathOf(i)))
      .reduce((left, right) => exactNode(op, left, right, path));
  const field = values.findIndex(({ kind, type }) => kind === "column" && type === "number");
  if (hasDecimal(values) && field >= 0) throw mixesWithDecimal(values[field] as Expression, pathOf(field));
  return values.reduce((left, right) => ({ kind: "arithmetic", type: "number", op, left, right }));
}
