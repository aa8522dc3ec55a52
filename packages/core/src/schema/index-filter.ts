import { ownColumn } from "../query/nodes.js";
import type { Condition, Expression } from "../query/plan.js";
import { comparatorFor, SATISFIES } from "../values/compare.js";
import type { Json } from "../values/value.js";
import { type KeyToken, tokenAt } from "./keys.js";
import type { Cells, Column, Index } from "./model.js";

/** Whether a condition is simple enough for every database to keep in a partial index. */
export function isIndexFilter(where: Condition): boolean {
  return (
    operandsOf(where)?.every((operand) => operand.kind === "parameter" || ownColumn(operand) !== undefined) ?? false
  );
}

/** The columns whose change can move a row into, out of, or within an index. */
export function columnsAffecting(index: Index): readonly Column[] {
  return [...index.columns, ...filterColumns(index)];
}

export function filterColumns({ filter }: Index): readonly Column[] {
  const operands = (filter && operandsOf(filter.where)) ?? [];
  return operands.flatMap((operand) => (operand.kind === "column" ? [operand.column] : []));
}

/** Whether the index holds the row. */
export function covers({ filter }: Index, row: Cells): boolean {
  return filter === undefined || holds(filter.where, row, filter.values);
}

/** The entry that a row takes in a unique index, or null if it can't collide there. */
export function entryOf(index: Index, row: Cells): KeyToken | null {
  return covers(index, row) ? tokenAt(row, index.columns) : null;
}

function operandsOf(where: Condition): Expression[] | undefined {
  switch (where.kind) {
    case "all":
    case "any": {
      const parts = where.of.map(operandsOf);
      return parts.includes(undefined) ? undefined : (parts as Expression[][]).flat();
    }
    case "not":
      return operandsOf(where.of);
    case "isNull":
    case "oneOf":
      return [where.value];
    case "compare":
      return [where.left, where.right];
    default:
      return undefined;
  }
}

function holds(where: Condition, row: Cells, values: readonly Json[]): boolean {
  const read = (operand: Expression): Json => {
    if (operand.kind === "column") return row[operand.column.slot] ?? null;
    return operand.kind === "parameter" ? (values[operand.index] as Json) : null;
  };
  switch (where.kind) {
    case "all":
      return where.of.every((part) => holds(part, row, values));
    case "any":
      return where.of.some((part) => holds(part, row, values));
    case "not":
      return !holds(where.of, row, values);
    case "isNull":
      return read(where.value) === null;
    case "oneOf":
      return (values[where.list] as Json[]).includes(read(where.value));
    case "compare": {
      const [left, right] = [read(where.left), read(where.right)];
      return left !== null && right !== null && SATISFIES[where.op](comparatorFor(where.left.type)(left, right));
    }
    default:
      return false;
  }
}
