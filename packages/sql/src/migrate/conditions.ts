import type { OnlineSyntax } from "../dialect/online.js";
import { namesOf } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import type { MigrationPlan } from "./plan.js";
import { ABSENT, standingOf } from "./standing.js";
import { traced } from "./trace.js";

/** Up to this many bytes in all, the steps that read whole tables take no time to speak of. */
const LITTLE = 256 * 1024;

/** What a migration finds, beyond the tables' shapes, that decides how it goes about its steps. */
export interface Conditions {
  /** Its steps have enough to read for others to notice. */
  readonly isLong: boolean;
  /** Set if that work can be done outside its transaction. */
  readonly online?: OnlineSyntax | undefined;
  buildsOnline(table: string): boolean;
  /** Whether a twin can take the place of a column that is widened. */
  hasTwin(table: string, column: string): boolean;
}

export const IN_PLACE: Conditions = { isLong: true, buildsOnline: () => false, hasTwin: () => false };

/** `canLock` says whether other migrations can be kept out for longer than a transaction. */
export async function readConditions(
  session: TableSession,
  plan: MigrationPlan,
  canLock: boolean,
): Promise<Conditions> {
  const { renamed, before, steps } = plan;
  const { online } = renamed.dialect.tables;
  if (!online || session.inCallerTransaction) return IN_PLACE;
  const standing = standingOf(plan);
  const scanned = traced(plan, steps)
    .flatMap(({ scans }) => (scans === undefined ? [] : standing.table(scans)))
    .filter((name) => name !== ABSENT);
  const bulk =
    scanned.length > 0
      ? await online.bulkOf(session.query, [...new Set(scanned)], renamed.settings.lockTimeout)
      : undefined;
  if (scanned.reduce((sum, name) => sum + (bulk?.get(name)?.bytes ?? 0), 0) <= LITTLE)
    return { ...IN_PLACE, isLong: false };
  if (!canLock) return IN_PLACE;

  const twinned: string[] = [];
  for (const { table, to } of steps.flatMap(({ widens }) => widens ?? [])) {
    const { name } = namesOf(renamed, table);
    const [old, column] = [standing.table(name), standing.column(name, to.name)];
    if (await online.twins.isPossible(session.query, old, column, before.records.shapes.get(old)?.indexes ?? []))
      twinned.push(JSON.stringify([name, to.name]));
  }
  return {
    isLong: true,
    online,
    buildsOnline: (table) => bulk?.get(standing.table(table))?.buildsOnline === true,
    hasTwin: (table, column) => twinned.includes(JSON.stringify([table, column])),
  };
}
