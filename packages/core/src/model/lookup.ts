import { type ErrorCode, EspalierError, type Issue, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { expected } from "../input/objects.js";
import type { Column, Field, Model, Resource } from "./model.js";

export function resourceNamed(model: Pick<Model, "resources">, name: unknown, code: ErrorCode, path: Path): Resource {
  const resource = model.resources.get(name as string);
  if (resource) return resource;
  if (typeof name !== "string") throw new EspalierError(code, expected("a type's name", name), { path });
  const hint = didYouMean(name, model.resources.keys());
  throw new EspalierError(code, `The schema has no type ${quoted(name)}.`, { path, hint });
}

export function findField(resource: Resource, name: string): Field | undefined {
  return resource.attributes.get(name) ?? resource.relationships.get(name);
}

export function unknownField(
  resource: Resource,
  name: string,
  path: Path,
  /** Says which fields a hint may name. */
  access?: { shows(field: Field): boolean },
  others: Iterable<string> = [],
): Issue {
  if (resource.computed?.has(name)) return { path, message: `${quoted(name)} is computed, so it can only be read.` };
  const fields = [...resource.attributes.values(), ...resource.relationships.values()].filter(
    (field) => !access || access.shows(field),
  );
  const hint = didYouMean(name, [...fields.map((field) => field.name), ...others]);
  return { path, message: `${quoted(resource.name)} has no field ${quoted(name)}.`, hint };
}

export function fieldNamed(resource: Resource, name: unknown, code: ErrorCode, path: Path): Field {
  if (typeof name !== "string") throw new EspalierError(code, expected("a field's name", name), { path });
  const field = findField(resource, name);
  if (field) return field;
  const issue = unknownField(resource, name, path);
  throw new EspalierError(code, issue.message, issue);
}

/** The columns of the resource's own row that hold a field. None, if another row holds it. */
export function columnsOf(field: Field): readonly Column[] {
  if (field.kind === "attribute") return [field];
  return field.link.kind === "own" ? field.link.foreignKey.columns : [];
}
