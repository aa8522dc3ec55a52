import type { EspalierError } from "@espalier/core";
import { hasCode } from "@espalier/core/backend";
import { type Layout, resolveLayout } from "../layout/layout.js";
import type { Survey } from "../layout/survey.js";
import { type Conditions, IN_PLACE, readConditions } from "./conditions.js";
import { describeSteps, type MigrationStep, migrationRequired } from "./describe.js";
import { Builder, type Groundwork, scaffoldsIn } from "./groundwork.js";
import { checkMayLeaveTransaction, RivalWatch, runUp } from "./outside.js";
import type { MigrationPlan } from "./plan.js";
import { runRound } from "./round.js";
import { type Schedule, type ScheduledStep, scheduleOf } from "./schedule.js";
import type { Site } from "./site.js";
import type { Step } from "./step.js";

const MOST_DEADLOCKS = 3;
/** After so many rounds, the rest is done in one transaction, so that rival migrations can't keep each other going. */
const MOST_ROUNDS = 20;

/** Where a migration is to take the database. It is asked anew for each round, since others may have been at work. */
export interface Goal {
  /** The steps that need `apply` may run. */
  isApplied(survey: Survey): boolean;
  /** Undefined if this store has to leave the database alone. */
  planFor(survey: Survey): Promise<MigrationPlan | undefined>;
}

/** What a round has done. */
interface Round {
  readonly layout: Layout;
  readonly before: Survey;
  readonly schedule?: Schedule;
}

/** Runs a migration: long work first, while others go on, then a short transaction, and so on until nothing is left. */
export class Migrator {
  /** The steps that this migration has made. */
  steps: MigrationStep[] = [];
  private readonly builder: Builder | undefined;
  private readonly rival: RivalWatch;
  private rounds = 0;

  constructor(
    private readonly site: Site,
    private readonly goal: Goal,
  ) {
    const { context, session } = site;
    const { online } = context.dialect.tables;
    this.builder = online && new Builder(context, session, online);
    this.rival = new RivalWatch(context.settings.lockTimeout);
  }

  async run(first: Survey): Promise<Layout> {
    const { site } = this;
    try {
      return await this.finish(first);
    } catch (error) {
      // What an automatic change has built refuses no write, and its next try can go on from there.
      if (site.hasLock && (this.goal.isApplied(first) || !hasCode(error, "timeout"))) await this.sweep();
      throw error;
    } finally {
      await site.releaseLock();
    }
  }

  /** Removes what a migration that was cut short has left, unless one is under way. */
  async tidy(): Promise<void> {
    try {
      if (await this.site.takeLock(false)) await this.sweep();
    } finally {
      await this.site.releaseLock();
    }
  }

  /** It may fail, since the next store to open tries again. */
  private async sweep(): Promise<void> {
    await this.site
      .survey()
      .then((survey) => this.builder?.sweep(survey))
      .catch(() => {});
  }

  private async finish(first: Survey): Promise<Layout> {
    const { site } = this;
    for (let survey = first, deadlocks = 0; ; survey = await site.survey()) {
      try {
        const layout = await this.advance(survey);
        if (layout) return layout;
      } catch (error) {
        if (site.session.inCallerTransaction || !site.driver.isRetryable(error) || deadlocks++ >= MOST_DEADLOCKS)
          throw error;
      }
    }
  }

  /** Gives the layout once all is done. */
  private async advance(survey: Survey): Promise<Layout | undefined> {
    const { site } = this;
    const hasScaffolds = scaffoldsIn(survey).length > 0;
    if (hasScaffolds && (await site.takeLock())) return undefined;
    const plan = await this.goal.planFor(survey);
    let conditions: Conditions | undefined;
    // A refusal waits for the transaction, since another process may be making those very steps.
    if (plan && !this.refusal(survey, plan)) {
      conditions = this.rounds < MOST_ROUNDS ? await readConditions(site.session, plan, site.canLock) : IN_PLACE;
      const schedule = scheduleOf(plan, conditions);
      if (goesBeyondTransaction(schedule) && (await site.takeLock())) return undefined;
      if (site.hasLock) await this.builder?.build(survey, schedule.standing, groundworkOf(schedule));
    }
    const round = await site.exclusively((latest) => this.commit(latest, conditions));
    if (round === "rival") return void (await this.rival.pause());
    if (!round?.schedule?.rest.length) this.rounds++;
    if (!round?.schedule) return round?.layout;
    const { layout, before, schedule } = round;
    if (this.steps.length === 0 && this.goal.isApplied(before)) this.steps = describeSteps(schedule);
    const outside = schedule.rest[0]?.written;
    if (outside) await runUp(site, outside, before.records.unfinished);
    const hasChecksLeft = schedule.plan.defersChecks && this.rounds < MOST_ROUNDS;
    return outside || hasChecksLeft || schedule.steps.some(leavesWork) ? undefined : layout;
  }

  /** Gives nothing if the database is no longer as the groundwork had it. */
  private async commit(before: Survey, conditions: Conditions | undefined): Promise<Round | "rival" | undefined> {
    const { site } = this;
    const plan = await this.goal.planFor(before);
    if (!plan) return { before, layout: resolveLayout(before, { isOutdated: true }) };
    const refusal = this.refusal(before, plan);
    if (refusal) throw refusal;
    if (!conditions) return undefined;
    const schedule = scheduleOf(plan, conditions);
    if (goesBeyondTransaction(schedule) && site.canLock && !site.hasLock) return undefined;
    if (this.builder?.hasDone(groundworkOf(schedule).map(([, work]) => work)) === false) return undefined;
    if (schedule.rest[0]?.written) checkMayLeaveTransaction(site, schedule.rest[0].written);
    if (!site.hasLock && this.rival.mayBeAtWork(before.records.unfinished)) return "rival";
    return { before, schedule, layout: await runRound(site, before, schedule, this.goal.isApplied(before)) };
  }

  private refusal(survey: Survey, plan: MigrationPlan): EspalierError | undefined {
    const isApplied = this.goal.isApplied(survey);
    return plan.steps.some(({ impossible, isAutomatic }) => impossible || !(isAutomatic || isApplied))
      ? migrationRequired(plan)
      : undefined;
  }
}

function leavesWork({ isPutOff, validatesLater }: ScheduledStep): boolean {
  return Boolean(isPutOff || validatesLater);
}

function goesBeyondTransaction({ steps, rest }: Schedule): boolean {
  return rest.length > 0 || steps.some((step) => step.ahead || leavesWork(step));
}

function groundworkOf({ steps }: Schedule): [Step, Groundwork][] {
  return steps.flatMap((step) => (step.ahead ?? []).map((work): [Step, Groundwork] => [step, work]));
}
