import { hash, startTimer } from "@espalier/core/backend";
import type { Driver, LockHolder, Query, Sql } from "@espalier/sql";
import type { PoolInternals, QueryResult } from "./client.js";
import { translate } from "./errors.js";
import { describeSession, lockTimeoutSetting, SESSION_COLUMNS } from "./lock-waits.js";
import { textLiteral } from "./values.js";

// The advisory lock that a migration holds while it works outside a transaction.

const MIGRATION_LOCKS = hash("espalier migration") | 0;
/** In milliseconds. A holder that has been idle for several of these is not getting on. */
const HEARTBEAT = 1000;

type LockMigrations = NonNullable<Driver["lockMigrations"]>;

const schemaKey = (schemaName: string | undefined): Sql =>
  `hashtext(${schemaName === undefined ? "COALESCE(current_schema(), '')" : textLiteral(schemaName)})`;

async function holderOf(query: Query, key: unknown): Promise<LockHolder> {
  const [row] = await query(
    `SELECT ${SESSION_COLUMNS}, state LIKE 'idle%' AND state_change < clock_timestamp() - interval '${5 * HEARTBEAT} ms'
     FROM pg_stat_activity WHERE datname = current_database() AND pid IN (
       SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND granted AND objsubid = 2 AND classid = $1::int::oid AND objid = $2::int::oid)`,
    [MIGRATION_LOCKS, key],
  );
  return { description: row ? describeSession(row) : "another session", isBusy: row?.at(-1) !== "t" };
}

/** The migration's own session holds it, and so keeps it for as long as a statement of a killed process runs on. */
export function lockInSession(schemaName: string | undefined, lockTimeout: number): LockMigrations {
  return async (query, restore) => {
    const [[key, former] = []] = await query(`SELECT ${schemaKey(schemaName)}, current_setting('lock_timeout')`);
    const lock = `${MIGRATION_LOCKS}, ${Number(key)}`;
    const release = (): Promise<void> =>
      restore(`SET lock_timeout = ${textLiteral(String(former))}; SELECT pg_advisory_unlock(${lock})`);
    try {
      const [[isTaken] = []] = await query(`SELECT pg_try_advisory_lock(${lock})`);
      if (isTaken === "t") {
        await query(`SET lock_timeout = ${lockTimeoutSetting(lockTimeout)}`);
        return { release };
      }
    } catch (error) {
      await release();
      throw error;
    }
    return holderOf(query, key);
  };
}

/** Behind a transaction pooler no session lasts, so a transaction holds it, on a connection made as the pool makes them. */
export function lockBeside(
  { Client, options }: PoolInternals,
  schemaName: string | undefined,
): LockMigrations | undefined {
  if (!Client) return undefined;
  return async (query) => {
    const [[key] = []] = await query(`SELECT ${schemaKey(schemaName)}`);
    const client = new Client(options);
    client.on("error", () => {});
    // With no parameters, a statement leaves no snapshot behind for an index build to wait for.
    const run = (text: string): Promise<QueryResult> => client.query({ text });
    let cancelTimer = (): void => {};
    const beat = (): void => {
      cancelTimer = startTimer(HEARTBEAT, () => {
        beat();
        run("SELECT").catch(() => {});
      });
    };
    const release = async (): Promise<void> => {
      cancelTimer();
      await run("ROLLBACK").catch(() => {});
      await client.end().catch(() => {});
    };
    try {
      await client.connect().catch((error) => client.end().then(() => Promise.reject(error)));
      await run("BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = 0");
      if ((await run(`SELECT WHERE pg_try_advisory_xact_lock(${MIGRATION_LOCKS}, ${Number(key)})`)).rowCount === 1) {
        beat();
        return { release };
      }
    } catch (error) {
      await release();
      throw translate(error);
    }
    await release();
    return holderOf(query, key);
  };
}
