import { collecting, type Issue, invalidSchema, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { expected, type Fields, isPlainObject, readObject } from "../input/objects.js";
import { unknownField } from "../model/lookup.js";
import type { Resource, Unfinished } from "../model/model.js";
import { compileAttribute } from "./attributes.js";
import { checkName, readEntries, readList, readResource } from "./definition.js";
import { readKeyNames } from "./key-fields.js";
import type { CompileSchema } from "./validators.js";

export interface DeclaredResource {
  readonly resource: Unfinished<Resource>;
  readonly definition: Fields;
  readonly keyNames: readonly string[];
  readonly path: Path;
}

/** Makes a resource with its attributes. Relationships and the key come later, once every resource exists. */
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
    isSource: false,
    columns: [],
    key: [],
    foreignKeys: [],
    indexes: [],
    attributes: new Map(),
    relationships: new Map(),
    referencedBy: [],
    hasListId: Array.isArray(definition.idAttribute),
    generatedId: undefined,
    rules: undefined,
  };

  const keyNames = readKeyNames(definition.idAttribute, [...path, "idAttribute"]);
  const required = requiredNames(definition, path);
  const entries = readEntries(definition.attributes, [...path, "attributes"]);
  const declared = [...entries, ...readEntries(definition.relationships, [...path, "relationships"])];
  if (!resource.hasListId && !declared.some(([key]) => key === keyNames[0]))
    entries.unshift([keyNames[0] as string, { type: "string" }]);

  const known = issues.length;
  for (const [key, schema] of entries) {
    collecting(issues, "invalid_schema", () => {
      const at = [...path, "attributes", key];
      checkName(key, at);
      const place = { name: key, slot: resource.columns.length, required: required.has(key), path: at };
      const attribute = compileAttribute(schema, { ...place, isKey: keyNames.includes(key) }, compile);
      resource.attributes.set(key, attribute);
      resource.columns.push(attribute);
    });
  }
  if (issues.length > known) return { resource, definition, keyNames, path };

  for (const [key, at] of required) {
    if (resource.attributes.has(key)) continue;
    const issue = unknownField(resource, key, at);
    const isRelationship = isPlainObject(definition.relationships) && Object.hasOwn(definition.relationships, key);
    const hint = 'Put "required: true" on the relationship instead.';
    issues.push(isRelationship ? { path: at, message: `${quoted(key)} is not an attribute.`, hint } : issue);
  }
  return { resource, definition, keyNames, path };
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
