import { atomically, type SetUpTools } from "@espalier/core/backend";
import type { Driver, MigrationLock } from "../dialect/driver.js";
import { createRecordTable, type Records, writeRecords } from "../layout/records.js";
import { type Context, findTable, type Survey, takeSurvey } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { LogTables } from "../track/log-tables.js";
import { TrackerUpkeep } from "../track/upkeep.js";
import { namingBlocker, waitForLock } from "./locks.js";
import { doesNotFit } from "./verify.js";

/** One session's access to a database that is being set up: its locks, and its records. */
export class Site {
  private lock: MigrationLock | undefined;

  constructor(
    readonly context: Context,
    readonly session: TableSession,
    readonly tools: SetUpTools,
    readonly driver: Pick<Driver, "isRetryable" | "lockMigrations">,
  ) {}

  /** Whether other migrations can be kept out for longer than a transaction. */
  get canLock(): boolean {
    return this.driver.lockMigrations !== undefined && !this.session.inCallerTransaction;
  }

  get hasLock(): boolean {
    return this.lock !== undefined;
  }

  /** Gives true if it has only now got the lock, so that what was read before may be out of date. */
  async takeLock(waits = true): Promise<boolean> {
    const { lockMigrations } = this.driver;
    if (!lockMigrations || !this.canLock || this.lock) return false;
    const { context, session } = this;
    const outcome = await (waits
      ? waitForLock(context, session, lockMigrations)
      : lockMigrations(session.query, session.restore));
    if ("release" in outcome) this.lock = outcome;
    return this.hasLock;
  }

  async releaseLock(): Promise<void> {
    await this.lock?.release();
    this.lock = undefined;
  }

  survey(): Promise<Survey> {
    return takeSurvey(this.context, this.session.query);
  }

  async trackers(survey: Survey): Promise<TrackerUpkeep> {
    const { query } = this.session;
    const stored = findTable(survey, survey.names.trackers) ? await new LogTables(survey, query).read() : [];
    return new TrackerUpkeep(survey, query, stored);
  }

  /** Runs the work in a transaction that no other migration's overlaps. */
  async exclusively<T>(work: (survey: Survey) => Promise<T>, runsDdl = true): Promise<T> {
    const { context, session } = this;
    const syntax = context.dialect.tables;
    const resume =
      runsDdl && !session.inCallerTransaction
        ? await syntax.suspendForeignKeys(session.query, session.restore)
        : undefined;
    try {
      return await namingBlocker(
        context,
        session,
        context.names.tables.map(({ name }) => name),
        () =>
          // Under a snapshot, a process that waited for the lock would not see what the other one made.
          atomically(session, { isolation: "read committed" }, async () => {
            await syntax.prepareToCreate(session.query, runsDdl);
            return work(await this.survey());
          }),
      );
    } finally {
      await resume?.();
    }
  }

  /** Foreign keys may be switched off meanwhile, so they are checked afterwards. */
  async keepingLinks(
    before: Survey,
    work: () => Promise<void>,
    after: Pick<Records, "shapes"> = before.records,
  ): Promise<void> {
    const count = ({ shapes }: Pick<Records, "shapes">): Promise<number> =>
      this.context.dialect.tables.countBrokenLinks(this.session.query, [...shapes.keys()]);
    const broken = await count(before.records);
    await work();
    if ((await count(after)) > broken) throw doesNotFit("Some would point to rows that don't exist");
  }

  async record(before: Survey, records: Records): Promise<void> {
    const { dialect, names } = this.context;
    const table = dialect.tables.qualified(names.record);
    if (!findTable(before, names.record)) await this.session.query(createRecordTable(table));
    await writeRecords(this.session.query, dialect, table, before.records, records);
  }

  /** Changes the records alone, in a transaction of its own. */
  amend(change: (records: Records) => Partial<Records>): Promise<void> {
    return this.exclusively((survey) => this.record(survey, { ...survey.records, ...change(survey.records) }), false);
  }

  /** A store is new if no table that it uses is on record, and it has tables to make or only empty ones. */
  async needsSeed(survey: Survey): Promise<boolean> {
    const { names, records, dialect } = survey;
    if (!this.tools.seed) return false;
    if (names.tables.some(({ name }) => records.shapes.has(name) || records.found.includes(name))) return false;
    if (names.tables.some(({ name }) => !findTable(survey, name))) return true;
    for (const { name } of names.tables) {
      if (findTable(survey, name)?.isView) continue;
      if ((await this.session.query(`SELECT 1 FROM ${dialect.tables.qualified(name)} LIMIT 1`)).length > 0)
        return false;
    }
    return true;
  }
}
