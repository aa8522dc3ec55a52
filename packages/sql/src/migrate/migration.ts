import { EspalierError, groupBy, quoted, type SetUpTools } from "@espalier/core/backend";
import type { TableLock } from "../dialect/online.js";
import type { TableShape } from "../dialect/shape.js";
import { placeOf } from "../dialect/table-name.js";
import { type Layout, plainLayout, resolveLayout } from "../layout/layout.js";
import { quoteName } from "../layout/names.js";
import { findTable, lookAgain, namesOf, type Survey } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { indexStatements } from "../render/create-index.js";
import type { Script } from "../settings/written.js";
import type { TrackerUpkeep } from "../track/upkeep.js";
import { inShortAttempts } from "./locks.js";
import type { MigrationPlan } from "./plan.js";
import type { ScheduledStep } from "./schedule.js";
import { hintingAtOutside, runOn } from "./scripts.js";
import { ABSENT, type Standing } from "./standing.js";
import { alteration, creationSql } from "./statements.js";
import { exclusively, PHASES, type Retyping, type Step } from "./step.js";
import { checkObjection, fitting, verifyConversion, verifyRows } from "./verify.js";

/** Runs a plan's steps, a phase at a time, inside a transaction that holds the lock. */
export class Migration {
  readonly shapes: Map<string, TableShape>;
  private survey: Survey;
  private isStale = false;

  constructor(
    private readonly session: TableSession,
    private readonly tools: SetUpTools,
    { renamed }: Pick<MigrationPlan, "renamed">,
    /** The trackers whose triggers are removed for the time being. */
    private readonly trackers?: TrackerUpkeep,
  ) {
    this.shapes = new Map(renamed.records.shapes);
    this.survey = renamed;
  }

  async run(steps: readonly ScheduledStep[], standing: Standing, isNew: boolean): Promise<void> {
    for (const { schema } of this.survey.names.tables
      .filter(({ name }) => !findTable(this.survey, name))
      .map(({ name }) => placeOf(name)))
      if (schema !== undefined) await this.survey.dialect.tables.prepareSchema?.(this.session.query, schema);
    const at = PHASES.indexOf("written");
    const inPhases = (phases: readonly Step["phase"][]): ScheduledStep[] =>
      steps.filter(({ phase }) => phases.includes(phase));
    const written = inPhases(["written"]);
    // Around a written migration, which must run only once, the locks are taken in two goes.
    const [first, last] = written.some((step) => step.written)
      ? [inPhases(PHASES.slice(0, at)), inPhases(PHASES.slice(at + 1))]
      : [steps, []];
    // A rename names its table as it is now, and the other steps as it will be.
    const early = first.flatMap(({ phase, locks = [] }) =>
      locks.map((lock) =>
        phase === "clear" || phase === "rename" ? lock : { ...lock, table: standing.table(lock.table) },
      ),
    );
    const tracked = ((await this.trackers?.tablesIn(standing.survey)) ?? []).map(exclusively);
    await this.locking([...early.filter(({ table }) => table !== ABSENT), ...tracked], async () => {
      await this.trackers?.remove();
      this.isStale ||= tracked.length > 0;
      await this.runPhases(first);
    });
    for (const step of written) if (step.written) await this.runScript(step.written.up, isNew);
    await this.locking(
      last.flatMap(({ locks = [] }) => locks),
      () => this.runPhases(last),
    );
    await this.execute([...new Set(steps.flatMap(({ removes = [] }) => removes))]);
  }

  private locking(locks: readonly TableLock[], work: () => Promise<void>): Promise<void> {
    if (locks.length === 0) return work();
    const shapes = [...this.shapes];
    let isRetry = false;
    return inShortAttempts(this.survey, this.session, locks, async () => {
      this.isStale ||= isRetry;
      isRetry = true;
      this.shapes.clear();
      for (const [name, shape] of shapes) this.shapes.set(name, shape);
      await work();
    });
  }

  private async runPhases(steps: readonly ScheduledStep[]): Promise<void> {
    for (const phase of PHASES) {
      const group = steps.filter((step) => step.phase === phase);
      await this.execute(
        creationSql(
          this.survey,
          group.flatMap(({ create }) => create ?? []),
        ),
      );
      for (const { create } of group) if (create) this.shapes.set(create.name, create);
      for (const table of new Set(group.flatMap(({ verify }) => verify ?? [])))
        await verifyRows(await this.useTables(), table);
      for (const step of group) await this.runStep(step);
      await this.reshape(group.filter(({ isPremade }) => !isPremade));
    }
  }

  /** The tables as they are now. */
  async current(): Promise<Survey> {
    this.survey = { ...this.survey, records: { ...this.survey.records, shapes: this.shapes } };
    if (this.isStale) this.survey = await lookAgain(this.survey, this.session.query);
    this.isStale = false;
    return this.survey;
  }

  async runScript(script: Script, isNew: boolean): Promise<void> {
    // What a written migration changes is logged like any other write.
    const { layout } = await this.useTables();
    await this.trackers?.install(layout);
    await this.tools.withStore((tx) => runOn(tx, script, isNew)).catch(hintingAtOutside);
    await this.trackers?.remove();
    this.isStale = true;
  }

  private async runStep(step: ScheduledStep): Promise<void> {
    const { description, sql = [], convert, index, reshape } = step;
    if (step.rebuilds && !reshape) this.checkMayRebuild(step.locks?.[0]?.table as string);
    if (convert) await verifyConversion(await this.useTables("old"), convert);
    await fitting(description, async () => {
      await checkObjection(this.session.query, step, step.precondition);
      await this.execute(sql);
      if (index) {
        // The catalog is read again only for a condition or a folded text, which has to be written for the real columns.
        const layout = index[1].filter || index[1].folded ? await this.layout() : plainLayout(this.survey);
        await this.execute(indexStatements(this.survey, layout, ...index));
      }
      await checkObjection(this.session.query, step, convert ? this.castObjection(convert) : step.objection);
    });
    if (step.isPremade && reshape)
      this.shapes.set(reshape[0], reshape[1](this.shapes.get(reshape[0]) as TableShape) as TableShape);
  }

  private checkMayRebuild(table: string): void {
    if (!this.session.inCallerTransaction) return;
    const message = `The table ${quoted(table)} has to be rebuilt, which can't be done inside your own transaction.`;
    throw new EspalierError("migration_required", message, { hint: "Open the store before you run BEGIN." });
  }

  /** A narrower SQL type may round or cut without a word. */
  private castObjection({ table, from, to }: Retyping): string | undefined {
    if (from.type !== to.type || !to.isOverridden) return undefined;
    const syntax = this.survey.dialect.tables;
    const changes = syntax.changesWhenCast(quoteName(to.name), from.sqlType, to.sqlType);
    return `SELECT 1 FROM ${syntax.qualified(namesOf(this.survey, table).name)} WHERE ${changes}`;
  }

  private async reshape(steps: readonly ScheduledStep[]): Promise<void> {
    const changes = groupBy(
      steps.flatMap(({ reshape }) => (reshape ? [reshape] : [])),
      ([name]) => name,
    );
    const shapeAfter = (name: string): TableShape | undefined =>
      changes
        .get(name)
        ?.reduce<TableShape | undefined>((shape, [, change]) => shape && change(shape), this.shapes.get(name));
    const dropped = [...changes.keys()].filter((name) => !shapeAfter(name));
    // Others wait meanwhile, so the catalog is read once for all the tables.
    const survey = changes.size > 0 ? await this.current() : this.survey;
    for (const name of changes.keys()) {
      // Tables that are dropped together may point to each other.
      const from = this.shapes.get(name) as TableShape;
      const to =
        shapeAfter(name) ?? (this.survey.dialect.tables.addsForeignKeysLater ? { ...from, foreignKeys: [] } : from);
      const own = steps.filter(({ reshape }) => reshape?.[0] === name);
      const validatesLater =
        own.some((step) => step.validatesLater) && own.every((step) => step.validatesLater || step.scans === undefined);
      const { sql, rebuilds } = alteration(survey, from, to, validatesLater);
      if (rebuilds) this.checkMayRebuild(name);
      await fitting(`Change the table ${quoted(name)}`, () => this.execute(sql));
      this.shapes.set(name, to);
    }
    for (const name of dropped) {
      const { sql } = alteration(this.survey, this.shapes.get(name) as TableShape, undefined);
      await fitting(`Drop the table ${quoted(name)}`, () => this.execute(sql));
      this.shapes.delete(name);
    }
  }

  private async layout(unconverted: "old" | "hidden" = "hidden"): Promise<Layout> {
    return resolveLayout(await this.current(), { unconverted });
  }

  private async useTables(unconverted?: "old"): Promise<TableSession> {
    this.session.use(await this.layout(unconverted), { isFinal: false });
    return this.session;
  }

  private async execute(statements: readonly string[]): Promise<void> {
    for (const sql of statements) await this.session.query(sql);
    this.isStale ||= statements.length > 0;
  }
}
