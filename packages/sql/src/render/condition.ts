// The SQL for a condition is true exactly when the condition is. Otherwise it is false or null,
// and `not` treats those alike, which is how SQL's three values become two.

import {
  ALWAYS,
  type Column,
  type Condition,
  type Expression,
  isRepeated,
  joinOf,
  type Link,
  type Relationship,
  type Table,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { nullableSql, storedOf } from "./expression.js";
import { Frame, hidden, storedList } from "./frame.js";
import { impliedFilters } from "./partial-indexes.js";
import { containsSql, likeSql, textSql } from "./patterns.js";
import type { Route } from "./route.js";
import { searchSql } from "./search.js";
import { joined, type ValueTest } from "./statement.js";
import { comparisonSql, holdsSql, oneOfSql, visibleTest } from "./value-tests.js";
import { leadsToMatchSql } from "./walk.js";

// Beside a row that is looked up in an index.
const COST_OF_SCANNED_ROW = 0.2;

/** A WHERE clause, with a space before it, or nothing. */
export function whereSql(frame: Frame, where: Condition, ...others: readonly (Sql | undefined)[]): Sql {
  const parts = [
    ...[frame.tick, ...others].filter((other) => other !== undefined),
    ...(where === ALWAYS ? [] : [conditionSql(frame, where)]),
  ];
  return parts.length === 0 ? "" : ` WHERE ${parts.join(" AND ")}`;
}

export function conditionSql(frame: Frame, condition: Condition): Sql {
  const lookUp = frame.statement.lookups.get(condition);
  if (lookUp) return lookUp(frame);
  if (condition.kind === "search") return searchSql(frame, condition);
  const sql = testSql(frame, condition);
  if (frame.route?.hidden.has(condition)) return hidden(frame, sql);
  const weighed = (frame.route?.rare.has(condition) && frame.statement.dialect.steering?.rare?.(sql)) || sql;
  const visible = visibleTest(frame, condition);
  return visible ? `(${weighed} AND ${visible})` : weighed;
}

function testSql(frame: Frame, condition: Exclude<Condition, { kind: "search" }>): Sql {
  const { statement } = frame;
  const { values, operators } = statement.dialect;
  switch (condition.kind) {
    case "all":
    case "any":
      if (condition.of.length === 0) return condition.kind === "all" ? values.true : values.false;
      return joined(
        condition.of.map((part) => conditionSql(frame, part)),
        condition.kind === "all" ? "AND" : "OR",
      );
    case "not":
      return negationSql(frame, condition.of);
    case "isNull":
      return `${nullableSql(frame, condition.value)} IS NULL`;
    case "compare": {
      const { op, left, right } = condition;
      if (right.kind === "parameter") noteTest(frame, left, op, right.index);
      return comparisonSql(frame, op, left, right);
    }
    case "oneOf":
      noteTest(frame, condition.value, "oneOf", condition.list);
      return oneOfSql(frame, condition);
    case "contains":
      return containsSql(frame, condition);
    case "like":
      return likeSql(frame, condition, (kind) => noteTest(frame, condition.value, kind, condition.pattern));
    case "matches":
      noteTest(frame, condition.value, "pattern", condition.pattern);
      return operators.matches(textSql(frame, condition.value), statement.binder(condition.pattern));
    case "holds":
      return holdsSql(frame, condition);
    case "related": {
      const { route } = statement.given;
      if (isRepeated(condition.relationship) && route?.inward.has(condition))
        return leadsToMatchSql(frame, condition, route);
      if (frame.route?.inward.has(condition)) return inwardSql(frame, condition, frame.route);
      const { relationship, where } = condition;
      const related = relationship.cardinality === "one" ? frame.toOne(relationship) : undefined;
      return related ? isThereAnd(related, relationship, where) : existsSql(frame, relationship, where);
    }
  }
}

function noteTest(frame: Frame, value: Expression, kind: ValueTest["kind"], index: number): void {
  const column = frame.statement.dialect.spreadOf && storedOf(frame, value)?.layout;
  if (column) frame.statement.tests.push({ column, kind, index });
}

/** Whether a LEFT JOIN found a row that meets the condition. */
export function isThereAnd(related: Frame, { target }: Relationship, where: Condition): Sql {
  const isThere = `${related.stored(target.key[0] as Column).sql} IS NOT NULL`;
  return where === ALWAYS ? isThere : `(${isThere} AND ${conditionSql(related, where)})`;
}

function negationSql(frame: Frame, condition: Condition): Sql {
  if (!frame.statement.lookups.has(condition)) {
    if (condition.kind === "isNull") return `${nullableSql(frame, condition.value)} IS NOT NULL`;
    if (condition.kind === "related" && condition.relationship.cardinality === "many")
      return `NOT ${existsSql(frame, condition.relationship, condition.where)}`;
  }
  return `(${conditionSql(frame, condition)}) IS NOT ${frame.statement.dialect.values.true}`;
}

function existsSql(outer: Frame, relationship: Relationship, where: Condition): Sql {
  const { frame, link } = outer.open(relationship);
  const filter = whereSql(frame, where, link, ...impliedFilters(frame, relationship.target, where));
  const sql = `EXISTS (SELECT 1 FROM ${frame.from}${filter})`;
  return outer.statement.dialect.steering?.apart?.(sql) ?? sql;
}

/** Finds the related rows that match once, and then whether this row is among those that they lead back to. */
function inwardSql(outer: Frame, condition: Condition & { kind: "related" }, route: Route): Sql {
  const { owner, target } = condition.relationship;
  const listed = (table: Table, columns: readonly Column[], filter: (frame: Frame) => Sql, weight = 1): Sql => {
    const frame = Frame.scanning(outer.statement, table, weight);
    frame.route = route;
    const where = filter(frame);
    return `(SELECT ${storedList(frame, columns)} FROM ${frame.from}${where})`;
  };
  const matches = (columns: readonly Column[]): Sql =>
    listed(
      target,
      columns,
      (frame) => whereSql(frame, condition.where, ...impliedFilters(frame, target, condition.where)),
      route.scanned.has(condition) ? COST_OF_SCANNED_ROW : 1,
    );
  const join = joinOf(condition.relationship);
  if (join) return `(${storedList(outer, join.own)}) IN ${matches(join.other)}`;
  const { near, far } = condition.relationship.link as Link & { kind: "junction" };
  const pairs = (frame: Frame): Sql =>
    whereSql(frame, ALWAYS, `(${storedList(frame, far.columns)}) IN ${matches(target.key)}`);
  return `(${storedList(outer, owner.key)}) IN ${listed(near.table, near.columns, pairs)}`;
}
