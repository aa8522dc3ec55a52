// The statements that insert and update whole sets of rows.
import {
  type Cells,
  type Column,
  EspalierError,
  groupBy,
  obtain,
  quoted,
  type Step,
  type Table,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { checkWritable, columnIn, type Layout, type TableLayout, tableIn } from "../layout/layout.js";
import { assigned, Frame, holdsValue, increased } from "./frame.js";
import { type Bound, cellsSql, rowSourcesOf } from "./keyed.js";
import { byTenant, isOfTenant } from "./shards.js";
import { Statement } from "./statement.js";

export interface Insert extends Bound {
  /** The columns that the statement returns, starting with the key. */
  readonly returned: readonly Column[];
}

/** With `tellsKeys`, the statements return every row's key, in order. */
export function* insertStatements(
  layout: Layout,
  model: Table,
  rows: readonly Cells[],
  tellsKeys: boolean,
): Iterable<Insert> {
  const table = tableIn(layout, model);
  const { tables: syntax, values } = layout.dialect;
  checkWritable(table, model);
  const frame = Frame.inPlace(new Statement(layout), model, table.qualifier);
  // The default that one of the store's columns was added with is for older code. This code has applied the schema's own.
  const defaulted = model.columns.filter(
    (column) =>
      (model.key.includes(column) && (tellsKeys || table.intervenes)) ||
      (!table.isOwn && columnIn(table, column).found.hasDefault),
  );

  for (const group of alikeIn(defaulted, rows, tellsKeys || table.intervenes)) {
    // A column gets its default only if the statement leaves it out, and then needs no grant.
    const isGiven = (column: Column): boolean =>
      defaulted.includes(column)
        ? group[0]?.[column.slot] !== undefined
        : table.isOwn || group.some((row) => row[column.slot] !== undefined);
    const columns = model.columns.filter(isGiven);
    const doubted = values.ignoresColumnTypes ? defaulted.filter((column) => !columns.includes(column)) : [];
    const returned = tellsKeys || doubted.length > 0 ? [...new Set([...model.key, ...doubted])] : [];
    const into = `INSERT${table.found.abortOnConflict ?? ""} INTO ${table.sql}`;
    const returning = returned.length > 0 ? ` RETURNING ${cellsSql(frame, returned)}` : "";
    if (columns.length === 0) {
      yield* group.map(() => ({ sql: `${into} DEFAULT VALUES${returning}`, params: [], returned }));
      continue;
    }

    const names = columns.map((column) => columnIn(table, column).sql).join(", ");
    const cells = columns.map((column, i) => columnIn(table, column).codec.write(`r.column${i + 1}`)).join(", ");
    const start = `${into} (${names})${overriding(layout, model, columns)} SELECT ${cells} FROM `;
    checkValues(table, columns, group);
    // Several shards would answer in any order.
    for (const part of tellsKeys && (!syntax.returnsInOrder || table.found.sharding?.column !== undefined)
      ? group.map((row) => [row])
      : [group])
      for (const statement of around(rowSources(layout, model, columns, part), start, returning))
        yield { ...statement, returned };
  }
}

/** What an INSERT needs after its columns, to give a part of the key that would otherwise count up. */
export function overriding(layout: Layout, model: Table, columns: readonly Column[]): Sql {
  const clauses = model.key
    .filter((column) => columns.includes(column))
    .map((column) => layout.dialect.tables.overrideCounter(columnIn(tableIn(layout, model), column).found));
  return clauses.find(Boolean) ?? "";
}

/** Groups the rows by which of the columns they give. With `inOrder`, only neighbours share a group. */
function alikeIn(columns: readonly Column[], rows: readonly Cells[], inOrder: boolean): Iterable<readonly Cells[]> {
  if (columns.length === 0) return [rows];
  let [run, last] = [0, ""];
  return groupBy(rows, (row) => {
    const pattern = columns.map(({ slot }) => row[slot] === undefined).join();
    if (pattern !== last) [run, last] = [run + 1, pattern];
    return inOrder ? run : pattern;
  }).values();
}

/** None, if there is no column that can be set. */
export function* updateStatements(layout: Layout, step: Step & { kind: "update" }): Iterable<Bound> {
  const { table: model, columns, rows, added = [], kept = [] } = step;
  const table = tableIn(layout, model);
  checkWritable(table, model);
  const statement = new Statement(layout);
  const alias = statement.newAlias();
  const frame = Frame.inPlace(statement, model, alias);
  const sets = [
    ...columns.map((column, i) => {
      const change = added.includes(column) ? increased : assigned;
      return `${columnIn(table, column).sql} = ${change(frame.stored(column), `r.column${i + 1}`)}`;
    }),
    ...kept
      .map((column) => columnIn(table, column))
      .filter(({ found }) => !found.isComputed && !found.counter?.refusesValues)
      .map(({ sql }) => `${sql} = ${alias}.${sql}`),
  ];
  if (sets.length === 0) return;
  const tests = model.key.map((column, i) => holdsValue(frame.stored(column), `r.column${columns.length + i + 1}`));
  const start = `UPDATE${table.found.abortOnConflict ?? ""} ${table.sql} AS ${alias} SET ${sets.join(", ")} FROM `;
  checkValues(table, columns, rows);
  const where = ` WHERE ${tests.join(" AND ")}`;
  const [place, groups] = byTenant(layout, model, model.key, rows, (row, at) => row[(model.key[at] as Column).slot]);
  const tenant = model.key[place];
  for (const group of groups) {
    const sources = rowSources(layout, model, [...columns, ...model.key], group);
    if (!tenant) {
      yield* around(sources, start, where);
      continue;
    }
    const test = isOfTenant(frame, tenant, { kind: "parameter", type: tenant.type, index: 0 });
    for (const { sql: source, params } of sources) {
      const { sql, bind } = statement.finish(`${start}${source}${where} AND ${test}`, params.length);
      yield { sql, params: [...params, ...bind([group[0]?.[tenant.slot]])] };
    }
  }
}

/** Batches of one size share one string, which a driver then finds in its cache without reading it again. */
function* around(sources: Iterable<Bound>, start: Sql, end: Sql): Iterable<Bound> {
  const texts = new Map<Sql, Sql>();
  for (const { sql, params } of sources) yield { sql: obtain(texts, sql, () => start + sql + end), params };
}

function checkValues(table: TableLayout, columns: readonly Column[], rows: readonly Cells[]): void {
  for (const column of columns) {
    const { codec, found } = columnIn(table, column);
    const refuse = (need: string): EspalierError =>
      new EspalierError("constraint", `The column for ${quoted(column.name)} ${need}.`);
    if (found.isComputed) throw refuse("is computed by the database, and takes no value");
    for (const row of codec.refuses ? rows : []) {
      const need = (row[column.slot] ?? null) === null ? undefined : codec.refuses?.(row[column.slot] ?? null);
      if (need) throw refuse(`holds only ${need}`);
    }
  }
}

function rowSources(layout: Layout, table: Table, columns: readonly Column[], rows: readonly Cells[]): Iterable<Bound> {
  const slots = columns.map(({ slot }) => slot);
  return rowSourcesOf(
    layout,
    table,
    columns,
    rows.length,
    (row, i) => (rows[row] as Cells)[slots[i] as number] ?? null,
  );
}
