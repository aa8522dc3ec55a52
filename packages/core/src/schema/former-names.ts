import { invalidSchema, type Path } from "../base/errors.js";
import { expected, isPlainObject } from "../input/objects.js";
import { readEntries } from "./definition.js";
import type { DeclaredResource } from "./resources.js";

/** Each `renamedFrom`, by `"type"` or `"type.field"`. */
export function readFormerNames(declared: readonly DeclaredResource[]): Map<string, string> {
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const add = (prefix: string, name: string, definition: unknown, path: Path): void => {
    const former = isPlainObject(definition) ? definition.renamedFrom : undefined;
    if (former === undefined) return;
    if (typeof former !== "string") throw invalidSchema([...path, "renamedFrom"], expected("a name", former));
    if (taken.has(prefix + former))
      throw invalidSchema([...path, "renamedFrom"], "Two things can't be renamed from one.");
    taken.add(prefix + former);
    names.set(prefix + name, former);
  };
  for (const { resource, definition, path } of declared) {
    add("", resource.name, definition, path);
    for (const part of ["attributes", "relationships"]) {
      for (const [name, field] of readEntries(definition[part], [...path, part]))
        add(`${resource.name}.`, name, field, [...path, part, name]);
    }
  }
  return names;
}
