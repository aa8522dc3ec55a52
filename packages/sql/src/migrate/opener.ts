import {
  atomically,
  didYouMean,
  EspalierError,
  hasCode,
  invalidQuery,
  quoted,
  type SetUpTools,
} from "@espalier/core/backend";
import { matchTypes } from "../layout/junction-names.js";
import { type Layout, resolveLayout } from "../layout/layout.js";
import { changedKeys, createRecordTable, type Records, writeRecords } from "../layout/records.js";
import { type Context, findTable, isOutdated, type Survey, takeSurvey } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { LogTables } from "../track/log-tables.js";
import { TrackerUpkeep } from "../track/upkeep.js";
import { Migration } from "./migration.js";
import { type MigrationPlan, planMigration, recordsAfter } from "./plan.js";
import { attachToBacklogs, clearBacklogs, hasBacklog } from "./search-steps.js";
import { describeSteps, type MigrationStep } from "./statements.js";
import { doesNotFit } from "./verify.js";

/** Brings a database to the store's schema, on one session. */
export class Opener {
  constructor(
    private readonly context: Context,
    private readonly session: TableSession,
    private readonly tools: SetUpTools,
  ) {}

  /** Makes the automatic changes. When there are none, it only reads, and takes no lock. */
  async open(): Promise<Layout> {
    return attachToBacklogs(await this.bringUp(), this.session.query);
  }

  private async bringUp(): Promise<Layout> {
    const { createTables } = this.context.settings;
    const survey = await this.survey();
    if (isOutdated(survey)) return resolveLayout(survey, { isOutdated: true });
    if (!createTables) return this.openAsItIs(survey);

    const plan = withoutLosses(planMigration(survey));
    const isRecorded =
      survey.records.schema === undefined ||
      changedKeys(survey.records, recordsAfter(plan, plan.renamed.records.shapes)).length === 0;
    if (plan.steps.length === 0 && isRecorded && !(await this.needsSeed(plan))) {
      const layout = resolveLayout(survey, { hasAllIndexes: true });
      if ((await (await this.trackers(survey)).isUpToDate(layout)) && !(await hasBacklog(layout, this.session.query)))
        return layout;
    }
    try {
      // Another process may do the work while this one waits for the lock.
      return await this.locked((latest) =>
        isOutdated(latest)
          ? Promise.resolve(resolveLayout(latest, { isOutdated: true }))
          : this.migrate(latest, automaticOnly(withoutLosses(planMigration(latest)))),
      );
    } catch (error) {
      if (!hasCode(error, "forbidden")) throw error;
      // A read-only database will do, if all that was to change is the records, or a search index.
      if (
        automaticOnly(plan).steps.every(
          ({ phase, written, isForSpeed }) => isForSpeed || (phase === "written" && !written),
        )
      )
        return resolveLayout(survey);
      throw error;
    }
  }

  async plan(): Promise<MigrationStep[]> {
    const survey = await this.survey();
    return isOutdated(survey) ? [] : describeSteps(planMigration(survey));
  }

  apply(allowDataLoss: boolean): Promise<{ layout: Layout; steps: MigrationStep[] }> {
    return this.locked(async (survey) => {
      if (isOutdated(survey)) {
        throw new EspalierError("migration_required", "The database has moved past this schema.", {
          hint: "To go back to it, give it a higher version.",
        });
      }
      const plan = allowDataLoss ? planMigration(survey) : withoutLosses(planMigration(survey));
      if (plan.steps.some(({ impossible }) => impossible)) throw migrationRequired(plan);
      const steps = describeSteps(plan);
      return { layout: await this.migrate(survey, plan), steps };
    });
  }

  down(name: unknown): Promise<void> {
    const { migrations } = this.context.settings;
    const written = migrations.find((candidate) => candidate.name === name);
    if (!written)
      throw invalidQuery(
        ["name"],
        "config.migrations has no migration of this name.",
        didYouMean(
          String(name),
          migrations.map((other) => other.name),
        ),
      );
    const { down } = written;
    if (down === undefined) throw invalidQuery(["name"], `The migration ${quoted(written.name)} has no "down".`);

    return this.locked(async (survey) => {
      const ran = new Map(survey.records.migrations);
      if (!ran.delete(written.name))
        throw new EspalierError("not_found", `The migration ${quoted(written.name)} has not run.`, { path: ["name"] });
      await this.keepingLinks(survey, () =>
        new Migration(this.session, this.tools, { renamed: survey }).runScript(down, false),
      );
      await this.record(survey, { ...survey.records, migrations: ran });
    });
  }

  private survey(): Promise<Survey> {
    return takeSurvey(this.context, this.session.query);
  }

  private async trackers(survey: Survey): Promise<TrackerUpkeep> {
    const { query } = this.session;
    const stored = findTable(survey, survey.names.trackers) ? await new LogTables(survey, query).read() : [];
    return new TrackerUpkeep(survey, query, stored);
  }

  private async openAsItIs(survey: Survey): Promise<Layout> {
    const layout = resolveLayout(survey);
    if (!(await this.needsSeed({ renamed: survey }))) return layout;
    return this.locked(async (latest) => {
      this.session.use(layout);
      if (await this.needsSeed({ renamed: latest })) await this.tools.seed?.();
      return layout;
    }, false);
  }

  private async locked<T>(work: (survey: Survey) => Promise<T>, runsDdl = true): Promise<T> {
    const { session } = this;
    const syntax = this.context.dialect.tables;
    const resume =
      runsDdl && !session.inCallerTransaction
        ? await syntax.suspendForeignKeys(session.query, session.restore)
        : undefined;
    try {
      // Under a snapshot, a process that waited for the lock would not see what the other one made.
      return await atomically(session, { isolation: "read committed" }, async () => {
        await syntax.prepareToCreate(session.query, runsDdl);
        return work(await this.survey());
      });
    } finally {
      await resume?.();
    }
  }

  private async migrate(before: Survey, plan: MigrationPlan): Promise<Layout> {
    const seeds = await this.needsSeed(plan);
    const trackers = await this.trackers(before);
    if (plan.steps.length > 0) await trackers.remove();
    const renamed = [...matchTypes(before, [...before.records.shapes.values()])].filter(
      ([{ name }, { holds }]) => name !== holds,
    );
    await trackers.renameTypes(new Map(renamed.map(([{ name }, { holds }]) => [holds, name])));
    const migration = new Migration(this.session, this.tools, plan, trackers);
    const isNew =
      before.records.schema === undefined && !before.names.tables.some(({ name }) => findTable(before, name));
    const mayBreakLinks = plan.steps.some(({ written, phase }) => written || phase === "move" || phase === "tighten");
    const run = (): Promise<void> => migration.run(plan.steps, isNew);
    await (mayBreakLinks ? this.keepingLinks(before, run, migration) : run());

    const records = recordsAfter(plan, migration.shapes);
    const layout = resolveLayout({ ...(await migration.current()), records }, { hasAllIndexes: true });
    if (seeds || plan.steps.length > 0 || before.records.schema !== undefined) await this.record(before, records);
    await trackers.install(layout);
    await clearBacklogs(layout, this.session.query);
    await attachToBacklogs(layout, this.session.query);
    this.session.use(layout);
    if (seeds) await this.tools.seed?.();
    return layout;
  }

  /** Foreign keys may be switched off meanwhile, so they are checked afterwards. */
  private async keepingLinks(before: Survey, work: () => Promise<void>, migration?: Migration): Promise<void> {
    const count = (shapes: Records["shapes"]): Promise<number> =>
      this.context.dialect.tables.countBrokenLinks(this.session.query, [...shapes.keys()]);
    const broken = await count(before.records.shapes);
    await work();
    if ((await count(migration?.shapes ?? before.records.shapes)) > broken)
      throw doesNotFit("Some would point to rows that don't exist");
  }

  private async record(before: Survey, records: Records): Promise<void> {
    const { dialect, names } = this.context;
    const table = dialect.tables.qualified(names.record);
    if (!findTable(before, names.record)) await this.session.query(createRecordTable(table));
    await writeRecords(this.session.query, dialect, table, before.records, records);
  }

  /** A store is new if no table that it uses is on record, and it has tables to make or only empty ones. */
  private async needsSeed({ renamed: survey }: Pick<MigrationPlan, "renamed">): Promise<boolean> {
    const { names, records, dialect } = survey;
    if (!this.tools.seed || names.tables.some(({ name }) => records.shapes.has(name) || records.found.includes(name)))
      return false;
    if (names.tables.some(({ name }) => !findTable(survey, name))) return true;
    for (const { name } of names.tables) {
      if (findTable(survey, name)?.isView) continue;
      if ((await this.session.query(`SELECT 1 FROM ${dialect.tables.qualified(name)} LIMIT 1`)).length > 0)
        return false;
    }
    return true;
  }
}

function withoutLosses(plan: MigrationPlan): MigrationPlan {
  return { ...plan, steps: plan.steps.filter(({ losesData }) => !losesData) };
}

function automaticOnly(plan: MigrationPlan): MigrationPlan {
  if (plan.steps.every(({ isAutomatic }) => isAutomatic)) return plan;
  throw migrationRequired(plan);
}

function migrationRequired(plan: MigrationPlan): EspalierError {
  const steps = describeSteps(plan).filter(({ automatic }) => !automatic);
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
