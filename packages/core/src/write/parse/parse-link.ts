import { type Path, throwIssues } from "../../base/errors.js";
import { quoted } from "../../input/did-you-mean.js";
import { expected, isPlainObject, isRecord, readOptions } from "../../input/objects.js";
import { readId } from "../../model/ids.js";
import { keyOf, tokenOf } from "../../model/keys.js";
import type { Column, Key, Relationship, Resource } from "../../model/model.js";
import { readValue } from "../../values/read-value.js";
import { Unfit } from "../../values/value.js";
import { type Edit, fieldPath, isEdit, type LinkEdit, type Target } from "./edit.js";
import { type EditParser, invalidResource } from "./parse-edit.js";
import { missing } from "./validate.js";

/** The commonest case, a valid id for the row's own foreign key, needs no paths to be worked out. */
export function takeOwnId({ rules }: EditParser, edit: Edit, { link, target }: Relationship, input: unknown): boolean {
  if (link.kind !== "own" || typeof input === "object" || target.hasListId) return false;
  const { slot, type } = link.foreignKey.columns[0] as Column;
  const id = readValue(type, input, rules, edit.path);
  if (!(id instanceof Unfit)) edit.cells[slot] = id;
  return !(id instanceof Unfit);
}

/** Adds what the input says about a relationship to the edit. */
export function parseLink(
  parser: EditParser,
  edit: Edit,
  relationship: Relationship,
  input: unknown,
  depth: number,
): void {
  const parse = relationship.cardinality === "one" ? parseToOne : parseToMany;
  const link = parse(parser, edit, relationship, input, depth);
  if (!link) return;
  edit.links ??= [];
  edit.links.push(link);
}

/** An id for the row's own foreign key goes straight into its cells. */
function parseToOne(
  parser: EditParser,
  edit: Edit,
  relationship: Relationship,
  input: unknown,
  depth: number,
): LinkEdit | undefined {
  const { name, link, target, required } = relationship;
  if (input === null && required) throwIssues("invalid_resource", [missing(edit, name)]);
  const path = fieldPath(edit, name);
  const to = input === null ? null : parseTarget(parser, target, input, path, depth);
  if (link.kind !== "own" || (to && isEdit(to)))
    return { relationship, replaces: true, add: to ? [{ to, path }] : [], remove: [] };
  const { columns } = link.foreignKey;
  for (let i = 0; i < columns.length; i++) edit.cells[(columns[i] as Column).slot] = to?.[i] ?? null;
  return undefined;
}

function parseToMany(
  parser: EditParser,
  edit: Edit,
  relationship: Relationship,
  input: unknown,
  depth: number,
): LinkEdit {
  const { name, target } = relationship;
  const path = fieldPath(edit, name);
  const parseList = (list: unknown, at: Path, nestedDepth: number | undefined): Target[] => {
    const targets: Target[] = [];
    if (list === undefined) return targets;
    parser.each(list, at, (item, itemPath) =>
      targets.push({ to: parseTarget(parser, target, item, itemPath, nestedDepth), path: itemPath }),
    );
    return targets;
  };
  if (Array.isArray(input)) return { relationship, replaces: true, add: parseList(input, path, depth), remove: [] };
  if (!isPlainObject(input) || "id" in input)
    throw invalidResource(path, expected("a list, or { add, remove }", input));

  const lists = readOptions(input, ["add", "remove"], "invalid_resource", path);
  const add = parseList(lists.add, [...path, "add"], depth);
  const remove = parseList(lists.remove, [...path, "remove"], undefined);
  const added = new Set(add.map(({ to }) => tokenOf(isEdit(to) ? keyOf(to.cells, target.key) : to)));
  const both = remove.find(({ to }) => added.has(tokenOf(to as Key)));
  if (both) throw invalidResource(both.path, "The same resource is both added and removed.");
  return { relationship, replaces: false, add, remove };
}

/** Parses an id, a ref, or, where there is a `depth` and the call allows it, a whole resource. */
function parseTarget(
  parser: EditParser,
  target: Resource,
  input: unknown,
  path: Path,
  depth: number | undefined,
): Key | Edit {
  if (typeof input !== "object" || !isRecord(input)) return parseId(parser, target, input, path);
  if (parser.form === "flat trees")
    return depth === undefined
      ? parseId(parser, target, input, path)
      : parser.flat(target, "upsert", input, path, undefined, depth + 1);
  const nests = parser.form === "trees";
  if (input.type === undefined) {
    const hint = nests
      ? undefined
      : "To link by another field, look the id up first. To write nested resources, use merge.";
    throw invalidResource(path, `Expected an id, or an object with the type ${quoted(target.name)}.`, hint);
  }
  if (input.type !== target.name) throw invalidResource([...path, "type"], `Expected the type ${quoted(target.name)}.`);
  const isRef = Object.keys(input).every((key) => key === "type" || key === "id" || input[key] === undefined);
  if (isRef) return parseId(parser, target, input.id, [...path, "id"]);
  if (nests && depth !== undefined) return parser.structured(target, "upsert", input, path, undefined, depth + 1);
  throw invalidResource(
    path,
    "Expected an id, or a ref with only a type and an id.",
    "To write nested resources, use merge.",
  );
}

export function parseId(parser: EditParser, resource: Resource, input: unknown, path: Path): Key {
  const key = readId(resource, input, parser.rules);
  if (key instanceof Unfit) throw invalidResource([...path, ...key.within], key.message);
  return key;
}
