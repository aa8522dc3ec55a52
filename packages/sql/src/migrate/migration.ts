import { EspalierError, groupBy, hasCode, quoted, type SetUpTools } from "@espalier/core/backend";
import type { TableShape } from "../dialect/shape.js";
import { placeOf } from "../dialect/table-name.js";
import { type Layout, plainLayout, resolveLayout } from "../layout/layout.js";
import { quoteName } from "../layout/names.js";
import { findTable, lookAgain, namesOf, type Survey } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { indexStatements } from "../render/create-index.js";
import type { Script } from "../settings/written.js";
import type { TrackerUpkeep } from "../track/upkeep.js";
import type { MigrationPlan } from "./plan.js";
import { alteration, creationSql } from "./statements.js";
import { PHASES, type Step } from "./step.js";
import { doesNotFit, verifyConversion, verifyRows } from "./verify.js";

/** Runs a plan's steps, a phase at a time, inside a transaction that holds the lock. */
export class Migration {
  readonly shapes: Map<string, TableShape>;
  private survey: Survey;
  private isStale = false;

  constructor(
    private readonly session: TableSession,
    private readonly tools: SetUpTools,
    { renamed }: Pick<MigrationPlan, "renamed">,
    /** The trackers whose triggers have been removed for the time being. */
    private readonly trackers?: TrackerUpkeep,
  ) {
    this.isStale = trackers?.hasAny === true;
    this.shapes = new Map(renamed.records.shapes);
    this.survey = renamed;
  }

  async run(steps: readonly Step[], isNew: boolean): Promise<void> {
    for (const { schema } of this.survey.names.tables
      .filter(({ name }) => !findTable(this.survey, name))
      .map(({ name }) => placeOf(name)))
      if (schema !== undefined) await this.survey.dialect.tables.prepareSchema?.(this.session.query, schema);
    const converts = steps.some(({ convert }) => convert);
    // A written migration should find the new indexes there, unless their columns are yet to be converted.
    const phaseOf = (step: Step): Step["phase"] => (step.index && step.isAutomatic && !converts ? "move" : step.phase);
    for (const phase of PHASES) {
      const group = steps.filter((step) => phaseOf(step) === phase);
      await this.execute(
        creationSql(
          this.survey,
          group.flatMap(({ create }) => create ?? []),
        ),
      );
      for (const { create } of group) if (create) this.shapes.set(create.name, create);
      for (const table of new Set(group.flatMap(({ verify }) => verify ?? [])))
        await verifyRows(await this.useTables(), table);
      for (const step of group) await this.runStep(step, isNew);
      await this.reshape(group);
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
    await this.tools.withStore((tx) =>
      typeof script === "string"
        ? (tx as { sql: { run(text: string): unknown } }).sql.run(script)
        : script(tx, { isNew }),
    );
    await this.trackers?.remove();
    this.isStale = true;
  }

  private async runStep(step: Step, isNew: boolean): Promise<void> {
    const { description, sql = [], convert, index, written } = step;
    if (written) return this.runScript(written.up, isNew);
    if (convert) await verifyConversion(await this.useTables("old"), convert);
    const objection = convert ? this.castObjection(convert) : step.objection;
    await this.fitting(description, async () => {
      if (index) {
        // The catalog is read again only for a condition or a folded text, which has to be written for the real columns.
        const layout = index[1].filter || index[1].folded ? await this.layout() : plainLayout(this.survey);
        await this.execute(indexStatements(this.survey, layout, ...index));
      }
      await this.execute(sql);
      const found = objection ? await this.session.query(`SELECT 1 FROM (${objection}) AS found LIMIT 1`) : [];
      if (found.length > 0) throw doesNotFit(`This step would lose or lack data: ${description}`);
    });
  }

  /** A narrower SQL type may round or cut without a word. */
  private castObjection({ table, from, to }: NonNullable<Step["convert"]>): string | undefined {
    if (from.type !== to.type || !to.isOverridden) return undefined;
    const syntax = this.survey.dialect.tables;
    const changes = syntax.changesWhenCast(quoteName(to.name), from.sqlType, to.sqlType);
    return `SELECT 1 FROM ${syntax.qualified(namesOf(this.survey, table).name)} WHERE ${changes}`;
  }

  private async reshape(steps: readonly Step[]): Promise<void> {
    const changes = groupBy(
      steps.flatMap(({ reshape }) => (reshape ? [reshape] : [])),
      ([name]) => name,
    );
    const shapeAfter = (name: string): TableShape | undefined =>
      changes
        .get(name)
        ?.reduce<TableShape | undefined>((shape, [, change]) => shape && change(shape), this.shapes.get(name));
    const dropped = [...changes.keys()].filter((name) => !shapeAfter(name));
    for (const name of changes.keys()) {
      // Tables that are dropped together may point to each other.
      const from = this.shapes.get(name) as TableShape;
      const to =
        shapeAfter(name) ?? (this.survey.dialect.tables.addsForeignKeysLater ? { ...from, foreignKeys: [] } : from);
      const { sql, rebuilds } = alteration(await this.current(), from, to);
      if (rebuilds && this.session.inCallerTransaction) {
        const message = `The table ${quoted(name)} has to be rebuilt, which can't be done inside your own transaction.`;
        throw new EspalierError("migration_required", message, { hint: "Open the store before you run BEGIN." });
      }
      await this.fitting(`Change the table ${quoted(name)}`, () => this.execute(sql));
      this.shapes.set(name, to);
    }
    for (const name of dropped) {
      const { sql } = alteration(this.survey, this.shapes.get(name) as TableShape, undefined);
      await this.fitting(`Drop the table ${quoted(name)}`, () => this.execute(sql));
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

  private async fitting(description: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      const isRefusal = (["conflict", "constraint", "limit_exceeded"] as const).some((code) => hasCode(error, code));
      const reason = hasCode(error, "database") ? (error.cause as Error | undefined)?.message : undefined;
      if (reason && /view|depend/.test(reason)) {
        const hint = "Drop what depends on it in an earlier migration, and create it again afterwards.";
        throw new EspalierError("migration_required", `${description}: ${reason}.`, { hint, cause: error });
      }
      throw isRefusal ? doesNotFit(`The database refused this step: ${description}`, error) : error;
    }
  }
}
