import { comparatorFor, SATISFIES } from "../values/compare.js";
import type { Json } from "../values/value.js";
import { entryColumns, type KeyToken, tokenAt } from "./keys.js";
import type { Cells, Column, Index } from "./model.js";
import { conjunctsOf, ownColumn } from "./nodes.js";
import type { Condition, Expression, Values } from "./plan.js";

/** Whether a condition is simple enough for every database to keep in a partial index. */
export function isIndexFilter(where: Condition): boolean {
  return (
    operandsOf(where)?.every((operand) => operand.kind === "parameter" || isPlainColumn(ownColumn(operand))) ?? false
  );
}

function isPlainColumn(column: Column | undefined): boolean {
  return column !== undefined && !column.folds;
}

/** A partial index's condition, for a statement in which its values start at `offset`. */
export function filterAt(where: Condition, offset: number): Condition {
  const moved = (operand: Expression): Expression =>
    operand.kind === "parameter" ? { ...operand, index: operand.index + offset } : operand;
  if (where.kind === "all" || where.kind === "any")
    return { ...where, of: where.of.map((part) => filterAt(part, offset)) };
  if (where.kind === "not") return { ...where, of: filterAt(where.of, offset) };
  if (where.kind === "oneOf") return { ...where, list: where.list + offset };
  return where.kind === "compare" ? { ...where, left: moved(where.left), right: moved(where.right) } : where;
}

/** The columns whose change can move a row into, out of, or within an index. */
export function columnsAffecting(index: Index): readonly Column[] {
  return [...index.columns, ...filterColumns(index)];
}

export function filterColumns({ filter }: Pick<Index, "filter">): readonly Column[] {
  const operands = (filter && operandsOf(filter.where)) ?? [];
  return operands.flatMap((operand) => (operand.kind === "column" ? [operand.column] : []));
}

/** Whether the index holds the row. */
export function covers({ filter }: Index, row: Cells): boolean {
  return filter === undefined || holds(filter.where, row, filter.values);
}

/** Whether the condition tests each column that a partial index's does. */
export function mayImply(index: Index, where: Condition): boolean {
  const tested = conjunctsOf(where).flatMap((part) => operandsOf(part)?.map(ownColumn) ?? []);
  return index.filter !== undefined && filterColumns(index).every((column) => tested.includes(column));
}

/** Whether the index is sure to hold every row that meets the condition. It may be so even if this says no. */
export function impliesFilter({ filter }: Index, where: Condition, values: Values): boolean {
  const follows = (wanted: Condition, given: Condition): boolean => {
    const [column, ...others] = new Set(operandsOf(wanted)?.flatMap((operand) => ownColumn(operand) ?? []));
    if (!filter || !column || others.length > 0) return false;
    const holdsFor = (value: Json): boolean =>
      holds(wanted, Object.assign([], { [column.slot]: value }), filter.values);
    const [tested] = operandsOf(given) ?? [];
    if (!tested || ownColumn(tested) !== column) return false;
    if (given.kind === "isNull") return holdsFor(null);
    if (given.kind === "oneOf") return (values[given.list] as Json[]).every(holdsFor);
    if (given.kind === "compare" && given.right.kind === "parameter") {
      // A range lies within another that runs the same way and holds its end.
      const isOpenAlike =
        wanted.kind === "compare"
          ? wanted.op[0] === given.op[0] && wanted.right.kind === "parameter"
          : wanted.kind === "not" && wanted.of.kind === "isNull";
      if ((given.op === "eq" || isOpenAlike) && holdsFor(values[given.right.index] as Json)) return true;
    }
    return spelledOut(given, values) === spelledOut(wanted, filter.values);
  };
  const parts = conjunctsOf(where);
  return !filter || conjunctsOf(filter.where).every((wanted) => parts.some((given) => follows(wanted, given)));
}

/** A text that is the same for two conditions that are. */
function spelledOut(where: Condition, values: Values): string {
  return JSON.stringify(where, (key, part) => {
    if (key === "index" || key === "list") return JSON.stringify(values[part]);
    return key === "column" || key === "relationship" ? part.name : key === "via" ? part.length : part;
  });
}

/** The entry that a row takes in a unique index, or null if it can't collide there. */
export function entryOf(index: Index, row: Cells): KeyToken | null {
  return covers(index, row) ? tokenAt(row, entryColumns(index)) : null;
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
