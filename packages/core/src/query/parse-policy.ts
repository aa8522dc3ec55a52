import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { expected, type Fields, isPlainObject, readObject, readOptions } from "../input/objects.js";
import { fieldNamed, fieldsNamed, findMember, resourceNamed } from "../model/lookup.js";
import type { Attribute, Computed, Derived, Field, Model, Resource } from "../model/model.js";
import { ALWAYS, all, NEVER } from "../model/nodes.js";
import type { Condition } from "../model/plan.js";
import { Access, ROW_ACTIONS, type RowAction, type Rule } from "../policy/access.js";
import { Restriction } from "../policy/restriction.js";
import type { Operands } from "./operands.js";
import { parseWhere } from "./parse-where.js";
import { rootScope } from "./scope.js";

const KEYS = ["read", "write", ...ROW_ACTIONS, "hide", "readOnly", "mask"];

/** A policy on top of an `outer` one allows only what both do, and its conditions see only what that one shows. */
export function parsePolicy(model: Model, input: unknown, operands: Operands, outer: Access | undefined): Access {
  const given = new Map<Resource, Fields>();
  for (const [type, rule] of Object.entries(readObject(input, "invalid_query", ["policy"]))) {
    const path = ["policy", type];
    given.set(resourceNamed(model, type, "invalid_query", path), readOptions(rule, KEYS, "invalid_query", path));
  }

  const hidden = new Set(outer?.fields.hidden);
  const readOnly = new Set(outer?.fields.readOnly);
  const masks = new Map(outer?.fields.masks);
  const rules = Array.from(model.resources.values(), (resource): [Resource, Rule] => {
    const [rule = {}, path] = [given.get(resource), ["policy", resource.name]];
    const parse = (input: unknown, ...keys: string[]): Condition | undefined =>
      operands.attempt(() => parseCondition(resource, input, [...path, ...keys], operands, outer));
    const own = (key: string, otherwise?: Condition): Condition | undefined =>
      Object.hasOwn(rule, key) ? parse(rule[key], key) : otherwise;
    const [read, write] = [own("read"), own("write")];

    if (Object.hasOwn(rule, "hide"))
      for (const field of parseHidden(resource, rule.hide, [...path, "hide"])) hidden.add(field);
    if (Object.hasOwn(rule, "readOnly"))
      for (const field of parseReadOnly(resource, rule.readOnly, [...path, "readOnly"])) readOnly.add(field);
    const masked = Object.hasOwn(rule, "mask") ? readObject(rule.mask, "invalid_query", [...path, "mask"]) : {};
    for (const [name, condition] of Object.entries(masked)) {
      const attribute = maskable(resource, name, [...path, "mask", name]);
      const shown = all([masks.get(attribute) ?? ALWAYS, parse(condition, "mask", name) ?? NEVER]);
      if (shown !== ALWAYS) masks.set(attribute, shown);
    }
    const allowed = {
      resource,
      read,
      create: own("create", write),
      update: own("update", write),
      delete: own("delete", write),
    };
    return [resource, outer ? within(outer.ruleFor(resource), allowed) : allowed];
  });
  return new Access(new Map(rules), { hidden, readOnly, masks });
}

function within(outer: Rule, own: Rule): Rule {
  const both = (key: "read" | RowAction): Condition | undefined =>
    outer[key] && own[key] && all([outer[key], own[key]]);
  const create = both("create");
  // One statement can make an upsert only where it knows the two conditions for the same.
  const update = outer.update === outer.create && own.update === own.create ? create : both("update");
  return { resource: own.resource, read: both("read"), create, update, delete: both("delete") };
}

function readList(input: unknown, path: Path): unknown[] {
  if (Array.isArray(input)) return Array.from(input);
  throw invalidQuery(path, expected("a list of fields", input));
}

function parseReadOnly(resource: Resource, input: unknown, path: Path): Field[] {
  return readList(input, path).flatMap((name, i) => fieldsNamed(resource, name, "invalid_query", [...path, i]));
}

function maskable(resource: Resource, name: string, path: Path): Attribute {
  const [field] = fieldsNamed(resource, name, "invalid_query", path);
  if (field?.kind !== "attribute")
    throw invalidQuery(path, "Only an attribute can be masked.", "A link shows where its target can be read.");
  if (resource.key.includes(field))
    throw invalidQuery(path, `${quoted(name)} is part of the id, so it can't be masked.`);
  return field;
}

function parseCondition(
  resource: Resource,
  input: unknown,
  path: Path,
  operands: Operands,
  outer: Access | undefined,
): Condition | undefined {
  if (typeof input === "boolean") return input ? ALWAYS : undefined;
  if (!isPlainObject(input)) throw invalidQuery(path, expected("true, false or a condition", input));
  const condition = parseWhere(rootScope(resource, operands, outer), input, path);
  return outer ? new Restriction(outer).condition(condition, resource) : condition;
}

/** Either side of a relationship would give the other away, so both are hidden, and with them all types of a to-one. */
function parseHidden(resource: Resource, input: unknown, path: Path): (Field | Computed | Derived)[] {
  return readList(input, path).flatMap((name, i): (Field | Computed | Derived)[] => {
    const field =
      (typeof name === "string" ? findMember(resource, name) : undefined) ??
      fieldNamed(resource, name, "invalid_query", [...path, i]);
    if (resource.key.some((column) => column.name === field.name))
      throw invalidQuery([...path, i], `${quoted(field.name)} is part of the id, so it can't be hidden.`);
    if (field.kind !== "relationship" && field.kind !== "choice") return [field];
    const sides = field.kind === "choice" ? field.variants : (field.inverse?.choice?.variants ?? [field]);
    return sides.flatMap((side) => (side.inverse ? [side, side.inverse] : [side]));
  });
}
