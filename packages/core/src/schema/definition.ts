import { invalidSchema, type Path } from "../base/errors.js";
import { checkExpansion } from "../input/expansion.js";
import {
  expected,
  type Fields,
  isPlainObject,
  isRecord,
  readCount,
  readObject,
  readOptions,
} from "../input/objects.js";
import { isStorableText, UNSTORABLE_TEXT } from "../values/text.js";

const ANNOTATIONS = ["$comment", "title", "description"];
const SCHEMA_KEYS = ["resources", "version", "$schema", "$id", ...ANNOTATIONS];
const RESOURCE_KEYS = [
  "attributes",
  "relationships",
  "idAttribute",
  "requiredAttributes",
  "requiredRelationships",
  "search",
  "computed",
  "indexes",
  "schema",
  "renamedFrom",
];

const DEEPEST = 1000;

const ofSaneSize = new WeakSet<object>();

/** Checks a schema's outline, and gives each resource's definition by name. */
export function readResources(schema: unknown): Fields {
  const { resources, version } = readOptions(schema, SCHEMA_KEYS, "invalid_schema", []);
  if (version !== undefined) readCount(version, "invalid_schema", ["version"]);
  return readObject(resources, "invalid_schema", ["resources"]);
}

export function readResource(definition: unknown, path: Path): Fields {
  return readDefinition(definition, RESOURCE_KEYS, path);
}

/** Reads the definition of a resource, relationship or index, any of which may carry annotations. */
export function readDefinition(definition: unknown, keys: readonly string[], path: Path): Fields {
  return readOptions(definition, [...keys, ...ANNOTATIONS], "invalid_schema", path);
}

export function readEntries(input: unknown, path: Path): [string, unknown][] {
  return input === undefined ? [] : Object.entries(readObject(input, "invalid_schema", path));
}

export function readList(input: unknown, path: Path): readonly unknown[] {
  if (input === undefined || Array.isArray(input)) return input ?? [];
  throw invalidSchema(path, expected("a list", input));
}

/** Refuses the names that a query could not tell from its own syntax. */
export function checkName(name: string, path: Path): void {
  if (!isStorableText(name)) throw invalidSchema(path, UNSTORABLE_TEXT);
  if (name === "" || name === "*" || name === "__proto__" || name.includes(".") || name.startsWith("$")) {
    throw invalidSchema(path, 'A name can\'t be empty, "*" or "__proto__", hold a dot, or start with "$".');
  }
}

/** The schema as JSON text. Working from a copy keeps a store safe from later changes to the original. */
export function schemaText(schema: unknown): string {
  if (isRecord(schema) && !ofSaneSize.has(schema)) {
    checkExpansion(schema, [], "invalid_schema");
    checkJson(schema, [], new Set());
    ofSaneSize.add(schema);
  }
  if (!isPlainObject(schema)) throw invalidSchema([], expected("a schema object", schema));
  try {
    return JSON.stringify(schema);
  } catch {
    throw invalidSchema([], "A schema is plain JSON, with no cycles or bigints.");
  }
}

/** Refuses what JSON.stringify would drop, or turn into null or an empty object. */
function checkJson(part: unknown, path: Path, seen: Set<unknown>): void {
  if (part === null || typeof part === "string" || typeof part === "boolean" || Number.isFinite(part)) return;
  const { toJSON } = (typeof part === "object" ? part : {}) as { toJSON?: unknown };
  if (seen.has(part) || typeof toJSON === "function" || path.length > DEEPEST) return;
  if (!Array.isArray(part) && !isRecord(part)) {
    const hint =
      path.at(-1) === "default" ? "A default is one fixed value. Give any other with each write." : undefined;
    throw invalidSchema(path, typeof part === "number" ? "Expected a finite number." : expected("JSON", part), hint);
  }
  seen.add(part);
  for (const [key, inner] of Array.isArray(part) ? part.entries() : Object.entries(part))
    if (inner !== undefined || Array.isArray(part)) checkJson(inner, [...path, key], seen);
}
