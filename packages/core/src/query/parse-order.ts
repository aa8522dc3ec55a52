import { invalidQuery, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "../input/did-you-mean.js";
import { checkLimit } from "../input/limits.js";
import { type Fields, isPlainObject, readChoice, readFlag, readObject, readOptions } from "../input/objects.js";
import { partsOf } from "../model/ids.js";
import { all, folded, isNull, JSON_SCALAR_TYPES, nullOf, parameter, scalarsOf, TRUE } from "../model/nodes.js";
import type { Bound, Expression, OrderKey } from "../model/plan.js";
import { namedId } from "./parse-choice.js";
import { foldedReader } from "./parse-folded.js";
import { takeIdPart } from "./parse-id.js";
import { admits, schemaOf, takeBound, takeScalar, takeValue } from "./readers.js";
import { isRefValue } from "./refs.js";
import { resolveSortKey, type Scope } from "./scope.js";

/** One key of an order, as the query names it. */
export interface Term extends OrderKey {
  readonly name: string;
  readonly ignoreCase?: boolean;
}

/** The values that tell any two rows apart, and how they break ties. */
export interface TieBreak {
  readonly terms: readonly Pick<Term, "name" | "value">[];
  /** Ids follow the last key's direction, so that one index serves both. Group keys always ascend. */
  readonly followsLastKey: boolean;
}

export function parseOrder(scope: Scope, input: unknown, path: Path, tieBreak: TieBreak): Term[] {
  const parts = Array.isArray(input)
    ? Array.from(input, (part, i) => [part, [...path, i]] as const)
    : [[input, path] as const];
  const terms = new Map<string, Term>();
  for (const [part, partPath] of input === undefined ? [] : parts) {
    for (const [name, direction] of Object.entries(readObject(part, "invalid_query", partPath))) {
      scope.operands.attempt(() => {
        const at = [...partPath, name];
        if (terms.has(name)) throw invalidQuery(at, `The order names ${quoted(name)} twice.`);
        checkLimit(scope.operands.limits, "fields", terms.size + 1, at);
        const value = resolveSortKey(scope, name, at);
        checkSortable(value, at);
        const { ignoreCase, ...way } = parseDirection(direction, at);
        if (ignoreCase && value.type !== "string")
          throw invalidQuery(
            [...at, "ignoreCase"],
            `Only strings have a case, and this value's type is ${value.type}.`,
          );
        terms.set(name, { name, value: ignoreCase ? folded(value) : value, ...way, ignoreCase });
      });
    }
  }

  const given = [...terms.values()];
  const descending = tieBreak.followsLastKey && (given.at(-1)?.descending ?? false);
  const missing = tieBreak.terms.filter(({ value }) => !given.some((term) => isSameValue(term.value, value)));
  return [...given, ...missing.map((term) => ({ ...term, descending, nullsFirst: descending }))];
}

export function checkSortable(value: Expression, path: Path): void {
  if (value.type !== "json" || JSON_SCALAR_TYPES.some((type) => admits(schemaOf(value), type))) return;
  throw invalidQuery(path, "Objects and arrays have no order.", "Use a path to a value inside.");
}

function parseDirection(input: unknown, path: Path): Omit<Term, "name" | "value"> {
  const isLong = isPlainObject(input);
  const given: Fields = isLong
    ? readOptions(input, ["direction", "nulls", "ignoreCase"], "invalid_query", path)
    : { direction: input };
  const descending =
    readChoice(given.direction, ["asc", "desc"], "invalid_query", isLong ? [...path, "direction"] : path) === "desc";
  const { nulls = descending ? "first" : "last" } = given;
  return {
    descending,
    nullsFirst: readChoice(nulls, ["first", "last"], "invalid_query", [...path, "nulls"]) === "first",
    ignoreCase: readFlag(given.ignoreCase, "invalid_query", [...path, "ignoreCase"]),
  };
}

function isSameValue(a: Expression, b: Expression): boolean {
  if (a.kind === "list" && b.kind === "list") return a.of.every((part, i) => isSameValue(part, b.of[i] ?? a));
  return (
    a === b ||
    (a.kind === "column" && b.kind === "column" && a.column === b.column && a.via.length + b.via.length === 0)
  );
}

/**
 * The keys that a backend sorts by. A ref becomes the id of each variant, and a JSON value its boolean, its number and its string:
 * with nulls at the far end of each, those sort by type and then by value.
 */
export function keysOf({ value, descending, nullsFirst }: Term): OrderKey[] {
  if (value.type !== "json" || (value.kind === "list" && !isRefValue(value)))
    return partsOf(value).map((part) => ({ value: part, descending, nullsFirst }));
  const scalars = isRefValue(value) ? value.of : scalarsOf(value);
  const keys = scalars.map((scalar) => ({ value: scalar, descending, nullsFirst: descending }));
  if (nullsFirst === descending) return keys;
  const presence: Expression = {
    kind: "if",
    type: "boolean",
    test: all(scalars.map(isNull)),
    yes: nullOf("boolean"),
    no: TRUE,
  };
  return [{ value: presence, descending, nullsFirst }, ...keys];
}

/** Parses `after` or `before`: values for a prefix of the order's keys. */
export function parseBound(scope: Scope, terms: readonly Term[], input: unknown, path: Path): Bound {
  const given = readObject(input, "invalid_query", path);
  const names = Object.keys(given);
  const known = terms.map((term) => term.name);
  const order = `The order's keys are ${known.map(quoted).join(", ")}.`;
  if (names.length === 0) throw invalidQuery(path, "Expected a value for the order's first key.", order);
  for (const name of names) {
    const position = known.indexOf(name);
    if (position < 0)
      throw invalidQuery(
        [...path, name],
        `${quoted(name)} is not a key of the order.`,
        didYouMean(name, known) ?? order,
      );
    if (position >= names.length)
      throw invalidQuery([...path, name], `${quoted(name)} needs the keys before it too.`, order);
  }
  const values = terms
    .slice(0, names.length)
    .flatMap((term) => parseBoundValue(scope, term, given[term.name], [...path, term.name]));
  return { values, inclusive: false };
}

function parseBoundValue(scope: Scope, term: Term, input: unknown, path: Path): Bound["values"] {
  const { operands } = scope;
  const keys = keysOf(term);
  if (input === null) return keys.map((key) => nullOf(key.value.type));
  if (isRefValue(term.value)) {
    const [id, given, at] = namedId(scope, term.value, input, path);
    const partFor = (part: Expression, i = partsOf(id).indexOf(part)): Expression =>
      i < 0
        ? nullOf(part.type)
        : id.kind === "list"
          ? parameter(part.type, takeIdPart(operands, id, given, at, i))
          : takeValue(operands, part.type, given, at);
    const parts = term.value.of.map((part) => partFor(part));
    return keys.length === parts.length ? parts : [TRUE, ...parts];
  }
  if (term.value.kind === "list")
    return keys.map(({ value }, i) => parameter(value.type, takeIdPart(operands, term.value, input, path, i)));
  if (term.ignoreCase) return [parameter("string", operands.take(input, path, foldedReader(operands, path)))];
  if (term.value.type !== "json") return [takeBound(operands, term.value.type, input, path)];
  const scalar = takeScalar(operands, input, path);
  const values = JSON_SCALAR_TYPES.map((type) => (type === scalar.type ? scalar : nullOf(type)));
  return keys.length === values.length ? values : [TRUE, ...values];
}
