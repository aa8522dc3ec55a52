import { hasCode, invalidQuery, type Path } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { quoted } from "../input/did-you-mean.js";
import type { Computed, Relationship, Resource } from "../model/model.js";
import type { Expression } from "../model/plan.js";
import { forbidden } from "../policy/access.js";
import type { Operands } from "./operands.js";
import { parseExpression } from "./parse-expression.js";
import { rootScope, type Scope } from "./scope.js";

const parsedByQuery = new WeakMap<Operands, Map<Computed, Expression>>();

/** A computed field's expression, for a row of its own resource. `via` is the way there. */
export function parseComputed(
  scope: Scope,
  via: readonly Relationship[],
  resource: Resource,
  field: Computed,
  path: Path,
): Expression {
  const { operands, access, nesting } = scope;
  const { computing } = operands;
  if (computing.includes(field)) throw invalidQuery(path, `${quoted(field.name)} is computed from itself.`);
  const parse = (): Expression => {
    const inner = { ...rootScope(resource, operands, access), depth: scope.depth + via.length, nesting };
    computing.push(field);
    try {
      return parseExpression(inner, field.definition, path);
    } catch (error) {
      // The field that it names is the policy's own business.
      throw hasCode(error, "forbidden") ? forbidden(`The policy hides ${quoted(field.name)}.`, path) : error;
    } finally {
      computing.pop();
    }
  };
  // A backend works out an expression once if a select and an order share it.
  return computing.length > 0
    ? parse()
    : obtain(
        obtain(parsedByQuery, operands, () => new Map()),
        field,
        parse,
      );
}
