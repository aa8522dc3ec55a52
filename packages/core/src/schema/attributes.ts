import { invalidSchema, type Path } from "../base/errors.js";
import { DEFAULT_LIMITS } from "../input/limits.js";
import { readChoice, readObject } from "../input/objects.js";
import { type JsonSchema, jsonTypesOf, keywordsBeyondType } from "../model/json-schema.js";
import type { Attribute } from "../model/model.js";
import { readValue } from "../values/read-value.js";
import { type Json, Unfit, type ValueType } from "../values/value.js";
import { indirectTimeOf } from "./indirect-times.js";
import type { CompileSchema } from "./validators.js";

const JSON_TYPES = ["string", "integer", "number", "boolean", "object", "array", "null"];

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
