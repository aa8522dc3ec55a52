import { invalidQuery, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { expected, type Fields, isPlainObject, readObject } from "../input/objects.js";
import { relatedId } from "../model/ids.js";
import type { Relationship } from "../model/model.js";
import { ALWAYS, all, any, NEVER, not, related, TRUE } from "../model/nodes.js";
import type { Condition } from "../model/plan.js";
import { skip } from "../types/skip.js";
import { COMPARISONS, parseComparison } from "./parse-comparison.js";
import { parseSearch } from "./parse-search.js";
import { parseOperator, parseTest, readBoolean, readOperators } from "./parse-test.js";
import { across, nested, resolve, type Scope } from "./scope.js";
import { joinKept, SKIPPED, skipped, unlessSkipped } from "./skipping.js";
import { operatorName } from "./spellings.js";

const ID_OPERATORS = ["eq", "ne", "in", "nin", "exists"];
const TO_MANY_OPERATORS = ["some", "every", "none", "exists", "count"];

export function parseWhere(scope: Scope, input: unknown, path: Path): Condition {
  const condition = parseCondition(scope, input, path);
  return condition === SKIPPED ? ALWAYS : condition;
}

function parseCondition(outer: Scope, input: unknown, path: Path): Condition {
  if (input === skip) return skipped(outer, path);
  const scope = nested(outer, path);
  const where = readObject(input, "invalid_query", path);
  return parseEach(scope, where, path, (key, operand, at) => parseEntry(scope, key, operand, at));
}

/** Joins an object's keys, by default with AND. */
export function parseEach(
  scope: Scope,
  object: Fields,
  path: Path,
  parse: (key: string, operand: unknown, path: Path) => Condition,
  join = all,
): Condition {
  const conditions = Object.keys(object).map((key) =>
    scope.operands.attempt(() => {
      const at = [...path, key];
      if (object[key] !== undefined) return parse(key, object[key], at);
      throw invalidQuery(
        at,
        "A condition can't be undefined.",
        "Leave the key out, give it `skip`, or use null to match nulls.",
      );
    }),
  );
  return joinKept(
    conditions.map((condition) => condition ?? ALWAYS),
    join,
  );
}

/** Parses `and`, `or` or `not`. Undefined if the key is none of them. */
export function parseLogic(
  scope: Scope,
  key: string,
  operand: unknown,
  path: Path,
  parsePart: (input: unknown, path: Path) => Condition,
): Condition | undefined {
  const name = operatorName(key);
  if (name === "not") return unlessSkipped(parsePart(operand, path), not);
  if (name !== "and" && name !== "or") return undefined;
  if (operand === skip) return skipped(scope, path);
  if (!Array.isArray(operand)) throw invalidQuery(path, expected("a list of conditions", operand));
  const parts = Array.from(operand, (part, i) => {
    const condition = scope.operands.attempt(() => parsePart(part, [...path, i])) ?? ALWAYS;
    // A part that tests nothing still counts, or a list of them would have no bound.
    if (condition === ALWAYS || condition === NEVER || condition === SKIPPED) scope.operands.countCondition(path);
    return condition;
  });
  return joinKept(parts, name === "and" ? all : any);
}

function parseEntry(scope: Scope, key: string, operand: unknown, path: Path): Condition {
  const logic = parseLogic(scope, key, operand, path, (part, at) => parseCondition(scope, part, at));
  if (logic) return logic;
  if (key === "$matchesAll") return parseCondition(scope, operand, path);
  if (key === "$matchesAny")
    return parseEach(
      nested(scope, path),
      readObject(operand, "invalid_query", path),
      path,
      (name, test, at) => parseEntry(nested(scope, path), name, test, at),
      any,
    );
  if (key === "$search") return operand === skip ? skipped(scope, path) : parseSearch(scope, operand, path);
  if (key.startsWith("$")) {
    if (COMPARISONS.includes(operatorName(key)))
      return operand === skip ? skipped(scope, path) : parseComparison(scope, operatorName(key), operand, path);
    const hint = didYouMean(
      key,
      [...COMPARISONS, "and", "or", "not", "search"].map((name) => `$${name}`),
    );
    throw invalidQuery(path, `${quoted(key)} is not a condition.`, hint);
  }

  const reference = resolve(scope, key, path);
  if (operand === skip) return skipped(scope, path);
  if (reference.kind === "value")
    return unlessSkipped(parseTest(scope, reference.value, operand, path), overRelationships);
  const parse = reference.relationship.cardinality === "one" ? parseToOne : parseToMany;
  return parse(scope, reference.via, reference.relationship, operand, path);
}

/** A test of a path holds only where the path leads somewhere. Written that way, a store can start from either end. */
function overRelationships(test: Condition): Condition {
  if (test.kind === "all") return all(test.of.map(overRelationships));
  if (test.kind === "any") return any(test.of.map(overRelationships));
  if (test.kind === "compare" && test.left.kind === "column" && test.right.kind === "parameter")
    return related(test.left.via, { ...test, left: { ...test.left, via: [] } });
  if ((test.kind === "oneOf" || test.kind === "like") && test.value.kind === "column")
    return related(test.value.via, { ...test, value: { ...test.value, via: [] } });
  return test;
}

function parseToOne(
  scope: Scope,
  via: readonly Relationship[],
  last: Relationship,
  input: unknown,
  path: Path,
): Condition {
  const id = relatedId(via, last);
  if (!isPlainObject(input)) return parseTest(scope, id, input, path);

  // `$eq: [a, b]` compares two expressions of the related resource. An id is never a list.
  const testsId = (key: string): boolean =>
    ID_OPERATORS.includes(operatorName(key)) && !((key === "$eq" || key === "$ne") && Array.isArray(input[key]));
  const entries = Object.entries(readOperators(input, path));
  const onId = Object.fromEntries(entries.filter(([key]) => testsId(key)));
  const onTarget = entries.filter(([key]) => !testsId(key));
  const idTests = parseEach(scope, onId, path, (key, operand, at) => parseOperator(scope, id, key, operand, at, false));
  if (onTarget.length === 0) return idTests;

  const steps = [...via, last];
  const where = parseCondition(across(scope, steps, path), Object.fromEntries(onTarget), path);
  if (where === SKIPPED) return onTarget.length === entries.length ? SKIPPED : idTests;
  return all([idTests, related(steps, where)]);
}

function parseToMany(
  scope: Scope,
  via: readonly Relationship[],
  last: Relationship,
  input: unknown,
  path: Path,
): Condition {
  const hint = `A to-many relationship takes ${TO_MANY_OPERATORS.join(", ")}.`;
  if (!isPlainObject(input)) throw invalidQuery(path, expected("an object of operators", input), hint);
  const steps = [...via, last];
  const inner = across(scope, steps, path);

  return parseEach(scope, readOperators(input, path), path, (key, operand, at) => {
    scope.operands.countCondition(at);
    const name = operatorName(key);
    if (operand === skip && TO_MANY_OPERATORS.includes(name)) return skipped(scope, at);
    const testing = (use: (where: Condition) => Condition): Condition =>
      unlessSkipped(parseCondition(inner, operand, at), use);
    switch (name) {
      case "some":
        return testing((where) => related(steps, where));
      case "none":
        return testing((where) => not(related(steps, where)));
      case "every":
        return testing((where) => not(related(steps, not(where))));
      case "exists":
        return readBoolean(operand, at) ? related(steps, ALWAYS) : not(related(steps, ALWAYS));
      case "count": {
        const of = { function: "count", via: steps, where: ALWAYS, value: TRUE } as const;
        return parseTest(scope, { kind: "aggregate", type: "integer", of }, operand, at);
      }
      default:
        throw invalidQuery(at, `Unknown operator ${quoted(key)}.`, didYouMean(key, TO_MANY_OPERATORS) ?? hint);
    }
  });
}
