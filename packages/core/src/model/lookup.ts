import { type ErrorCode, EspalierError, type Issue, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { expected } from "../input/objects.js";
import type { Choice, Column, Computed, Derived, Field, Model, Resource } from "./model.js";

export function resourceNamed(model: Pick<Model, "resources">, name: unknown, code: ErrorCode, path: Path): Resource {
  const resource = model.resources.get(name as string);
  if (resource) return resource;
  if (typeof name !== "string") throw new EspalierError(code, expected("a type's name", name), { path });
  const hint = didYouMean(name, model.resources.keys());
  throw new EspalierError(code, `The schema has no type ${quoted(name)}.`, { path, hint });
}

export function findField(resource: Resource, name: string): Field | undefined {
  const field = resource.attributes.get(name) ?? resource.relationships.get(name);
  return field?.name === name ? field : undefined;
}

/** Whatever a query can name. */
export function findMember(resource: Resource, name: string): Field | Computed | Derived | Choice | undefined {
  return (
    findField(resource, name) ??
    resource.computed?.get(name) ??
    resource.derived?.get(name) ??
    resource.choices?.get(name)
  );
}

export function unknownField(
  resource: Resource,
  name: string,
  path: Path,
  /** Says which fields a hint may name. */
  access?: { shows(field: Field): boolean },
  others: Iterable<string> = [],
): Issue {
  const { kind } = findMember(resource, name) ?? {};
  if (kind === "choice") return { path, message: `${quoted(name)} leads to several types, so it can't be named here.` };
  if (kind) return { path, message: `${quoted(name)} is ${kind}, so it can only be read.` };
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

/** The same, but a to-one to several types gives its variants. */
export function fieldsNamed(resource: Resource, name: unknown, code: ErrorCode, path: Path): readonly Field[] {
  return resource.choices?.get(name as string)?.variants ?? [fieldNamed(resource, name, code, path)];
}

/** The columns of the resource's own row that hold a field. None, if another row holds it. */
export function columnsOf(field: Field): readonly Column[] {
  if (field.kind === "attribute") return [field];
  return field.link.kind === "own" ? field.link.foreignKey.columns : [];
}
