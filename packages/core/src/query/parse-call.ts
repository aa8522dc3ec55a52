import { invalidQuery, type Path } from "../base/errors.js";
import { readChoice } from "../input/objects.js";
import { parameter } from "../model/nodes.js";
import type { Expression } from "../model/plan.js";
import { readZone, TIME_PARTS, TIME_UNITS } from "../values/calendar.js";
import type { Call, CallName } from "../values/calls.js";
import { decimalType, isDecimalType, scaleOf } from "../values/decimal.js";
import type { ValueType } from "../values/value.js";
import { asDecimal, hasDecimal } from "./parse-decimal.js";
import {
  asQuantity,
  type Operand,
  parseAs,
  parseExpression,
  parseQuantities,
  readOperandList,
} from "./parse-expression.js";
import { takeCount } from "./readers.js";
import type { Scope } from "./scope.js";
// The expressions on text, numbers and times that are one `call` node each.

export const CALLS = [
  "lower",
  "upper",
  "trim",
  "length",
  "substring",
  "abs",
  "floor",
  "ceil",
  "modulo",
  "dateTrunc",
  "datePart",
];

function callOf(name: CallName, type: ValueType, of: readonly Expression[], unit?: Call["unit"]): Expression {
  return { kind: "call", type, function: name, of, ...(unit && { unit }) };
}

export function parseCall(scope: Scope, name: string, input: unknown, path: Path): Expression {
  switch (name) {
    case "substring": {
      const [text, ...counts] = readOperandList(input, path, 2, 3) as [Operand, ...Operand[]];
      const parseCount = (count: Operand): Expression =>
        typeof count.input === "number"
          ? takeCount(scope.operands, count.input, count.path)
          : parseAs(scope, "number", count);
      return callOf(name, "string", [parseAs(scope, "string", text), ...counts.map(parseCount)]);
    }
    case "abs":
    case "floor":
    case "ceil": {
      const value = asQuantity(parseExpression(scope, input, path), path);
      return callOf(name, name !== "abs" && isDecimalType(value.type) ? decimalType(0) : value.type, [value]);
    }
    case "modulo": {
      const operands = readOperandList(input, path, 2, 2);
      const values = parseQuantities(scope, operands);
      if (!hasDecimal(values))
        return callOf(name, values.every(({ type }) => type === "integer") ? "integer" : "number", values);
      const exact = values.map((value, i) => asDecimal(scope.operands, value, (operands[i] as Operand).path));
      return callOf(name, decimalType(Math.max(...exact.map(({ type }) => scaleOf(type)))), exact);
    }
    case "dateTrunc":
    case "datePart":
      return parseCalendar(scope, name === "dateTrunc", input, path);
    default:
      return callOf(name as CallName, name === "length" ? "integer" : "string", [
        parseAs(scope, "string", { input, path }),
      ]);
  }
}

function parseCalendar(scope: Scope, truncates: boolean, input: unknown, path: Path): Expression {
  const [name, time, zone] = readOperandList(input, path, 2, 3) as [Operand, Operand, Operand?];
  const unit = readChoice(name.input, truncates ? TIME_UNITS : TIME_PARTS, "invalid_query", name.path);
  const of = parseExpression(scope, time.input, time.path, "dateTime");
  if (of.type !== "date" && of.type !== "dateTime")
    throw invalidQuery(time.path, `Expected a date or date-time, found a value of type ${of.type}.`);
  if (unit === "hour" && of.type === "date") throw invalidQuery(name.path, "A date has no hour.");
  const zones = zone ? [parameter("string", scope.operands.take(zone.input, zone.path, readZone))] : [];
  // A date is the same in every zone.
  const operands = of.type === "date" ? [of] : [of, ...zones];
  if (truncates) return callOf("startOf", unit === "hour" ? "dateTime" : "date", operands, unit);
  const isPlain = operands.length === 1 && (unit === "year" || unit === "month" || unit === "day");
  return isPlain ? { kind: "datePart", type: "integer", part: unit, of } : callOf("partOf", "integer", operands, unit);
}
