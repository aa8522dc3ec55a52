import { invalidSchema, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { type Fields, readChoice, readFlag } from "../input/objects.js";
import { fieldNamed, resourceNamed } from "../model/lookup.js";
import type { Link, Relationship, Resource, Unfinished } from "../model/model.js";
import { checkName, readDefinition } from "./definition.js";

const KEYS = ["type", "cardinality", "inverse", "required", "onDelete", "deleteOrphans", "renamedFrom"];

export interface DeclaredRelationship {
  readonly relationship: Unfinished<Relationship>;
  readonly definition: Fields;
  readonly path: Path;
}

export function declareRelationship(
  resources: ReadonlyMap<string, Resource>,
  owner: Unfinished<Resource>,
  name: string,
  input: unknown,
  isKey: boolean,
): DeclaredRelationship {
  const path = ["resources", owner.name, "relationships", name];
  checkName(name, path);
  if (owner.attributes.has(name)) throw invalidSchema(path, `${quoted(name)} is already an attribute.`);
  const definition = readDefinition(input, KEYS, path);
  const target = resourceNamed({ resources }, definition.type, "invalid_schema", [...path, "type"]);
  const cardinality = readChoice(definition.cardinality, ["one", "many"], "invalid_schema", [...path, "cardinality"]);
  const required =
    readFlag(definition.required, "invalid_schema", [...path, "required"]) || (isKey && cardinality === "one");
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

  const relationship: Unfinished<Relationship> = {
    kind: "relationship",
    name,
    owner,
    target,
    cardinality,
    required,
    onDelete,
    ...(readFlag(definition.deleteOrphans, "invalid_schema", [...path, "deleteOrphans"]) && { deletesOrphans: true }),
    inverse: undefined,
    // Set once both sides are known.
    link: undefined as unknown as Link,
  };
  owner.relationships.set(name, relationship);
  return { relationship, definition, path };
}

/** Naming the inverse on one side pairs both. */
export function pairInverse({ relationship, definition, path: base }: DeclaredRelationship): void {
  if (definition.inverse === undefined) return;
  const path = [...base, "inverse"];
  const other = fieldNamed(relationship.target, definition.inverse, "invalid_schema", path);
  const otherName = quoted(`${relationship.target.name}.${other.name}`);
  if (other.kind === "attribute") throw invalidSchema(path, `${otherName} is an attribute, not a relationship.`);
  if (other.target !== relationship.owner) {
    const [leads, wanted] = [quoted(other.target.name), quoted(relationship.owner.name)];
    throw invalidSchema(path, `${otherName} leads to ${leads}, not back to ${wanted}.`);
  }
  if ((other.inverse ?? relationship) !== relationship || (relationship.inverse ?? other) !== other) {
    throw invalidSchema(path, `The two sides disagree: this one or ${otherName} is already paired with another.`);
  }
  relationship.inverse = other;
  (other as Unfinished<Relationship>).inverse = relationship;
}

export function checkOrphans({ relationship, path }: DeclaredRelationship): void {
  const { deletesOrphans, cardinality, inverse } = relationship;
  if (!deletesOrphans || (cardinality === "many" && inverse?.cardinality === "one")) return;
  const hint = "Put it on a to-many whose inverse is a to-one.";
  throw invalidSchema([...path, "deleteOrphans"], "Only a one-to-many has orphans.", hint);
}
