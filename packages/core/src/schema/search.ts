import { invalidSchema } from "../base/errors.js";
import { fieldNamed } from "../model/lookup.js";
import { readEntries } from "./definition.js";
import type { DeclaredResource } from "./resources.js";

const MOST_FIELDS = 32;

export function declareSearch({ resource, definition, path: base }: DeclaredResource): void {
  if (definition.search === undefined) return;
  const entries = readEntries(definition.search, [...base, "search"]);
  if (entries.length === 0 || entries.length > MOST_FIELDS)
    throw invalidSchema([...base, "search"], `Expected 1 to ${MOST_FIELDS} attributes, each with its weight.`);
  resource.search = entries.map(([name, weight]) => {
    const path = [...base, "search", name];
    const field = fieldNamed(resource, name, "invalid_schema", path);
    if (field.kind !== "attribute" || field.type !== "string" || field.isOpaque)
      throw invalidSchema(path, "Only a string attribute with no codec can be searched.");
    if (typeof weight !== "number" || weight < 0 || weight > Number.MAX_SAFE_INTEGER)
      throw invalidSchema(path, "Expected a weight, as a number from 0.");
    return [field, weight] as const;
  });
}
