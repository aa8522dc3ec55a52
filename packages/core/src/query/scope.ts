// What names mean at one place in a query.

import { invalidQuery, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { checkLimit } from "../input/limits.js";
import { expected } from "../input/objects.js";
import { relatedId } from "../model/ids.js";
import { findMember, unknownField } from "../model/lookup.js";
import type { Relationship, Resource } from "../model/model.js";
import { columnAt } from "../model/nodes.js";
import { overPath } from "../model/over-path.js";
import type { Aggregate, Expression } from "../model/plan.js";
import { type Access, shownOf } from "../policy/access.js";
import { isStorableText, UNSTORABLE_TEXT } from "../values/text.js";
import type { Operands } from "./operands.js";
import { parseChoicePath } from "./parse-choice.js";
import { parseComputed, parseDerived } from "./parse-defined.js";
import type { TieBreak } from "./parse-order.js";
import { admits, checkUnderstood, schemaOf } from "./readers.js";
import { isRefValue } from "./refs.js";

export interface Scope {
  readonly operands: Operands;
  /** On a restricted store: what may be named. */
  readonly access: Access | undefined;
  /** The resource whose fields are in reach. A group has none. */
  readonly resource: Resource | undefined;
  /** Computed keys, or a group's keys and aggregates. */
  readonly names: ReadonlyMap<string, Reference | "subquery" | "ambiguous">;
  readonly depth: number;
  readonly nesting: number;
  /** Among groups: what tells them apart. */
  readonly identity?: TieBreak;
  /** In a group's aggregates: the scope of the rows, and how to make an aggregate a cell of the group. */
  readonly grouping?: { readonly rows: Scope; add(aggregate: Aggregate): Expression } | undefined;
}

/** What a name leads to, after the relationships in `via`. */
export type Reference =
  | { readonly kind: "value"; readonly value: Expression }
  | { readonly kind: "relationship"; readonly via: readonly Relationship[]; readonly relationship: Relationship };

/** A dotted name, split into the relationships it crosses and the value, if any, at their end. */
export interface Walk {
  readonly via: readonly Relationship[];
  /** The value, reached over the given part of `via`. */
  readonly value: ((via: readonly Relationship[]) => Expression) | undefined;
}

const NO_NAMES: Scope["names"] = new Map();

export function rootScope(resource: Resource, operands: Operands, access?: Access): Scope {
  return { operands, access, resource, names: NO_NAMES, depth: 0, nesting: 0 };
}

/** The names that `"*"` stands for. */
export function starOf({ resource, access }: Scope): string[] {
  return shownOf(resource?.attributes.values() ?? [], access).map(({ name }) => name);
}

/** The scope at the end of a path of relationships. */
export function across(scope: Scope, via: readonly Relationship[], path: Path): Scope {
  const last = via.at(-1);
  if (!last) return scope;
  const depth = scope.depth + via.length;
  checkLimit(scope.operands.limits, "depth", depth, path);
  return {
    operands: scope.operands,
    access: scope.access,
    resource: last.target,
    names: NO_NAMES,
    depth,
    nesting: scope.nesting,
  };
}

/** The scope one level further into a condition or expression. */
export function nested(scope: Scope, path: Path): Scope {
  checkLimit(scope.operands.limits, "nesting", scope.nesting + 1, path);
  return { ...scope, nesting: scope.nesting + 1 };
}

/** Resolves a computed key, a field, or a path over to-one relationships. */
export function resolve(scope: Scope, name: unknown, path: Path): Reference {
  const named = scope.names.get(name as string);
  if (named === "ambiguous") {
    const message = `${quoted(name as string)} is ambiguous: it names both a field and a different key of the select.`;
    throw invalidQuery(path, message, "Give the key another name.");
  }
  if (named === "subquery") throw invalidQuery(path, `${quoted(name as string)} is a subquery, not a value.`);
  if (named) return named;

  const { via, value } = walk(scope, name, path);
  const crossed = value ? via : via.slice(0, -1);
  const many = crossed.find((relationship) => relationship.cardinality === "many");
  if (many) {
    const hint = 'Use a subquery, an aggregate, or "some", "every" or "none".';
    throw invalidQuery(path, `A path can't cross the to-many relationship ${quoted(many.name)}.`, hint);
  }
  if (value) return { kind: "value", value: value(via) };
  return { kind: "relationship", via: crossed, relationship: via.at(-1) as Relationship };
}

/** Resolves a name to one value. A to-one relationship stands for its id. */
export function resolveValue(scope: Scope, name: unknown, path: Path): Expression {
  const reference = resolve(scope, name, path);
  if (reference.kind === "value") return checkUnderstood(reference.value, path);
  if (reference.relationship.cardinality === "one") return relatedId(reference.via, reference.relationship);
  const message = `${quoted(reference.relationship.name)} is a to-many relationship, not one value.`;
  throw invalidQuery(path, message, "Use an aggregate, such as $count.");
}

/** The same, for what rows are sorted or grouped by, which may be a ref. */
export function resolveSortKey(scope: Scope, name: unknown, path: Path): Expression {
  const reference = resolve(scope, name, path);
  return reference.kind === "value" && isRefValue(reference.value) ? reference.value : resolveValue(scope, name, path);
}

export function walk(scope: Scope, name: unknown, path: Path): Walk {
  if (typeof name !== "string") throw invalidQuery(path, expected("a field's name", name));
  if (!scope.resource) {
    const hint = didYouMean(name, scope.names.keys());
    throw invalidQuery(path, `The group has no key or aggregate ${quoted(name)}.`, hint);
  }

  const steps = name.split(".");
  const via: Relationship[] = [];
  let resource = scope.resource;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i] as string;
    const variant = resource.choices && resource.relationships.get(`${step}.${steps[i + 1]}`);
    if (variant) i++;
    const field = variant ?? findMember(resource, step);
    if (!field) {
      const { message, hint } = unknownField(resource, step, path, scope.access, [
        ...(i === 0 ? scope.names.keys() : []),
        ...(scope.access ? [] : [...(resource.computed?.keys() ?? []), ...(resource.derived?.keys() ?? [])]),
      ]);
      throw invalidQuery(path, message, hint);
    }
    if (field.kind === "choice") return { via, value: parseChoicePath(scope, field, steps.slice(i + 1), path) };
    scope.access?.checkField(field, path);
    if (field.kind === "computed") {
      const [value, inside] = [parseComputed(scope, via, resource, field, path), steps.slice(i + 1)];
      checkJsonPath(scope, value, field.name, inside, path);
      return { via, value: (over) => jsonPath(overPath(over, value), inside) };
    }
    if (field.kind === "attribute") {
      const inside = steps.slice(i + 1);
      checkJsonPath(scope, columnAt([], field), field.name, inside, path);
      return { via, value: (over) => jsonPath(columnAt(over, field), inside) };
    }
    via.push(field.kind === "derived" ? parseDerived(scope, field, path) : field);
    checkLimit(scope.operands.limits, "depth", scope.depth + via.length, path);
    resource = field.target;
  }
  return { via, value: undefined };
}

function checkJsonPath(scope: Scope, value: Expression, name: string, steps: readonly string[], path: Path): void {
  if (steps.length === 0) return;
  const schema = schemaOf(checkUnderstood(value, path));
  if (value.type !== "json" || !(admits(schema, "object") || admits(schema, "array"))) {
    throw invalidQuery(path, `${quoted(name)} is not an object or array, so a path can't go into it.`);
  }
  if (steps.includes("")) throw invalidQuery(path, "A path can't have an empty step.");
  if (!steps.every(isStorableText)) throw invalidQuery(path, UNSTORABLE_TEXT);
  checkLimit(scope.operands.limits, "nesting", steps.length, path);
}

function jsonPath(of: Expression, steps: readonly string[]): Expression {
  return steps.length === 0 ? of : { kind: "jsonPath", type: "json", of, steps };
}
