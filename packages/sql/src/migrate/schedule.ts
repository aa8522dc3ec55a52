import type { Sql } from "../dialect/dialect.js";
import type { OnlineSyntax } from "../dialect/online.js";
import type { SearchIndex } from "../dialect/search-syntax.js";
import { type ColumnShape, columnNamed } from "../dialect/shape.js";
import { fillSql, foreignKeySql } from "../layout/ddl.js";
import { indexName, wantedIndexes } from "../layout/indexes.js";
import { plainLayout } from "../layout/layout.js";
import { quoteName } from "../layout/names.js";
import { namesOf, type Survey } from "../layout/survey.js";
import { indexStatements } from "../render/create-index.js";
import type { Conditions } from "./conditions.js";
import { type Groundwork, indexWork, scaffoldName } from "./groundwork.js";
import { indexStep, unfinishedDropped } from "./index-changes.js";
import type { MigrationPlan } from "./plan.js";
import { ABSENT, type Standing, standingLater, standingOf } from "./standing.js";
import { exclusively, inOrder, type Retyping, type Step } from "./step.js";
import { addedKeys, type TracedStep, traced } from "./trace.js";

// Decides when each step's work is done: ahead of the transaction, in it, or in a later round.

export interface ScheduledStep extends TracedStep {
  readonly ahead?: readonly Groundwork[];
  /** Its constraints are checked against the stored rows in a later round. */
  readonly validatesLater?: boolean;
  /** `sql` makes its change of shape. */
  readonly isPremade?: boolean;
  /** Statements that remove its scaffolds, once all steps have run. */
  readonly removes?: readonly Sql[];
  /** It waits for a round in which its columns exist. */
  readonly isPutOff?: boolean;
  /** What it was before, where the schedule has rewritten it. */
  readonly original?: Step;
}

export interface Schedule {
  readonly plan: MigrationPlan;
  readonly conditions: Conditions;
  readonly standing: Standing;
  /** This round's steps. Those that still have `scans` hold their locks for as long as they read. */
  readonly steps: readonly ScheduledStep[];
  /** The written migration that runs outside a transaction, and all that comes after it. */
  readonly rest: readonly TracedStep[];
}

export function scheduleOf(plan: MigrationPlan, conditions: Conditions): Schedule {
  const [steps, rest] = atFirstOutside(traced(plan, inOrder(plan.steps)));
  const scheduler = new Scheduler(plan, conditions, steps);
  return { plan, conditions, standing: scheduler.standing, steps: scheduler.schedule(), rest };
}

/** The steps of each transaction, as far as they can be foreseen. */
export function roundsOf({ plan, conditions, steps, rest }: Schedule): (readonly ScheduledStep[])[] {
  const rounds = [steps];
  for (let left = rest; left.length > 0; ) {
    const [next, after] = atFirstOutside(left.slice(1));
    rounds.push(left.slice(0, 1), new Scheduler(plan, conditions, next, standingLater(plan)).schedule());
    left = after;
  }
  return rounds;
}

function atFirstOutside(steps: readonly TracedStep[]): [TracedStep[], TracedStep[]] {
  const at = steps.findIndex(({ written }) => written?.inTransaction === false);
  return at < 0 ? [[...steps], []] : [steps.slice(0, at), steps.slice(at)];
}

class Scheduler {
  readonly standing: Standing;
  private readonly survey: Survey;
  private readonly hasWritten: boolean;
  /** The stored rows won't be what they are now, so nothing can be concluded from them ahead. */
  private readonly changesRows: boolean;

  constructor(
    private readonly plan: MigrationPlan,
    private readonly conditions: Conditions,
    private readonly steps: readonly TracedStep[],
    standing?: Standing,
  ) {
    this.survey = plan.renamed;
    this.hasWritten = steps.some(({ written }) => written);
    const retyped = steps.flatMap(({ convert, widens }) => convert ?? widens ?? []);
    const nameOf = ({ table }: Retyping): string => namesOf(this.survey, table).name;
    const twinOf = (retyping: Retyping): ColumnShape | null =>
      conditions.hasTwin(nameOf(retyping), retyping.to.name)
        ? { ...retyping.to, name: scaffoldName(nameOf(retyping), retyping.to.name, retyping.from.field) }
        : null;
    this.changesRows =
      this.hasWritten ||
      retyped.some((each) => !twinOf(each)) ||
      steps.some(({ phase, index }) => phase === "move" && !index);
    this.standing =
      standing ??
      standingOf(plan, (table, column) => {
        const retyping = retyped.find((each) => nameOf(each) === table && each.to.name === column);
        return retyping && twinOf(retyping);
      });
  }

  schedule(): ScheduledStep[] {
    const { online } = this.conditions;
    if (!online) return [...this.steps];
    const steps = inOrder([...this.steps, ...this.indexesOfTwins()]).map((step) => this.place(online, step));
    const awaited = steps.flatMap(({ isPutOff, original }) => (isPutOff ? (original?.scans ?? []) : []));
    const keepsColumns = !this.changesRows && !steps.some(({ phase }) => phase === "drop" || phase === "clear");
    // An index goes on serving older code until the table's new ones are there.
    return steps.map((step) =>
      keepsColumns && step.stale && !step.stale.isUnique && awaited.includes(step.stale.table)
        ? { ...step, isPutOff: true }
        : step,
    );
  }

  private place(online: OnlineSyntax, step: TracedStep): ScheduledStep {
    const table = step.scans === undefined ? ABSENT : this.standing.table(step.scans);
    if (table === ABSENT) return step;
    const { scans: _, ...brief } = step;
    if (step.index || step.search) return this.placeIndex(online, step, table);
    if (step.validates)
      return { ...brief, sql: [], original: step, ahead: [{ kind: "validation", table, name: step.validates.name }] };
    if (step.widens) return this.placeWidening(online, step, table);
    if (step.phase === "loosen" || step.phase === "drop") return { ...brief, validatesLater: true };
    if (step.phase !== "tighten" || this.changesRows) return step;
    if (step.requires) {
      const { objection, ...others } = brief;
      const isReadable =
        step.requires.isInPlace && !this.steps.some(({ phase, stale }) => phase === "rename" && !stale);
      return isReadable
        ? { ...others, ahead: [{ kind: "objection", table, name: step.requires.link, sql: objection as Sql }] }
        : step;
    }
    return this.placeTightening(online, step, table);
  }

  private placeIndex(online: OnlineSyntax, step: TracedStep, table: string): ScheduledStep {
    const { scans = "", index, search, locks: _, sql: __, ...bare } = step;
    if (!this.conditions.buildsOnline(scans)) return step;
    const statements = this.standingIndex(step);
    const name = index ? indexName(this.survey, ...index) : (search as SearchIndex).name;
    // One that the table already has holds whatever happens to the rows.
    const mayStandInTheWay = index?.[1].unique && this.changesRows && this.steps.includes(step);
    // A condition is written for its columns' form.
    const awaitsConversion = index?.[1].filter && this.steps.some(({ convert }) => convert?.table === index[0]);
    if (mayStandInTheWay || awaitsConversion) return step;
    if (!statements.some((sql) => sql.includes(ABSENT))) {
      const work = indexWork(online, table, statements);
      const dropped = unfinishedDropped(this.survey, scans, name);
      const sql = [...dropped, online.renameIndex(scans, work.name, name)];
      return { ...bare, original: step, ahead: [work], sql, locks: dropped.length > 0 ? [exclusively(scans)] : [] };
    }
    // A build that may be refused has to be part of the transaction, and so has one that a written migration may need.
    return step.isAutomatic && !this.changesRows ? { ...bare, original: step, isPutOff: true } : step;
  }

  private standingIndex({ index, search }: Step): Sql[] {
    const { standing } = this;
    if (index)
      return indexStatements(
        standing.survey,
        index[1].filter || index[1].folded ? standing.layoutForIndexes() : plainLayout(standing.survey),
        ...index,
      );
    const { table, columns } = search as SearchIndex;
    const old = {
      ...(search as SearchIndex),
      table: standing.table(table),
      columns: columns.map((name) => standing.column(table, name)),
    };
    return this.survey.dialect.search?.create(old) ?? [];
  }

  /** The indexes that a column would take with it. */
  private indexesOfTwins(): Step[] {
    const widened = this.steps.flatMap(({ widens }) => widens ?? []);
    return [...new Set(widened.map(({ table }) => table))].flatMap((table) => {
      const { name } = namesOf(this.survey, table);
      const twins = widened
        .filter((each) => each.table === table && this.conditions.hasTwin(name, each.to.name))
        .map(({ to }) => this.standing.column(name, to.name));
      const planned = this.plan.steps.flatMap(({ index }) => (index ? indexName(this.survey, ...index) : []));
      return wantedIndexes(this.survey, table)
        .filter((index) => !planned.includes(indexName(this.survey, table, index)))
        .map((index) => indexStep(this.survey, table, index))
        .filter((step) => twins.some((twin) => this.standingIndex(step).at(-1)?.includes(twin)));
    });
  }

  private placeWidening(online: OnlineSyntax, step: TracedStep, table: string): ScheduledStep {
    const { scans = "", ...brief } = step;
    const { from, to } = step.widens as Retyping;
    if (!this.conditions.hasTwin(scans, to.name)) return step;
    const twin = {
      table,
      column: standingOf(this.plan).column(scans, to.name),
      name: this.standing.column(scans, to.name),
      sqlType: to.sqlType,
    };
    const [copy, source] = [quoteName(twin.name), quoteName(twin.column)];
    const proof = constraintWork(table, `CHECK (${copy} IS NOT DISTINCT FROM ${source})`);
    const notNull = from.nullable ? [] : [notNullWork(table, twin.name)];
    // Nothing is in this index. Its build ends only once no snapshot is left that would find the twin empty.
    const barrier = indexWork(online, table, [
      `CREATE INDEX "barrier" ON ${this.survey.dialect.tables.qualified(table)} (${copy}) WHERE ${copy} <> ${source}`,
    ]);
    const fill = fillSql(this.survey.dialect, { ...to, fill: from.fill });
    return {
      ...brief,
      isPremade: true,
      ahead: [{ kind: "column", table, name: twin.name, twin }, proof, ...notNull, barrier],
      sql: online.twins.replace({ ...twin, table: scans, column: to.name }, table, fill, from.nullable),
      removes: notNull.flatMap((work) => online.remove(scans, { kind: "constraint", name: work.name })),
    };
  }

  private placeTightening(online: OnlineSyntax, step: TracedStep, table: string): ScheduledStep {
    const { scans = "", verify, ...brief } = step;
    const { standing } = this;
    const [from, to] = step.shapes ?? [];
    const required = (to?.columns ?? []).filter(
      ({ name, nullable }) => !nullable && from && columnNamed(from, name)?.nullable,
    );
    const constraints = [
      // A new column is null in every row, so the check of the rows has shown that there are none.
      ...required
        .map(({ name }) => standing.column(scans, name))
        .filter((name) => name !== ABSENT)
        .map((name) => notNullWork(table, name)),
      ...(from && to ? addedKeys(from, to) : []).map(({ columns, target, targetColumns }) => {
        const old = {
          columns: columns.map((name) => standing.column(scans, name)),
          target: standing.table(target),
          targetColumns: targetColumns.map((name) => standing.column(target, name)),
          action: "NO ACTION",
        } as const;
        return { ...constraintWork(table, foreignKeySql(this.survey.dialect, old)), target: old.target };
      }),
    ];
    if (constraints.some(({ definition }) => definition.includes(ABSENT))) return step;
    return {
      ...brief,
      original: step,
      validatesLater: true,
      ahead: [...(verify ? [{ kind: "rows", table, name: "", of: verify } as const] : []), ...constraints],
      removes: constraints.flatMap((work) => online.remove(scans, work)),
    };
  }
}

function constraintWork(table: string, definition: Sql): Groundwork & { kind: "constraint" } {
  return { kind: "constraint", table, name: scaffoldName(table, definition), definition };
}

/** With this in place, a column can be made NOT NULL without another look at its rows. */
function notNullWork(table: string, column: string): Groundwork & { kind: "constraint" } {
  return constraintWork(table, `CHECK (${quoteName(column)} IS NOT NULL)`);
}
