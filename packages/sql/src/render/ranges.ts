// Parts a list's rows into ranges that an index can give in order.

import {
  type Column,
  type Condition,
  conjunctsOf,
  type Expression,
  type OrderKey,
  ownColumn,
  type Rows,
  reachOf,
  reversed,
} from "@espalier/core/backend";
import type { Span } from "../dialect/codecs.js";
import type { Sql } from "../dialect/dialect.js";
import { isLeading } from "../layout/index-facts.js";
import { both, partedAtTie, rangesOf, separated, type Test, united } from "./bounds.js";
import { mayBeNull, storedOf } from "./expression.js";
import { type Frame, read, type Stored } from "./frame.js";
import { fixedBy, leadingColumn } from "./order.js";
import { runsOf } from "./runs.js";
import { planningCeiling, reachSql } from "./slice.js";
import { filtered } from "./source.js";

/** A part of the rows that is read and cut by itself, since an index can give it in order. */
export interface Range {
  readonly test: Test;
  /** It holds only nulls of the first key, or none. */
  readonly isApart?: boolean;
  /** Its rows lie among those of other ranges, rather than before or after them. */
  readonly isRun?: boolean;
  /** What to sort it by in place of the first key. Null if that has one value there. */
  readonly first?: Sql | null | undefined;
  /** A table for each of whose rows the range is read once. */
  readonly over?: Sql | undefined;
}

/** One range, or several if an index can give the first rows only by reading its parts one by one. */
export function rangesToRead(frame: Frame, rows: Rows, parent: Frame | undefined): Range[] {
  const { statement } = frame;
  const [key] = rows.fromEnd ? reversed(rows.order) : rows.order;
  const ranges = rangesOf(frame, rows);
  const stored = key && rows.limit && ownColumn(key.value) ? storedOf(frame, key.value) : undefined;
  if (!key || !stored) return [{ test: united(frame, key, ranges) }];

  const { span, runs, sortsAsStored } = stored.layout.codec;
  const isSought = !sortsAsStored && !frame.route?.hidesOrder && leadingColumn(statement.layout, rows) !== undefined;
  const isWindowed = isSought && span !== undefined && !statement.given.isShallow;
  const isInRuns = isSought && runs && !parent && !hasOtherStart(frame, rows);
  const isNullable = mayBeNull(frame, key.value);
  const hasNulls = isNullable && !conjunctsOf(rows.where).some((part) => excludesNull(part, key.value));
  const parts = isSought ? partedAtTie(frame, rows) : undefined;
  if (
    !parts &&
    !isWindowed &&
    !isInRuns &&
    (!isNullable || (!rows.after && !rows.before && statement.dialect.indexPlacesNulls(key)))
  )
    return [{ test: isNullable ? true : ranges.values }];

  const [values, nulls] = separated(frame, key, ranges);
  const ofValues: Range[] = parts
    ? parts.map((test, i) => ({
        test: both(test, farEnd(frame, rows)),
        isApart: true,
        first: i === 0 ? null : undefined,
      }))
    : isInRuns
      ? runsOf(frame, stored, rows).map(({ test, sortedBy, over }) => ({
          test: both(test, values),
          isApart: true,
          first: sortedBy,
          isRun: true,
          over,
        }))
      : [
          {
            test: isWindowed ? both(values, windowSql(frame, stored, span, key, rows, parent)) : values,
            isApart: true,
          },
        ];
  if (!hasNulls) return ofValues;
  const ofNulls = { test: nulls, isApart: true, first: isWindowed || isInRuns ? null : undefined };
  return key.nullsFirst ? [ofNulls, ...ofValues] : [...ofValues, ofNulls];
}

/** What the bound at which reading stops allows. */
function farEnd(frame: Frame, rows: Rows): Test {
  return rangesOf(frame, { ...rows, [rows.fromEnd ? "before" : "after"]: undefined }).values;
}

function excludesNull(part: Condition, value: Expression): boolean {
  const test = part.kind === "not" && part.of.kind === "isNull" ? part.of : part.kind === "isNull" ? undefined : part;
  const tested = test?.kind === "compare" ? test.left : test && "value" in test ? test.value : undefined;
  return tested !== undefined && ownColumn(tested) === ownColumn(value);
}

/** Whether an index that is not the order's may find the rows, and would then have to do so for each range. */
function hasOtherStart(frame: Frame, { where }: Rows): boolean {
  const columnOf = (part: Rows["where"]): Column | undefined =>
    part.kind === "oneOf" ? ownColumn(part.value) : fixedBy(part);
  return conjunctsOf(where).some((part) => {
    const column = columnOf(part);
    return (
      reachOf(part) === "other rows" || (column && isLeading(frame.statement.layout, frame.stored(column).layout, []))
    );
  });
}

/**
 * An index has the rows in nearly the right order. The rows that really come first are at least as good as the
 * worst of those that it gives first, so that bounds the rows that have to be sorted.
 */
function windowSql(
  outer: Frame,
  column: Stored,
  span: Span,
  key: OrderKey,
  rows: Rows,
  parent: Frame | undefined,
): Sql {
  const { statement } = outer;
  const { frame, filter } = filtered(statement, rows, parent);
  const stored = storedOf(frame, key.value) as Stored;
  const [values] = separated(frame, key, rangesOf(frame, rows));
  const most = planningCeiling(statement, rows);
  const clause = filter(values);
  const alias = statement.newAlias();
  const first = `SELECT ${stored.sql} AS v FROM ${frame.from}${clause} ORDER BY ${stored.sql}${key.descending ? " DESC" : ""}`;
  const cut = `${most ? `SELECT v FROM (${first} LIMIT ${most}) AS ${alias} ORDER BY v${key.descending ? " DESC" : ""}` : first} LIMIT ${reachSql(statement, rows)}`;
  const worst = `${key.descending ? "min" : "max"}(${read({ ...stored, sql: "v" })})`;
  const of = (bound: (value: Sql) => Sql): Sql =>
    `(SELECT ${bound("w")} FROM (SELECT ${worst} AS w FROM (${cut}) AS ${alias}) AS ${alias})`;
  const [sign, other] = key.descending ? ([">=", "<="] as const) : (["<=", ">="] as const);
  const end = span.ends?.[key.descending ? 1 : 0];
  return [
    `${column.sql} ${sign} ${of(key.descending ? span.from : span.to)}`,
    ...(end ? [`${column.sql} ${other} ${end}`] : []),
    ...(span.nearly
      ? [
          span.nearly(
            column.sql,
            sign,
            of((value) => value),
          ),
        ]
      : []),
  ].join(" AND ");
}
