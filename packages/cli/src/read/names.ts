import type { Field, Model, Resource } from "@espalier/core/backend";

/** What is left of a name without its case, spaces and punctuation. */
export function folded(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "");
}

function onlyMatch<T>(items: Iterable<T>, matches: (item: T) => boolean): T | undefined {
  const [match, other] = [...items].filter(matches);
  return other === undefined ? match : undefined;
}

export function typeMatching({ resources }: Model, name: string): Resource | undefined {
  return resources.get(name) ?? onlyMatch(resources.values(), (resource) => folded(resource.name) === folded(name));
}

export function fieldsOf({ attributes, relationships }: Resource): Field[] {
  // One variant stands for a to-one to several types.
  const shown = [...relationships.values()].filter((side) => !side.choice || side === side.choice.variants[0]);
  return [...attributes.values(), ...shown];
}

/** A column may also be named as a foreign key is, as in `author_id`. */
export function fieldMatching(resource: Resource, name: string): Field | undefined {
  const [fields, wanted] = [fieldsOf(resource), folded(name)];
  return (
    fields.find((field) => field.name === name) ??
    onlyMatch(fields, (field) => wanted !== "" && folded(field.name) === wanted) ??
    onlyMatch(resource.relationships.values(), (field) => `${folded(field.name)}id` === wanted)
  );
}
