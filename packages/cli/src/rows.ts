// Streams a store's data as flat rows.

import type { Store } from "@espalier/core";
import { type Fields, holderOf, type Model, type Relationship, type Resource } from "@espalier/core/backend";

/** Each type after those that it points to, as far as cycles allow, so that an import seldom has to come back to a row. */
export function targetsFirst({ resources }: Model): Resource[] {
  const [seen, ordered] = [new Set<Resource>(), [] as Resource[]];
  const visit = (resource: Resource): void => {
    if (seen.size === seen.add(resource).size) return;
    for (const { target } of [...resource.relationships.values()].filter(isHolder)) visit(target);
    ordered.push(resource);
  };
  resources.forEach(visit);
  return ordered.filter(({ isSource }) => !isSource);
}

/** Whether this is the one side of its pair that has to be copied. */
export function isHolder(relationship: Relationship): boolean {
  const { link } = relationship;
  if (link.kind !== "junction") return link.kind === "own";
  return !link.near.table.isSource && (link.near.relationship === relationship || relationship.target.isSource);
}

/** Whether a dump has it. */
export function isDumped({ cardinality, link }: Relationship): boolean {
  return link.kind === "junction"
    ? !link.near.table.isSource
    : cardinality === "one" && !link.foreignKey.table.isSource;
}

export function fieldNames(
  { attributes, relationships }: Resource,
  keeps: (relationship: Relationship) => boolean,
): string[] {
  return [...attributes.keys(), ...new Set([...relationships.values()].filter(keeps).map(({ name }) => name))];
}

export function rowsOf(
  store: Pick<Store, "stream">,
  { name }: Resource,
  select: readonly string[],
): AsyncIterable<Fields> {
  return store.stream({ type: name, select }) as AsyncIterable<Fields>;
}

/** Each pair of relationships has one. */
export function isFirstSide(side: Relationship): boolean {
  return holderOf(side).foreignKeys.some(({ relationship }) => relationship === side);
}

export function keyFields({ key }: Resource): string[] {
  return [...new Set(key.map(({ name }) => name))];
}

/** `parts` has a value for each of the `keyFields`. */
export function idFrom({ hasListId }: Resource, parts: readonly unknown[]): unknown {
  return hasListId ? parts.flat() : parts[0];
}
