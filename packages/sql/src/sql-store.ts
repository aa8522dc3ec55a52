import type { Schema, Store } from "@espalier/core";
import { openStore } from "@espalier/core/backend";
import type { IndexAdvice } from "./advice/advisor.js";
import type { SqlSettings } from "./config.js";
import type { Dialect } from "./dialect.js";
import type { Driver } from "./driver.js";
import { SqlBackend } from "./sql-backend.js";

/** What both SQL stores have. */
export interface SqlStore<in out S extends Schema = Schema> extends Store<S> {
  /** The indexes that the queries so far have lacked. With `autoIndex`, it first waits for those being built. */
  indexAdvice(): Promise<IndexAdvice[]>;
}

export function openSqlStore<S extends Schema>(
  settings: SqlSettings,
  dialect: Dialect,
  driver: Driver,
): NoInfer<SqlStore<S>> {
  const backend = new SqlBackend(settings, dialect, driver);
  const { store, withSession } = openStore<S>(backend, settings);
  return {
    ...store,
    async indexAdvice() {
      await backend.indexing;
      return withSession((session) => backend.advise(session));
    },
  };
}
