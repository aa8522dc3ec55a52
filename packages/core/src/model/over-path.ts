// Moves an expression of one resource to another, whose to-one relationships lead to the first.

import type { Relationship } from "./model.js";
import { ALWAYS, columnAt, nullOf, related } from "./nodes.js";
import type { Expression } from "./plan.js";

/** It is null where the path leads nowhere. */
export function overPath(via: readonly Relationship[], value: Expression): Expression {
  if (via.length === 0) return value;
  const yes = movedValue(via, value);
  return { kind: "if", type: value.type, test: related(via, ALWAYS), yes, no: nullOf(value.type) };
}

function movedValue(via: readonly Relationship[], value: Expression): Expression {
  if (value.kind === "column") return columnAt([...via, ...value.via], value.column);
  if (value.kind === "aggregate") return { ...value, of: { ...value.of, via: [...via, ...value.of.via] } };
  const moved = withOperands(value, (operand) => movedValue(via, operand));
  return moved.kind === "if" ? { ...moved, test: related(via, moved.test) } : moved;
}

/** The same node, with other values to work on. Those of a condition or an aggregate stay. */
export function withOperands(value: Expression, change: (operand: Expression) => Expression): Expression {
  switch (value.kind) {
    case "parameter":
    case "null":
    case "true":
    case "cell":
    case "column":
    case "aggregate":
      return value;
    case "jsonPath":
    case "fromJson":
    case "toJson":
    case "datePart":
    case "round":
    case "fold":
    case "hits":
      return { ...value, of: change(value.of) };
    case "jsonSet":
      return { ...value, of: change(value.of), value: change(value.value) };
    case "concat":
    case "coalesce":
    case "list":
    case "call":
      return { ...value, of: value.of.map(change) };
    case "arithmetic":
    case "exact":
      return { ...value, left: change(value.left), right: change(value.right) };
    case "if":
      return { ...value, yes: change(value.yes), no: change(value.no) };
  }
}
