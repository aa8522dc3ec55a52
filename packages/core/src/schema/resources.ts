import { collecting, type Issue, invalidSchema, type Path } from "../errors.js";
import { quoted } from "../input/did-you-mean.js";
import { expected, type Fields, isPlainObject, readObject } from "../input/objects.js";
import { compileAttribute } from "./attributes.js";
import { checkName, readEntries, readList, readResource } from "./definition.js";
import { idAttributeOf } from "./keys.js";
import { unknownField } from "./lookup.js";
import type { Resource, Unfinished } from "./model.js";
import type { CompileSchema } from "./validators.js";

export interface DeclaredResource {
  readonly resource: Unfinished<Resource>;
  readonly definition: Fields;
  readonly path: Path;
}

/** Makes a resource with its attributes and key. Relationships come later, once every resource exists. */
export function declareResource(
  name: string,
  input: unknown,
  position: number,
  compile: CompileSchema,
  issues: Issue[],
): DeclaredResource {
  const path = ["resources", name];
  checkName(name, path);
  const definition = readResource(input, path);
  const resource: Unfinished<Resource> = {
    kind: "resource",
    name,
    position,
    columns: [],
    key: [],
    foreignKeys: [],
    indexes: [],
    attributes: new Map(),
    relationships: new Map(),
    referencedBy: [],
    generatedId: undefined,
    rules: undefined,
  };

  const idName = readIdName(definition.idAttribute, [...path, "idAttribute"]);
  const required = requiredNames(definition, path);
  const entries = readEntries(definition.attributes, [...path, "attributes"]);
  if (!entries.some(([key]) => key === idName)) entries.unshift([idName, { type: "string" }]);

  const known = issues.length;
  for (const [key, schema] of entries) {
    collecting(issues, "invalid_schema", () => {
      const at = [...path, "attributes", key];
      checkName(key, at);
      const place = { name: key, slot: resource.columns.length, required: required.has(key), path: at };
      const attribute = compileAttribute(schema, { ...place, isKey: key === idName }, compile);
      resource.attributes.set(key, attribute);
      resource.columns.push(attribute);
      if (key === idName) resource.key.push(attribute);
    });
  }
  if (issues.length > known) return { resource, definition, path };

  for (const [key, at] of required) {
    if (resource.attributes.has(key)) continue;
    const issue = unknownField(resource, key, at);
    const isRelationship = isPlainObject(definition.relationships) && Object.hasOwn(definition.relationships, key);
    const hint = 'Put "required: true" on the relationship instead.';
    issues.push(isRelationship ? { path: at, message: `${quoted(key)} is not an attribute.`, hint } : issue);
  }
  resource.generatedId = generatedIdOf(resource, [...path, "attributes", idName]);
  return { resource, definition, path };
}

function readIdName(input: unknown = "id", path: Path): string {
  if (typeof input === "string") return input;
  if (Array.isArray(input)) throw invalidSchema(path, "Composite keys are not supported.", "Name one attribute.");
  throw invalidSchema(path, expected("an attribute's name", input));
}

/** Each required name, with the place that requires it. */
function requiredNames(definition: Fields, path: Path): Map<string, Path> {
  const rules = readObject(definition.schema ?? {}, "invalid_schema", [...path, "schema"]);
  const lists: [unknown, Path][] = [
    [definition.requiredAttributes, [...path, "requiredAttributes"]],
    [rules.required, [...path, "schema", "required"]],
  ];
  const names = new Map<string, Path>();
  for (const [list, at] of lists) {
    for (const [i, name] of readList(list, at).entries()) {
      if (typeof name !== "string") throw invalidSchema([...at, i], expected("an attribute's name", name));
      names.set(name, [...at, i]);
    }
  }
  return names;
}

function generatedIdOf(resource: Resource, path: Path): Resource["generatedId"] {
  const { type } = idAttributeOf(resource);
  if (type === "json" || type === "boolean" || type === "number") {
    throw invalidSchema(path, "An id is a string or an integer.");
  }
  return type === "string" ? "uuid" : type === "integer" ? "counter" : undefined;
}
