// A write as one statement.
import { type Assignment, type Change, CodeUnit, type Column, type Json, type Values } from "@espalier/core/backend";
import type { Sql } from "../dialect.js";
import { checkWritable, columnIn, type Layout, type TableLayout, tableIn } from "../layout/layout.js";
import { whereSql } from "./condition.js";
import { expressionSql } from "./expression.js";
import { Frame, holdsValue, matching } from "./frame.js";
import { Projector } from "./select.js";
import { type Rendered, Statement } from "./statement.js";

export interface RenderedChange extends Rendered {
  readonly decodeRow: ((row: unknown[]) => unknown) | undefined;
  /** False if a column would refuse one of the values. */
  accepts(values: Values): boolean;
}

/** Undefined if the table lacks what the statement relies on. `lockTimeout` is given outside a transaction. */
export function renderChange(
  layout: Layout,
  change: Change,
  lockTimeout: number | undefined,
): RenderedChange | undefined {
  const { resource, action, returning } = change;
  const table = tableIn(layout, resource);
  checkWritable(table, resource);
  if (!isEnforced(table, change)) return undefined;

  const [statement, unit] = [new Statement(layout), new CodeUnit()];
  // SQLite's RETURNING knows the table only by its own name.
  const frame = Frame.inPlace(statement, resource, table.qualifier);
  const guards = [
    ...guardsOf(frame, change),
    lockTimeout === undefined ? undefined : layout.dialect.limitWaits?.(lockTimeout),
  ];
  const assign = ([column, value]: Assignment): Sql => {
    const [{ sql, codec }, given] = [columnIn(table, column), expressionSql(frame, value)];
    const isComputed = column.type === "number" && value.kind === "arithmetic";
    return `${sql} = ${codec.write(isComputed ? layout.dialect.operators.fromDouble(given) : given)}`;
  };

  let sql: Sql;
  if (action === "delete") sql = `DELETE FROM ${table.sql}${whereSql(frame, change.where, ...guards)}`;
  else if (action === "update")
    sql = `UPDATE ${table.sql} SET ${change.updates.map(assign).join(", ")}${whereSql(frame, change.where, ...guards)}`;
  else {
    const by = change.by.map((column) => columnIn(table, column).sql);
    const updates = change.updates.map(assign).join(", ") || `${by[0]} = ${table.qualifier}.${by[0]}`;
    const onConflict =
      action === "insert"
        ? "DO NOTHING"
        : `(${by.join(", ")}) DO UPDATE SET ${updates}${whereSql(frame, change.where)}`;
    sql = `${insertSql(
      frame,
      table,
      change,
      guards.filter((guard) => guard !== undefined),
    )} ON CONFLICT ${onConflict}`;
  }

  const projection = returning && new Projector(statement, unit).columns(frame, returning);
  const checks = [...change.inserts, ...change.updates].flatMap(([column, value]) => {
    const { refuses } = columnIn(table, column).codec;
    return refuses && value.kind === "parameter"
      ? [(values: Values) => values[value.index] === null || !refuses(values[value.index] as Json)]
      : [];
  });
  return {
    ...statement.finish(projection ? `${sql} RETURNING ${projection.sql}` : sql),
    decodeRow: projection && unit.evaluate(projection.decoder),
    accepts: (values) => checks.every((check) => check(values)),
  };
}

/** Core leaves uniqueness to the database here, and an existing table may not have the indexes. */
function isEnforced(table: TableLayout, { action, resource, inserts, updates }: Change): boolean {
  if (table.hasRoundedKey || table.found.abortOnConflict) return false;
  if (action === "delete") return true;
  const written = (action === "update" ? updates : inserts).map(([column]) => column);
  if (written.length === 0 || written.some((column) => columnIn(table, column).found.isComputed)) return false;
  if (
    !table.hasAllIndexes &&
    !resource.indexes.every(({ unique, columns, filter }) => !unique || (!filter && table.isUnique(columns)))
  )
    return false;
  if (action === "update") return true;
  const id = resource.key[0] as Column;
  // A NOT NULL column that the row leaves out would fail an upsert even where it only updates.
  const lacksValue = table.found.columns.some(
    (found) =>
      !found.isNullable && !found.hasDefault && !written.some((column) => columnIn(table, column).found === found),
  );
  return (
    !lacksValue &&
    table.isUnique(resource.key) &&
    (written.includes(id) || columnIn(table, id).found.counter !== undefined)
  );
}

function guardsOf(frame: Frame, { resource, needs, unreferenced }: Change): Sql[] {
  const targets = needs.map(({ resource: target, key }) => {
    const row = Frame.of(frame.statement, target);
    const tests = key.map((value, i) => holdsValue(row.stored(target.key[i] as Column), expressionSql(frame, value)));
    return `EXISTS (SELECT 1 FROM ${row.from} WHERE ${tests.join(" AND ")})`;
  });
  const dependents = unreferenced.map(({ table, columns }) => {
    const row = Frame.of(frame.statement, table);
    return `NOT EXISTS (SELECT 1 FROM ${row.from} WHERE ${matching(row, columns, frame, resource.key)})`;
  });
  return [...targets, ...dependents];
}

function insertSql(frame: Frame, table: TableLayout, { resource, inserts }: Change, guards: readonly Sql[]): Sql {
  const syntax = frame.statement.dialect.tables;
  const id = resource.key[0] as Column;
  const values = inserts.map(([column, value]) => {
    const { codec, found } = columnIn(table, column);
    const sql = codec.write(expressionSql(frame, value));
    return (column === id && column.type === "integer" ? syntax.raiseCounter(found, sql) : undefined) ?? sql;
  });
  const columns = inserts.map(([column]) => columnIn(table, column).sql);
  // The default that a column was added with is for older code. This code has applied the schema's own.
  for (const { sql, found, type } of table.isOwn ? table.columns : []) {
    if (!found.hasDefault || found.counter || columns.includes(sql)) continue;
    columns.push(sql);
    values.push(frame.statement.dialect.values.typed("NULL", type));
  }
  const source =
    guards.length === 0 ? `VALUES (${values.join(", ")})` : `SELECT ${values.join(", ")} WHERE ${guards.join(" AND ")}`;
  return `INSERT INTO ${table.sql} (${columns.join(", ")})${syntax.overrideCounter(columnIn(table, id).found)} ${source}`;
}
