import { type Awaitable, andThen, type Backend, type Session, Turns } from "@espalier/core/backend";
import type { SqlSettings } from "./config.js";
import type { Dialect } from "./dialect.js";
import type { Connection, Driver } from "./driver.js";
import { type Names, nameTables } from "./layout/names.js";
import { type SetUp, setUp } from "./layout/set-up.js";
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

  close(): Awaitable<void> {
    return this.driver.close();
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
      const tables = new OpenTables(layout);
      if (inCallerTransaction) this.provisional = { tables, stamp: await takeStamp() };
      else this.settledTables = tables;
      return tables;
    } finally {
      this.setUpTurns.pass();
    }
  }
}
