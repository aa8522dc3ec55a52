import {
  type Condition,
  canonicalJson,
  comparatorFor,
  type Expression,
  type Json,
  listHolds,
  obtain,
  type Regex,
  regexMatcher,
  regexSource,
  SATISFIES,
  type Wildcards,
  wildcardMatcher,
} from "@espalier/core/backend";
import { compileExpression, meteredHits } from "./expression.js";
import { followAll, followOne } from "./follow.js";
import { remembering } from "./remember.js";
import { CHARACTERS_PER_ROW, prepared, type Run, type Test, visit } from "./run.js";

const CONDITIONS_PER_ROW = 8;

const compiled = new WeakMap<Condition, Test>();

/** A policy's rule stands in many places of a plan, and of other rules, which all share one function. */
export function compileCondition(condition: Condition): Test {
  return obtain(compiled, condition, () => remembering(condition, compileTest(condition)));
}

function compileTest(condition: Condition): Test {
  switch (condition.kind) {
    case "all":
    case "any": {
      const parts = condition.of.map(compileCondition);
      const deciding = condition.kind === "any";
      const weight = Math.floor(parts.length / CONDITIONS_PER_ROW);
      return (row, run) => {
        if (weight > 0) visit(run, weight);
        for (const part of parts) if (part(row, run) === deciding) return deciding;
        return !deciding;
      };
    }
    case "not": {
      const test = compileCondition(condition.of);
      return (row, run) => !test(row, run);
    }
    case "isNull": {
      const get = compileExpression(condition.value);
      return (row, run) => get(row, run) === null;
    }
    case "compare":
      return compileComparison(condition);
    case "oneOf": {
      const tokenOf = condition.value.type === "json" ? canonicalJson : (value: Json): Json => value;
      const set = prepared(condition.list, (list: Json[]) => new Set(list.map(tokenOf)));
      return testing(condition.value, (value, run) => set(run).has(tokenOf(value)));
    }
    case "contains":
      return testing(condition.value, (text: string, run) => text.includes(run.values[condition.text] as string));
    case "like": {
      const matcher = prepared(condition.pattern, (parts: Wildcards) => wildcardMatcher(parts, condition.ignoreCase));
      return testing(condition.value, (text: string, run) => matcher(run)(text));
    }
    case "matches": {
      const matcher = prepared(condition.pattern, (regex: Regex) => regexMatcher(regexSource(regex)));
      return testing(condition.value, (text: string, run) => matcher(run)(text));
    }
    case "holds":
      return testing(condition.value, (list, run) => {
        const items = run.values[condition.list] as Json[];
        visit(run, items.length);
        return listHolds(list, items, condition.quantifier);
      });
    case "search": {
      const texts = condition.of.map(compileExpression);
      return (row, run) => {
        const words = run.values[condition.text] as string[];
        return meteredHits(texts.map((text) => text(row, run) ?? "").join(" "), words, run) === words.length;
      };
    }
    case "related":
      return compileRelated(condition);
  }
}

/** A test of a value that is not null. */
function testing<T extends Json>(of: Expression, test: (value: T, run: Run) => boolean): Test {
  const get = compileExpression(of);
  return (row, run) => {
    const value = get(row, run);
    const length = typeof value === "string" || Array.isArray(value) ? value.length : 0;
    if (length > CHARACTERS_PER_ROW) visit(run, length / CHARACTERS_PER_ROW);
    return value !== null && test(value as T, run);
  };
}

function compileComparison({ op, left, right }: Condition & { kind: "compare" }): Test {
  const [getLeft, getRight] = [compileExpression(left), compileExpression(right)];
  const [compare, satisfies] = [comparatorFor(left.type), SATISFIES[op]];
  let holds = (a: Json, b: Json): boolean => satisfies(compare(a, b));
  if (op === "eq") holds = left.type === "json" ? (a, b) => canonicalJson(a) === canonicalJson(b) : (a, b) => a === b;
  return (row, run) => {
    const a = getLeft(row, run);
    const b = getRight(row, run);
    return a !== null && b !== null && holds(a, b);
  };
}

function compileRelated({ relationship, where }: Condition & { kind: "related" }): Test {
  const test = compileCondition(where);
  if (relationship.cardinality === "one") {
    const follow = followOne(relationship);
    return (row, run) => {
      const related = follow(row, run);
      visit(run);
      return related !== undefined && test(related, run);
    };
  }
  const follow = followAll(relationship);
  return (row, run) => {
    visit(run);
    for (const chunk of follow(row, run)) {
      for (const related of chunk) {
        visit(run);
        if (test(related, run)) return true;
      }
    }
    return false;
  };
}
