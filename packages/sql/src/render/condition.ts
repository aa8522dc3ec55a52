// The SQL for a condition is true exactly when the condition is. Otherwise it is false or null,
// and `not` treats those alike, which is how SQL's three values become two.
import {
  ALWAYS,
  type Column,
  type Comparison,
  type Condition,
  type Expression,
  type Relationship,
} from "@espalier/core/backend";
import type { Sql } from "../dialect.js";
import { comparableSql, expressionSql, storedOf } from "./expression.js";
import { type Frame, holdsValue } from "./frame.js";
import { joined } from "./statement.js";

const SIGNS: Record<Comparison, string> = { eq: "=", gt: ">", gte: ">=", lt: "<", lte: "<=" };

/** A WHERE clause, with a space before it, or nothing. */
export function whereSql(frame: Frame, where: Condition, ...others: readonly (Sql | undefined)[]): Sql {
  const parts = [
    ...others.filter((other) => other !== undefined),
    ...(where === ALWAYS ? [] : [conditionSql(frame, where)]),
  ];
  return parts.length === 0 ? "" : ` WHERE ${parts.join(" AND ")}`;
}

export function conditionSql(frame: Frame, condition: Condition): Sql {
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
      return `${expressionSql(frame, condition.value)} IS NULL`;
    case "compare": {
      const { op, left, right } = condition;
      const stored =
        op === "eq" && left.type !== "json" && right.kind === "parameter" ? storedOf(frame, left) : undefined;
      if (stored) return holdsValue(stored, expressionSql(frame, right));
      const other = right.kind === "parameter" ? expressionSql(frame, right) : comparableSql(frame, right);
      return `${comparableSql(frame, left)} ${SIGNS[op]} ${other}`;
    }
    case "oneOf": {
      const { value, list } = condition;
      const stored = value.type === "json" ? undefined : storedOf(frame, value);
      const probe = stored?.layout.codec.probe;
      return operators.isOneOf(
        stored && probe ? stored.sql : comparableSql(frame, value),
        value.type,
        statement.binder(list),
        probe,
      );
    }
    case "contains":
      return operators.contains(textSql(frame, condition.value), statement.parameter(condition.text, "string"));
    case "like":
      return operators.like(textSql(frame, condition.value), statement.binder(condition.pattern), condition.ignoreCase);
    case "matches":
      return operators.matches(textSql(frame, condition.value), statement.binder(condition.pattern));
    case "holds":
      return operators.holds(
        expressionSql(frame, condition.value),
        condition.quantifier,
        statement.binder(condition.list),
      );
    case "related": {
      const { relationship, where } = condition;
      const related = relationship.cardinality === "one" ? frame.toOne(relationship) : undefined;
      return related ? isThereAnd(related, relationship, where) : existsSql(frame, relationship, where);
    }
  }
}

function textSql(frame: Frame, value: Expression): Sql {
  const sql = comparableSql(frame, value);
  return storedOf(frame, value)?.layout.codec.isCollated ? frame.statement.dialect.operators.byCodePoint(sql) : sql;
}

/** Whether a LEFT JOIN found a row that meets the condition. */
export function isThereAnd(related: Frame, { target }: Relationship, where: Condition): Sql {
  const isThere = `${related.stored(target.key[0] as Column).sql} IS NOT NULL`;
  return where === ALWAYS ? isThere : `(${isThere} AND ${conditionSql(related, where)})`;
}

function negationSql(frame: Frame, condition: Condition): Sql {
  if (condition.kind === "isNull") return `${expressionSql(frame, condition.value)} IS NOT NULL`;
  if (condition.kind === "related" && condition.relationship.cardinality === "many")
    return `NOT ${existsSql(frame, condition.relationship, condition.where)}`;
  return `(${conditionSql(frame, condition)}) IS NOT ${frame.statement.dialect.values.true}`;
}

function existsSql(outer: Frame, relationship: Relationship, where: Condition): Sql {
  const { frame, link } = outer.open(relationship);
  const filter = whereSql(frame, where, link);
  return `EXISTS (SELECT 1 FROM ${frame.from}${filter})`;
}
