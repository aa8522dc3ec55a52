// Keeps a sequence ahead of the ids that writes give. It must never go back, and `setval` can't know what another
// session has drawn since it looked. So a short way is gone by drawing, and only a long one by a jump.
import { hash } from "@espalier/core/backend";
import type { CatalogColumn, Query, Sql } from "@espalier/sql";

const SHORT_WAY = 1000;
/** For a role that may not jump: how far to draw, and how much further for each row that is inserted. */
const [LONG_WAY, PER_ROW] = [100_000, 10];
// The first half of the advisory lock's key.
const COUNTER_LOCKS = hash("espalier counter") | 0;

interface Sequence {
  readonly id: Sql;
  /** Null until its first draw, and again after a restart. */
  readonly last: Sql;
  readonly step: number;
  readonly lock: Sql;
  may(privileges: string): Sql;
}

function sequenceOf({ counter }: CatalogColumn): Sequence | undefined {
  const { sequence, step = 1 } = counter ?? {};
  if (sequence === undefined || step < 0) return undefined;
  const id = `${sequence}::oid`;
  return {
    id,
    step,
    last: `pg_sequence_last_value(${id})`,
    lock: `pg_advisory_xact_lock(${COUNTER_LOCKS}, ${sequence | 0})`,
    may: (privileges) => `has_sequence_privilege(${id}, '${privileges}')`,
  };
}

function drawingPast({ id, step }: Sequence, value: Sql, most: number): Sql {
  const next = `SELECT nextval(${id}), times + 1 FROM drawn WHERE n <= ${value} - ${step} AND times < ${most}`;
  return `(WITH RECURSIVE drawn (n, times) AS (SELECT nextval(${id}), 1 UNION ALL ${next}) SELECT count(*) FROM drawn)`;
}

/** CASE runs its tests in order. The lock keeps one jump from undoing another, and ends with the transaction. */
export function raiseCounter(column: CatalogColumn, value: Sql, mayLock = false): Sql | undefined {
  const sequence = sequenceOf(column);
  if (!sequence) return undefined;
  const { id, last, step, lock, may } = sequence;
  const steps = `(${value}::bigint - ${last}) / ${step}`;
  const near = `WHEN ${steps} < 1 THEN 0 WHEN ${steps} <= ${SHORT_WAY} THEN ${drawingPast(sequence, value, 2 * SHORT_WAY)}`;
  const jump = `WHEN ${may("UPDATE")} AND ${last} IS NOT NULL THEN CASE WHEN ${lock}::text IS NULL THEN NULL ${near} ELSE setval(${id}, ${last} + ${steps} * ${step}) END`;
  const isMoot = `${value} NOT BETWEEN 1 AND ${column.counter?.highest} OR NOT ${may("USAGE, SELECT")} OR NOT ${may("USAGE, UPDATE")}`;
  return `(CASE WHEN ${isMoot} THEN 0 ${near}${mayLock ? ` ${jump}` : ""} END)`;
}

export async function forceCounter(query: Query, column: CatalogColumn, given: string, rows: number): Promise<void> {
  const sequence = sequenceOf(column) as Sequence;
  const { id, last, step, may } = sequence;
  const value = "$1::bigint";
  const first = async (sql: Sql, ...params: unknown[]): Promise<unknown[]> =>
    (await query(`SELECT ${sql}`, params))[0] ?? [];

  const [isFresh, mayRead, name] = await first(`${last} IS NULL, ${may("SELECT")}, ${id}::regclass`);
  if (isFresh === "t") {
    // Only the sequence's own row says where it is about to start.
    if (mayRead === "t" && (await first(`${value} < last_value FROM ${name}`, given))[0] === "t") return;
    await first(`nextval(${id})`);
  }
  if ((await first(raiseCounter(column, value, true) as Sql, given))[0] !== null) return;
  const most = LONG_WAY + PER_ROW * rows;
  await first(
    `CASE WHEN (${value} - ${last}) / ${step} <= ${most} THEN ${drawingPast(sequence, value, most)} END`,
    given,
  );
}
