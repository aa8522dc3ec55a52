import { EspalierError } from "@espalier/core";
import { atomically, Backoff, groupBy } from "@espalier/core/backend";
import type { Driver, MigrationLock } from "../dialect/driver.js";
import type { TableLock } from "../dialect/online.js";
import { isSame, type TableShape } from "../dialect/shape.js";
import type { Context } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { againstWrites, exclusively } from "./step.js";

// A request for a lock makes all who come after it wait too, so a migration asks briefly, and again.

/** How many milliseconds each attempt may wait in all. The last is for every further one. */
const PATIENCE = [50, 100, 200, 300];
const HINT = "The next call tries again. End that session's work, or allow more time.";

export function locksFor(from: TableShape, to: TableShape | undefined): TableLock[] {
  const beyond = (a: TableShape | undefined, b: TableShape | undefined): string[] =>
    (a?.foreignKeys ?? [])
      .filter((key) => !b?.foreignKeys.some((other) => isSame(other, key)))
      .map(({ target }) => target);
  return [exclusively(from.name), ...beyond(from, to).map(exclusively), ...beyond(to, from).map(againstWrites)];
}

/** The strongest for each table. */
export function merged(locks: readonly TableLock[]): TableLock[] {
  return Array.from(
    groupBy(locks, ({ table }) => table).values(),
    (group) => group.find(({ access }) => access !== "writes") ?? (group[0] as TableLock),
  );
}

/** Takes the locks and runs the work, in a savepoint or else a transaction. The work may run more than once. */
export async function inShortAttempts(
  context: Context,
  session: TableSession,
  locks: readonly TableLock[],
  work: () => Promise<void>,
): Promise<void> {
  const { online } = context.dialect.tables;
  if (!online || session.inCallerTransaction) return work();
  const { lockTimeout } = context.settings;
  const tables = locks.map(({ table }) => table);
  const backoff = new Backoff(lockTimeout);
  let queue = merged(locks);

  const attempt = async (patience: number): Promise<void> => {
    const lockable = tables.length > 0 ? await online.reserve(session.query, tables) : [];
    const deadline = performance.now() + patience;
    for (const lock of queue.filter(({ table }) => lockable.includes(table))) {
      // Others may take the same tables in another order, so the one that was refused goes first next time.
      queue = [lock, ...queue.filter((other) => other !== lock)];
      await session.query(online.limitWaits(deadline - performance.now()));
      await session.query(online.lock(lock));
    }
    await session.query(online.limitWaits(patience));
    await work();
    await session.query(online.limitWaits(lockTimeout));
  };
  await namingBlocker(context, session, tables, async () => {
    for (let tries = 0; ; tries++) {
      const patience = Math.min(lockTimeout, PATIENCE[tries] ?? (PATIENCE.at(-1) as number));
      try {
        return await atomically(session, { isolation: "read committed" }, () => attempt(patience));
      } catch (error) {
        if (!online.ranOutOfPatience(error)) throw error;
        await backoff.pause((error as Error).cause, 2 * patience);
      }
    }
  });
}

export async function namingBlocker<T>(
  { dialect }: Context,
  { query }: TableSession,
  tables: readonly string[],
  work: () => Promise<T>,
): Promise<T> {
  const { online } = dialect.tables;
  try {
    return await work();
  } catch (error) {
    if (!online?.ranOutOfPatience(error) || (error as EspalierError).hint === HINT) throw error;
    throw keptWaiting(await online.blocker(query, tables).catch(() => undefined), (error as Error).cause);
  }
}

function keptWaiting(blocker: string | undefined, cause?: unknown): EspalierError {
  const message = `The migration waited past config.lockTimeout for ${blocker ?? "another session"}.`;
  return new EspalierError("timeout", message, { hint: HINT, cause });
}

/** Asks again and again, since a statement that waited would hold up the other's index build. */
export async function waitForLock(
  { settings }: Context,
  { query, restore }: TableSession,
  tryLock: NonNullable<Driver["lockMigrations"]>,
): Promise<MigrationLock> {
  for (let backoff = new Backoff(settings.lockTimeout); ; ) {
    const outcome = await tryLock(query, restore);
    if ("release" in outcome) return outcome;
    if (outcome.isBusy) backoff = new Backoff(settings.lockTimeout);
    await backoff
      .pause(undefined, 100)
      .catch(() => Promise.reject(keptWaiting(`another migration, in ${outcome.description}`)));
  }
}
