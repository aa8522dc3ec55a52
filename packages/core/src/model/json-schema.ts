import { isPlainObject } from "../input/objects.js";
import type { Json, ValueType } from "../values/value.js";

export type JsonSchema = Readonly<Record<string, Json>>;

const ANNOTATIONS = new Set(["default", "title", "description", "examples", "$comment", "deprecated", "readOnly"]);

/** The keywords that ask more of a value than its type does. */
export function keywordsBeyondType(schema: JsonSchema, type: ValueType): string[] {
  const implied = type === "bytes" ? "contentEncoding" : type === "date" || type === "dateTime" ? "format" : "type";
  return Object.keys(schema).filter((key) => key !== "type" && key !== implied && !ANNOTATIONS.has(key));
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
