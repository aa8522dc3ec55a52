import { type Awaitable, andThen, type Backend, type Session, Turns } from "@espalier/core/backend";
import { Advisor, type IndexAdvice } from "./advice/advisor.js";
import type { Query } from "./catalog.js";
import type { SqlSettings } from "./config.js";
import type { Dialect } from "./dialect.js";
import type { Connection, Driver } from "./driver.js";
import { resolveLayout, type Survey } from "./layout/layout.js";
import { type Names, nameTables } from "./layout/names.js";
import { type SetUp, setUp, takeSurvey } from "./layout/set-up.js";
import { OpenTables } from "./open-tables.js";
import { SqlSession } from "./sql-session.js";

type SessionSteps = Pick<SetUp, "query" | "atomically"> & {
  readonly seed: ((tables: OpenTables) => Promise<void>) | undefined;
};

/** A backend for any SQL database, given its dialect and driver. */
export class SqlBackend implements Backend {
  /** Set once set-up has run outside a caller's transaction, where no rollback can undo it. */
  settledTables: OpenTables | undefined;
  private provisional: { readonly tables: OpenTables; readonly stamp: string } | undefined;
  /** Settles when the indexes that `autoIndex` has started on are built. */
  indexing: Promise<void> | undefined;
  private readonly advisor = new Advisor();
  private readonly names: Names;
  private readonly setUpTurns = new Turns();
  private readonly openSession = (connection: Connection): Session => new SqlSession(this, connection);

  constructor(
    readonly settings: SqlSettings,
    readonly dialect: Dialect,
    private readonly driver: Driver,
  ) {
    this.names = nameTables(settings, dialect.tables);
  }

  acquire(): Awaitable<Session> {
    return andThen(this.driver.connect(), this.openSession);
  }

  isRetryable(error: unknown): boolean {
    return this.driver.isRetryable(error);
  }

  async close(): Promise<void> {
    await this.indexing;
    await this.driver.close();
  }

  async advise(session: Session): Promise<IndexAdvice[]> {
    const survey = await this.survey((session as SqlSession).query);
    return this.advisor.advise(survey, resolveLayout(survey));
  }

  afterCall(): void {
    if (!this.advisor.hasNews || !this.settings.autoIndex || !this.settings.createTables) return;
    this.advisor.hasNews = false;
    // No caller is waiting for this. An index that could not be built stays in the advice.
    this.indexing = Promise.resolve(this.indexing)
      .then(() => this.buildIndexes())
      .catch(() => {});
  }

  private async buildIndexes(): Promise<void> {
    const connection = await this.driver.connect();
    try {
      if (connection.inCallerTransaction) this.advisor.hasNews = true;
      else {
        const { query } = new SqlSession(this, connection);
        const survey = await this.survey(query);
        await this.advisor.build(survey, resolveLayout(survey), query);
      }
    } finally {
      connection.release(false);
    }
  }

  private survey(query: Query): Promise<Survey> {
    return takeSurvey({ settings: this.settings, dialect: this.dialect, names: this.names, query });
  }

  async openTables(inCallerTransaction: boolean, { query, atomically, seed }: SessionSteps): Promise<OpenTables> {
    const { settings, dialect, names } = this;
    const takeStamp = (): Promise<string> =>
      dialect.tables.stamp(
        query,
        names.tables.map(({ name }) => name),
      );
    // The calls that wait here are waiting for the initial data, however long that takes.
    await this.setUpTurns.take(Infinity);
    try {
      if (this.settledTables) return this.settledTables;
      if (inCallerTransaction && this.provisional && this.provisional.stamp === (await takeStamp()))
        return this.provisional.tables;
      const layout = await setUp({
        settings,
        dialect,
        names,
        query,
        atomically,
        seed: seed && ((made) => seed(new OpenTables(made))),
      });
      const tables = new OpenTables(layout, (plan) => this.advisor.note(plan));
      if (inCallerTransaction) this.provisional = { tables, stamp: await takeStamp() };
      else this.settledTables = tables;
      return tables;
    } finally {
      this.setUpTurns.pass();
    }
  }
}
