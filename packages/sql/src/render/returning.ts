// What a write gives back. A statement that is its own transaction has to fail by itself, if that would not decode.
import { type Change, CodeUnit, type Column, columnAt, type Selection } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { type ColumnLayout, columnIn, type TableLayout } from "../layout/layout.js";
import { conditionSql } from "./condition.js";
import { type Frame, read } from "./frame.js";
import { Projector } from "./select.js";
import { joined, type Statement } from "./statement.js";

export type DecodeRow = (row: unknown[]) => unknown;

/** A projector that adds to `tests` what has to hold for its cells to decode. The `fresh` columns have just been written. */
export function testingProjector(
  statement: Statement,
  unit: CodeUnit,
  tests: Set<Sql> | undefined,
  fresh: readonly ColumnLayout[] = [],
): Projector {
  return new Projector(statement, unit, (stored, isRequired) => {
    if (!tests || (stored.layout.isOwn && fresh.includes(stored.layout))) return;
    const test = statement.dialect.values.isReadable?.(read(stored), stored.layout.type);
    if (test) tests.add(`(${read(stored)} IS NULL OR ${test})`);
    if (isRequired) tests.add(`${read(stored)} IS NOT NULL`);
  });
}

export function insisting({ dialect }: Statement, tests: ReadonlySet<Sql> | undefined): Sql | undefined {
  return tests?.size ? dialect.values.insist?.(joined([...tests], "AND")) : undefined;
}

/** Inside a transaction, the last cell is null if the row fails `Checks.after`. */
export function returningOf(
  frame: Frame,
  table: TableLayout,
  change: Change,
  isAlone: boolean,
): { sql: Sql; decodeRow: DecodeRow } | undefined {
  const { resource, action, returning, inserts, updates, checks } = change;
  if (!returning) return undefined;
  const { statement } = frame;
  const isGiven = (column: Column): boolean => inserts.some(([other]) => other === column);
  const doubted =
    statement.dialect.values.ignoresColumnTypes && inserts.length > 0 && !table.isOwn
      ? resource.columns.filter((column) => columnIn(table, column).found.hasDefault && !isGiven(column))
      : [];
  const extras = doubted.map((column): Selection => ({ kind: "value", of: columnAt([], column) }));
  const fresh = (action === "insert" ? resource.columns : updates.map(([column]) => column)).map((column) =>
    columnIn(table, column),
  );

  const [tests, unit] = [isAlone ? new Set<Sql>() : undefined, new CodeUnit()];
  const { sql, decoder } = testingProjector(statement, unit, tests, fresh).columns(
    frame,
    extras.length > 0 ? { kind: "tuple", items: [returning, ...extras] } : returning,
  );
  const after = checks?.after && conditionSql(frame, checks.after);
  if (after) tests?.add(after);
  const last = isAlone ? insisting(statement, tests) : after && `CASE WHEN ${after} THEN 1 END`;
  return {
    sql: last ? `${sql}, ${last}` : sql,
    decodeRow: unit.evaluate(extras.length > 0 ? `(r)=>(${decoder})(r)[0]` : decoder),
  };
}
