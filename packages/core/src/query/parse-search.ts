import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { checkLimit } from "../input/limits.js";
import { expected } from "../input/objects.js";
import { columnAt, NEVER } from "../model/nodes.js";
import type { Condition, Expression } from "../model/plan.js";
import { forbidden } from "../policy/access.js";
import { Unfit } from "../values/value.js";
import { wordsOf } from "../values/words.js";
import { OTHER_SHAPE } from "./operands.js";
import type { Scope } from "./scope.js";

/** The texts that can be searched, with their weights. Under a policy, a hidden one is not among them. */
function searchedIn({ resource, access }: Scope, path: Path): (readonly [Expression, number])[] {
  if (!resource?.search)
    throw invalidQuery(
      path,
      `${resource ? quoted(resource.name) : "A group"} has no fields to search.`,
      resource && 'Name them under "search" in its schema.',
    );
  const shown = resource.search.filter(([field]) => !access || access.shows(field));
  if (shown.length === 0)
    throw forbidden(`The policy hides what there is to search in ${quoted(resource.name)}.`, path);
  return shown.map(([field, weight]) => [columnAt([], field), weight]);
}

/** Undefined for a text that has no words. */
function takeWords({ operands }: Scope, input: unknown, path: Path): number | undefined {
  let isEmpty: boolean | undefined;
  const index = operands.take(input, path, (text) => {
    if (typeof text !== "string") return new Unfit(expected("a string", text));
    const words = wordsOf(text);
    checkLimit(operands.limits, "conditions", words.length, path);
    isEmpty ??= words.length === 0;
    return isEmpty === (words.length === 0) ? words : OTHER_SHAPE;
  });
  return isEmpty ? undefined : index;
}

export function parseSearch(scope: Scope, input: unknown, path: Path): Condition {
  scope.operands.countCondition(path);
  const of = searchedIn(scope, path).map(([field]) => field);
  const text = takeWords(scope, input, path);
  return text === undefined ? NEVER : { kind: "search", of, text };
}

export function parseRank(scope: Scope, input: unknown, path: Path): Expression {
  const { operands } = scope;
  const [fields, text] = [searchedIn(scope, path), takeWords(scope, input, path)];
  if (text === undefined) return operands.constant("number", 0);
  return fields
    .map(([of, weight]): Expression => {
      const left: Expression = { kind: "hits", type: "integer", of, text };
      return { kind: "arithmetic", type: "number", op: "multiply", left, right: operands.constant("number", weight) };
    })
    .reduce((left, right) => ({ kind: "arithmetic", type: "number", op: "add", left, right }));
}
