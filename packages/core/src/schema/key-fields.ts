import { invalidSchema, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { expected } from "../input/objects.js";
import { columnsOf, fieldNamed } from "../model/lookup.js";
import type { Relationship, Resource, Unfinished } from "../model/model.js";

const MOST_FIELDS = 16;

export function readKeyNames(input: unknown = "id", path: Path): string[] {
  const names = [input].flat();
  if (!names.every((name) => typeof name === "string"))
    throw invalidSchema(path, expected("a field's name, or a list of them", input));
  if (names.length > 0 && names.length <= MOST_FIELDS && new Set(names).size === names.length) return names;
  throw invalidSchema(path, `Expected 1 to ${MOST_FIELDS} different fields.`);
}

/**
 * Gives a resource its key. A relationship in it needs its target's key first, which `store` then
 * mirrors in columns of the resource's own.
 */
export function resolveKey(
  resource: Unfinished<Resource>,
  namesOf: (resource: Resource) => readonly string[],
  store: (relationship: Relationship) => void,
  waiting: readonly Resource[] = [],
): void {
  if (resource.key.length > 0) return;
  const path = ["resources", resource.name, "idAttribute"];
  if (waiting.includes(resource)) throw invalidSchema(path, "This id is made of itself, by way of relationships.");
  const fields = namesOf(resource).map((name) => fieldNamed(resource, name, "invalid_schema", path));

  for (const field of fields) {
    if (field.kind === "attribute") {
      if (field.type === "bytes" && resource.hasListId) throw invalidSchema(path, "A composite id can't hold bytes.");
      if (field.type !== "json" && field.type !== "boolean" && field.type !== "number") continue;
      throw invalidSchema(["resources", resource.name, "attributes", field.name], "An id is a string or an integer.");
    }
    if (field.cardinality === "many")
      throw invalidSchema(path, `${quoted(field.name)} is a to-many relationship, so it can't be part of an id.`);
    resolveKey(field.target as Unfinished<Resource>, namesOf, store, [...waiting, resource]);
    if (resource.hasListId && field.target.key[0]?.type === "bytes")
      throw invalidSchema(path, "A composite id can't hold bytes.");
    resource.hasListId ||= field.target.hasListId;
    store(field);
  }
  resource.key = fields.flatMap(columnsOf);
  const [only] = fields;
  if (!resource.hasListId && only?.kind === "attribute") {
    resource.generatedId =
      only.type === "string" || only.type === "decimal.0" ? "uuid" : only.type === "integer" ? "counter" : undefined;
  }
}

/** How many relationships deep a resource's key goes. */
export function keyDepth({ foreignKeys, key }: Resource): number {
  const parts = foreignKeys.filter(({ columns }) => columns.some((column) => key.includes(column)));
  return Math.max(0, ...parts.map(({ target }) => keyDepth(target) + 1));
}
