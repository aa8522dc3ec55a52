// The two forms of what `merge` takes.
import { isObject } from "./naive-values.js";

function mapLinks({ cardinality }, value, change) {
  if (cardinality === "one") return change(value);
  return Array.isArray(value) ? value.map(change) : { ...value, add: value.add.map(change) };
}

function mapRelationships(type, row, change) {
  const named = type.relationships.filter(({ name }) => Object.hasOwn(row, name));
  return Object.fromEntries(
    named.map((field) => [
      field.name,
      mapLinks(field, row[field.name], (link) => (isObject(link) ? change(field.target, link) : link)),
    ]),
  );
}

/** A choice is a ref in both forms. One that holds a resource is left out. */
function refsIn({ choices }, row) {
  const named = choices.filter(({ name }) => Object.hasOwn(row, name) && !row[name]?.attributes);
  return Object.fromEntries(named.map(({ name }) => [name, row[name]]));
}

/** Any other ref becomes its id. */
export function flatTreeOf(type, { id, attributes, relationships }) {
  if (!attributes) return id;
  return {
    ...(id !== undefined && { id }),
    ...attributes,
    ...mapRelationships(type, relationships, flatTreeOf),
    ...refsIn(type, relationships),
  };
}

export function structuredTreeOf(type, { id, ...row }) {
  const relationships = { ...mapRelationships(type, row, structuredTreeOf), ...refsIn(type, row) };
  const attributes = Object.fromEntries(Object.entries(row).filter(([name]) => !Object.hasOwn(relationships, name)));
  return { type: type.name, ...(id !== undefined && { id }), attributes, relationships };
}
