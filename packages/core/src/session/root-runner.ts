import { type Awaitable, andThen, lastly, recovering } from "../base/awaitable.js";
import { hasCode, storeClosed } from "../base/errors.js";
import { Backoff } from "../base/waiting.js";
import type { Backend, Session, SetUpTools } from "../contract/backend.js";
import type { TransactionMode } from "../types/modes.js";
import { Gathering } from "./gathering.js";
import { atomically, type InnerRunner, type Runner, runWithin, type Write } from "./runner.js";
import { runTransaction, type Transaction } from "./transaction-runner.js";

const MOST_RACES = 2;

/** Runs each call outside a transaction on a session of its own. */
export class RootRunner implements Runner {
  readonly gathering: Gathering | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly lockTimeout: number,
    /** Undefined where the session is set up already, and so is not shared. */
    private readonly toolsFor: ((session: Session) => SetUpTools) | undefined,
  ) {
    this.gathering = backend.sharesReads && toolsFor ? new Gathering((work) => this.readAnywhere(work)) : undefined;
  }

  read<T>(work: (session: Session) => Awaitable<T>): Awaitable<T> {
    if (this.closing) throw storeClosed();
    const session = this.backend.acquire();
    return session instanceof Promise ? session.then((acquired) => this.use(acquired, work)) : this.use(session, work);
  }

  readAnywhere<T>(work: (session: Session) => Awaitable<T>): Awaitable<T> {
    const elsewhere = this.closing ? undefined : this.backend.readElsewhere?.(work);
    return elsewhere ? elsewhere.then((found) => (found ? found.result : this.read(work))) : this.read(work);
  }

  async write<T>(prepare: () => Write<T>): Promise<T> {
    const write = prepare();
    return this.read((session) => {
      if (session.inCallerTransaction) return atomically(session, {}, () => runWithin(session, write));
      const orElse = (result: T | undefined): Awaitable<T> =>
        result === undefined ? this.writeFully(session, write) : result;
      const quick = recovering(() => write.quick?.(session), this.skipIfExplicable);
      return andThen(quick, orElse);
    });
  }

  async transaction<T>(work: (runner: InnerRunner) => Awaitable<T>, options: TransactionMode): Promise<T> {
    const committed: (() => unknown)[] = [];
    const result = await this.read(async (session) => {
      const backoff = new Backoff(this.lockTimeout);
      for (;;) {
        const transaction: Transaction = {
          backend: this.backend,
          session,
          lockTimeout: this.lockTimeout,
          lostRace: undefined,
        };
        try {
          return await runTransaction(transaction, work, options, session.inCallerTransaction ? undefined : committed);
        } catch (error) {
          const lostRace = transaction.lostRace ?? (this.backend.isRetryable(error) ? error : undefined);
          if (!lostRace || session.inCallerTransaction) throw error;
          await backoff.pause(lostRace);
        }
      }
    });
    // The session is free by now, so a callback can use the store.
    for (const callback of committed) await runAfterCommit(callback);
    return result;
  }

  /** Refuses new calls at once, and closes the backend after the `pending` work. */
  close(pending: Promise<void>): Promise<void> {
    this.gathering?.shut();
    this.closing ??= pending.then(() => this.backend.close());
    return this.closing;
  }

  private use<T>(session: Session, work: (session: Session) => Awaitable<T>): Awaitable<T> {
    return lastly(
      () =>
        session.isReady || !this.toolsFor
          ? work(session)
          : andThen(session.setUp(this.toolsFor(session)), () => work(session)),
      () => {
        // A replica that is being sought may lack what this session wrote.
        if (this.backend.readElsewhere) this.gathering?.shut();
        session.release();
      },
    );
  }

  /** The long way can say more about these, or get past them. */
  private readonly skipIfExplicable = (error: unknown): undefined => {
    if (!isDatabaseCheck(error) && !this.backend.isRetryable(error)) throw error;
  };

  private async writeFully<T>(session: Session, write: Write<T>): Promise<T> {
    const backoff = new Backoff(this.lockTimeout);
    for (let races = 0; ; ) {
      try {
        return await atomically(session, write.mode ?? {}, () => write.full(session));
      } catch (error) {
        // Core's own checks passed, so another writer may have got in between. The next try will see its rows.
        if (isDatabaseCheck(error) && races++ < MOST_RACES) continue;
        if (!this.backend.isRetryable(error)) throw error;
        await backoff.pause(error);
      }
    }
  }
}

function isDatabaseCheck(error: unknown): boolean {
  return (hasCode(error, "conflict") || hasCode(error, "constraint")) && error.cause !== undefined;
}

/** The transaction has committed, so a callback's fault must not make it look failed. */
async function runAfterCommit(callback: () => unknown): Promise<void> {
  try {
    await callback();
  } catch (error) {
    console.error("An afterCommit callback failed.", error);
  }
}
