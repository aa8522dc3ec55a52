import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { type Fields, isPlainObject, readOptions } from "../input/objects.js";
import { idAt } from "../model/ids.js";
import type { Relationship } from "../model/model.js";
import { ALWAYS, aggregateType, firstAsJson, scalarsOf, TRUE } from "../model/nodes.js";
import type { Aggregate, AggregateFunction, Expression } from "../model/plan.js";
import { asQuantity, isExpression, parseExpression, parseNameOrExpression } from "./parse-expression.js";
import { checkSortable, keysOf, parseOrder, type TieBreak } from "./parse-order.js";
import { byId } from "./parse-rows.js";
import { parseWhere } from "./parse-where.js";
import { checkUnderstood, takeCount } from "./readers.js";
import { idsIn, isRefValue } from "./refs.js";
import { requireLimit } from "./row-limit.js";
import { across, resolveSortKey, type Scope, walk } from "./scope.js";

export const AGGREGATES = ["count", "countDistinct", "sum", "avg", "min", "max", "list"];

/** What to fold. With no value, it is the resources themselves. */
type Subject = Pick<Aggregate, "via" | "where"> & { readonly value: Expression | undefined };

export function parseAggregate(scope: Scope, name: AggregateFunction, input: unknown, path: Path): Expression {
  const { grouping } = scope;
  const rows = grouping ? { ...grouping.rows, nesting: scope.nesting } : scope;
  const { order, limit, ...others } =
    name === "list" && isPlainObject(input) && !isExpression(input) ? input : ({} as Fields);
  const subject = parseSubject(rows, order === undefined && limit === undefined ? input : others, path, !!grouping);
  if (!grouping && subject.via.length === 0) {
    const hint = 'Start the path with a relationship, as in "books.price". To fold the rows themselves, use "group".';
    throw invalidQuery(path, "This aggregate crosses no relationship.", hint);
  }

  const fold = (value: Expression): Expression => {
    const of: Aggregate = {
      function: name,
      via: subject.via,
      where: subject.where,
      value,
      ...(name === "list" && parseListing(across(rows, subject.via, path), order, limit, path)),
    };
    return grouping ? grouping.add(of) : { kind: "aggregate", type: aggregateType(of), of };
  };
  if (subject.value && isRefValue(subject.value)) {
    if (name !== "count" && name !== "countDistinct") checkUnderstood(subject.value, path);
    const total = idsIn(subject.value)
      .map(([, id]) => fold(id))
      .reduce((left, right) => ({ kind: "arithmetic", type: "number", op: "add", left, right }));
    // Arithmetic is in doubles, and a count has to be an integer.
    return { kind: "call", type: "integer", function: "abs", of: [total] };
  }
  if (name === "count") return fold(subject.value ?? TRUE);

  const last = subject.via.at(-1);
  const foldsIds = last && name !== "sum" && name !== "avg";
  const value = subject.value ?? (foldsIds ? idAt([], last.target) : undefined);
  if (!value) throw invalidQuery(path, `$${name} needs a value to work on.`, "End the path with an attribute.");
  if (name === "sum" || name === "avg") return fold(asQuantity(value, path));
  if (name === "countDistinct" || name === "list" || value.type !== "json") return fold(value);

  if (value.kind === "list")
    throw invalidQuery(path, `$${name} can't work on a composite id.`, "End the path with an attribute.");
  // JSON values sort by type first, so the least is the least of the first type that occurs.
  checkSortable(value, path);
  const extremes = scalarsOf(value).map(fold);
  return firstAsJson(name === "min" ? extremes : extremes.reverse());
}

function parseListing(scope: Scope, order: unknown, limit: unknown, path: Path): Pick<Aggregate, "order" | "limit"> {
  const tieBreak = scope.resource ? byId(scope.resource) : (scope.identity as TieBreak);
  const most = limit === undefined ? undefined : takeCount(scope.operands, limit, [...path, "limit"]);
  requireLimit(scope.operands.limits, { limit: most }, path);
  return { order: parseOrder(scope, order, [...path, "order"], tieBreak).flatMap(keysOf), limit: most };
}

function parseSubject(scope: Scope, input: unknown, path: Path, inGroup: boolean): Subject {
  if (input === null) return { via: [], where: ALWAYS, value: undefined };
  if (!isPlainObject(input)) return parsePath(scope, input, path, inGroup);
  if (!isExpression(input)) return parseLongForm(scope, input, path);
  const [key, ...others] = Object.keys(input);
  if ((key === "$pluck" || key === "$get") && others.length === 0)
    return parsePath(scope, input[key], [...path, key], inGroup);
  return { via: [], where: ALWAYS, value: parseExpression(scope, input, path) };
}

function parsePath(scope: Scope, name: unknown, path: Path, inGroup: boolean): Subject {
  const isNamed = !scope.resource || scope.names.has(name as string);
  if (inGroup && (isNamed || walk(scope, name, path).via.every(isToOne))) {
    return { via: [], where: ALWAYS, value: resolveSortKey(scope, name, path) };
  }
  const { via, value } = walk(scope, name, path);
  const end = value?.([]);
  return { via, where: ALWAYS, value: end && (isRefValue(end) ? end : checkUnderstood(end, path)) };
}

function parseLongForm(outer: Scope, input: Fields, path: Path): Subject {
  const { from, value, where } = readOptions(input, ["from", "value", "where"], "invalid_query", path);
  const via = from === undefined ? [] : parseFrom(outer, from, [...path, "from"]);
  const scope = across(outer, via, path);
  return {
    via,
    where: where === undefined ? ALWAYS : parseWhere(scope, where, [...path, "where"]),
    value: value === undefined ? undefined : parseNameOrExpression(scope, value, [...path, "value"]),
  };
}

function parseFrom(scope: Scope, name: unknown, path: Path): readonly Relationship[] {
  const { via, value } = walk(scope, name, path);
  if (!value) return via;
  throw invalidQuery(path, `${quoted(name as string)} is not a relationship.`, 'Put the attribute under "value".');
}

function isToOne(relationship: Relationship): boolean {
  return relationship.cardinality === "one";
}
