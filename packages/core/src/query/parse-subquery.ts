import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { type Fields, isPlainObject, readOptions } from "../input/objects.js";
import type { Relationship } from "../model/model.js";
import { ALWAYS, all } from "../model/nodes.js";
import type { List, Rows, Selection } from "../model/plan.js";
import { readAs } from "./parse-choice.js";
import { byId, parseRows, ROW_CLAUSES } from "./parse-rows.js";
import { type Output, type Outputs, parseList, parseSelect, selectionOf } from "./parse-select.js";
import { isRefValue, type RefValue } from "./refs.js";
import { requireLimit } from "./row-limit.js";
import { across, resolve, type Scope, starOf } from "./scope.js";

const CLAUSES = ["from", "select", "recurse", ...ROW_CLAUSES];

/** `levels` is how many are left of a `recurse`. */
export function parseSubquery(outer: Scope, key: string, input: unknown, path: Path, levels?: number): Output {
  const from = isPlainObject(input) ? input.from : undefined;
  const name = from === undefined ? key : from;
  const reference = resolve(outer, name, from === undefined ? path : [...path, "from"]);
  const output = (selection: Selection): Output => ({ selection, source: name as string, reference: "subquery" });
  if (reference.kind === "relationship") {
    const { via, relationship } = reference;
    const repeat = (scope: Scope, outputs: Outputs): void => {
      const left = (levels ?? readLevels(input, path)) - 1;
      if ((levels ?? (input as Fields).recurse) !== undefined && outputs.has(key))
        throw invalidQuery([...path, "recurse"], `The select already has the key ${quoted(key)}.`);
      if (left > 0 && scope.operands.issues.length === 0)
        outputs.set(key, parseSubquery(scope, key, input, path, left));
    };
    return output(through(via, parseRelated(outer, via, relationship, input, path, repeat)));
  }
  if (isRefValue(reference.value)) return output(parseVariants(outer, reference.value, input, path));
  throw invalidQuery(path, `${quoted(name as string)} is not a relationship, so it takes no subquery.`);
}

function readLevels(input: unknown, path: Path): number {
  const { recurse = 1 } = input as Fields;
  if (Number.isSafeInteger(recurse) && (recurse as number) >= 1) return recurse as number;
  throw invalidQuery([...path, "recurse"], "Expected a number of levels, from 1.");
}

function parseRelated(
  outer: Scope,
  via: readonly Relationship[],
  relationship: Relationship,
  input: unknown,
  path: Path,
  add: (scope: Scope, outputs: Outputs) => void,
): Selection {
  const scope = across(outer, [...via, relationship], path);
  const source = { kind: "related", relationship } as const;
  const clauses = isPlainObject(input) ? readOptions(input, CLAUSES, "invalid_query", path) : undefined;
  const list = clauses
    ? parseList(scope, source, clauses, path, (outputs) => add(scope, outputs))
    : parseShortList(scope, source, input, path, add);
  // A faulty limit is reported as that.
  if (relationship.cardinality === "many" && scope.operands.issues.length === 0)
    requireLimit(scope.operands.limits, list.rows, clauses ? [...path, "limit"] : path);
  return nest(relationship, list);
}

/** Without `as`, one subquery serves every type. With it, a type that it doesn't name gives only its `$type`. */
function parseVariants(scope: Scope, value: RefValue, input: unknown, path: Path): Selection {
  const { as } =
    isPlainObject(input) && "as" in input ? readOptions(input, ["from", "as"], "invalid_query", path) : ({} as Fields);
  const named = readAs(scope, value, as ?? {}, [...path, "as"]);
  const of = value.variants.map((variant) => {
    const [, given, at] = named.find(([each]) => each === variant) ?? [variant, as === undefined ? input : [], path];
    if (isPlainObject(given) && (given.recurse !== undefined || (given !== input && given.from !== undefined)))
      throw invalidQuery(at, 'The subquery for one type takes no "from" or "recurse".');
    const selection: Selection = { kind: "text", text: variant.target.name };
    return parseRelated(scope, value.from, variant, given, at, (_, outputs) =>
      outputs.set("$type", { selection, source: undefined, reference: "subquery" }),
    );
  });
  return through(value.from, { kind: "either", of });
}

// The short form is parsed apart so that each value's path is its true place in the input.
function parseShortList(
  scope: Scope,
  source: { kind: "related"; relationship: Relationship },
  input: unknown,
  path: Path,
  add: (scope: Scope, outputs: Outputs) => void,
): List {
  const outputs = parseSelect(scope, input, path, starOf(scope));
  add(scope, outputs);
  return { rows: parseRows(scope, source, {}, path, byId(source.relationship.target)), select: selectionOf(outputs) };
}

function nest(relationship: Relationship, list: List): Selection {
  const { hops: [hop, other] = [], repeats = false } =
    relationship.derivation?.kind === "walk" ? relationship.derivation : {};
  if (hop && !other && !repeats && hop.relationship.cardinality === relationship.cardinality) {
    // With one hop, it is that relationship and a condition, which an index can serve with the order.
    const rows: Rows = {
      ...list.rows,
      source: { kind: "related", relationship: hop.relationship },
      where: all([hop.after, list.rows.where]),
    };
    return nest(hop.relationship, { ...list, rows });
  }
  if (relationship.cardinality === "many") return { kind: "many", list };
  const { where, after, before, offset, limit } = list.rows;
  return (after ?? before ?? offset ?? limit)
    ? { kind: "first", list }
    : { kind: "one", relationship, where, select: list.select };
}

export function through(via: readonly Relationship[], end: Selection): Selection {
  return via.reduceRight(
    (select, relationship): Selection => ({ kind: "one", relationship, where: ALWAYS, select }),
    end,
  );
}
