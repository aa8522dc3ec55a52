import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { expected, readObject } from "../input/objects.js";
import { relatedId } from "../model/ids.js";
import { columnsOf, findField, unknownField } from "../model/lookup.js";
import type { Field, Resource } from "../model/model.js";
import type { Expression } from "../model/plan.js";
import { isDecimalType } from "../values/decimal.js";
import { isNumeric, type ValueType } from "../values/value.js";
import { mixesWithDecimal, tryAsDecimal } from "./parse-decimal.js";
import { isExpression, parseExpression } from "./parse-expression.js";
import type { Scope } from "./scope.js";

/** A field that an update sets from the stored row. */
export type Computation = readonly [field: Field, value: Expression];

export function parseCompute(scope: Scope, resource: Resource, input: unknown, base: Path): Computation[] {
  return Object.entries(readObject(input, "invalid_query", base)).flatMap(([name, given]) => {
    const computation = scope.operands.attempt(() => parseComputation(scope, resource, name, given, [...base, name]));
    return computation ? [computation] : [];
  });
}

function parseComputation(scope: Scope, resource: Resource, name: string, input: unknown, path: Path): Computation {
  const field = findField(resource, name);
  if (!field) {
    const { message, hint } = unknownField(resource, name, path, scope.access);
    throw invalidQuery(path, message, hint);
  }
  scope.access?.checkField(field, path);
  const columns = columnsOf(field);
  if (columns.length === 0)
    throw invalidQuery(path, `${quoted(name)} is stored in other rows, so it can't be computed.`);
  if (columns.some((column) => resource.key.includes(column))) throw invalidQuery(path, "Ids never change.");
  if (!isExpression(input))
    throw invalidQuery(
      path,
      expected('an expression, such as { $get: "price" }', input),
      "Put a plain value in the row.",
    );
  const { type } = field.kind === "attribute" ? field : relatedId([], field);
  const value = parseExpression(scope, input, path);
  if (isDecimalType(type) && isNumeric(value.type)) {
    if (value.kind === "column" && value.type === "number") throw mixesWithDecimal(value, path);
    return [field, tryAsDecimal(scope.operands, value, path) ?? value];
  }
  if (mayBecome(value.type, type)) return [field, value];
  throw invalidQuery(path, `A value of type ${value.type} can't be stored as one of type ${type}.`);
}

/** The value itself is checked once it is known. */
function mayBecome(from: ValueType, to: ValueType): boolean {
  return (
    from === to ||
    from === "json" ||
    to === "json" ||
    [isNumeric, isDecimalType].some((isKind) => isKind(from) && isKind(to))
  );
}
