import {
  ALWAYS,
  type Column,
  type Condition,
  conjunctsOf,
  type Expression,
  isById,
  type OrderKey,
  obtain,
  ownColumn,
  type Rows,
  reachOf,
  reversed,
  type Table,
} from "@espalier/core/backend";
import type { Span, Sql } from "../dialect.js";
import { isLeading } from "../layout/index-facts.js";
import { both, rangesOf, separated, type Test, united } from "./bounds.js";
import { CEILINGS, countsOf } from "./ceilings.js";
import { whereSql } from "./condition.js";
import { mayBeNull, storedOf } from "./expression.js";
import { Frame, From, read, type Stored } from "./frame.js";
import { groupFrame } from "./groups.js";
import { fixedBy, leadingColumn, noteSort, orderSql, type SortKey, sortKey, turnedRound } from "./order.js";
import { impliedFilters } from "./partial-indexes.js";
import type { Route } from "./route.js";
import { runsOf } from "./runs.js";
import type { Statement } from "./statement.js";

/** A SELECT that lacks only its columns. Write those first, since they may add joins. */
export interface RowSet {
  readonly frame: Frame;
  /** Everything from FROM on. */
  rest(options?: { readonly unordered?: boolean }): Sql;
}

/** A part of the rows that is read and cut by itself, since an index can give it in order. */
interface Range {
  readonly test: Test;
  /** It holds only nulls of the first key, or none. */
  readonly isApart?: boolean;
  /** What to sort it by in place of the first key. Null if that has one value there. */
  readonly first?: Sql | null | undefined;
  /** A table for each of whose rows the range is read once. */
  readonly over?: Sql | undefined;
}

/**
 * With `isolates`, the rows are found, sorted and cut in a subquery of their own, so that whatever is
 * then joined or computed costs nothing for the rows that are left out.
 */
export function rowSet(statement: Statement, rows: Rows, parent: Frame | undefined, isolates: boolean): RowSet {
  const arms = routeFor(statement, rows)?.arms;
  const { frame, filter } = filtered(statement, arms ? { ...rows, where: ALWAYS } : rows, parent);
  const ranges = arms ? [{ test: amongArms(frame, rows, arms) }] : rangesToRead(frame, rows, parent);
  const order = rows.order.filter(({ value }) => reachOf(value) !== "nothing");
  const keys = order.map((key) => sortKey(frame, key));
  if (order[0]) noteSort(frame, order[0]);
  // Within such a range the first key is always null or never, so it can be read in its index's own order.
  if (keys[0] && ranges.length === 1 && ranges[0]?.isApart) keys[0] = { ...keys[0], nulls: "" };
  if (keys[0] && frame.route?.hidesOrder) keys[0] = { ...keys[0], sql: hidden(frame, keys[0].sql) };
  const slice = sliceSql(statement, rows);
  const ceiling = planningCeiling(statement, rows);
  const [only] = ranges as [Range];
  if (!isolates && !rows.fromEnd && ranges.length === 1 && !ceiling) {
    const sorting = (unordered: boolean): Sql => (unordered && !slice ? "" : orderSql(keys));
    return {
      frame,
      rest: ({ unordered = false } = {}) => `FROM ${frame.from}${filter(only.test)}${sorting(unordered)}${slice}`,
    };
  }

  const exported = new Map<Sql, Sql>();
  const nameOf = (sql: Sql): Sql => obtain(exported, sql, () => `c${exported.size}`);
  const named = (list: readonly SortKey[], prefix = ""): SortKey[] =>
    list.map((key) => ({ ...key, sql: prefix + nameOf(key.sql) }));
  const alias = statement.newAlias();
  const reading = rows.fromEnd ? keys.map(turnedRound) : keys;
  const readingFrom = (inner: Sql): Sql => `SELECT * FROM (${inner}) AS ${alias}`;

  const subquery = (): Sql => {
    const [forwards, asRead] = [orderSql(named(keys)), orderSql(named(reading))];
    const columns = Array.from(exported, ([sql, name]) => `${sql} AS ${name}`).join(", ") || "1";
    const most = (): Sql => `${ceiling ?? reachSql(statement, rows)}`;
    const selectOf = ({ test, first, isApart }: Range): Sql => {
      const [key, ...later] = named(reading);
      const leading = key && first !== null ? [isApart ? { ...key, sql: first ?? key.sql, nulls: "" } : key] : [];
      return `SELECT ${columns} FROM ${frame.from}${filter(test)}${orderSql([...leading, ...later])}`;
    };
    const cut = (range: Range): Sql => {
      const select = `${selectOf(range)} LIMIT ${most()}`;
      return range.over ? `SELECT ${alias}.* FROM ${range.over}, LATERAL (${select}) AS ${alias}` : select;
    };
    let found: Sql;
    if (ranges.length === 1) found = ceiling ? readingFrom(cut(only)) + asRead + slice : selectOf(only) + slice;
    else {
      // Where a union runs in turn, and its parts are in order, a later one is read only if it is needed.
      const isLazy = ranges.length === 2 && statement.dialect.values.collectsInSubqueryOrder;
      const union = ranges.map(cut).map(readingFrom).join(" UNION ALL ");
      found = readingFrom(isLazy ? `${union} LIMIT ${most()}` : union) + asRead + slice;
    }
    return rows.fromEnd ? readingFrom(found) + forwards : found;
  };

  const outer = new Frame(
    statement,
    new From(() => `(${subquery()}) AS ${alias}`),
    (column) => {
      const { sql, layout } = frame.stored(column);
      return { sql: `${alias}.${nameOf(sql)}`, layout };
    },
    (index) => `${alias}.${nameOf(frame.cell(index))}`,
  );
  outer.isOnce = frame.isOnce;
  for (const [i, { value }] of order.entries()) {
    if (isComputed(value)) outer.computed.set(value, `${alias}.${nameOf((keys[i] as SortKey).sql)}`);
  }
  return {
    frame: outer,
    rest({ unordered = false } = {}) {
      const sorting = unordered ? "" : orderSql(named(keys, `${alias}.`));
      return `FROM ${outer.from}${sorting}`;
    },
  };
}

export function isCut({ limit, offset }: Rows): boolean {
  return limit !== undefined || offset !== undefined;
}

function routeFor({ given: { route } }: Statement, { source, where }: Rows): Route | undefined {
  return source.kind === "resource" && route?.where === where ? route : undefined;
}

function hidden({ statement }: Frame, sql: Sql): Sql {
  return statement.dialect.steering?.hidden(sql) ?? sql;
}

/** The rows' frame, and a function that gives their WHERE clause with one more test. */
function filtered(
  statement: Statement,
  rows: Rows,
  parent: Frame | undefined,
): { frame: Frame; filter(test: Test): Sql } {
  const { where } = rows;
  const { frame, link, table } = sourceFrame(statement, rows, parent);
  frame.route = routeFor(statement, rows);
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
    frame.tick = undefined;
  return { frame, table: source.resource };
}

/** Beside reading thousands of rows, planning costs nothing. */
function planningCeiling(statement: Statement, rows: Rows): number | undefined {
  const ceiling = statement.dialect.plansForLimit ? statement.ceilingOf(rows) : undefined;
  return ceiling === CEILINGS.at(-1) ? undefined : ceiling;
}

function isComputed({ kind }: Expression): boolean {
  return kind !== "column" && kind !== "cell";
}

/** The first rows of all are among the first rows of each arm. */
function amongArms(frame: Frame, rows: Rows, arms: NonNullable<Route["arms"]>): Sql {
  const { statement } = frame;
  const { key } = (rows.source as Rows["source"] & { kind: "resource" }).resource;
  const keyOf = (row: Frame): Sql => key.map((column) => row.stored(column).sql).join(", ");
  const limit = rows.limit && { ...rows.limit, skipped: rows.offset };
  const selects = arms.map((where) => {
    const arm = rowSet(
      statement,
      { ...rows, where, limit, offset: undefined, fromEnd: rows.fromEnd && !!limit },
      undefined,
      false,
    );
    return `SELECT * FROM (SELECT ${keyOf(arm.frame)} ${arm.rest({ unordered: true })}) AS ${statement.newAlias()}`;
  });
  return `(${keyOf(frame)}) IN (${selects.join(" UNION ALL ")})`;
}

/** One range, or several if an index can give the first rows only by reading its parts one by one. */
function rangesToRead(frame: Frame, rows: Rows, parent: Frame | undefined): Range[] {
  const { statement } = frame;
  const [key] = rows.fromEnd ? reversed(rows.order) : rows.order;
  const ranges = rangesOf(frame, rows);
  const stored = key && rows.limit && ownColumn(key.value) ? storedOf(frame, key.value) : undefined;
  if (!key || !stored) return [{ test: united(frame, key, ranges) }];

  const { span, runs, sortsAsStored } = stored.layout.codec;
  const isSought = !sortsAsStored && !frame.route?.hidesOrder && leadingColumn(statement.layout, rows) !== undefined;
  const isWindowed = isSought && span !== undefined;
  const isInRuns = isSought && runs && !parent && !hasOtherStart(frame, rows);
  const isNullable = mayBeNull(frame, key.value);
  const hasNulls = isNullable && !conjunctsOf(rows.where).some((part) => excludesNull(part, key.value));
  if (
    !isWindowed &&
    !isInRuns &&
    (!isNullable || (!rows.after && !rows.before && statement.dialect.indexPlacesNulls(key)))
  )
    return [{ test: isNullable ? true : ranges.values }];

  const [values, nulls] = separated(frame, key, ranges);
  const ofValues: Range[] = isInRuns
    ? runsOf(frame, stored, rows).map(({ test, sortedBy, over }) => ({
        test: both(test, values),
        isApart: true,
        first: sortedBy,
        over,
      }))
    : [{ test: isWindowed ? both(values, windowSql(frame, stored, span, key, rows, parent)) : values, isApart: true }];
  if (!hasNulls) return ofValues;
  const ofNulls = { test: nulls, isApart: true, first: isWindowed || isInRuns ? null : undefined };
  return key.nullsFirst ? [ofNulls, ...ofValues] : [...ofValues, ofNulls];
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

function sliceSql(statement: Statement, rows: Rows): Sql {
  const { limit, offset } = rows;
  if (!limit && !offset) return "";
  const most = limit ? reachSql(statement, { ...rows, offset: undefined }) : statement.dialect.values.noLimit;
  return ` LIMIT ${most}${offset ? ` OFFSET ${statement.parameter(offset.index, "integer")}` : ""}`;
}

/** How many rows a slice reads, with those that it skips. */
function reachSql(statement: Statement, rows: Rows): Sql {
  return countsOf(rows)
    .map(({ index }) => statement.parameter(index, "integer"))
    .join(" + ");
}
