import { type Awaitable, andThen, lastly, recovering } from "../base/awaitable.js";
import { EspalierError, hasCode, invalidQuery } from "../base/errors.js";
import { Turns } from "../base/waiting.js";
import type { Backend, Session } from "../contract/backend.js";
import type { TransactionMode } from "../types/modes.js";
import { atomically, type InnerRunner, runWithin, type Write } from "./runner.js";

/** What a transaction and its savepoints share. */
export interface Transaction {
  readonly backend: Backend;
  readonly session: Session;
  readonly lockTimeout: number;
  /** The error that said so. No savepoint recovers from it. */
  lostRace: unknown;
}

/**
 * Runs one level: the transaction itself, or a savepoint in it. Once that has ended well, its `afterCommit` callbacks
 * are added to `committed`. Without that list, the commit is someone else's.
 */
export async function runTransaction<T>(
  transaction: Transaction,
  work: (runner: InnerRunner) => Awaitable<T>,
  options: TransactionMode,
  committed?: (() => unknown)[],
): Promise<T> {
  const callbacks = committed && [];
  const runner = new TransactionRunner(transaction, options.readOnly === true, callbacks);
  const outcome = await atomically(transaction.session, options, async () => {
    let result: T;
    try {
      result = await work(runner);
    } finally {
      await runner.end();
    }
    runner.checkAlive();
    return result;
  });
  for (const callback of callbacks ?? []) committed?.push(callback);
  return outcome;
}

class TransactionRunner implements InnerRunner {
  private readonly turns = new Turns();
  private hasEnded = false;
  private failure: unknown;

  constructor(
    private readonly shared: Transaction,
    private readonly readOnly: boolean,
    private readonly callbacks: (() => unknown)[] | undefined,
  ) {}

  read<T>(work: (session: Session) => Awaitable<T>): Awaitable<T> {
    // PostgreSQL ends a transaction at any failed statement, so every store does.
    return this.inTurn(() => recovering(() => work(this.shared.session), this.abort));
  }

  readAnywhere<T>(work: (session: Session) => Awaitable<T>): Awaitable<T> {
    return this.read(work);
  }

  interrupt(): void {
    this.failure ??= new EspalierError("timeout", "The transaction was interrupted.");
    this.shared.session.interrupt?.();
  }

  async write<T>(prepare: () => Write<T>): Promise<T> {
    let run: (session: Session) => Awaitable<T>;
    try {
      if (this.readOnly) throw new EspalierError("forbidden", "The transaction is read-only.");
      const write = prepare();
      run = (session) => runWithin(session, write);
    } catch (error) {
      run = () => Promise.reject(error);
    }
    // A write that never gets its turn has failed too.
    return this.hasEnded ? this.read(run) : recovering(() => this.read(run), this.abort);
  }

  async transaction<T>(work: (runner: InnerRunner) => Awaitable<T>, options: TransactionMode): Promise<T> {
    return this.inTurn(() =>
      runTransaction(this.shared, work, { readOnly: this.readOnly || options.readOnly }, this.callbacks),
    );
  }

  afterCommit(callback: () => unknown): void {
    this.checkOpen();
    if (!this.callbacks)
      throw invalidQuery([], "The store can't see this transaction commit, since it is part of another's.");
    this.callbacks.push(callback);
  }

  /** Refuses new calls, and waits for those already made. */
  end(): Awaitable<void> {
    this.hasEnded = true;
    return this.turns.take(Infinity);
  }

  checkAlive(): void {
    const cause = this.failure ?? this.shared.lostRace;
    if (cause === undefined) return;
    if (hasCode(cause, "unavailable")) throw cause;
    throw new EspalierError("transaction_aborted", "An earlier call failed, so the transaction can only roll back.", {
      hint: "To recover from a failed write, run it in a savepoint: tx.transaction(...).",
      cause,
    });
  }

  private readonly abort = (error: unknown): never => {
    this.failure ??= error;
    if (this.shared.backend.isRetryable(error)) this.shared.lostRace ??= error;
    throw error;
  };

  private checkOpen(): void {
    if (!this.hasEnded) return;
    const hint = "Use `tx` only until its callback ends, and await each call.";
    throw new EspalierError("transaction_aborted", "The transaction has ended.", { hint });
  }

  private inTurn<T>(work: () => Awaitable<T>): Awaitable<T> {
    this.checkOpen();
    const checkedWork = (): Awaitable<T> => {
      this.checkAlive();
      return work();
    };
    return andThen(this.turns.take(this.shared.lockTimeout), () => lastly(checkedWork, () => this.turns.pass()));
  }
}
