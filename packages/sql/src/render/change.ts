import { confineTo, tenantOfChange, tenantTests } from "./shards.js";

// A write as one statement.

import {
  ALWAYS,
  type Assignment,
  type Change,
  type Column,
  conjunctsOf,
  type Expression,
  entryColumns,
  filterColumns,
  type Index,
  impliesFilter,
  type Json,
  ownColumn,
  type Resource,
  reachOf,
  rowsOf,
  sameColumns,
  type Values,
  type Window,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { isIdentifying } from "../layout/index-parts.js";
import {
  type ColumnLayout,
  checkWritable,
  columnIn,
  type Layout,
  type TableLayout,
  tableIn,
} from "../layout/layout.js";
import { assignmentsFor, countsOnShard, isEnforced, isReactive, mayReadWritten } from "./change-fit.js";
import { storedParameter } from "./coded.js";
import { conditionSql, whereSql } from "./condition.js";
import { expressionSql } from "./expression.js";
import { assigned, Frame, holdsValue, increased, matching, read, storedList } from "./frame.js";
import { lockingSql } from "./keyed.js";
import { fixedBy, leadingColumn, orderSql, sortKey } from "./order.js";
import { impliedFilters } from "./partial-indexes.js";
import { returningOf } from "./returning.js";
import { planningCeiling } from "./slice.js";
import { type Fitting, type Rendered, Statement } from "./statement.js";
import { overriding } from "./steps.js";

export interface RenderedChange extends Rendered, Fitting {
  readonly decodeRow: ((row: unknown[]) => unknown) | undefined;
  /** It fires triggers or rules. So it returns nothing, and may leave traces even if it changes no row. */
  readonly isReactive: boolean;
  /** The best plan for it depends on its values. */
  readonly replans: boolean;
  /** For a sharded table: the forms in which it may run there. */
  readonly onShards?: readonly [RenderedChange, ...RenderedChange[]];
  /** False if a column would refuse one of the values. */
  accepts(values: Values): boolean;
}

/** Undefined if the table lacks what the statement relies on. `lockTimeout` is given outside a transaction. */
export function renderChange(
  layout: Layout,
  given: Change,
  sample: Values,
  lockTimeout: number | undefined,
): RenderedChange | undefined {
  const { resource, action } = given;
  const table = tableIn(layout, resource);
  checkWritable(table, resource);
  const change = { ...given, inserts: assignmentsFor(table, given) };
  if (!isEnforced(layout, table, change)) return undefined;

  const { sharding } = table.found;
  if (sharding && countsOnShard(table, change)) return undefined;

  const statement = new Statement(layout, { sample });
  if (sharding) confineTo(statement, tenantOfChange(layout, change), change);
  // SQLite's RETURNING knows the table only by its own name.
  const frame = Frame.inPlace(statement, resource, table.qualifier);
  frame.isScan = change.isBulk === true;
  const isAlone = lockTimeout !== undefined;
  const waits = isAlone ? layout.dialect.limitWaits?.(lockTimeout) : undefined;
  const guards = [...(waits ? [waits] : []), ...guardsOf(frame, change, isAlone)];
  const { window, computed = [] } = change;
  const { each, after } = change.checks ?? {};
  const { insist } = layout.dialect.values;
  const mayChangeMore = isReactive(table, change) || (each && table.columns.some(({ found }) => found.isComputed));
  if ((each || after) && (!insist || mayChangeMore)) return undefined;
  if (action !== "delete" && mayReadWritten(layout, resource, [each, after, change.returning])) return undefined;
  const matches = window ? ALWAYS : change.where;
  if (window) guards.push(windowSql(frame, change, window), ...tenantTests(frame, resource, change.where));
  else if (change.isBulk || (change.by.length > 0 && action !== "upsert"))
    guards.push(...impliedFilters(frame, resource, change.where));
  // A database tests the parts of a condition in any order, so this repeats the rest.
  if (each && insist)
    guards.push(`CASE WHEN ${conditionSql(frame, change.where)} THEN ${insist(conditionSql(frame, each))} = 1 END`);
  const sets = change.updates.map(
    (update) =>
      `${columnIn(table, update[0]).sql} = ${(computed.includes(update[0]) ? computedSql : updateSql)(frame, update)}`,
  );
  // Only the long way can tell whether such a value is the one that was read.
  const showsAllDigits = (change.isBulk ? [] : change.updates).flatMap(([column]) => {
    const {
      sql,
      layout: { codec },
    } = frame.stored(column);
    return codec.hidesDigits && !computed.includes(column)
      ? [`(${codec.hidesDigits(sql)}) IS NOT ${layout.dialect.values.true}`]
      : [];
  });

  let sql: Sql;
  if (action === "delete") sql = `DELETE FROM ${table.sql}${whereSql(frame, matches, ...guards)}`;
  else if (action === "update")
    sql = `UPDATE ${table.sql} SET ${sets.join(", ")}${whereSql(frame, matches, ...guards, ...showsAllDigits)}`;
  else if (action === "insert")
    sql = insertSql(frame, table, change, guards) + (skipsRepeats(table) ? " ON CONFLICT DO NOTHING" : "");
  else {
    const by = change.by.map((column) => conflictTarget(statement, resource, column));
    const first = columnIn(table, change.by[0] as Column).sql;
    const updates = sets.join(", ") || `${first} = ${table.qualifier}.${first}`;
    const where = whereSql(frame, change.where, ...showsAllDigits);
    sql = `${insertSql(frame, table, change, guards)} ON CONFLICT (${by.join(", ")}) DO UPDATE SET ${updates}${where}`;
  }

  const reacts = isReactive(table, change);
  const returning = reacts ? undefined : returningOf(frame, table, change, isAlone);
  const checks = [...change.inserts, ...change.updates].flatMap(([column, value]) => {
    const refuses = refusalOf(layout, columnIn(table, column), action);
    const operand = amountIn(value) ?? value;
    return refuses && operand.kind === "parameter"
      ? [(values: Values) => values[operand.index] === null || !refuses(values[operand.index] as Json)]
      : [];
  });
  const replans = change.isBulk === true && !hasOneWay(statement, change);
  const finish = (text: Sql): RenderedChange => ({
    ...statement.finish(text),
    fits: statement.fitting(),
    decodeRow: returning?.decodeRow,
    isReactive: reacts,
    replans,
    accepts: (values) => checks.every((check) => check(values)),
  });
  const plain = finish(returning ? `${sql} RETURNING ${returning.sql}` : sql);
  if (!sharding) return plain;
  // Shards allow few functions in RETURNING, and any in a SELECT around it.
  const [written, columns] = [statement.newAlias(), [...new Set(table.columns.map((column) => column.sql))].join(", ")];
  const around =
    returning &&
    `WITH ${written} AS (${sql} RETURNING ${columns}) SELECT ${returning.sql} FROM ${written} AS ${table.qualifier}`;
  return { ...plain, onShards: around ? [plain, finish(around)] : [plain] };
}

/** Says which values one statement can't write to a column. */
function refusalOf(
  { dialect }: Layout,
  { codec, isFolded }: ColumnLayout,
  action: Change["action"],
): ((value: Json) => unknown) | undefined {
  if (!isFolded || action === "update") return codec.refuses;
  return (value) => codec.refuses?.(value) || !dialect.tables.folding?.isDirect(value as string);
}

/** A part of a unique index, as the index has it. */
function conflictTarget(statement: Statement, resource: Resource, column: Column): Sql {
  const stored = Frame.inPlace(statement, resource, undefined).stored(column);
  return stored.layout.codec.isIndexedAsRead && !isIdentifying(resource, column) ? read(stored) : stored.sql;
}

/** The rows are picked and locked once. A planner could otherwise pick again for each row, and find others. */
function windowSql(outer: Frame, { resource, where, action }: Change, { order, limit, skipsLocked }: Window): Sql {
  const { statement } = outer;
  const [alias, picked] = [statement.newAlias(), statement.newAlias()];
  const frame = Frame.inPlace(statement, resource, alias);
  frame.isScan = true;
  const keyOf = (row: Frame): Sql => storedList(row, resource.key);
  const filter = whereSql(frame, where, ...impliedFilters(frame, resource, where));
  const isOne = limit !== undefined && statement.decide(limit.index, (count: number) => count === 1);
  const ceiling = isOne ? 1 : planningCeiling(statement, { ...rowsOf({ kind: "resource", resource }), limit });
  const cut = limit
    ? `${orderSql(order.map((key) => sortKey(frame, key)))} LIMIT ${ceiling ?? expressionSql(frame, limit)}`
    : "";
  const locking = lockingSql(statement.dialect, action === "delete", skipsLocked);
  const first = `SELECT ${keyOf(frame)} FROM ${tableIn(statement.layout, resource).sql} AS ${alias}${filter}${cut}${locking}`;
  if (isOne) return `(${keyOf(outer)}) = (${first})`;
  // A row is locked only once it is asked for.
  const select = ceiling && limit ? `SELECT * FROM (${first}) AS ${alias} LIMIT ${expressionSql(frame, limit)}` : first;
  return `(${keyOf(outer)}) IN (WITH ${picked} AS MATERIALIZED (${select}) SELECT * FROM ${picked})`;
}

/** Whether one index gives a window's rows in order, whatever the values, and no other could tempt a planner. */
function hasOneWay(statement: Statement, { resource, where, window }: Change): boolean {
  const { layout } = statement;
  if (!window?.limit || reachOf(where) === "other rows") return false;
  const rows = rowsOf({ kind: "resource", resource }, where, window.order);
  const sorted = window.order[0] && ownColumn(window.order[0].value);
  const fixed = conjunctsOf(where).flatMap((part) => fixedBy(part) ?? []);
  const serves = (index: Index): boolean => {
    const at = entryColumns(index).indexOf(sorted as Column);
    const before = [...entryColumns(index).slice(0, at), ...filterColumns(index)];
    return (
      at >= 0 &&
      sameColumns(before, fixed) &&
      statement.decideOnAll((values) => impliesFilter(index, where, values)) === true
    );
  };
  const index = tableIn(layout, resource).hasAllIndexes ? resource.indexes.find(serves) : undefined;
  return index !== undefined && (index.filter !== undefined || !leadingColumn(layout, { ...rows, where: ALWAYS }));
}

/** A table that remembers its highest id would count a skipped row's, but not a refused one's. */
function skipsRepeats({ found }: TableLayout): boolean {
  return !found.conduct?.checksLate && !found.remembersIds;
}

/** What an increment adds. */
function amountIn(value: Expression): Expression | undefined {
  return value.kind === "arithmetic" ? value.right : undefined;
}

function givenSql(frame: Frame, [column, value]: Assignment): Sql {
  return value.kind === "parameter"
    ? storedParameter(frame.statement, frame.stored(column).layout, value)
    : expressionSql(frame, value);
}

function computedSql(frame: Frame, [column, value]: Assignment): Sql {
  const { operators } = frame.statement.dialect;
  const [stored, sql] = [frame.stored(column), expressionSql(frame, value)];
  if (column.type === "number") return assigned(stored, operators.fromDouble(operators.toDouble(sql, value.type)));
  return assigned(stored, column.type === "json" && stored.layout.isOwn ? operators.comparableJson(sql) : sql);
}

function updateSql(frame: Frame, [column, value]: Assignment): Sql {
  const [stored, amount] = [frame.stored(column), amountIn(value)];
  const { codec } = stored.layout;
  if (!amount) return assigned(stored, givenSql(frame, [column, value]));
  if (codec.addsExactly) return increased(stored, expressionSql(frame, amount));
  const sum = expressionSql(frame, value);
  return codec.write(column.type === "number" ? frame.statement.dialect.operators.fromDouble(sum) : sum);
}

function guardsOf(frame: Frame, change: Change, isAlone: boolean): Sql[] {
  const { resource, needs, unreferenced, inserts, left = [], checks } = change;
  const syntax = frame.statement.dialect.tables;
  const targets = needs.map(({ resource: target, key }, n) => {
    const row = Frame.of(frame.statement, target);
    const tests = key.map((value, i) => holdsValue(row.stored(target.key[i] as Column), expressionSql(frame, value)));
    const where = whereSql(row, checks?.needed?.[n] ?? ALWAYS, ...tests);
    return `EXISTS (SELECT 1 FROM ${row.from}${where})`;
  });
  const dependents = unreferenced.map(({ table, columns }) => {
    const row = Frame.of(frame.statement, table);
    return `NOT EXISTS (SELECT 1 FROM ${row.from} WHERE ${matching(row, columns, frame, resource.key)})`;
  });
  const counters = inserts.flatMap(([column, value]) => {
    const { found, codec } = frame.stored(column).layout;
    const raised =
      resource.key.includes(column) && syntax.raiseCounter(found, codec.write(expressionSql(frame, value)), isAlone);
    return raised ? [`${raised} IS NOT NULL`] : [];
  });
  // A log has to have a resource's links go before the resource does.
  const unlogged = [...new Set(left.map(({ table }) => table))].flatMap((table) => {
    const { isOwn, found } = tableIn(frame.statement.layout, table);
    const isLogged = table.kind === "junction" && isOwn && frame.statement.dialect.triggers.isLogged?.(found.name);
    return isLogged ? [`NOT ${isLogged}`] : [];
  });
  return [
    ...targets,
    ...dependents,
    ...counters,
    ...(left.length > 0 ? [syntax.enforcesForeignKeys as Sql] : []),
    ...unlogged,
  ];
}

function insertSql(frame: Frame, table: TableLayout, { resource, inserts }: Change, guards: readonly Sql[]): Sql {
  const { layout, dialect } = frame.statement;
  const values = inserts.map((insert) => columnIn(table, insert[0]).codec.write(givenSql(frame, insert)));
  const columns = inserts.map(([column]) => columnIn(table, column).sql);
  // The default that a column was added with is for older code. This code has applied the schema's own.
  for (const { sql, found, type } of table.isOwn ? table.columns : []) {
    if (!found.hasDefault || found.counter || columns.includes(sql)) continue;
    columns.push(sql);
    values.push(dialect.values.typed("NULL", type));
  }
  const source =
    guards.length === 0 ? `VALUES (${values.join(", ")})` : `SELECT ${values.join(", ")} WHERE ${guards.join(" AND ")}`;
  const given = inserts.map(([column]) => column);
  return `INSERT INTO ${table.sql} (${columns.join(", ")})${overriding(layout, resource, given)} ${source}`;
}
