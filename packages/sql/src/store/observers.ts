// Tells `onStatement` and a tracer of statements.

import { type Awaitable, lastly, recovering, SPENT, type traceStatement } from "@espalier/core/backend";
import type { Dialect } from "../dialect/dialect.js";
import type { StatementEvent } from "../settings/config.js";

const OPERATION =
  /^[\s(]*(SELECT|INSERT|UPDATE|DELETE|MERGE|WITH|BEGIN|COMMIT|ROLLBACK|SAVEPOINT|RELEASE|CREATE|ALTER|DROP|LOCK|SET|PRAGMA|EXPLAIN)\b/i;

export function reporting<T>(
  onStatement: (event: StatementEvent) => void,
  sql: string,
  params: readonly unknown[],
  run: () => Awaitable<T>,
): Awaitable<T> {
  const start = performance.now();
  let isAbandoned = false;
  const noting = (error: unknown): never => {
    isAbandoned = error === SPENT;
    throw error;
  };
  const report = (): void => {
    if (isAbandoned) return;
    try {
      onStatement({ sql, params, durationMs: performance.now() - start });
    } catch {
      // The statement has run. An observer's fault must not make a committed write look failed.
    }
  };
  return lastly(() => recovering(run, noting), report);
}

/** A caller's own SQL may hold values, and so may DDL, as defaults. */
export function describeStatement(
  { system = "other_sql" }: Dialect,
  sql: string,
  table: string | undefined,
  isRaw: boolean,
): Parameters<typeof traceStatement>[1] {
  const operation = OPERATION.exec(sql)?.[1]?.toUpperCase() ?? "SQL";
  const mayHoldValues = isRaw || operation === "CREATE" || operation === "ALTER";
  return { system, operation, table, text: mayHoldValues ? undefined : sql };
}
