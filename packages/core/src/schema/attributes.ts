import { invalidSchema, type Path } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { readChoice, readObject } from "../input/objects.js";
import { type JsonSchema, jsonTypesOf, keywordsBeyondType } from "../model/json-schema.js";
import type { Attribute, Auto, Validate } from "../model/model.js";
import { DEFAULT_RULES } from "../values/json.js";
import { readValue } from "../values/read-value.js";
import { type Json, Unfit, type ValueType } from "../values/value.js";
import { compileDecimal, decimalTypeOf } from "./decimals.js";
import { indirectTimeOf } from "./indirect-times.js";
import { withoutTimePatterns, withPointers } from "./other-drafts.js";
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
  const { renamedFrom: _former, ...given } = readObject(definition, "invalid_schema", path) as JsonSchema;
  const schema = valueTypeOf(given) === "dateTime" ? withoutTimePatterns(given) : withPointers(given);
  if (schema.type !== undefined) {
    for (const type of [schema.type].flat()) readChoice(type, JSON_TYPES, "invalid_schema", [...path, "type"]);
  }
  if (typeof schema.required === "boolean") {
    throw invalidSchema([...path, "required"], "Expected a list.", 'Name the attribute in "requiredAttributes".');
  }

  const direct = valueTypeOf(schema);
  const time = direct === "json" || direct === "string" ? indirectTimeOf(schema, compile.find) : undefined;
  const decimal = decimalTypeOf(schema, direct, path);
  const type = decimal ?? time ?? direct;
  const { default: _default, auto: _auto, ...rules } = schema;
  const auto = readAuto(schema, type, place);
  const isChecked = type === "json" || keywordsBeyondType(schema, type).length > 0;
  const partValidators = new WeakMap<object, Validate>();
  const attribute: Attribute = {
    kind: "attribute",
    name,
    slot,
    type,
    ...(time ? { formerType: direct } : {}),
    ...(auto && { auto }),
    ...(type === "json" && { validatorOf: (part: object) => obtain(partValidators, part, () => compile(part, path)) }),
    required: required && !auto,
    nullable: !isKey && !auto && (!required || jsonTypesOf(schema).includes("null")),
    default: undefined,
    schema,
    validate: decimal ? compileDecimal(rules, compile, path) : isChecked ? compile(rules, path) : undefined,
  };
  return { ...attribute, default: readDefault(attribute, [...path, "default"]) };
}

function readAuto(schema: JsonSchema, type: ValueType, { isKey, path: base }: AttributePlace): Auto | undefined {
  if (schema.auto === undefined) return undefined;
  const path = [...base, "auto"];
  const auto = readChoice(schema.auto, ["created", "updated", "version"], "invalid_schema", path);
  if (type !== (auto === "version" ? "integer" : "dateTime"))
    throw invalidSchema(path, `Only ${auto === "version" ? "an integer" : "a date-time"} can be "${auto}".`);
  if (isKey) throw invalidSchema(path, "The store doesn't set a part of an id this way.");
  if (schema.default !== undefined)
    throw invalidSchema([...base, "default"], "The store sets this attribute, so it takes no default.");
  return auto;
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
  const value = readValue(attribute.type, given, DEFAULT_RULES, path);
  if (value instanceof Unfit) throw invalidSchema(path, value.message);
  const [issue] = attribute.validate?.(value) ?? [];
  if (issue) throw invalidSchema([...path, ...issue.path], issue.message, issue.hint);
  return value;
}
