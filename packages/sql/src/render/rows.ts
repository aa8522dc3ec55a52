import { all, any, type Condition, type OrderKey, obtain, type Rows, reachOf, reversed } from "@espalier/core/backend";
import type { Sql } from "../dialect.js";
import { rangesAfter } from "./bounds.js";
import { whereSql } from "./condition.js";
import { comparableSql, mayBeNull, storedOf } from "./expression.js";
import { Frame, From } from "./frame.js";
import { groupFrame } from "./groups.js";
import type { Statement } from "./statement.js";

export interface SortKey {
  readonly sql: Sql;
  readonly direction: string;
}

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
  const { frame, link } = sourceFrame(statement, rows, parent);
  const order = rows.order.filter(({ value }) => reachOf(value) !== "nothing");
  const where = whereSql(frame, all([rows.where, ...boundsOf(frame, rows)]), link);
  const keys = order.map((key) => sortKey(frame, key));
  const slice = sliceSql(statement, rows);
  if (!isolates && !rows.fromEnd) {
    return {
      frame,
      rest: ({ unordered = false } = {}) =>
        `FROM ${frame.from}${where}${unordered && !slice ? "" : orderSql(keys)}${slice}`,
    };
  }

  const exported = new Map<Sql, Sql>();
  const nameOf = (sql: Sql): Sql => obtain(exported, sql, () => `c${exported.size}`);
  const named = (list: readonly SortKey[], prefix = ""): SortKey[] =>
    list.map(({ sql, direction }) => ({ sql: prefix + nameOf(sql), direction }));
  const alias = statement.newAlias();
  const reading = rows.fromEnd ? reversed(order).map((key) => sortKey(frame, key)) : keys;
  const subquery = (): Sql => {
    const forwards = rows.fromEnd ? orderSql(named(keys)) : "";
    const columns = Array.from(exported, ([sql, name]) => `${sql} AS ${name}`).join(", ") || "1";
    const found = `SELECT ${columns} FROM ${frame.from}${where}${orderSql(reading)}${slice}`;
    return rows.fromEnd ? `SELECT * FROM (${found}) AS ${alias}${forwards}` : found;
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

function sourceFrame(statement: Statement, { source }: Rows, parent: Frame | undefined): { frame: Frame; link?: Sql } {
  if (source.kind === "resource") return { frame: Frame.of(statement, source.resource) };
  return source.kind === "groups"
    ? { frame: groupFrame(statement, source) }
    : (parent as Frame).open(source.relationship);
}

function boundsOf(frame: Frame, { order, after, before }: Rows): Condition[] {
  return [after && rangesAfter(frame, order, after), before && rangesAfter(frame, reversed(order), before)].flatMap(
    (ranges) => (ranges ? [any(ranges)] : []),
  );
}

function sortKey(frame: Frame, { value, descending, nullsFirst }: OrderKey): SortKey {
  const stored = storedOf(frame, value);
  // Saying where nulls go can keep an index from being used, so it is said only where there may be some.
  const nulls = mayBeNull(frame, value) ? (nullsFirst ? " NULLS FIRST" : " NULLS LAST") : "";
  return {
    sql: stored?.layout.codec.sortsAsStored ? stored.sql : comparableSql(frame, value),
    direction: (descending ? " DESC" : "") + nulls,
  };
}

function orderSql(keys: readonly SortKey[]): Sql {
  return keys.length === 0 ? "" : ` ORDER BY ${keys.map(({ sql, direction }) => sql + direction).join(", ")}`;
}

function sliceSql(statement: Statement, { limit, offset }: Rows): Sql {
  if (!limit && !offset) return "";
  const most = limit ? statement.parameter(limit.index, "integer") : statement.dialect.values.noLimit;
  return ` LIMIT ${most}${offset ? ` OFFSET ${statement.parameter(offset.index, "integer")}` : ""}`;
}
