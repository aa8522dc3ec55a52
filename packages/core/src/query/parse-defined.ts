import { hasCode, invalidQuery, type Path } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { quoted } from "../input/did-you-mean.js";
import { checkLimit } from "../input/limits.js";
import { derivedRelationship, hopOver, walkOf } from "../model/derived.js";
import type { Attribute, Computed, Derived, Join, Relationship, Resource } from "../model/model.js";
import { ALWAYS } from "../model/nodes.js";
import type { Expression } from "../model/plan.js";
import { forbidden } from "../policy/access.js";
import type { Operands } from "./operands.js";
import { parseExpression } from "./parse-expression.js";
import { parseWhere } from "./parse-where.js";
import { rootScope, type Scope, walk } from "./scope.js";

// What a schema defines in the query language: computed fields and derived relationships.

const parsedByQuery = new WeakMap<Operands, Map<Computed | Derived, unknown>>();

/** `parse` gets the scope of a row of the field's own resource, which lies `further` relationships on. */
function parseDefinition<T>(
  { operands, access, nesting, depth }: Scope,
  further: number,
  [resource, field]: readonly [Resource, Computed | Derived],
  path: Path,
  parse: (scope: Scope) => T,
): T {
  const { defining } = operands;
  if (defining.includes(field)) throw invalidQuery(path, `${quoted(field.name)} is ${field.kind} from itself.`);
  const make = (): T => {
    defining.push(field);
    try {
      return parse({ ...rootScope(resource, operands, access), depth: depth + further, nesting });
    } catch (error) {
      // The field that it names is the policy's own business.
      throw hasCode(error, "forbidden") ? forbidden(`The policy hides ${quoted(field.name)}.`, path) : error;
    } finally {
      defining.pop();
    }
  };
  // A backend works out an expression, or joins a relationship, once if a select and an order share it.
  return defining.length > 0
    ? make()
    : (obtain(
        obtain(parsedByQuery, operands, () => new Map()),
        field,
        make,
      ) as T);
}

/** A computed field's expression, for a row of its own resource. `via` is the way there. */
export function parseComputed(
  scope: Scope,
  via: readonly Relationship[],
  resource: Resource,
  field: Computed,
  path: Path,
): Expression {
  return parseDefinition(scope, via.length, [resource, field], path, (inner) =>
    parseExpression(inner, field.definition, path),
  );
}

export function parseDerived(outer: Scope, field: Derived, path: Path): Relationship {
  const { owner, target, on, repeats } = field;
  return parseDefinition(outer, 0, [owner, field], path, (scope) => {
    scope.operands.countCondition(path);
    const way = on ? [parseJoin(scope, field, on, path)] : parseThrough(scope, field, [...path, "through"]);
    const where =
      field.where === undefined ? ALWAYS : parseWhere({ ...scope, resource: target }, field.where, [...path, "where"]);
    if (on && where === ALWAYS && !repeats) return way[0] as Relationship;
    const hops = way.flatMap((step) =>
      step.derivation?.kind === "walk" && !step.derivation.repeats ? step.derivation.hops : hopOver(step),
    );
    checkLimit(scope.operands.limits, "depth", hops.length, path);
    return derivedRelationship(field, walkOf(hops, repeats, where));
  });
}

function parseJoin({ access }: Scope, field: Derived, on: Join, path: Path): Relationship {
  for (const column of [...on.own, ...on.other]) {
    const isKey = [field.owner, field.target].some(({ key }) => key.includes(column));
    if (!isKey) access?.checkField(column.foreignKey?.relationship ?? (column as Attribute), path);
  }
  return derivedRelationship(field.repeats ? { ...field, cardinality: "many" } : field, on);
}

function parseThrough(scope: Scope, { through, target, cardinality }: Derived, path: Path): readonly Relationship[] {
  const { via, value } = walk({ ...scope, depth: 0 }, through, path);
  if (value || via.at(-1)?.target !== target)
    throw invalidQuery(path, `Expected a path of relationships that leads to ${quoted(target.name)}.`);
  if (cardinality === "one" && via.some((step) => step.cardinality === "many"))
    throw invalidQuery(path, "A to-one can't go through a to-many relationship.");
  return via;
}
