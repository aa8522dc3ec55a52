// A planner uses a partial index only if it can see that the index's condition holds, which a parameter hides.
import {
  all,
  any,
  type Condition,
  conjunctsOf,
  type Index,
  impliesFilter,
  type Json,
  mayImply,
  type Table,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { tableIn } from "../layout/layout.js";
import { conditionSql } from "./condition.js";
import { Frame } from "./frame.js";
import { Statement } from "./statement.js";

/** A declared index's condition, just as its DDL has it. Its values are the schema's. */
export function filterSql({ statement: { layout }, stored }: Frame, filter: NonNullable<Index["filter"]>): Sql {
  const literals = [...filter.values];
  // An index's condition can hold no subquery, so a list is spelled out.
  const spelled = (part: Condition): Condition => {
    if (part.kind === "not") return { ...part, of: spelled(part.of) };
    if (part.kind === "all" || part.kind === "any") return { ...part, of: part.of.map(spelled) };
    if (part.kind !== "oneOf") return part;
    const { value: left } = part;
    const equalTo = (item: Json): Condition => ({
      kind: "compare",
      op: "eq",
      left,
      right: { kind: "parameter", type: left.type, index: literals.push(item) - 1 },
    });
    return any((literals[part.list] as Json[]).map(equalTo));
  };
  const where = spelled(filter.where);
  return conditionSql(new Frame(new Statement(layout, { literals }), undefined, stored), where);
}

/** The conditions of the partial indexes that hold every row that meets `where`. */
export function impliedFilters(frame: Frame, table: Table, where: Condition): Sql[] {
  const { statement } = frame;
  if (!tableIn(statement.layout, table).found.indexes.some(({ isPartial }) => isPartial)) return [];
  const shown = all(conjunctsOf(where).filter((part) => !frame.route?.hidden.has(part)));
  const implied = table.indexes.filter(
    (index) => mayImply(index, shown) && statement.decideOnAll((values) => impliesFilter(index, shown, values)),
  );
  return implied.flatMap(({ filter }) => (filter ? [filterSql(frame, filter)] : []));
}
