import type { Column, Join } from "./model.js";
import type { Condition, Expression, Selection } from "./plan.js";
import { partsWithin, relationshipsCrossed } from "./tables-read.js";

/** The furthest data that a part of a plan reads. */
export type Reach = "nothing" | "own row" | "other rows";

const CROSSING = ["related", "aggregate", "one", "many", "first"];

export function reachOf(node: Condition | Expression | Selection): Reach {
  let reach: Reach = "nothing";
  const visit = (part: unknown): void => {
    if (typeof part !== "object" || part === null || reach === "other rows") return;
    const { kind, via } = part as { kind?: string; via?: readonly unknown[] };
    if (kind === "column" || kind === "cell") reach = via?.length ? "other rows" : "own row";
    else if (CROSSING.includes(kind as string)) reach = "other rows";
    else for (const inner of Object.values(part)) visit(inner);
  };
  visit(node);
  return reach;
}

/** Whether the condition could come out as `outcome` whatever the rows hold. */
export function mayBeConstant(condition: Condition, outcome: boolean): boolean {
  if (condition.kind === "not") return mayBeConstant(condition.of, !outcome);
  if (condition.kind !== "all" && condition.kind !== "any") return reachOf(condition) === "nothing";
  const decides = (part: Condition): boolean => mayBeConstant(part, outcome);
  return (condition.kind === "all") === outcome ? condition.of.every(decides) : condition.of.some(decides);
}

/** Whether a condition reads nothing but the row's own attributes. */
export function readsOnlyAttributes(condition: Condition): boolean {
  const readsLink = (part: unknown): boolean => {
    if (typeof part !== "object" || part === null) return false;
    const { column } = part as { column?: Column };
    return column ? column.foreignKey !== undefined : Object.values(part).some(readsLink);
  };
  return reachOf(condition) !== "other rows" && !readsLink(condition);
}

/** Whether a part of a plan holds a node of one of these kinds. */
export function hasKind(node: object, kinds: readonly string[]): boolean {
  return [...partsWithin(node)].some((part) => kinds.includes((part as { kind: string }).kind));
}

/** Every column that a condition may read, in any table. */
export function columnsRead(condition: Condition): Set<Column> {
  const columns = new Set<Column>();
  for (const part of partsWithin(condition))
    if ("column" in part) columns.add((part.column as Column).folds ?? (part.column as Column));
  for (const part of partsWithin(condition))
    if ("own" in part) for (const column of [...(part as Join).own, ...(part as Join).other]) columns.add(column);
  for (const { link } of relationshipsCrossed(condition))
    if (link.kind !== "junction") for (const column of link.foreignKey.columns) columns.add(column);
  return columns;
}
