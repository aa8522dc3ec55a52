// A planner knows only how many links a resource has on average. For one with hardly any, it would pass over every row to fill a limit.
import type { Condition, Rows } from "@espalier/core/backend";
import { needed } from "../dialect/dialect.js";
import { both, rangesOf, united } from "./bounds.js";
import { conditionSql } from "./condition.js";
import { type Frame, storedList } from "./frame.js";
import type { Range } from "./ranges.js";
import { linkedToMatchSql } from "./walk.js";

/** Up to so many links, it is sure to be quick to look up the row of each. */
const FEW_LINKS = 1000;

/** The rows that meet `part`, as one range from its links, and as the usual ones. Only one or the other is read. */
export function byNumberOfLinks(
  frame: Frame,
  rows: Rows,
  part: Condition & { kind: "related" },
  usual: readonly Range[],
): Range[] {
  const asFew = needed(frame.statement.dialect.values.asFew, "lists of links");
  const linked = linkedToMatchSql(frame.statement, part);
  const areMany = `EXISTS (${linked} OFFSET ${FEW_LINKS})`;
  const fromLinks = `NOT ${areMany} AND ${storedList(frame, part.relationship.owner.key)} IN (${asFew(linked)})`;
  const otherwise = `${areMany} AND ${conditionSql(frame, part)}`;
  return [
    { test: both(united(frame, rows.order[0], rangesOf(frame, rows)), fromLinks), isRun: true },
    ...usual.map((range) => ({ ...range, test: both(range.test, otherwise) })),
  ];
}
