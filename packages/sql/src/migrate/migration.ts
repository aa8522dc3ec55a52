import { EspalierError, groupBy, hasCode, type Json, quoted, type SetUpTools } from "@espalier/core/backend";
import { refusesFraction } from "../codecs.js";
import { indexSql } from "../layout/indexes.js";
import { type Layout, plainLayout, resolveLayout } from "../layout/layout.js";
import { quoteName } from "../layout/names.js";
import type { TableShape } from "../layout/shape.js";
import { lookAgain, type Survey } from "../layout/survey.js";
import type { SqlSession } from "../sql-session.js";
import type { MigrationPlan } from "./plan.js";
import { alteration, creationSql } from "./statements.js";
import { PHASES, type Step } from "./step.js";
import { doesNotFit, verifyConversion, verifyRows } from "./verify.js";
import type { Script } from "./written.js";

/** Runs a plan's steps, a phase at a time, inside a transaction that holds the lock. */
export class Migration {
  readonly shapes: Map<string, TableShape>;
  private survey: Survey;
  private isStale = false;

  constructor(
    private readonly session: SqlSession,
    private readonly tools: SetUpTools,
    { renamed }: Pick<MigrationPlan, "renamed">,
  ) {
    this.shapes = new Map(renamed.records.shapes);
    this.survey = renamed;
  }

  async run(steps: readonly Step[], isNew: boolean): Promise<void> {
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
    await this.useTables();
    await this.tools.withStore((tx) =>
      typeof script === "string"
        ? (tx as { sql: { run(text: string): unknown } }).sql.run(script)
        : script(tx, { isNew }),
    );
    this.isStale = true;
  }

  private async runStep(
    { description, sql = [], objection, convert, index, written }: Step,
    isNew: boolean,
  ): Promise<void> {
    if (written) return this.runScript(written.up, isNew);
    if (convert) {
      const { table, from, to } = convert;
      await verifyConversion(
        await this.useTables("old"),
        convert,
        (value: Json) => to.encoding === "epoch-s" && refusesFraction(value),
      );
      // A narrower SQL type may round or cut without a word.
      const [column, name] = [
        quoteName(to.name),
        this.survey.dialect.tables.qualified(this.survey.names.tables[table.position]?.name as string),
      ];
      if (from.type === to.type && to.isOverridden)
        objection = `SELECT 1 FROM ${name} WHERE ${this.survey.dialect.tables.changesWhenCast(column, from.sqlType, to.sqlType)}`;
    }
    await this.fitting(description, async () => {
      // The catalog is read again only for a condition, which has to be written for the real columns.
      if (index)
        await this.execute([
          indexSql(this.survey, index[1].filter ? await this.layout() : plainLayout(this.survey), ...index),
        ]);
      await this.execute(sql);
      if (objection && (await this.session.query(`SELECT 1 FROM (${objection}) AS found LIMIT 1`)).length > 0)
        throw doesNotFit(`This step would lose or lack data: ${description}`);
    });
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
      await this.execute(alteration(this.survey, this.shapes.get(name) as TableShape, undefined).sql);
      this.shapes.delete(name);
    }
  }

  private async layout(unconverted: "old" | "hidden" = "hidden"): Promise<Layout> {
    return resolveLayout(await this.current(), { unconverted });
  }

  private async useTables(unconverted?: "old"): Promise<SqlSession> {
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
      throw isRefusal ? doesNotFit(`The database refused this step: ${description}`, error) : error;
    }
  }
}
