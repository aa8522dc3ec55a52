import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { expected, type Fields, isPlainObject, readObject, readOptions } from "../input/objects.js";
import { fieldNamed, findMember, resourceNamed } from "../model/lookup.js";
import type { Computed, Derived, Field, Model, Resource } from "../model/model.js";
import { ALWAYS, all } from "../model/nodes.js";
import type { Condition } from "../model/plan.js";
import { Access, type Rule } from "../policy/access.js";
import { Restriction } from "../policy/restriction.js";
import type { Operands } from "./operands.js";
import { parseWhere } from "./parse-where.js";
import { rootScope } from "./scope.js";

/** A policy on top of an `outer` one allows only what both do, and its conditions see only what that one shows. */
export function parsePolicy(model: Model, input: unknown, operands: Operands, outer: Access | undefined): Access {
  const given = new Map<Resource, Fields>();
  for (const [type, rule] of Object.entries(readObject(input, "invalid_query", ["policy"]))) {
    const path = ["policy", type];
    given.set(
      resourceNamed(model, type, "invalid_query", path),
      readOptions(rule, ["read", "write", "hide"], "invalid_query", path),
    );
  }

  const hidden = new Set(outer?.hidden);
  const rules = Array.from(model.resources.values(), (resource): [Resource, Rule] => {
    const [rule = {}, path] = [given.get(resource), ["policy", resource.name]];
    const allowed = (key: "read" | "write"): Condition | undefined => {
      if (!Object.hasOwn(rule, key)) return undefined;
      const own = operands.attempt(() => parseCondition(resource, rule[key], [...path, key], operands, outer));
      const before = outer ? outer.ruleFor(resource)[key] : ALWAYS;
      return own && before && all([before, own]);
    };
    if (Object.hasOwn(rule, "hide"))
      for (const field of parseHidden(resource, rule.hide, [...path, "hide"])) hidden.add(field);
    return [resource, { resource, read: allowed("read"), write: allowed("write") }];
  });
  return new Access(new Map(rules), hidden);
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
  if (!Array.isArray(input)) throw invalidQuery(path, expected("a list of fields", input));
  return Array.from(input, (name, i): (Field | Computed | Derived)[] => {
    const field =
      (typeof name === "string" ? findMember(resource, name) : undefined) ??
      fieldNamed(resource, name, "invalid_query", [...path, i]);
    if (resource.key.some((column) => column.name === field.name))
      throw invalidQuery([...path, i], `${quoted(field.name)} is part of the id, so it can't be hidden.`);
    if (field.kind !== "relationship" && field.kind !== "choice") return [field];
    const sides = field.kind === "choice" ? field.variants : (field.inverse?.choice?.variants ?? [field]);
    return sides.flatMap((side) => (side.inverse ? [side, side.inverse] : [side]));
  }).flat();
}
