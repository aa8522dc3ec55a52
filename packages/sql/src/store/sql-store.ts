import type { Schema } from "@espalier/core";
import { openStore, readFlag, readOptions, storeClosed } from "@espalier/core/backend";
import type { IndexAdvice } from "../advice/advisor.js";
import type { Dialect } from "../dialect/dialect.js";
import type { Driver } from "../dialect/driver.js";
import { Opener } from "../migrate/opener.js";
import type { MigrationStep } from "../migrate/statements.js";
import { rawSql } from "../raw/raw-sql.js";
import type { SqlSettings } from "../settings/config.js";
import type { SqlTransaction } from "../settings/sql-transaction.js";
import { SqlBackend } from "./sql-backend.js";

/** Changes the tables to fit the schema. These work on a store that can't open yet. */
export interface Migrations {
  /** The steps that are still to be made. It changes nothing. */
  plan(): Promise<MigrationStep[]>;
  /** Makes them all or none, and gives those that it made. Without `allowDataLoss`, it drops no data. */
  apply(options?: { readonly allowDataLoss?: boolean | undefined }): Promise<MigrationStep[]>;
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

  async function withOpener<T>(work: (opener: Opener, inCallerTransaction: boolean) => Promise<T>): Promise<T> {
    if (isClosed) throw storeClosed();
    const session = await backend.acquire();
    try {
      return await work(new Opener(backend.context, session, toolsFor(session)), session.inCallerTransaction);
    } finally {
      session.release();
    }
  }

  const own: Pick<SqlStore, "migrations" | "indexAdvice" | "close"> = {
    migrations: {
      plan: () => withOpener((opener) => opener.plan()),
      async apply(options = {}) {
        const given = readOptions(options, ["allowDataLoss"], "invalid_query", ["options"]);
        const allowDataLoss = readFlag(given.allowDataLoss, "invalid_query", ["options", "allowDataLoss"]);
        return withOpener(async (opener, inCallerTransaction) => {
          const { layout, steps } = await opener.apply(allowDataLoss);
          backend.reopen(inCallerTransaction ? undefined : layout);
          return steps;
        });
      },
      down: (name) => withOpener((opener) => opener.down(name)),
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
  return { ...store, ...own } as unknown as SqlStore<S>;
}
