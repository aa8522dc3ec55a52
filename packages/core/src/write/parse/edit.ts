import type { Path } from "../../base/errors.js";
import type { Clock } from "../../model/auto.js";
import type { Attribute, Column, Key, Relationship, Resource } from "../../model/model.js";
import type { Json } from "../../values/value.js";

export type Action = "create" | "update" | "upsert";

/** What one call asks of one resource, whichever form it came in. */
export interface Edit {
  readonly resource: Resource;
  readonly action: Action;
  /** The id, the attributes and the foreign keys that it names. */
  readonly cells: (Json | undefined)[];
  /** A decimal's step is its text. */
  increments: (readonly [Attribute, number | string])[] | undefined;
  places: Place[] | undefined;
  /** The columns that `compute` fills in, once the stored row is known. */
  computed?: readonly Column[];
  /** A source's rows have none. */
  readonly clock: Clock | undefined;
  /** The relationships that `cells` can't hold. */
  links: LinkEdit[] | undefined;
  readonly path: Path;
  readonly isFlat: boolean;
}

/** A value for one place in a JSON attribute. */
export interface Place {
  readonly attribute: Attribute;
  readonly steps: readonly string[];
  readonly value: Json;
}

/** The columns that an edit writes in some other way than by a cell. */
export function workedOut({ increments = [], places = [], computed = [] }: Edit): Column[] {
  return [...increments.map(([attribute]) => attribute), ...places.map(({ attribute }) => attribute), ...computed];
}

export interface LinkEdit {
  readonly relationship: Relationship;
  /** Whether `add` lists every resource that is to be related. */
  readonly replaces: boolean;
  readonly add: readonly Target[];
  readonly remove: readonly Target[];
}

/** A resource to link to: one that exists, or one that the same call writes. */
export interface Target {
  readonly to: Key | Edit;
  readonly path: Path;
}

export function isEdit(to: Key | Edit): to is Edit {
  return !Array.isArray(to);
}

/** Where in the input an edit names, or would name, a field. */
export function fieldPath({ resource, path, isFlat }: Edit, name: string): Path {
  if (isFlat) return [...path, name];
  if (!resource.hasListId && resource.key[0]?.name === name) return [...path, "id"];
  return [
    ...path,
    resource.relationships.has(name) || resource.choices?.has(name) ? "relationships" : "attributes",
    name,
  ];
}

export function idPath(edit: Edit): Path {
  const { hasListId, key } = edit.resource;
  return hasListId && !edit.isFlat ? [...edit.path, "id"] : fieldPath(edit, key[0]?.name ?? "id");
}

export function namesKey({ cells, resource }: Edit): boolean {
  return resource.key.every(({ slot }) => cells[slot] !== undefined);
}
