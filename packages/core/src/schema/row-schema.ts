import { isPlainObject, readChoice } from "../input/objects.js";
import { BOUNDS, type JsonSchema, jsonTypesOf, mapSchemas, pointerStep } from "../model/json-schema.js";
import { findField } from "../model/lookup.js";
import type { Attribute, Column, Field, Relationship, Resource } from "../model/model.js";
import type { Purpose } from "../types/row-validator.js";
import { isDecimalType, scaleOf } from "../values/decimal.js";
import { cloneJson } from "../values/json.js";
import { isNumeric, type Json } from "../values/value.js";
import { withTuples } from "./other-drafts.js";

// Describes a flat row in standard JSON Schema, with none of the keywords that only a store or Ajv knows.

const DRAFTS = {
  "draft-2020-12": {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    definitions: "$defs",
    tuples: "prefixItems",
  },
  "draft-07": { $schema: "http://json-schema.org/draft-07/schema#", definitions: "definitions", tuples: "items" },
} as const;

type Draft = (typeof DRAFTS)[keyof typeof DRAFTS];

const OWN_KEYWORDS = ["$schema", "$id", "auto", "scale", "default"];

/** How a policy shows a row, and where in a larger document its schema stands. */
interface View {
  readonly place: string;
  has(field: Field): boolean;
  isMasked(attribute: Attribute): boolean;
}

const WHOLE: View = { place: "#", has: () => true, isMasked: () => false };

/** With `isChecked`, the row has been through its validator, so its values have one spelling and its defaults are in. */
export function rowSchema(
  resource: Resource,
  purpose: Purpose,
  isChecked: boolean,
  target: unknown,
  view = WHOLE,
): JsonSchema {
  const draft =
    DRAFTS[readChoice(target, Object.keys(DRAFTS) as (keyof typeof DRAFTS)[], "invalid_query", ["options", "target"])];
  return cloneJson(new RowDescriber(draft, purpose, isChecked || purpose === "read", view).row(resource)) as JsonSchema;
}

class RowDescriber {
  private readonly definitions: Record<string, Json> = {};

  constructor(
    private readonly draft: Draft,
    private readonly purpose: Purpose,
    private readonly isCanonical: boolean,
    private readonly view: View,
  ) {}

  row(resource: Resource): JsonSchema {
    const { purpose, draft, definitions } = this;
    const fields = [...resource.attributes.values(), ...resource.relationships.values()].filter(this.view.has);
    const properties = Object.fromEntries(
      fields.map((field) => [
        field.name,
        field.kind === "attribute" ? this.attribute(resource, field) : this.link(field),
      ]),
    );
    const needed = [...new Set(fields.filter((field) => this.isNeeded(resource, field)).map(({ name }) => name))];
    // A write may give the id as a whole, in place of its fields.
    const takesId =
      purpose !== "read" &&
      !findField(resource, "id") &&
      resource.key.every(({ name }) => Object.hasOwn(properties, name));
    const ofId = takesId ? needed.filter((name) => resource.key.some((column) => column.name === name)) : [];
    const withPlaces =
      purpose === "read" ? [] : fields.filter((field) => field.kind === "attribute" && field.type === "json");
    const whole = {
      $schema: draft.$schema,
      type: "object",
      properties: takesId ? { id: this.id(resource), ...properties } : properties,
      ...(withPlaces.length > 0 && {
        patternProperties: Object.fromEntries(
          withPlaces.map(({ name }) => [`^${name.replace(/[\\^$*+?()[\]{}|]/g, "\\$&")}\\.`, {}]),
        ),
      }),
      required: needed.filter((name) => !ofId.includes(name)),
      ...(ofId.length > 0 && { anyOf: [{ required: ofId }, { required: ["id"] }] }),
      additionalProperties: false,
    };
    return Object.keys(definitions).length > 0 ? { ...whole, [draft.definitions]: definitions } : whole;
  }

  private isNeeded({ key, generatedId }: Resource, field: Field): boolean {
    const isKey = key.some(({ name }) => name === field.name);
    if (this.purpose !== "create") return this.purpose === "read" ? field.kind === "attribute" : isKey;
    if (field.kind === "attribute" && field.default !== undefined) return this.isCanonical;
    return isKey ? !generatedId : ((field.kind === "relationship" && field.choice) || field).required;
  }

  private attribute(resource: Resource, attribute: Attribute): JsonSchema {
    const { type, schema, default: otherwise } = attribute;
    const nullable = attribute.nullable || this.view.isMasked(attribute);
    const isStepped =
      this.purpose === "update" && !resource.key.includes(attribute) && (isNumeric(type) || isDecimalType(type));
    const step = isDecimalType(type) ? decimalSchema({}, scaleOf(type), false) : { type };
    const types = jsonTypesOf(schema);
    const value = this.value(resource, attribute);
    const mayPassNull = types.length === 0 || types.includes("null");
    return {
      ...anyOf([
        mayPassNull && !nullable ? { allOf: [value], not: NULL } : value,
        ...(isStepped ? [objectOf({ increment: step }, ["increment"])] : []),
        ...(nullable ? [NULL] : []),
      ]),
      ...(this.purpose === "create" && otherwise !== undefined && { default: otherwise }),
    };
  }

  private value(owner: Resource, { name, type, schema: given }: Attribute): JsonSchema {
    const schema = Object.fromEntries(Object.entries(given).filter(([keyword]) => !OWN_KEYWORDS.includes(keyword)));
    if (isDecimalType(type)) return decimalSchema(schema, scaleOf(type), this.isCanonical);
    // An attribute's references start from the attribute, which is no longer the root.
    const place = `${owner.name}.${name}`;
    const root = `${this.view.place}/${this.draft.definitions}/${pointerStep(place)}`;
    let refersToItself = false;
    const standard = mapSchemas(schema, (part) => {
      const { $ref } = part;
      const isInward = typeof $ref === "string" && /^#(?:\/|$)/.test($ref);
      refersToItself ||= isInward;
      return withTuples(
        { ...withoutAjvKeywords(part), ...(isInward && { $ref: root + $ref.slice(1) }) },
        this.draft.tuples,
      );
    });
    if (!refersToItself) return standard;
    this.definitions[place] = standard;
    return { $ref: root };
  }

  private ref({ target }: Relationship): JsonSchema {
    return objectOf({ type: { const: target.name }, id: this.id(target) }, ["type", "id"]);
  }

  private link(relationship: Relationship): JsonSchema {
    const { target, cardinality, required, choice } = relationship;
    if (choice)
      return anyOf([
        ...choice.variants.filter(this.view.has).map((variant) => this.ref(variant)),
        ...(choice.required ? [] : [NULL]),
      ]);
    const id = this.id(target);
    const one = this.purpose === "read" ? [id] : [id, this.ref(relationship)];
    if (cardinality === "one") return anyOf(required ? one : [...one, NULL]);
    const list = { type: "array", items: anyOf(one) };
    return this.purpose === "read" ? list : anyOf([list, objectOf({ add: list, remove: list }, [])]);
  }

  private id(resource: Resource): JsonSchema {
    const partOf = (owner: Resource, column: Column): JsonSchema =>
      column.foreignKey
        ? partOf(column.foreignKey.target, column.mirrors as Column)
        : this.value(owner, column as Attribute);
    const parts = resource.key.map((column) => partOf(resource, column));
    if (!resource.hasListId) return parts[0] as JsonSchema;
    return { type: "array", [this.draft.tuples]: parts, minItems: parts.length, maxItems: parts.length };
  }
}

const NULL = { type: "null" };

function anyOf(choices: JsonSchema[]): JsonSchema {
  return choices.length === 1 ? (choices[0] as JsonSchema) : { anyOf: choices };
}

function objectOf(properties: Record<string, JsonSchema>, required: string[]): JsonSchema {
  return { type: "object", properties, required, additionalProperties: false };
}

function withoutAjvKeywords({ nullable, ...part }: JsonSchema): JsonSchema {
  const kept = Object.entries(part).filter(([, value]) => !(isPlainObject(value) && typeof value.$data === "string"));
  return {
    ...Object.fromEntries(kept),
    ...(nullable === true && part.type && { type: [...new Set([part.type, "null"].flat())] }),
  };
}

/** JSON Schema can bound a number, but not a text that holds one. */
function decimalSchema(schema: JsonSchema, scale: number, isCanonical: boolean): JsonSchema {
  const { title, description } = schema;
  const words = { ...(title && { title }), ...(description && { description }) };
  if (isCanonical)
    return { ...words, type: "string", pattern: `^-?(0|[1-9][0-9]*)${scale > 0 ? `\\.[0-9]{${scale}}` : ""}$` };
  const fraction = scale > 0 ? `\\.[0-9]{1,${scale}}0*` : "\\.0+";
  const bounds = Object.keys(BOUNDS).flatMap((keyword) =>
    keyword in schema ? [[keyword, Number(schema[keyword])]] : [],
  );
  return {
    ...words,
    anyOf: [
      { type: "string", pattern: `^[+-]?([0-9]+(${fraction})?|${fraction})$` },
      { type: scale > 0 ? "number" : "integer", ...Object.fromEntries(bounds) },
    ],
  };
}
