import type { Schema } from "@espalier/core";
import { openStore, readFlag, readOptions, storeClosed } from "@espalier/core/backend";
import type { IndexAdvice } from "../advice/advisor.js";
import type { Dialect } from "../dialect/dialect.js";
import type { Driver } from "../dialect/driver.js";
import type { MigrationStep } from "../migrate/describe.js";
import { runDown } from "../migrate/down.js";
import type { Drift } from "../migrate/drift.js";
import { type ApplyOptions, Opener } from "../migrate/opener.js";
import type { Site } from "../migrate/site.js";

import { rawSql } from "../raw/raw-sql.js";
import type { SqlSettings } from "../settings/config.js";
import type { SqlTransaction } from "../settings/sql-transaction.js";
import { SqlBackend } from "./sql-backend.js";

/** Changes the tables to fit the schema. These work on a store that can't open yet. */
export interface Migrations {
  /** The steps that are still to be made. It changes nothing. */
  plan(): Promise<MigrationStep[]>;
  /** How the tables differ from this store's schema, even if the database has moved past it. It changes nothing. */
  drift(): Promise<Drift[]>;
  /**
   * Makes the steps, and gives those that it made. Without `allowDataLoss`, it drops no data. With `revert`, it also goes
   * back to a schema that the database has had before, and undoes changes by hand.
   */
  apply(options?: {
    readonly allowDataLoss?: boolean | undefined;
    readonly revert?: boolean | undefined;
  }): Promise<MigrationStep[]>;
  /** Reverts one written migration. */
  down(name: string): Promise<void>;
}

/** What both SQL stores have. */
export type SqlStore<S extends Schema = Schema> = SqlTransaction<S> & Upkeep;

interface Upkeep {
  readonly migrations: Migrations;
  /** The indexes that the queries so far have lacked. With `autoIndex`, it first waits for those being built. */
  indexAdvice(): Promise<IndexAdvice[]>;
}

const dialects = new WeakMap<object, Dialect>();

/** For a tool that writes SQL of its own beside a store. */
export function dialectOf(store: Pick<SqlStore, "migrations">): Dialect {
  return dialects.get(store.migrations) as Dialect;
}

export function openSqlStore<S extends Schema>(
  settings: SqlSettings,
  dialect: Dialect,
  driver: Driver,
): NoInfer<SqlStore<S>> {
  const backend = new SqlBackend(settings, dialect, driver);
  const { store, withSession, toolsFor } = openStore<S>(backend, settings, (runner) => ({
    sql: rawSql(backend.context, runner),
  }));
  let isClosed = false;

  async function withSite<T>(work: (site: Site) => Promise<T>): Promise<T> {
    await settings.awaited?.();
    if (isClosed) throw storeClosed();
    const session = await backend.acquire();
    try {
      return await work(backend.siteOn(session, toolsFor(session)));
    } finally {
      session.release();
    }
  }

  const own: Pick<SqlStore, "migrations" | "indexAdvice" | "close"> = {
    migrations: {
      plan: () => withSite((site) => new Opener(site).plan()),
      drift: () => withSite((site) => new Opener(site).drift()),
      async apply(options = {}) {
        const given = readOptions(options, ["allowDataLoss", "revert"], "invalid_query", ["options"]);
        const flag = (name: keyof ApplyOptions): boolean => readFlag(given[name], "invalid_query", ["options", name]);
        const wanted = { allowDataLoss: flag("allowDataLoss"), revert: flag("revert") };
        return withSite(async (site) => {
          const { layout, steps } = await new Opener(site).apply(wanted);
          backend.reopen(site.session.inCallerTransaction ? undefined : layout);
          return steps;
        });
      },
      down: (name) => withSite((site) => runDown(site, name)),
    },
    async indexAdvice() {
      await backend.indexing;
      return withSession((session) => backend.advise(session));
    },
    close() {
      isClosed = true;
      return store.close();
    },
  };
  dialects.set(own.migrations, dialect);
  return { ...store, ...own } as unknown as SqlStore<S>;
}
