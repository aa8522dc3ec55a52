import type { JsonRules } from "../values/json.js";
import { readValue } from "../values/read-value.js";
import { type Json, Unfit } from "../values/value.js";
import type { Column, Key, Relationship, Resource } from "./model.js";
import { all, ascending, columnAt, conjunctsOf, parameter } from "./nodes.js";
import type { Condition, Expression, OrderKey, Rows } from "./plan.js";

/** The id of the resource that `via` leads to. */
export function idAt(via: readonly Relationship[], { key, hasListId }: Resource): Expression {
  const parts = key.map((column) => columnAt(via, column));
  return hasListId ? { kind: "list", type: "json", of: parts } : (parts[0] as Expression);
}

export function relatedId(via: readonly Relationship[], relationship: Relationship): Expression {
  return idAt([...via, relationship], relationship.target);
}

export function partsOf(id: Expression): readonly Expression[] {
  return id.kind === "list" ? id.of : [id];
}

export function idOrder(resource: Resource): OrderKey[] {
  return partsOf(idAt([], resource)).map(ascending);
}

/** `indexOf` gives the parameter for each part. */
export function isId(id: Expression, indexOf: (part: number) => number): Condition {
  return all(
    partsOf(id).map((left, i) => ({ kind: "compare", op: "eq", left, right: parameter(left.type, indexOf(i)) })),
  );
}

/** Whether the rows are one resource at most, whose id is given. */
export function isById({ source, where }: Rows): boolean {
  const isFixed = (column: Column): boolean =>
    conjunctsOf(where).some(
      (part) =>
        part.kind === "compare" &&
        part.op === "eq" &&
        part.right.kind === "parameter" &&
        part.left.kind === "column" &&
        part.left.column === column &&
        part.left.via.length === 0,
    );
  return source.kind === "resource" && source.resource.key.every(isFixed);
}

/** `ids` indexes a list of ids, and `firstParts` a list of their first values. */
export function isAmongIds(id: Expression, ids: number, firstParts: number): Condition {
  const byFirst: Condition = { kind: "oneOf", value: partsOf(id)[0] as Expression, list: firstParts };
  return partsOf(id).length === 1 ? byFirst : all([byFirst, { kind: "oneOf", value: id, list: ids }]);
}

export function readListId(parts: readonly Pick<Column, "type">[], input: unknown, rules: JsonRules): Json[] | Unfit {
  if (!Array.isArray(input) || input.length !== parts.length)
    return new Unfit(`Expected an id, which here is a list of ${parts.length} values.`);
  const key: Json[] = [];
  for (const [i, { type }] of parts.entries()) {
    const value = readValue(type, input[i], rules, []);
    if (value instanceof Unfit) return new Unfit(value.message, [i]);
    key.push(value);
  }
  return key;
}

export function readId({ key, hasListId }: Resource, input: unknown, rules: JsonRules): Key | Unfit {
  if (hasListId) return readListId(key, input, rules);
  const value = readValue((key[0] as Column).type, input, rules, []);
  return value instanceof Unfit ? value : [value];
}
