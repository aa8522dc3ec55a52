import { quoted } from "@espalier/core/backend";
import type { Sql } from "@espalier/sql";

/** To PostgreSQL, 0 means no limit. */
export function lockTimeoutSetting(milliseconds: number): number {
  return milliseconds >= 2 ** 31 ? 0 : Math.max(1, Math.floor(milliseconds));
}

export function limitWaitsInTransaction(milliseconds: number): Sql {
  return `SET LOCAL lock_timeout = ${lockTimeoutSetting(milliseconds)}`;
}

/** A condition. As a subquery it runs once, before any row is locked, and the setting ends with the statement. */
export function limitWaitsInStatement(milliseconds: number): Sql {
  return `(SELECT set_config('lock_timeout', '${lockTimeoutSetting(milliseconds)}', TRUE)) IS NOT NULL`;
}

/** Of pg_stat_activity. A session's statement is left out, since it may hold values. */
export const SESSION_COLUMNS =
  "pid, application_name, state, floor(extract(epoch FROM clock_timestamp() - xact_start))";

/** Of another role's session, only the number and the name may be known. */
export function describeSession([pid, name, state, seconds]: readonly unknown[]): string {
  const facts = [name && quoted(String(name)), state, seconds !== null && `transaction open for ${seconds} s`].filter(
    Boolean,
  );
  return `the PostgreSQL process ${pid}${facts.length > 0 ? ` (${facts.join(", ")})` : ""}`;
}
