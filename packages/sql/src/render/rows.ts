import { type Expression, type OrderKey, obtain, type Rows, reachOf, reversed } from "@espalier/core/backend";
import type { Sql } from "../dialect.js";
import { rangesOf, separated, type Test, united } from "./bounds.js";
import { CEILINGS } from "./ceilings.js";
import { whereSql } from "./condition.js";
import { comparableSql, mayBeNull, storedOf } from "./expression.js";
import { Frame, From } from "./frame.js";
import { groupFrame } from "./groups.js";
import type { Statement } from "./statement.js";

interface SortKey {
  readonly sql: Sql;
  readonly descending: boolean;
  readonly nulls: Sql;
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
  const filter = whereSql(frame, rows.where, link);
  const wheres = rangeTests(frame, rows).map((test) => {
    if (test === true) return filter;
    return `${filter}${filter ? " AND" : " WHERE"} ${test || statement.dialect.values.false}`;
  });
  const keys = order.map((key) => sortKey(frame, key));
  const slice = sliceSql(statement, rows);
  const ceiling = planningCeiling(statement, rows);
  if (!isolates && !rows.fromEnd && wheres.length === 1 && !ceiling) {
    const sorting = (unordered: boolean): Sql => (unordered && !slice ? "" : orderSql(keys));
    return {
      frame,
      rest: ({ unordered = false } = {}) => `FROM ${frame.from}${wheres[0]}${sorting(unordered)}${slice}`,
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
    // Within one range the first key is always null or never, so it can be read in its index's own order.
    const sorting = orderSql(
      named(reading).map((key, i) => (i === 0 && wheres.length > 1 ? { ...key, nulls: "" } : key)),
    );
    const ranges = wheres.map((where) => `SELECT ${columns} FROM ${frame.from}${where}${sorting}`);
    let found = `${ranges[0]}${slice}`;
    if (ranges.length > 1 || ceiling) {
      const cut = ranges.map((range) => `${range} LIMIT ${ceiling ?? reachSql(statement, rows)}`);
      found =
        readingFrom(cut.length === 1 ? (cut[0] as Sql) : cut.map(readingFrom).join(" UNION ALL ")) + asRead + slice;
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

/** Beside reading thousands of rows, planning costs nothing. */
function planningCeiling(statement: Statement, rows: Rows): number | undefined {
  const ceiling = statement.dialect.plansForLimit ? statement.ceilingOf(rows) : undefined;
  return ceiling === CEILINGS.at(-1) ? undefined : ceiling;
}

function isComputed({ kind }: Expression): boolean {
  return kind !== "column" && kind !== "cell";
}

function sourceFrame(statement: Statement, { source }: Rows, parent: Frame | undefined): { frame: Frame; link?: Sql } {
  if (source.kind === "resource") return { frame: Frame.of(statement, source.resource) };
  if (source.kind === "groups") return { frame: groupFrame(statement, source) };
  return (parent as Frame).open(source.relationship);
}

/** One test, or two if an index can give the first rows only by reading its values and its nulls apart. */
function rangeTests(frame: Frame, rows: Rows): Test[] {
  const [key] = rows.fromEnd ? reversed(rows.order) : rows.order;
  const ranges = rangesOf(frame, rows);
  if (!key || !rows.limit || key.value.kind !== "column" || key.value.via.length > 0 || !mayBeNull(frame, key.value)) {
    return [united(frame, key, ranges)];
  }
  const isOneRange = !rows.after && !rows.before && frame.statement.dialect.indexPlacesNulls(key);
  return isOneRange ? [true] : separated(frame, key, ranges);
}

function sortKey(frame: Frame, { value, descending, nullsFirst }: OrderKey): SortKey {
  const stored = storedOf(frame, value);
  if (stored) frame.statement.noteSort(stored.layout);
  // Saying where nulls go can keep an index from being used, so it is said only where there may be some.
  const nulls = mayBeNull(frame, value) ? (nullsFirst ? " NULLS FIRST" : " NULLS LAST") : "";
  return { sql: stored?.layout.codec.sortsAsStored ? stored.sql : comparableSql(frame, value), descending, nulls };
}

function turnedRound({ sql, descending, nulls }: SortKey): SortKey {
  return { sql, descending: !descending, nulls: nulls && (nulls === " NULLS FIRST" ? " NULLS LAST" : " NULLS FIRST") };
}

function orderSql(keys: readonly SortKey[]): Sql {
  const terms = keys.map(({ sql, descending, nulls }) => `${sql}${descending ? " DESC" : ""}${nulls}`);
  return terms.length === 0 ? "" : ` ORDER BY ${terms.join(", ")}`;
}

function sliceSql(statement: Statement, { limit, offset }: Rows): Sql {
  if (!limit && !offset) return "";
  const most = limit ? statement.parameter(limit.index, "integer") : statement.dialect.values.noLimit;
  return ` LIMIT ${most}${offset ? ` OFFSET ${statement.parameter(offset.index, "integer")}` : ""}`;
}

/** How many rows a slice reads, with those that it skips. */
function reachSql(statement: Statement, { limit, offset }: Rows): Sql {
  return [limit, offset].flatMap((count) => (count ? [statement.parameter(count.index, "integer")] : [])).join(" + ");
}
