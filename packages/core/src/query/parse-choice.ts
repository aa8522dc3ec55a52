import { invalidQuery, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { isPlainObject, readChoice, readObject } from "../input/objects.js";
import { isAmongIds, partsOf, readId, relatedId } from "../model/ids.js";
import type { Choice, Key, Relationship } from "../model/model.js";
import { ALWAYS, all, any, isNull, NEVER, not, nullOf, related } from "../model/nodes.js";
import type { Condition, Expression } from "../model/plan.js";
import { shownOf } from "../policy/access.js";
import { skip } from "../types/skip.js";
import { isDecimalType } from "../values/decimal.js";
import { type Json, Unfit } from "../values/value.js";
import type { Operands, Reader } from "./operands.js";
import { atOneType } from "./parse-alternatives.js";
import { hasDecimal } from "./parse-decimal.js";
import { parseOperator, readBoolean, readOperators } from "./parse-test.js";
import { parseEach, parseLogic, parseWhere } from "./parse-where.js";
import { takeList } from "./readers.js";
import { idsIn, type RefValue, readRef, refValue } from "./refs.js";
import { across, nested, type Scope } from "./scope.js";
import { skipped } from "./skipping.js";
import { operatorName } from "./spellings.js";

// Paths into a to-one to several types, and tests of one.

const OPERATORS = ["eq", "ne", "in", "nin", "exists", "as"];

/** The variants that a policy shows. To it, a link to any other type is null. */
function shownVariants({ access }: Scope, { variants }: Choice, path: Path): Relationship[] {
  const shown = shownOf(variants, access);
  if (shown.length === 0) access?.checkField(variants[0] as Relationship, path);
  return shown;
}

/** `inside` is what follows its name, unless that is one of its types. */
export function parseChoicePath(
  scope: Scope,
  choice: Choice,
  inside: readonly string[],
  path: Path,
): (via: readonly Relationship[]) => Expression {
  const variants = shownVariants(scope, choice, path);
  const { operands } = scope;
  const part = inside.join(".");
  if (inside.length > 0 && part !== "type" && part !== "id") {
    const known = ["type", "id", ...variants.map(({ target }) => target.name)];
    throw invalidQuery(
      path,
      `${quoted(choice.name)} leads to several types.`,
      `After it comes one of ${known.map(quoted).join(", ")}.`,
    );
  }
  return (via) => {
    const value = refValue(via, variants);
    if (part === "") return value;
    if (part === "id")
      return anyId(
        operands,
        idsIn(value).map(([, id]) => id),
        path,
      );
    return idsIn(value).reduceRight(
      (no: Expression, [{ target }, id]) => ({
        kind: "if",
        type: "string",
        test: not(isNull(id)),
        yes: operands.constant("string", target.name),
        no,
      }),
      nullOf("string"),
    );
  };
}

function anyId(operands: Operands, ids: readonly Expression[], path: Path): Expression {
  if (hasDecimal(ids) && !ids.every(({ type }) => isDecimalType(type)))
    throw invalidQuery(
      path,
      "Only some of these types' ids are decimals, so they don't mix.",
      "Use the whole ref, or name one type.",
    );
  return { kind: "coalesce", ...atOneType(operands, ids, path) };
}

/** The entries of an `as`, each with the variant that it names. */
export function readAs(
  scope: Scope,
  { variants, of }: RefValue,
  input: unknown,
  base: Path,
): [Relationship, unknown, Path][] {
  if (of[0]?.kind !== "column") throw invalidQuery(base, "A group's key is only a ref.");
  const declared = variants[0]?.choice?.variants ?? [];
  return Object.entries(readObject(input, "invalid_query", base)).map(([type, given]) => {
    const path = [...base, type];
    readChoice(
      type,
      declared.map(({ target }) => target.name),
      "invalid_query",
      path,
    );
    const variant = declared.find(({ target }) => target.name === type) as Relationship;
    scope.access?.checkField(variant, path);
    return [variant, given, path];
  });
}

export function parseRefTest(scope: Scope, value: RefValue, input: unknown, path: Path): Condition {
  if (!isPlainObject(input) || "type" in input || "id" in input)
    return parseRefOperator(scope, value, Array.isArray(input) ? "in" : "eq", input, path);
  const parsePart = (part: unknown, at: Path): Condition => parseRefTest(nested(scope, at), value, part, at);
  return parseEach(
    scope,
    readOperators(input, path),
    path,
    (key, operand, at) =>
      parseLogic(scope, key, operand, at, parsePart) ?? parseRefOperator(scope, value, key, operand, at),
  );
}

function parseRefOperator(scope: Scope, value: RefValue, key: string, input: unknown, path: Path): Condition {
  const name = operatorName(key);
  scope.operands.countCondition(path);
  if (!OPERATORS.includes(name)) {
    const hint = didYouMean(name, OPERATORS) ?? "To test the related resource, use { as: { <type>: condition } }.";
    throw invalidQuery(path, `Unknown operator ${quoted(key)}.`, hint);
  }
  if (input === skip) return skipped(scope, path);
  if (name === "as") {
    const arms = readAs(scope, value, input, path).map(([variant, where, at]) => {
      const steps = [...value.from, variant];
      const inner = parseWhere(across(scope, steps, at), where, at);
      return inner === ALWAYS ? not(isNull(relatedId(value.from, variant))) : related(steps, inner);
    });
    return any(arms);
  }
  const isAbsent = all(idsIn(value).map(([, id]) => isNull(id)));
  if (name === "exists") return readBoolean(input, path) ? not(isAbsent) : isAbsent;
  const isList = name === "in" || name === "nin";
  const test = isList
    ? parseRefList(scope, value, input, path, isAbsent)
    : input === null
      ? isAbsent
      : parseRefEquals(scope, value, input, path);
  return name === "ne" || name === "nin" ? not(test) : test;
}

/** The ref's type is a part of the query's shape. Gives that variant's id in the value, and the path of the given one. */
export function namedId(
  scope: Scope,
  value: RefValue,
  input: unknown,
  path: Path,
): [id: Expression, given: unknown, Path] {
  const ref = readRef(value.variants[0]?.choice?.variants ?? [], input);
  if (ref instanceof Unfit) throw invalidQuery([...path, ...ref.within], ref.message);
  if (!isPlainObject(input) || ref[1] === null)
    throw invalidQuery([...path, "id"], "Expected a plain object with an id.");
  scope.access?.checkField(ref[0], [...path, "type"]);
  return [idsIn(value).find(([variant]) => variant === ref[0])?.[1] as Expression, ref[1], [...path, "id"]];
}

function parseRefEquals(scope: Scope, value: RefValue, input: unknown, path: Path): Condition {
  const [id, given, at] = namedId(scope, value, input, path);
  return parseOperator(scope, id, "eq", given, at, false);
}

/** One plan serves any list: each variant takes its own ids from it. */
function parseRefList(
  { operands }: Scope,
  value: RefValue,
  input: unknown,
  path: Path,
  isAbsent: Condition,
): Condition {
  const readItem: Reader = (item) => {
    const ref = readRef(value.variants, item);
    if (ref instanceof Unfit) return ref;
    const key = readId(ref[0].target, ref[1], operands.jsonRules);
    return key instanceof Unfit ? new Unfit(key.message, ["id", ...key.within]) : [ref[0], key];
  };
  let hadNull = false;
  const arms = idsIn(value).map(([variant, id]) => {
    const take = (show: (key: Key) => Json): number => {
      const pick = (items: unknown[]): Json[] =>
        (items as [Relationship, Key][]).flatMap(([each, key]) => (each === variant ? [show(key)] : []));
      const taken = takeList(operands, readItem, input, path, "remove", pick);
      hadNull = taken.hadNull;
      return taken.index;
    };
    const firstParts = take((key) => key[0] as Json);
    return isAmongIds(id, partsOf(id).length > 1 ? take((key) => [...key]) : firstParts, firstParts);
  });
  return any([...arms, hadNull ? isAbsent : NEVER]);
}
