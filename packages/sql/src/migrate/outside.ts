import { EspalierError } from "@espalier/core";
import { Backoff, quoted } from "@espalier/core/backend";
import { fingerprint } from "../dialect/fingerprint.js";
import { isSame } from "../dialect/shape.js";
import type { Unfinished } from "../layout/records.js";
import { splitScript } from "../raw/scan.js";
import type { Script, Written } from "../settings/written.js";
import { namingBlocker } from "./locks.js";
import { runOn } from "./scripts.js";
import type { Site } from "./site.js";

// Written migrations that run outside a transaction.

/** In milliseconds. With no lock to tell, a process that has shown no progress for this long is taken for dead. */
const LONGEST_SILENCE = 10_000;
const POLL_INTERVAL = 50;

/** Waits for another process's written migration, on a database where no lock outlasts a transaction. */
export class RivalWatch {
  private seen: Unfinished["begun"];
  private backoff: Backoff | undefined;

  constructor(private readonly lockTimeout: number) {}

  mayBeAtWork(unfinished: Unfinished | undefined): boolean {
    const begun = unfinished?.begun;
    if (!begun?.isRunning) return false;
    if (!isSame(begun, this.seen)) this.backoff = new Backoff(Math.min(this.lockTimeout, LONGEST_SILENCE));
    this.seen = begun;
    return this.backoff !== undefined;
  }

  async pause(): Promise<void> {
    await this.backoff?.pause(undefined, POLL_INTERVAL).catch(() => {
      this.backoff = undefined;
    });
  }
}

export function checkMayLeaveTransaction({ session }: Site, { name }: Written): void {
  if (!session.inCallerTransaction) return;
  const message = `The migration ${quoted(name)} has transaction: false, so it can't run inside your own transaction.`;
  throw new EspalierError("migration_required", message, { hint: "Open the store before you run BEGIN." });
}

/** Runs a migration that the records show as begun, and records how that ends. `earlier` is what they showed before. */
export async function runUp(
  site: Site,
  { name, up, fingerprint: mark }: Written,
  earlier: Unfinished | undefined,
): Promise<void> {
  const last = earlier?.begun?.name === name ? earlier.begun : undefined;
  const { isNew } = (await site.survey()).records.unfinished as Unfinished;
  let done = last?.done ?? [];
  const note = (isRunning: boolean): Promise<void> =>
    site.amend(({ unfinished }) => ({ unfinished: unfinished && { ...unfinished, begun: { name, done, isRunning } } }));
  const onProgress = (marks: readonly string[]): Promise<void> => {
    done = marks;
    return note(true);
  };
  try {
    await runOutside(site, up, isNew, { done, wasCutShort: last?.isRunning === true, onProgress });
  } catch (error) {
    await note(false).catch(() => {});
    throw error;
  }
  await site.amend(({ migrations, unfinished }) => ({
    migrations: new Map([...migrations, [name, mark]]),
    unfinished: unfinished && { ...unfinished, begun: undefined },
  }));
}

interface Progress {
  /** Fingerprints of the statements that earlier tries have finished. */
  readonly done: readonly string[];
  /** The last try may have finished one more, unheard. */
  readonly wasCutShort: boolean;
  onProgress(done: readonly string[]): Promise<void>;
}

/** Runs a script a statement at a time, from where an earlier try stopped. */
export async function runOutside(
  { context, session, tools }: Site,
  script: Script,
  isNew: boolean,
  progress?: Progress,
): Promise<void> {
  const { dialect, settings } = context;
  const { online } = dialect.tables;
  const text = typeof script === "string" ? (settings.statements.get(script) ?? script) : String(script);
  const dropUnfinished = async (): Promise<void> => {
    for (const sql of (await online?.unfinishedIn(session.query, text)) ?? []) await session.query(sql);
  };
  await dropUnfinished();
  try {
    await namingBlocker(
      context,
      session,
      context.names.tables.map(({ name }) => name),
      () =>
        tools.withPlainStore(async (store) => {
          if (typeof script !== "string") return void (await runOn(store, script, isNew));
          const statements = splitScript(dialect, text);
          const marks = statements.map((statement) => fingerprint(statement.replace(/\s+/g, " ").trim()));
          const start = marks.findIndex((mark, i) => progress?.done[i] !== mark);
          for (let i = start; i >= 0 && i < statements.length; i++) {
            const statement = statements[i] as string;
            await runOn(
              store,
              online && progress?.wasCutShort && i === start ? online.repeatable(statement) : statement,
              isNew,
            );
            await progress?.onProgress(marks.slice(0, i + 1));
          }
        }),
    );
  } catch (error) {
    await dropUnfinished().catch(() => {});
    throw error;
  }
}
