import { EspalierError } from "@espalier/core";
import { hasCode } from "@espalier/core/backend";
import { type Layout, resolveLayout } from "../layout/layout.js";
import { changedKeys } from "../layout/records.js";
import { fingerprintOf, hasHad, isOutdated, type Survey } from "../layout/survey.js";
import { IN_PLACE, readConditions } from "./conditions.js";
import { describeSteps, type MigrationStep, migrationRequired } from "./describe.js";
import { asItReallyIs, type Drift, driftOf } from "./drift.js";
import { scaffoldsIn } from "./groundwork.js";
import { type Goal, Migrator } from "./migrator.js";
import { type MigrationPlan, planMigration } from "./plan.js";
import { recordsAfter } from "./records-after.js";
import { scheduleOf } from "./schedule.js";
import { attachToBacklogs, hasBacklog } from "./search-steps.js";
import type { Site } from "./site.js";
import type { Step } from "./step.js";
import { findUnfit } from "./unfit.js";

export interface ApplyOptions {
  readonly allowDataLoss: boolean;
  readonly revert: boolean;
}

/** An open makes the automatic changes, and finishes what `apply` has left half done for the same schema. */
const OPENING: Goal = {
  isApplied: (survey) =>
    survey.records.unfinished?.isApplied === true && survey.records.history.at(-1) === fingerprintOf(survey),
  planFor: async (survey) => (isOutdated(survey) ? undefined : withoutLosses(planMigration(survey))),
};

/** Brings a database to the store's schema, on one session. */
export class Opener {
  constructor(private readonly site: Site) {}

  /** Makes the automatic changes. When there are none, it only reads, and takes no lock. */
  async open(): Promise<Layout> {
    return attachToBacklogs(await this.bringUp(), this.site.session);
  }

  async plan(): Promise<MigrationStep[]> {
    const { site } = this;
    const survey = await site.survey();
    if (isOutdated(survey)) return [];
    const plan = await this.withLosses(survey);
    return describeSteps(scheduleOf(plan, await readConditions(site.session, plan, site.canLock)));
  }

  async drift(): Promise<Drift[]> {
    const survey = await this.site.survey();
    const steps = describeSteps(scheduleOf(await this.withLosses(asItReallyIs(survey)), IN_PLACE));
    return driftOf(survey, steps, (await this.withLosses(survey)).steps);
  }

  async apply({ allowDataLoss, revert }: ApplyOptions): Promise<{ layout: Layout; steps: MigrationStep[] }> {
    const planFor = async (found: Survey): Promise<MigrationPlan> => {
      if (isOutdated(found) && !(revert && hasHad(found))) {
        const way = hasHad(found)
          ? "run store.migrations.apply({ revert: true }), or give it a higher version"
          : "give it a higher version";
        throw new EspalierError("migration_required", "The database has moved past this schema.", {
          hint: `To go back to it, ${way}.`,
        });
      }
      const survey = revert ? asItReallyIs(found) : found;
      return allowDataLoss ? this.withLosses(survey) : withoutLosses(planMigration(survey));
    };
    const migrator = new Migrator(this.site, { isApplied: () => true, planFor });
    const layout = await migrator.run(await this.site.survey());
    return { layout, steps: migrator.steps };
  }

  private async bringUp(): Promise<Layout> {
    const { site } = this;
    const survey = await site.survey();
    if (isOutdated(survey)) return resolveLayout(survey, { isOutdated: true });
    if (!site.context.settings.createTables) return this.openAsItIs(survey);

    const plan = withoutLosses(planMigration(survey));
    const migrator = new Migrator(site, OPENING);
    const layout = await this.ifUpToDate(survey, plan);
    if (layout && scaffoldsIn(survey).length > 0) await migrator.tidy();
    return layout ?? migrator.run(survey).catch((error) => this.doWithout(error));
  }

  private async ifUpToDate(survey: Survey, plan: MigrationPlan): Promise<Layout | undefined> {
    const { site } = this;
    const isRecorded =
      survey.records.schema === undefined ||
      changedKeys(survey.records, recordsAfter(plan, plan.renamed.records.shapes)).length === 0;
    if (plan.steps.length > 0 || !isRecorded || (await site.needsSeed(plan.renamed))) return undefined;
    const layout = resolveLayout(survey, { hasAllIndexes: true });
    const isUpToDate =
      (await (await site.trackers(survey)).isUpToDate(layout)) && !(await hasBacklog(layout, site.session.query));
    return isUpToDate ? layout : undefined;
  }

  /** Opens all the same, if what could not be done matters to no answer. */
  private async doWithout(error: unknown): Promise<Layout> {
    const isForbidden = hasCode(error, "forbidden");
    if (!isForbidden && !hasCode(error, "migration_required")) throw error;
    const survey = await this.site.survey();
    const { steps } = withoutLosses(planMigration(survey));
    // A read-only database will do, if all that was to change is the records, or a search index.
    const isSpare = ({ isAutomatic, phase, written, isForSpeed, validates }: Step): boolean =>
      isForbidden ? isAutomatic && (isForSpeed === true || (phase === "written" && !written)) : validates !== undefined;
    if (steps.every(isSpare) && (isForbidden || steps.length > 0)) return resolveLayout(survey);
    throw isForbidden && steps.some(({ isAutomatic }) => !isAutomatic)
      ? migrationRequired(withoutLosses(planMigration(survey)))
      : error;
  }

  private async openAsItIs(survey: Survey): Promise<Layout> {
    const { site } = this;
    const layout = resolveLayout(survey);
    if (!(await site.needsSeed(survey))) return layout;
    return site.exclusively(async (latest) => {
      site.session.use(layout);
      if (await site.needsSeed(latest)) await site.tools.seed?.();
      return layout;
    }, false);
  }

  /** The plan that also drops whatever unused data is in the way. */
  private async withLosses(survey: Survey): Promise<MigrationPlan> {
    const plan = planMigration(survey);
    const unfit = await findUnfit(this.site.session, plan);
    return unfit.length > 0 ? planMigration(survey, unfit) : plan;
  }
}

function withoutLosses(plan: MigrationPlan): MigrationPlan {
  return { ...plan, steps: plan.steps.filter(({ losesData }) => !losesData) };
}
