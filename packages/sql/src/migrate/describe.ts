import { EspalierError } from "@espalier/core";
import type { Sql } from "../dialect/dialect.js";
import type { TableLock } from "../dialect/online.js";
import { indexName } from "../layout/indexes.js";
import { plainLayout } from "../layout/layout.js";
import { findTable, type Survey } from "../layout/survey.js";
import { indexStatements } from "../render/create-index.js";
import { IN_PLACE } from "./conditions.js";
import { groundworkSql } from "./groundwork.js";
import { merged } from "./locks.js";
import type { MigrationPlan } from "./plan.js";
import { roundsOf, type Schedule, type ScheduledStep, scheduleOf } from "./schedule.js";
import { alteration, creationSql } from "./statements.js";
import { againstWrites, PHASES } from "./step.js";

/** One step of a migration. */
export interface MigrationStep {
  readonly description: string;
  /** What the step would run by itself. Changes to one table are made together, and a check of rows needs none. */
  readonly sql: readonly string[];
  /** It runs as the store opens, unless another step needs `apply`. */
  readonly automatic: boolean;
  /** It runs only with `allowDataLoss`. */
  readonly losesData: boolean;
  /** What others can't do while it reads a whole table. A step that holds nobody up for more than a moment lacks this. */
  readonly blocks?: readonly TableLock[];
}

export function describeSteps(schedule: Schedule): MigrationStep[] {
  const { plan, conditions } = schedule;
  const rank = (step: ScheduledStep): number => PHASES.indexOf((step.original ?? step).index ? "index" : step.phase);
  return roundsOf(schedule)
    .flatMap((round) => {
      const held = conditions.isLong ? heldIn(plan, round) : [];
      return round.map((step) => [step, held.length > 0 && isLong(plan, step) ? held : undefined] as const);
    })
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([step, blocks]) => ({
      description: step.impossible
        ? `${step.description}, which can't be done. ${step.impossible.replace(/\.$/, "")}`
        : step.description,
      sql: sqlOf(plan.renamed, step),
      automatic: step.isAutomatic,
      losesData: step.losesData === true,
      ...(blocks && { blocks }),
    }));
}

function isLong(plan: MigrationPlan, { scans, written }: ScheduledStep): boolean {
  return written ? written.inTransaction : scans !== undefined && exists(plan, scans);
}

function exists({ renamed }: MigrationPlan, table: string): boolean {
  return renamed.records.shapes.has(table) || findTable(renamed, table) !== undefined;
}

/** A transaction keeps each lock until it ends, so one long step holds up the users of every table that it changes. */
function heldIn(plan: MigrationPlan, round: readonly ScheduledStep[]): TableLock[] {
  const { dialect, names } = plan.renamed;
  const locks = merged(round.flatMap(({ locks = [], isPutOff }) => (isPutOff ? [] : locks))).filter(({ table }) =>
    exists(plan, table),
  );
  if (dialect.tables.online || !round.some(({ scans }) => scans !== undefined)) return locks;
  // Such a database has one writer at a time.
  return names.tables.filter(({ name }) => exists(plan, name)).map(({ name }) => againstWrites(name));
}

function sqlOf(survey: Survey, step: ScheduledStep): readonly Sql[] {
  const { online } = survey.dialect.tables;
  const { sql = [], ahead = [], removes = [], create, shapes, index, written, original, isPutOff } = step;
  if (create) return creationSql(survey, [create]);
  if (typeof written?.up === "string") return [written.up.trim()];
  if (index) return [...sql, ...indexStatements(survey, plainLayout(survey), ...index)];
  if (online && isPutOff && original) {
    const name = original.index ? indexName(survey, ...original.index) : (original.search?.name as string);
    const statements = sqlOf(survey, original);
    return [...statements.slice(0, -1), online.concurrently(statements.at(-1) as Sql, name)];
  }
  return [
    ...(online ? ahead.flatMap((work) => groundworkSql(online, work)) : []),
    ...sql,
    ...(shapes && !step.isPremade ? alteration(survey, ...shapes, step.validatesLater).sql : []),
    ...removes,
  ];
}

export function migrationRequired(plan: MigrationPlan): EspalierError {
  const steps = describeSteps(scheduleOf(plan, IN_PLACE)).filter(({ automatic }) => !automatic);
  const lines = steps.map(({ description, sql }) =>
    [`- ${description}.`, ...sql.map((statement) => `    ${statement};`)].join("\n"),
  );
  const hint = plan.steps.some(({ impossible }) => impossible)
    ? undefined
    : "To make these changes, run store.migrations.apply().";
  const message = `The schema has changed in ways that older code could not follow:\n${lines.join("\n")}\n`;
  return new EspalierError("migration_required", message, {
    hint,
    issues: steps.map(({ description }) => ({ path: [], message: description, hint })),
  });
}
