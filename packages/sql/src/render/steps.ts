// The statements of a write that takes several: each handles a whole set of rows.
import {
  type Cells,
  type Column,
  EspalierError,
  groupBy,
  type Key,
  type Lookup,
  obtain,
  quoted,
  type Resource,
  type Step,
  type Table,
} from "@espalier/core/backend";
import type { Sql } from "../dialect.js";
import { checkWritable, columnIn, type Layout, type TableLayout, tableIn } from "../layout/layout.js";
import { Frame, holdsValue, matching, read, type Stored } from "./frame.js";
import { Statement } from "./statement.js";

export interface Bound {
  readonly sql: string;
  readonly params: readonly unknown[];
}

function bound(statement: Statement, text: Sql, values: readonly unknown[]): Bound {
  const { sql, bind } = statement.finish(text);
  return { sql, params: bind(values) };
}

export function* lookupStatements(
  layout: Layout,
  { table, columns, keys, wanted, lock, transitive }: Lookup,
): Iterable<Bound> {
  const { values, lockRows } = layout.dialect;
  yield* byKeys(layout, table, columns, keys, (frame, isListed) => {
    const cells = wanted.map((column) => values.output(read(frame.stored(column)), column.type, false));
    const { sql, found } = tableIn(layout, table);
    const where = transitive ? isBelow(frame, table, columns, isListed) : isListed(frame);
    return `SELECT ${cells.join(", ")} FROM ${sql} WHERE ${where}${lock && !found.isView ? lockRows : ""}`;
  });
}

export function countStatements(
  layout: Layout,
  { table, columns, keys }: Pick<Lookup, "table" | "columns" | "keys">,
): Iterable<Bound> {
  return byKeys(
    layout,
    table,
    columns,
    keys,
    (frame, isListed) => `SELECT count(*) FROM ${tableIn(layout, table).sql} WHERE ${isListed(frame)}`,
  );
}

/** Whether following `columns` from the row, any number of times, leads to a listed key. */
function isBelow(frame: Frame, table: Table, columns: readonly Column[], isListed: (frame: Frame) => Sql): Sql {
  const { statement } = frame;
  const [first, next, below] = [Frame.of(statement, table), Frame.of(statement, table), statement.newAlias()];
  const keyOf = (row: Frame): Sql => table.key.map((column) => row.stored(column).sql).join(", ");
  const reached = new Frame(statement, undefined, (column) => ({
    ...frame.stored(column),
    sql: `${below}.k${column.slot}`,
  }));
  const start = `SELECT ${keyOf(first)} FROM ${first.from} WHERE ${isListed(first)}`;
  const step = statement.dialect.lookUpEach(
    below,
    keyOf(next),
    `${next.from}`,
    matching(next, columns, reached, table.key),
  );
  const names = table.key.map(({ slot }) => `k${slot}`).join(", ");
  return `(${keyOf(frame)}) IN (WITH RECURSIVE ${below} (${names}) AS (${start} UNION ${step}) SELECT * FROM ${below})`;
}

/** Writes statements about the rows whose `columns` hold one of the keys. Keys of one column need only one. */
function* byKeys(
  layout: Layout,
  table: Table,
  columns: readonly Column[],
  keys: readonly Key[],
  write: (frame: Frame, isListed: (frame: Frame) => Sql) => Sql,
): Iterable<Bound> {
  const { values, operators } = layout.dialect;
  const statement = new Statement(layout);
  const frame = Frame.inPlace(statement, table, tableIn(layout, table).qualifier);
  const searchable = (stored: Stored): Sql => (stored.layout.codec.probe ? stored.sql : read(stored));
  const [only, ...others] = columns as [Column, ...Column[]];

  if (others.length === 0 && keys.length === 1) {
    yield bound(
      statement,
      write(frame, (row) => holdsValue(row.stored(only), statement.parameter(0, only.type))),
      keys[0] as Key,
    );
  } else if (others.length === 0) {
    const isListed = (row: Frame): Sql =>
      operators.isOneOf(
        searchable(row.stored(only)),
        only.type,
        statement.binder(0),
        row.stored(only).layout.codec.probe,
      );
    yield bound(statement, write(frame, isListed), [keys.map(([value]) => value)]);
  } else {
    const probes = columns.map(
      (column, i) => frame.stored(column).layout.codec.probe?.(`r.column${i + 1}`) ?? `r.column${i + 1}`,
    );
    for (const source of values.rowSources(
      columns.map(({ type }) => type),
      keys.length,
      (row, i) => keys[row]?.[i] ?? null,
    )) {
      const isListed = (row: Frame): Sql =>
        `(${columns.map((column) => searchable(row.stored(column))).join(", ")}) IN (SELECT ${probes.join(", ")} FROM ${source.sql})`;
      yield { sql: write(frame, isListed), params: source.params };
    }
  }
}

export function* stepStatements(layout: Layout, step: Step): Iterable<Bound> {
  const table = tableIn(layout, step.table);
  checkWritable(table, step.table);
  if (step.kind === "delete")
    yield* byKeys(
      layout,
      step.table,
      step.columns,
      step.keys,
      (frame, isListed) => `DELETE FROM ${table.sql} WHERE ${isListed(frame)}`,
    );
  else if (step.kind === "update") yield* updateStatements(layout, step.table, step.columns, step.rows);
  else yield* insertStatements(layout, step.table, step.rows);
}

function* insertStatements(layout: Layout, model: Table, rows: readonly Cells[]): Iterable<Bound> {
  const table = tableIn(layout, model);
  const id = model.key[0] as Column;
  if (model.kind === "resource" && id.type === "integer") {
    yield* raiseCounter(
      layout,
      model,
      rows.reduce((most, row) => Math.max(most, row[id.slot] as number), 0),
    );
  }

  // A column gets its default only if the statement leaves it out.
  const defaulted = model.columns.filter(
    (column) => column !== id && !table.isOwn && columnIn(table, column).found.hasDefault,
  );
  const groups =
    defaulted.length === 0
      ? [rows]
      : groupBy(rows, (row) => defaulted.map(({ slot }) => row[slot] === undefined).join()).values();
  for (const group of groups) {
    const columns = model.columns.filter(
      (column) => !defaulted.includes(column) || group[0]?.[column.slot] !== undefined,
    );
    const names = columns.map((column) => columnIn(table, column).sql).join(", ");
    const cells = columns.map((column, i) => columnIn(table, column).codec.write(`r.column${i + 1}`)).join(", ");
    const start = `INSERT${table.found.abortOnConflict ?? ""} INTO ${table.sql} (${names})${layout.dialect.tables.overrideCounter(columnIn(table, id).found)} SELECT ${cells} FROM `;
    yield* around(sourcesOf(layout, table, columns, group), start, "");
  }
}

function* updateStatements(
  layout: Layout,
  model: Table,
  columns: readonly Column[],
  rows: readonly Cells[],
): Iterable<Bound> {
  const table = tableIn(layout, model);
  const statement = new Statement(layout);
  const alias = statement.newAlias();
  const frame = Frame.inPlace(statement, model, alias);
  const sets = columns.map(
    (column, i) => `${columnIn(table, column).sql} = ${columnIn(table, column).codec.write(`r.column${i + 1}`)}`,
  );
  const tests = model.key.map((column, i) => holdsValue(frame.stored(column), `r.column${columns.length + i + 1}`));
  const start = `UPDATE${table.found.abortOnConflict ?? ""} ${table.sql} AS ${alias} SET ${sets.join(", ")} FROM `;
  yield* around(sourcesOf(layout, table, [...columns, ...model.key], rows), start, ` WHERE ${tests.join(" AND ")}`);
}

/** Batches of one size share one string, which a driver then finds in its cache without reading it again. */
function* around(sources: Iterable<Bound>, start: Sql, end: Sql): Iterable<Bound> {
  const texts = new Map<Sql, Sql>();
  for (const { sql, params } of sources) yield { sql: obtain(texts, sql, () => start + sql + end), params };
}

function sourcesOf(
  layout: Layout,
  table: TableLayout,
  columns: readonly Column[],
  rows: readonly Cells[],
): Iterable<Bound> {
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
  const slots = columns.map(({ slot }) => slot);
  return layout.dialect.values.rowSources(
    columns.map(({ type }) => type),
    rows.length,
    (row, i) => (rows[row] as Cells)[slots[i] as number] ?? null,
  );
}

/** Keeps generated ids above one that was given. */
export function* raiseCounter(layout: Layout, resource: Resource, id: number): Iterable<Bound> {
  const statement = new Statement(layout);
  const { found } = columnIn(tableIn(layout, resource), resource.key[0] as Column);
  const sql = id > 0 ? layout.dialect.tables.raiseCounter(found, statement.parameter(0, "integer")) : undefined;
  if (sql) yield bound(statement, `SELECT ${sql}`, [id]);
}

/** Either lists new ids, or gives one row with the highest ids that the table has, or has had. */
export function idStatement(layout: Layout, resource: Resource, count: number): Bound & { readonly listsIds: boolean } {
  const syntax = layout.dialect.tables;
  const statement = new Statement(layout);
  const table = tableIn(layout, resource);
  checkWritable(table, resource);
  const id = columnIn(table, resource.key[0] as Column);
  const listing = syntax.nextIds(id.found, statement.parameter(0, "integer"));
  const highest = `SELECT (SELECT max(${id.sql}) FROM ${table.sql}), ${syntax.highestPastId(table.found, statement.constant) ?? "NULL"}`;
  return { ...bound(statement, listing ?? highest, [count]), listsIds: listing !== undefined };
}
