import { ALWAYS, all, conjunctsOf, type Expression, obtain, type Rows, reachOf } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { hasUniqueKey } from "../layout/index-facts.js";
import { byNumberOfLinks } from "./by-links.js";
import { Frame, From, hidden, storedList } from "./frame.js";
import { noteSort, orderSql, type SortKey, sortKey, turnedRound } from "./order.js";
import { type Range, rangesToRead } from "./ranges.js";
import type { Route } from "./route.js";
import { planningCeiling, reachSql, sliceSql } from "./slice.js";
import { filtered, routeFor } from "./source.js";
import type { Statement } from "./statement.js";

/** A SELECT that lacks only its columns. Write those first, since they may add joins. */
export interface RowSet {
  readonly frame: Frame;
  /** Everything from FROM on. */
  rest(options?: { readonly unordered?: boolean }): Sql;
}

/**
 * With `isolates`, the rows are found, sorted and cut in a subquery of their own, so that whatever is
 * then joined or computed costs nothing for the rows that are left out.
 */
export function rowSet(statement: Statement, rows: Rows, parent: Frame | undefined, isolates: boolean): RowSet {
  const { frame, filter, ranges } = routed(statement, rows, parent);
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
      const isLazy = ranges.every(({ isRun }) => !isRun) && statement.dialect.values.collectsInSubqueryOrder;
      const union = ranges.map(cut).map(readingFrom).join(" UNION ALL ");
      // The order that turns the rows round again could be moved inside a limit that has no order of its own.
      if (isLazy && !rows.fromEnd) found = union + slice;
      else found = readingFrom(isLazy ? `${union} LIMIT ${most()}` : union) + asRead + slice;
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

/** What a route tests by itself is in the ranges, and so is left out of the filter. */
function routed(
  statement: Statement,
  rows: Rows,
  parent: Frame | undefined,
): ReturnType<typeof filtered> & { ranges: Range[] } {
  const { arms, byLinks } = routeFor(statement, rows) ?? {};
  const areArmsEnough = arms && rows.source.kind === "resource" && hasUniqueKey(statement.layout, rows.source.resource);
  const unrouted = byLinks ? all(conjunctsOf(rows.where).filter((part) => part !== byLinks)) : rows.where;
  const where = areArmsEnough ? ALWAYS : unrouted;
  const { frame, filter } = filtered(statement, { ...rows, where }, parent);
  const ranges = arms ? [{ test: amongArms(frame, rows, arms) }] : rangesToRead(frame, rows, parent);
  return { frame, filter, ranges: byLinks ? byNumberOfLinks(frame, rows, byLinks, ranges) : ranges };
}

export function isCut({ limit, offset }: Rows): boolean {
  return limit !== undefined || offset !== undefined;
}

function isComputed({ kind }: Expression): boolean {
  return kind !== "column" && kind !== "cell";
}

/** The first rows of all are among the first rows of each arm. */
function amongArms(frame: Frame, rows: Rows, arms: NonNullable<Route["arms"]>): Sql {
  const { statement } = frame;
  const { key } = (rows.source as Rows["source"] & { kind: "resource" }).resource;
  const keyOf = (row: Frame): Sql => storedList(row, key);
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
