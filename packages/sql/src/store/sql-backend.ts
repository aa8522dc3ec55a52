import {
  type Awaitable,
  andThen,
  type Backend,
  hasCode,
  type Session,
  type SetUpTools,
  type Table,
  Turns,
} from "@espalier/core/backend";
import { Advisor, type IndexAdvice } from "../advice/advisor.js";
import type { Dialect } from "../dialect/dialect.js";
import type { Connection, Driver } from "../dialect/driver.js";
import { type Layout, resolveLayout } from "../layout/layout.js";
import { type Names, nameTables } from "../layout/names.js";
import { type Context, takeSurvey } from "../layout/survey.js";
import { CommitFeed } from "../live/commit-feed.js";
import { Opener } from "../migrate/opener.js";
import { Site } from "../migrate/site.js";
import type { SqlSettings } from "../settings/config.js";
import { OpenTables } from "./open-tables.js";
import { SqlSession } from "./sql-session.js";

/** A backend for any SQL database, given its dialect and driver. */
export class SqlBackend implements Backend {
  readonly context: Context;
  readonly readElsewhere: Backend["readElsewhere"];
  readonly sharesReads: boolean;
  /** Set once set-up has run outside a caller's transaction, where no rollback can undo it. */
  settledTables: OpenTables | undefined;
  /** The tables' triggers, keys or grants may no longer be those of `settledTables`. */
  isInDoubt = false;
  /** Settles when the indexes that `autoIndex` has started on are built. */
  indexing: Promise<void> | undefined;
  private provisional: { readonly tables: OpenTables; readonly stamp: string } | undefined;
  private readonly advisor = new Advisor();
  private feed: CommitFeed | undefined;
  private readonly setUpTurns = new Turns();
  private readonly openSession = (connection: Connection): SqlSession => new SqlSession(this, connection);

  constructor(
    readonly settings: SqlSettings,
    readonly dialect: Dialect,
    private readonly driver: Driver,
  ) {
    const names: Names = nameTables(settings, dialect.tables);
    this.context = { settings, dialect, names };
    this.sharesReads = driver.sharesReads === true && dialect.forEachCaller !== undefined;
    this.readElsewhere = driver.connectReplica && ((work) => this.readOnReplica(work));
  }

  acquire(): Awaitable<SqlSession> {
    return andThen(this.driver.connect(), this.openSession);
  }

  isRetryable(error: unknown): boolean {
    return this.driver.isRetryable(error);
  }

  observe(tables: ReadonlySet<Table>, onCommit: () => void): Promise<() => void> {
    this.feed ??= new CommitFeed(this, this.driver);
    return this.feed.observe(tables, onCommit);
  }

  async close(): Promise<void> {
    await this.feed?.close();
    await this.indexing;
    await this.driver.close();
  }

  async openTables(session: SqlSession, tools: SetUpTools): Promise<OpenTables> {
    const takeStamp = (): Promise<string> =>
      this.dialect.tables.stamp(
        session.query,
        this.context.names.tables.map(({ name }) => name),
      );
    // The calls that wait here are waiting for migrations and initial data, however long those take.
    await this.setUpTurns.take(Infinity);
    try {
      if (this.settledTables)
        return this.isInDoubt ? await this.lookAgain(session, this.settledTables) : this.settledTables;
      if (session.inCallerTransaction && this.provisional?.stamp === (await takeStamp()))
        return this.provisional.tables;
      const tables = this.tablesOf(await new Opener(this.siteOn(session, tools)).open());
      if (session.inCallerTransaction) this.provisional = { tables, stamp: await takeStamp() };
      else this.settledTables = tables;
      return tables;
    } finally {
      this.setUpTurns.pass();
    }
  }

  siteOn(session: SqlSession, tools: SetUpTools): Site {
    return new Site(this.context, session, tools, this.driver);
  }

  /** Makes the next call look at the tables again, or else use this layout. */
  reopen(layout?: Layout): void {
    this.settledTables = layout && this.tablesOf(layout);
    this.provisional = undefined;
  }

  async advise(session: Session): Promise<IndexAdvice[]> {
    const survey = await takeSurvey(this.context, (session as SqlSession).query);
    return this.advisor.advise(survey, resolveLayout(survey));
  }

  afterCall(mayHaveWritten: boolean): void {
    if (mayHaveWritten) this.feed?.afterWrite();
    if (!this.advisor.hasNews || !this.settings.autoIndex || !this.settings.createTables) return;
    this.advisor.hasNews = false;
    // No caller is waiting for this. An index that could not be built stays in the advice.
    this.indexing = Promise.resolve(this.indexing)
      .then(() => this.buildIndexes())
      .catch(() => {});
  }

  private async readOnReplica<T>(work: (session: Session) => Awaitable<T>): Promise<{ result: T } | undefined> {
    const connection = this.settledTables && !this.isInDoubt && (await this.driver.connectReplica?.());
    if (!connection) return undefined;
    const session = this.openSession(connection);
    try {
      return session.isReady ? { result: await work(session) } : undefined;
    } catch (error) {
      // A replica also cancels a read that is in the way of its replay.
      if (hasCode(error, "unavailable") || hasCode(error, "migration_required") || this.isRetryable(error))
        return undefined;
      throw error;
    } finally {
      session.release();
    }
  }

  /** Tables that no longer fit the schema fail the statements that need them, as they would have anyway. */
  private async lookAgain(session: SqlSession, before: OpenTables): Promise<OpenTables> {
    const { inCallerTransaction } = session;
    const catalogOf = ({ tables }: Layout): string => JSON.stringify(tables.map(({ found }) => found));
    let tables = before;
    this.isInDoubt = inCallerTransaction;
    try {
      const hasAllIndexes = before.layout.tables.some((table) => table.hasAllIndexes);
      const layout = resolveLayout(await takeSurvey(this.context, session.query), { hasAllIndexes });
      if (catalogOf(layout) !== catalogOf(before.layout)) tables = this.tablesOf(layout);
    } catch (error) {
      this.isInDoubt ||= !hasCode(error, "migration_required");
      if (!hasCode(error, "migration_required")) throw error;
    }
    if (!inCallerTransaction) this.settledTables = tables;
    return tables;
  }

  private tablesOf(layout: Layout): OpenTables {
    return new OpenTables(layout, this.settings.model, (plan) => this.advisor.note(plan));
  }

  private async buildIndexes(): Promise<void> {
    const session = await this.acquire();
    try {
      this.advisor.hasNews ||= session.inCallerTransaction;
      if (session.inCallerTransaction) return;
      const survey = await takeSurvey(this.context, session.query);
      await this.advisor.build(survey, resolveLayout(survey), session.query);
    } finally {
      session.release();
    }
  }
}
