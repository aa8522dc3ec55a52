import { invalidSchema, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { type Fields, readChoice, readFlag } from "../input/objects.js";
import { localName } from "../model/links.js";
import { fieldsNamed, resourceNamed } from "../model/lookup.js";
import type { Choice, Field, Link, Relationship, Resource, Unfinished } from "../model/model.js";
import { compareText } from "../values/text.js";
import { readDefinition, readList } from "./definition.js";
import type { DeclaredResource } from "./resources.js";

const KEYS = ["type", "cardinality", "inverse", "required", "onDelete", "deleteOrphans", "renamedFrom"];

const MOST_VARIANTS = 32;

export interface DeclaredRelationship {
  readonly relationship: Unfinished<Relationship>;
  readonly definition: Fields;
  readonly path: Path;
}

/** A to-one to several types gives a variant for each. */
export function declareRelationship(
  resources: ReadonlyMap<string, Resource>,
  { resource: owner, keyNames, definition: { requiredRelationships } }: DeclaredResource,
  name: string,
  input: unknown,
): DeclaredRelationship[] {
  const path = ["resources", owner.name, "relationships", name];
  const definition = readDefinition(input, KEYS, path);
  const cardinality = readChoice(definition.cardinality, ["one", "many"], "invalid_schema", [...path, "cardinality"]);
  const required =
    readFlag(definition.required, "invalid_schema", [...path, "required"]) ||
    (keyNames.includes(name) && cardinality === "one") ||
    (Array.isArray(requiredRelationships) && requiredRelationships.includes(name));
  const { onDelete: rule = required ? "restrict" : "unlink" } = definition;
  const onDelete = readChoice(rule, ["unlink", "restrict", "cascade"], "invalid_schema", [...path, "onDelete"]);
  if (cardinality === "many" && (required || definition.onDelete !== undefined)) {
    const key = required ? "required" : "onDelete";
    throw invalidSchema([...path, key], `Only a to-one relationship takes "${key}".`, "Put it on the other side.");
  }
  if (required && onDelete === "unlink") {
    const hint = 'Use "restrict" or "cascade".';
    throw invalidSchema([...path, "onDelete"], "A required relationship can't be unlinked.", hint);
  }

  const variants: Relationship[] = [];
  const choice: Choice | undefined = Array.isArray(definition.type)
    ? { kind: "choice", name, required, variants }
    : undefined;
  if (choice && cardinality === "many")
    throw invalidSchema([...path, "type"], "Only a to-one can lead to several types.");
  if (choice) owner.choices = new Map(owner.choices).set(name, choice);
  return readTargets(resources, definition.type, [...path, "type"]).map((target) => {
    const relationship: Unfinished<Relationship> = {
      kind: "relationship",
      name,
      owner,
      target,
      cardinality,
      required: required && !choice,
      onDelete,
      ...(readFlag(definition.deleteOrphans, "invalid_schema", [...path, "deleteOrphans"]) && { deletesOrphans: true }),
      ...(choice && { choice }),
      inverse: undefined,
      // Set once both sides are known.
      link: undefined as unknown as Link,
    };
    variants.push(relationship);
    owner.relationships.set(localName(relationship), relationship);
    return { relationship, definition, path };
  });
}

function readTargets(resources: ReadonlyMap<string, Resource>, input: unknown, path: Path): Resource[] {
  if (!Array.isArray(input)) return [resourceNamed({ resources }, input, "invalid_schema", path)];
  if (input.length === 0 || input.length > MOST_VARIANTS || new Set(input).size < input.length)
    throw invalidSchema(path, `Expected 1 to ${MOST_VARIANTS} different types.`);
  return input
    .map((type, i) => resourceNamed({ resources }, type, "invalid_schema", [...path, i]))
    .sort((a, b) => compareText(a.name, b.name));
}

export function checkRequiredRelationships({ resource, definition, path: base }: DeclaredResource): void {
  const path = [...base, "requiredRelationships"];
  for (const [i, name] of readList(definition.requiredRelationships, path).entries()) {
    if (fieldsNamed(resource, name, "invalid_schema", [...path, i])[0]?.kind === "attribute")
      throw invalidSchema(
        [...path, i],
        `${quoted(String(name))} is not a relationship.`,
        'Name it in "requiredAttributes".',
      );
  }
}

/** Naming the inverse on one side pairs both. */
export function pairInverse({ relationship, definition, path: base }: DeclaredRelationship): void {
  if (definition.inverse === undefined) return;
  const path = [...base, "inverse"];
  const named = fieldsNamed(relationship.target, definition.inverse, "invalid_schema", path);
  const other =
    named.find((side) => side.kind === "relationship" && side.target === relationship.owner) ?? (named[0] as Field);
  const otherName = quoted(`${relationship.target.name}.${other.name}`);
  if (other.kind === "attribute") throw invalidSchema(path, `${otherName} is an attribute, not a relationship.`);
  if (other.target !== relationship.owner) {
    const [leads, wanted] = [quoted(other.target.name), quoted(relationship.owner.name)];
    throw invalidSchema(path, `${otherName} leads to ${leads}, not back to ${wanted}.`);
  }
  if ((other.inverse ?? relationship) !== relationship || (relationship.inverse ?? other) !== other) {
    throw invalidSchema(path, `The two sides disagree: this one or ${otherName} is already paired with another.`);
  }
  if (relationship.choice && other.choice)
    throw invalidSchema(path, "Only one side of a pair can lead to several types.");
  relationship.inverse = other;
  (other as Unfinished<Relationship>).inverse = relationship;
}

export function checkOrphans({ relationship, path }: DeclaredRelationship): void {
  const { deletesOrphans, cardinality, inverse } = relationship;
  if (!deletesOrphans || (cardinality === "many" && inverse?.cardinality === "one")) return;
  const hint = "Put it on a to-many whose inverse is a to-one.";
  throw invalidSchema([...path, "deleteOrphans"], "Only a one-to-many has orphans.", hint);
}
