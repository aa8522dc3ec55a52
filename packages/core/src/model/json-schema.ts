import { isPlainObject } from "../input/objects.js";
import { isDecimalType } from "../values/decimal.js";
import type { Json, ValueType } from "../values/value.js";

export type JsonSchema = Readonly<Record<string, Json>>;

const ANNOTATIONS = new Set([
  "default",
  "title",
  "description",
  "examples",
  "$comment",
  "deprecated",
  "readOnly",
  "writeOnly",
  "$schema",
  "auto",
]);

/** The keywords that ask more of a value than its type does. */
export function keywordsBeyondType(schema: JsonSchema, type: ValueType): string[] {
  const implied =
    type === "bytes"
      ? ["contentEncoding"]
      : isDecimalType(type)
        ? ["format", "scale"]
        : type === "date" || type === "dateTime"
          ? ["format"]
          : [];
  return Object.keys(schema).filter((key) => key !== "type" && !implied.includes(key) && !ANNOTATIONS.has(key));
}

/** The JSON types that a schema admits. Empty when it doesn't say. */
export function jsonTypesOf(schema: Json | undefined): string[] {
  if (!isPlainObject(schema)) return [];
  const { type, enum: listed, const: only, anyOf, oneOf, nullable } = schema as JsonSchema;
  if (type !== undefined) return [...([type].flat() as string[]), ...(nullable === true ? ["null"] : [])];
  const values = only !== undefined ? [only] : listed;
  if (Array.isArray(values)) return values.map(jsonTypeOfValue);
  const branches = anyOf ?? oneOf;
  const types = Array.isArray(branches) ? branches.map(jsonTypesOf) : [];
  return types.some((list) => list.length === 0) ? [] : types.flat();
}

export function jsonTypeOfValue(value: Json): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : Number.isSafeInteger(value) ? "integer" : typeof value;
}

/** The keywords that bound a number, with how it has to compare. */
export const BOUNDS = { minimum: "gte", maximum: "lte", exclusiveMinimum: "gt", exclusiveMaximum: "lt" } as const;

const BY_NAME = ["properties", "patternProperties", "dependencies", "dependentSchemas", "$defs", "definitions"];
const NESTED = [
  ...["allOf", "anyOf", "oneOf", "not", "if", "then", "else", "items", "prefixItems", "additionalItems", "contains"],
  ...["additionalProperties", "unevaluatedItems", "unevaluatedProperties", "propertyNames"],
];

/** A copy of a schema in which it, and each schema inside it, has been changed, from the inside out. */
export function mapSchemas(schema: JsonSchema, change: (part: JsonSchema) => JsonSchema): JsonSchema {
  const mapped = (part: Json): Json =>
    Array.isArray(part) ? part.map(mapped) : isPlainObject(part) ? mapSchemas(part, change) : part;
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (!BY_NAME.includes(keyword) || !isPlainObject(value))
      return [keyword, NESTED.includes(keyword) ? mapped(value) : value];
    return [keyword, Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, mapped(inner)]))];
  });
  return change(Object.fromEntries(entries));
}

/** A key, as a `$ref` spells it. */
export function pointerStep(key: string): string {
  return encodeURIComponent(key.replaceAll("~", "~0").replaceAll("/", "~1")).replaceAll("%24", "$");
}
