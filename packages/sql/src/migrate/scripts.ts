import { EspalierError } from "@espalier/core";
import { hasCode } from "@espalier/core/backend";
import { needsNoTransaction } from "../dialect/database-error.js";
import type { RawSql } from "../settings/sql-transaction.js";
import type { Script } from "../settings/written.js";

// Runs what a user has written.

export function runOn(store: unknown, script: Script, isNew: boolean): unknown {
  return typeof script === "string" ? (store as { sql: RawSql }).sql.run(script) : script(store, { isNew });
}

export function hintingAtOutside(error: unknown): never {
  if (!hasCode(error, "database") || !needsNoTransaction(error)) throw error;
  const hint = "Give this migration transaction: false.";
  throw new EspalierError("database", "A written migration has a statement that can't run inside a transaction.", {
    hint,
    cause: error.cause,
  });
}
