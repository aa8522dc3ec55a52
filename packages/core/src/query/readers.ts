// Takes operands out of a query, checked against the type of what they are compared with.

import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { checkLimit } from "../input/limits.js";
import { expected, isCount, NOT_A_COUNT } from "../input/objects.js";
import { jsonTypeOfValue, jsonTypesOf } from "../model/json-schema.js";
import type { Attribute } from "../model/model.js";
import { parameter } from "../model/nodes.js";
import type { Expression, Parameter } from "../model/plan.js";
import type { JsonRules } from "../values/json.js";
import { readValue } from "../values/read-value.js";
import { isDate, midnightOf } from "../values/time.js";
import { type Json, type JsonScalarType, Unfit, type ValueType } from "../values/value.js";
import { type Operands, OTHER_SHAPE, type Reader } from "./operands.js";
import { isRefValue } from "./refs.js";

/** The JSON Schema behind an expression, when it is a whole attribute. */
export function schemaOf(value: Expression): Attribute["schema"] | undefined {
  return value.kind === "column" ? (value.column as Partial<Attribute>).schema : undefined;
}

export function isOpaque(value: Expression): boolean {
  return value.kind === "column" && (value.column as Partial<Attribute>).isOpaque === true;
}

/** Refuses a value that a database would have to understand, and can't. */
export function checkUnderstood(value: Expression, path: Path): Expression {
  if (isRefValue(value))
    throw invalidQuery(
      path,
      "A to-one to several types is a ref, which is no value to compute with.",
      'Add ".type" or ".id" to its name.',
    );
  if (value.kind !== "column" || !isOpaque(value)) return value;
  const message = `${quoted(value.column.name)} is stored by a codec, so the database doesn't understand its values.`;
  throw invalidQuery(path, message, "It can be selected, and tested with eq, ne, in, nin and exists.");
}

/** Whether a schema lets a value have the given JSON type. */
export function admits(schema: Json | undefined, jsonType: string): boolean {
  const types = jsonTypesOf(schema).map((type) => (type === "integer" ? "number" : type));
  return types.length === 0 || types.includes(jsonType === "integer" ? "number" : jsonType);
}

/** Reads a non-null value of a type. For JSON, `schema` narrows the kinds of value that make sense. */
export function valueReader(rules: JsonRules, type: ValueType, path: Path, schema?: Json): Reader {
  if (type === "dateTime") return (input) => readValue(type, isDate(input) ? midnightOf(input) : input, rules, path);
  if (type !== "json") return (input) => readValue(type, input, rules, path);
  return (input) => {
    const value = input === null ? new Unfit(expected("a value", input)) : readValue(type, input, rules, path);
    if (value instanceof Unfit || admits(schema, jsonTypeOfValue(value))) return value;
    return new Unfit(expected(`a value of type ${jsonTypesOf(schema).join(" or ")}`, input));
  };
}

export function takeValue(operands: Operands, type: ValueType, input: unknown, path: Path, schema?: Json): Parameter {
  return parameter(type, operands.take(input, path, valueReader(operands.jsonRules, type, path, schema)));
}

/** Takes the bound of a range. An integer may be bounded by any number. */
export function takeBound(operands: Operands, type: ValueType, input: unknown, path: Path): Parameter {
  if (type !== "integer" || typeof input !== "number" || Number.isSafeInteger(input)) {
    return takeValue(operands, type, input, path);
  }
  const read = valueReader(operands.jsonRules, "number", path);
  return parameter(
    "number",
    operands.take(input, path, (next) => (Number.isSafeInteger(next) ? OTHER_SHAPE : read(next))),
  );
}

export function isJsonScalar(input: unknown): input is boolean | number | string {
  return typeof input === "boolean" || typeof input === "number" || typeof input === "string";
}

/** Takes a boolean, number or string as a parameter of its own type. */
export function takeScalar(
  operands: Operands,
  input: unknown,
  path: Path,
  schema?: Json,
): Parameter & { type: JsonScalarType } {
  if (!isJsonScalar(input)) throw invalidQuery(path, expected("a boolean, number or string", input));
  const type = typeof input as JsonScalarType;
  if (!admits(schema, type))
    throw invalidQuery(path, expected(`a value of type ${jsonTypesOf(schema).join(" or ")}`, input));
  return { ...takeValue(operands, type, input, path), type };
}

export interface TakenList {
  readonly index: number;
  readonly isEmpty: boolean;
  readonly hadNull: boolean;
}

/** Takes a list. With `nulls: "remove"` the parameter leaves nulls out, and the plan covers them. */
export function takeList(
  operands: Operands,
  readItem: Reader,
  input: unknown,
  path: Path,
  nulls: "remove" | "read",
  pick = (items: unknown[]): unknown[] => items,
): TakenList {
  const { limits } = operands;
  let shape: Omit<TakenList, "index"> | undefined;
  const index = operands.take(input, path, (list) => {
    if (!Array.isArray(list)) return new Unfit(expected("a list", list));
    checkLimit(limits, "listLength", list.length, path);
    const items: unknown[] = [];
    for (let i = 0; i < list.length; i++) {
      if (list[i] === null && nulls === "remove") continue;
      const item = readItem(list[i]);
      if (item instanceof Unfit) return new Unfit(item.message, [i, ...item.within]);
      items.push(item);
    }
    const [isEmpty, hadNull] = [items.length === 0, items.length < list.length];
    shape ??= { isEmpty, hadNull };
    return shape.isEmpty === isEmpty && shape.hadNull === hadNull ? pick(items) : OTHER_SHAPE;
  });
  return { index, ...(shape as Omit<TakenList, "index">) };
}

export function takeCount(operands: Operands, input: unknown, path: Path): Parameter {
  const read: Reader = (count) => (isCount(count) ? count + 0 : new Unfit(NOT_A_COUNT));
  return parameter("integer", operands.take(input, path, read));
}
