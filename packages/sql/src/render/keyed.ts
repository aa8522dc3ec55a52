import {
  ALWAYS,
  type Column,
  columnAt,
  type Json,
  type Key,
  type KeyLookup,
  type Lookup,
  type Step,
  type Table,
  type Values,
} from "@espalier/core/backend";
import { byTenant, isOfTenant, keeps } from "./shards.js";

// The statements about sets of rows that are known by their keys.

import type { Dialect, Sql } from "../dialect/dialect.js";
import { checkWritable, columnIn, type Layout, storedType, tableIn } from "../layout/layout.js";
import { quoteName } from "../layout/names.js";
import { whereSql } from "./condition.js";
import { Frame, isTrusted, matching, read, type Stored, storedList } from "./frame.js";
import { filterSql } from "./partial-indexes.js";
import { Statement } from "./statement.js";
import { comparisonSql, oneOfSql } from "./value-tests.js";

export interface Bound {
  readonly sql: string;
  readonly params: readonly unknown[];
}

export function bound(statement: Statement, text: Sql, values: Values): Bound {
  const { sql, bind } = statement.finish(text);
  return { sql, params: bind(values) };
}

export function cellsSql(frame: Frame, columns: readonly Column[]): Sql {
  const { output } = frame.statement.dialect.values;
  return columns
    .map((column) => {
      const stored = frame.stored(column);
      return output(read(stored), storedType(stored.layout, column), false, isTrusted(stored));
    })
    .join(", ");
}

export function lockingSql(
  { lockRows, lockRowsToDelete = lockRows, skipLocked = "" }: Dialect,
  deletes = false,
  skips = false,
): Sql {
  return (deletes ? lockRowsToDelete : lockRows) + (skips ? skipLocked : "");
}

/** Some columns of some rows, as tables of values. */
export function rowSourcesOf(
  layout: Layout,
  table: Table,
  columns: readonly Column[],
  rows: number,
  cell: (row: number, column: number) => Json,
): Iterable<Bound> {
  const stored = columns.map((column) => columnIn(tableIn(layout, table), column));
  const types = stored.map((found, i) => storedType(found, columns[i] as Column));
  const converted: typeof cell = (row, i) => stored[i]?.coder?.toStored(cell(row, i)) ?? cell(row, i);
  return layout.dialect.values.rowSources(types, rows, stored.some(({ coder }) => coder) ? converted : cell);
}

export function lookupStatements(layout: Layout, lookup: Lookup): Iterable<Bound> {
  const { table, columns, wanted, lock, deletes, skipsLocked, transitive, within } = lookup;
  const { sql, found } = tableIn(layout, table);
  const locking = !lock || found.isView ? "" : lockingSql(layout.dialect, deletes, skipsLocked);
  return byKeys(layout, lookup, (frame, isListed, narrowed) => {
    const ofTenant = keeps(layout, table, table.key, table, columns) ? narrowed : (): Sql => "";
    const where = transitive ? isBelow(frame, table, columns, isListed, ofTenant) + ofTenant(frame) : isListed(frame);
    const filter = within?.filter ? ` AND ${filterSql(frame, within.filter)}` : "";
    return `SELECT ${cellsSql(frame, wanted)} FROM ${sql} WHERE ${where}${filter}${locking}`;
  });
}

export function countStatements(layout: Layout, search: KeyLookup): Iterable<Bound> {
  const { sql } = tableIn(layout, search.table);
  return byKeys(layout, search, (frame, isListed) => `SELECT count(*) FROM ${sql} WHERE ${isListed(frame)}`);
}

/** Selects every column that can be read, as text. */
export function imageStatements(layout: Layout, search: KeyLookup): Iterable<Bound> {
  const { sql, found } = tableIn(layout, search.table);
  const cells = found.columns
    .filter(({ canRead = true }) => canRead)
    .map(({ name }) => `CAST(${quoteName(name)} AS TEXT)`);
  return byKeys(layout, search, (frame, isListed) => `SELECT ${cells.join(", ")} FROM ${sql} WHERE ${isListed(frame)}`);
}

/** Selects a JSON column as text, with all its digits. */
export function jsonTextStatements(layout: Layout, search: KeyLookup, column: Column): Iterable<Bound> {
  const { sql } = tableIn(layout, search.table);
  return byKeys(
    layout,
    search,
    (frame, isListed) => `SELECT CAST(${read(frame.stored(column))} AS TEXT) FROM ${sql} WHERE ${isListed(frame)}`,
  );
}

export function deleteStatements(layout: Layout, step: Step & { kind: "delete" }): Iterable<Bound> {
  const table = tableIn(layout, step.table);
  checkWritable(table, step.table);
  const { where = ALWAYS, values } = step.only ?? {};
  const write: Writer = (frame, isListed) => `DELETE FROM ${table.sql}${whereSql(frame, where, isListed(frame))}`;
  return byKeys(layout, step, write, values);
}

/** Whether following `columns` from the row, any number of times, leads to a listed key. */
function isBelow(
  frame: Frame,
  table: Table,
  columns: readonly Column[],
  isListed: (frame: Frame) => Sql,
  narrowed: (frame: Frame) => Sql,
): Sql {
  const { statement } = frame;
  const [first, next, below] = [Frame.of(statement, table), Frame.of(statement, table), statement.newAlias()];
  const keyOf = (row: Frame): Sql => storedList(row, table.key);
  const reached = new Frame(statement, undefined, (column) => ({
    ...frame.stored(column),
    sql: `${below}.k${column.slot}`,
  }));
  const start = `SELECT ${keyOf(first)} FROM ${first.from} WHERE ${isListed(first)}`;
  const step = statement.dialect.lookUpEach(
    below,
    keyOf(next),
    `${next.from}`,
    matching(next, columns, reached, table.key) + narrowed(next),
  );
  const names = table.key.map(({ slot }) => `k${slot}`).join(", ");
  return `(${keyOf(frame)}) IN (WITH RECURSIVE ${below} (${names}) AS (${start} UNION ${step}) SELECT * FROM ${below})`;
}

/** Any parameters of its own, which are the `given` values, come after the keys in the text. `narrowed` adds the keys' tenant to a test. */
type Writer = (frame: Frame, isListed: (frame: Frame) => Sql, narrowed: (frame: Frame) => Sql) => Sql;

/** Writes statements about the rows whose `columns` hold one of the keys. Keys of one column need only one. */
function* byKeys(
  layout: Layout,
  search: KeyLookup & Partial<Pick<Lookup, "lock">>,
  write: Writer,
  given: Values = [],
): Iterable<Bound> {
  const [place, groups] = byTenant(layout, search.table, search.columns, search.keys, (key, at) => key[at]);
  // Rows can be locked on only one shard at a time.
  const hasTenants = place >= 0 && (search.columns.length > 1 || search.lock);
  for (const keys of hasTenants ? groups : [search.keys])
    yield* byOwnKeys(layout, { ...search, keys }, write, given, hasTenants ? place : undefined);
}

/** `tenantAt` is the place in each key of the tenant that they all have. */
function* byOwnKeys(
  layout: Layout,
  { table, columns, keys }: KeyLookup,
  write: Writer,
  given: Values,
  tenantAt: number | undefined,
): Iterable<Bound> {
  const list = keys.map(([value]) => value);
  const statement = new Statement(layout, {
    sample: [...given, tenantAt !== undefined ? keys[0]?.[tenantAt] : list.length === 1 ? list[0] : list],
  });
  const frame = Frame.inPlace(statement, table, tableIn(layout, table).qualifier);
  const searchable = (stored: Stored): Sql => (stored.layout.codec.probe ? stored.sql : read(stored));
  const [only, ...others] = columns as [Column, ...Column[]];

  if (others.length === 0 && keys.length === 1) {
    const isListed = (row: Frame): Sql =>
      comparisonSql(row, "eq", columnAt([], only), { kind: "parameter", type: only.type, index: given.length });
    yield bound(
      statement,
      write(frame, isListed, () => ""),
      [...given, ...(keys[0] as Key)],
    );
  } else if (others.length === 0) {
    const isListed = (row: Frame): Sql =>
      oneOfSql(row, { kind: "oneOf", value: columnAt([], only), list: given.length });
    yield bound(
      statement,
      write(frame, isListed, () => ""),
      [...given, list],
    );
  } else {
    const probes = columns.map(
      (column, i) => frame.stored(column).layout.codec.probe?.(`r.column${i + 1}`) ?? `r.column${i + 1}`,
    );
    const column = tenantAt === undefined ? undefined : columns[tenantAt];
    const tenant = column && ({ kind: "parameter", type: column.type, index: given.length } as const);
    const narrowed = (row: Frame): Sql => (column && tenant ? ` AND ${isOfTenant(row, column, tenant)}` : "");
    for (const source of rowSourcesOf(layout, table, columns, keys.length, (row, i) => keys[row]?.[i] ?? null)) {
      const isListed = (row: Frame): Sql =>
        `(${columns.map((column) => searchable(row.stored(column))).join(", ")}) IN (SELECT ${probes.join(", ")} FROM ${source.sql})${narrowed(row)}`;
      const { sql, bind } = statement.finish(write(frame, isListed, narrowed), source.params.length);
      yield { sql, params: [...source.params, ...bind([...given, keys[0]?.[tenantAt ?? 0]])] };
    }
  }
}
