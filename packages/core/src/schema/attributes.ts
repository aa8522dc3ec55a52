import { invalidSchema, type Path } from "../errors.js";
import { isPlainObject, readChoice, readObject } from "../input/objects.js";
import { DEFAULT_LIMITS } from "../limits.js";
import { readValue } from "../values/read-value.js";
import { type Json, Unfit, type ValueType } from "../values/value.js";
import { indirectTimeOf } from "./indirect-times.js";
import type { Attribute } from "./model.js";
import type { CompileSchema } from "./validators.js";

type JsonSchema = Readonly<Record<string, Json>>;

const JSON_TYPES = ["string", "integer", "number", "boolean", "object", "array", "null"];
const ANNOTATIONS = new Set(["default", "title", "description", "examples", "$comment", "deprecated", "readOnly"]);

export interface AttributePlace {
  readonly name: string;
  readonly slot: number;
  readonly required: boolean;
  readonly isKey: boolean;
  readonly path: Path;
}

export function compileAttribute(definition: unknown, place: AttributePlace, compile: CompileSchema): Attribute {
  const { name, slot, required, isKey, path } = place;
  const { renamedFrom: _former, ...schema } = readObject(definition, "invalid_schema", path) as JsonSchema;
  if (schema.type !== undefined) {
    for (const type of [schema.type].flat()) readChoice(type, JSON_TYPES, "invalid_schema", [...path, "type"]);
  }
  if (typeof schema.required === "boolean") {
    throw invalidSchema([...path, "required"], "Expected a list.", 'Name the attribute in "requiredAttributes".');
  }

  const direct = valueTypeOf(schema);
  const time = direct === "json" || direct === "string" ? indirectTimeOf(schema, compile.find) : undefined;
  const type = time ?? direct;
  const { default: _, ...rules } = schema;
  const attribute: Attribute = {
    kind: "attribute",
    name,
    slot,
    type,
    ...(time ? { formerType: direct } : {}),
    required,
    nullable: !isKey && (!required || jsonTypesOf(schema).includes("null")),
    default: undefined,
    schema,
    validate: type !== "json" && keywordsBeyondType(schema, type).length === 0 ? undefined : compile(rules, path),
  };
  return { ...attribute, default: readDefault(attribute, [...path, "default"]) };
}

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

function valueTypeOf(schema: JsonSchema): ValueType {
  const types = new Set(jsonTypesOf(schema));
  types.delete("null");
  if (types.has("number")) types.delete("integer");
  const [only] = types;
  if (types.size !== 1 || only === "object" || only === "array") return "json";
  if (only !== "string") return only as ValueType;
  if (schema.contentEncoding === "base64") return "bytes";
  if (schema.format === "date") return "date";
  if (schema.format === "date-time") return "dateTime";
  const branches = [schema.anyOf ?? schema.oneOf ?? []].flat().filter((b) => jsonTypesOf(b).includes("string"));
  return branches.length === 1 ? valueTypeOf(branches[0] as JsonSchema) : "string";
}

function readDefault(attribute: Attribute, path: Path): Json | undefined {
  const given = attribute.schema.default;
  if (given === undefined || (given === null && attribute.nullable)) return given;
  if (given === null) throw invalidSchema(path, "A required attribute can't default to null.");
  const value = readValue(attribute.type, given, { limits: DEFAULT_LIMITS, dropsUndefined: true }, path);
  if (value instanceof Unfit) throw invalidSchema(path, value.message);
  const [issue] = attribute.validate?.(value) ?? [];
  if (issue) throw invalidSchema([...path, ...issue.path], issue.message, issue.hint);
  return value;
}
