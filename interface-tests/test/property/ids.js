// Ids, by the manual. Like `idAttribute`, a type's `id` is an attribute, a to-one, or a list of either.
import { deepStrictEqual } from "node:assert";

export const ID_SHAPES = ["one attribute", "attributes", "with a relationship", "one relationship"];

export function shapeOf({ id }) {
  if (!Array.isArray(id)) return id.target ? "one relationship" : "one attribute";
  return id.some(({ target }) => target) ? "with a relationship" : "attributes";
}

export function expectEveryShape(reached) {
  deepStrictEqual({ missed: ID_SHAPES.filter((shape) => !reached.has(shape)) }, { missed: [] });
}

export const idFields = ({ id }) => [id].flat();
export const idNames = (type) => idFields(type).map(({ name }) => name);
export const isInId = (relationship) => idFields(relationship.owner).includes(relationship);
export const isComposite = (type) => shapeOf(type) !== "one attribute";
export const hasListId = ({ id }) => Array.isArray(id) || (id.target !== undefined && hasListId(id.target));
export const otherAttributes = (type) => type.attributes.filter((field) => !idFields(type).includes(field));

/** For each value in an id, its `kind` and the type that has it as an attribute. */
export const idParts = (type) =>
  idFields(type).flatMap(({ target, kind }) => (target ? idParts(target) : { kind, owner: type }));

/** Undefined for a list. */
export const idKindOf = (type) => (hasListId(type) ? undefined : idParts(type)[0].kind);

export const joinId = (type, values) => (hasListId(type) ? values.flat() : values[0]);

/** A row that is being written may give its whole `id`, or a link as a ref. */
export function idOfRow(type, row) {
  const values = idNames(type).map((name) => row[name]?.id ?? row[name]);
  return values.includes(undefined) ? row.id : joinId(type, values);
}

/** The fields that make up an id. */
export function splitId(type, id) {
  const rest = [id].flat();
  const take = ({ target }) => (target ? joinId(target, rest.splice(0, idParts(target).length)) : rest.shift());
  return Object.fromEntries(idFields(type).map((field) => [field.name, take(field)]));
}

export const isSameId = (a, b) => JSON.stringify(a) === JSON.stringify(b);
export const includesId = (ids, id) => ids.some((other) => isSameId(other, id));

/** Whether a list is the values of one id, and not several ids. */
export const isOneId = (type, list) => hasListId(type) && list.length > 0 && typeof list[0] !== "object";

/** The value of a to-one or a to-many, as a list. */
export function linksOf({ target, choice }, value) {
  if (value === null) return [];
  if (choice) return value.type === target.name ? [value.id] : [];
  return Array.isArray(value) && !isOneId(target, value) ? value : [value];
}
