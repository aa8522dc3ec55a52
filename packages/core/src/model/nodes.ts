// Constructors for plan nodes. They fold what is known without data, so backends see less.

import { decimalType, isDecimalType } from "../values/decimal.js";
import type { Sorting } from "../values/gather.js";
import type { JsonScalarType, ValueType } from "../values/value.js";
import { foldedColumn } from "./keys.js";
import type { Column, Relationship } from "./model.js";
import type { Aggregate, Condition, Expression, Null, OrderKey, Parameter, Rows, Source } from "./plan.js";

export const ALWAYS: Condition = { kind: "all", of: [] };
export const NEVER: Condition = { kind: "any", of: [] };
export const TRUE: Expression = { kind: "true", type: "boolean" };

/** In the order that JSON values sort. */
export const JSON_SCALAR_TYPES: readonly JsonScalarType[] = ["boolean", "number", "string"];

export function all(conditions: readonly Condition[]): Condition {
  return conditions.includes(NEVER) ? NEVER : (combine("all", conditions) ?? ALWAYS);
}

export function any(conditions: readonly Condition[]): Condition {
  return conditions.includes(ALWAYS) ? ALWAYS : (combine("any", conditions) ?? NEVER);
}

function combine(kind: "all" | "any", conditions: readonly Condition[]): Condition | undefined {
  const of = conditions.flatMap((condition) => (condition.kind === kind ? condition.of : [condition]));
  return of.length > 1 ? { kind, of } : of[0];
}

export function not(condition: Condition): Condition {
  if (condition === ALWAYS) return NEVER;
  if (condition === NEVER) return ALWAYS;
  return condition.kind === "not" ? condition.of : { kind: "not", of: condition };
}

export function isNull(value: Expression): Condition {
  if (value.kind === "list") return isNull(value.of[0] as Expression);
  if (value.kind === "null") return ALWAYS;
  return value.kind === "parameter" ? NEVER : { kind: "isNull", value };
}

/** Some resource at the end of the path meets the condition. */
export function related(path: readonly Relationship[], where: Condition): Condition {
  if (where === NEVER) return NEVER;
  return path.reduceRight((inner, relationship): Condition => {
    const { derivation: walk } = relationship;
    // To find that there is some resource, a walk need not give each only once, and may not have to go on.
    if (walk?.kind !== "walk" || (walk.repeats && all([walk.where, inner]) !== ALWAYS))
      return { kind: "related", relationship, where: inner };
    return walk.hops.reduceRight(
      (further, hop) => all([hop.before, related([hop.relationship], all([hop.after, further]))]),
      inner,
    );
  }, where);
}

export function parameter(type: ValueType, index: number): Parameter {
  return { kind: "parameter", type, index };
}

export function nullOf(type: ValueType): Null {
  return { kind: "null", type };
}

/** A related resource's id is read from the foreign key where there is one, which saves a join. */
export function columnAt(via: readonly Relationship[], column: Column): Expression {
  const last = via.at(-1);
  if (last && !last.derivation && last.link.kind === "own" && last.target.key.includes(column)) {
    const own = last.link.foreignKey.columns[last.target.key.indexOf(column)] as Column;
    return { kind: "column", type: own.type, via: via.slice(0, -1), column: own };
  }
  return { kind: "column", type: column.type, via, column };
}

export function fromJson(type: JsonScalarType, of: Expression): Expression {
  return { kind: "fromJson", type, of };
}

export function folded(text: Expression): Expression {
  if (text.kind === "column") return { ...text, column: foldedColumn(text.column) };
  return { kind: "fold", type: "string", of: text };
}

/** A decimal or a whole number as a decimal with at least as many digits after the point. */
export function widened(of: Expression, scale: number): Expression {
  const type = decimalType(scale);
  return of.type === type ? of : of.kind === "null" ? nullOf(type) : { kind: "round", type, of, digits: scale };
}

/** They are equal, or both null. */
export function isSameAs(left: Expression, right: Expression): Condition {
  if (left.kind === "null" || right.kind === "null") return all([isNull(left), isNull(right)]);
  return any([{ kind: "compare", op: "eq", left, right }, all([isNull(left), isNull(right)])]);
}

export function toJson(of: Expression): Expression {
  if (of.kind === "null") return nullOf("json");
  return of.type === "json" ? of : { kind: "toJson", type: "json", of };
}

/** A JSON value as a boolean, a number and a string, of which at most one is not null. */
export function scalarsOf(json: Expression): Expression[] {
  return JSON_SCALAR_TYPES.map((type) => fromJson(type, json));
}

/** The first of the scalars that is not null, as JSON. */
export function firstAsJson(scalars: readonly Expression[]): Expression {
  return { kind: "coalesce", type: "json", of: scalars.map(toJson) };
}

export function aggregateType({ function: name, value }: Aggregate): ValueType {
  if (name === "list") return "json";
  if (name === "count" || name === "countDistinct") return "integer";
  return name === "avg" || (name === "sum" && !isDecimalType(value.type)) ? "number" : value.type;
}

export function ascending(value: Expression): OrderKey {
  return { value, descending: false, nullsFirst: false };
}

export function reversed(order: readonly OrderKey[]): OrderKey[] {
  return order.map(({ value, descending, nullsFirst }) => ({
    value,
    descending: !descending,
    nullsFirst: !nullsFirst,
  }));
}

export function rowsOf(source: Source, where: Condition = ALWAYS, order: readonly OrderKey[] = []): Rows {
  return {
    source,
    where,
    order,
    after: undefined,
    before: undefined,
    fromEnd: false,
    offset: undefined,
    limit: undefined,
  };
}

/** The same rows, for a reader that doesn't care about their order. */
export function unordered(rows: Rows): Rows {
  return rows.after || rows.before || rows.offset || rows.limit ? rows : { ...rows, order: [] };
}

/** False only when the expression is sure to have a value. */
export function isNullable(value: Expression): boolean {
  if (value.kind === "column") return value.column.nullable || value.via.length > 0;
  if (value.kind === "aggregate") return !["count", "countDistinct", "sum", "list"].includes(value.of.function);
  return value.kind !== "parameter" && value.kind !== "true";
}

/** The column that a value is, if an index on the row's own table could hold it. */
export function ownColumn(value: Expression): Column | undefined {
  return value.kind === "column" && value.via.length === 0 && value.type !== "json" ? value.column : undefined;
}

/** The conditions that all have to hold. */
export function conjunctsOf(where: Condition): readonly Condition[] {
  return where.kind === "all" ? where.of : [where];
}

export function sortingsOf(order: readonly OrderKey[]): Sorting[] {
  return order.map(({ value: { type }, descending, nullsFirst }) => ({ type, descending, nullsFirst }));
}
