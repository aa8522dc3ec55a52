import { conjunctsOf, isById, ownColumn, type Rows, reachOf, type Table } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import type { Test } from "./bounds.js";
import { whereSql } from "./condition.js";
import { Frame, hidden } from "./frame.js";
import { groupFrame } from "./groups.js";
import { impliedFilters } from "./partial-indexes.js";
import type { Route } from "./route.js";
import type { Statement } from "./statement.js";

export function routeFor({ given: { route } }: Statement, { source, where, limit }: Rows): Route | undefined {
  if (source.kind !== "resource" || route?.where !== where) return undefined;
  return limit ? route : (route.forTotal ?? route);
}

/** The rows' frame, and a function that gives their WHERE clause with one more test. */
export function filtered(
  statement: Statement,
  rows: Rows,
  parent: Frame | undefined,
): { frame: Frame; filter(test: Test): Sql } {
  const { where } = rows;
  const { frame, link, table } = sourceFrame(statement, rows, parent);
  frame.route = routeFor(statement, rows);
  const mayStopEarly = rows.limit && rows.order[0] && ownColumn(rows.order[0].value);
  if (frame.isScan && where.kind === "search" && !mayStopEarly) frame.soleSearch = where;
  const clause = whereSql(frame, where, link, ...(table ? impliedFilters(frame, table, where) : []));
  const filter = (test: Test): Sql => {
    if (test === true) return clause;
    const sql = test || statement.dialect.values.false;
    return `${clause}${clause ? " AND" : " WHERE"} ${frame.route?.hidesOrder ? hidden(frame, sql) : sql}`;
  };
  return { frame, filter };
}

function sourceFrame(
  statement: Statement,
  rows: Rows,
  parent: Frame | undefined,
): { frame: Frame; link?: Sql; table?: Table } {
  const { source, where } = rows;
  if (source.kind === "groups") return { frame: groupFrame(statement, source) };
  if (source.kind === "related")
    return { ...(parent as Frame).open(source.relationship), table: source.relationship.target };
  const { inward } = routeFor(statement, rows) ?? {};
  const lookups = conjunctsOf(where).filter((part) => reachOf(part) === "other rows" && !inward?.has(part)).length;
  const frame = Frame.scanning(statement, source.resource, 1 + lookups);
  if (isById(rows) && statement.layout.tables[source.resource.position]?.isUnique(source.resource.key))
    [frame.tick, frame.isScan] = [undefined, false];
  return { frame, table: source.resource };
}
