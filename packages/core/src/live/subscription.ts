import type { Awaitable } from "../base/awaitable.js";
import { hasCode } from "../base/errors.js";
import { startTimer } from "../base/waiting.js";
import { canonicalJson } from "../values/json.js";
import type { Json } from "../values/value.js";

/** Commits that come within this many milliseconds share one run. */
const GATHER = 10;
const RETRY = 200;

/** What a live query needs of its store. Both give undefined while the connection's owner has a transaction open. */
export interface Watched {
  observe(onCommit: () => void): Promise<(() => void) | undefined>;
  read(): Awaitable<Json | undefined>;
  /** How long a lost connection may stay lost before the subscriber hears of it. */
  readonly patience: number;
}

export interface Subscriber {
  onResult(result: never): unknown;
  onError(error: unknown): void;
  onEnd(): void;
}

/** Runs a query, and then again after each commit that it hears of, one run at a time. */
export class Subscription {
  /** Settles when the work that is under way has ended. */
  running: Promise<void> | undefined;
  private isStopped = false;
  private isStale = false;
  private lastSent: string | undefined;
  private stopObserving: (() => void) | undefined;
  private cancelTimer: (() => void) | undefined;
  private outage: { readonly since: number; isReported: boolean } | undefined;

  constructor(
    private readonly watched: Watched,
    private readonly subscriber: Subscriber,
  ) {
    this.run();
  }

  readonly stop = (): void => {
    if (this.isStopped) return;
    this.isStopped = true;
    this.cancelTimer?.();
    this.stopObserving?.();
    this.subscriber.onEnd();
  };

  private readonly onCommit = (): void => {
    this.isStale = true;
    if (!this.running) this.runAfter(GATHER);
  };

  private runAfter(milliseconds: number): void {
    if (!this.isStopped) this.cancelTimer ??= startTimer(milliseconds, () => this.run());
  }

  private run(): void {
    this.cancelTimer = undefined;
    this.running = this.refresh()
      .catch((error) => this.failed(error))
      .then((isSettled) => {
        this.running = undefined;
        if (!isSettled || this.isStale) this.runAfter(isSettled ? GATHER : RETRY);
      });
  }

  /** False if it has to be tried again. */
  private async refresh(): Promise<boolean> {
    if (!this.stopObserving) {
      this.stopObserving = await this.watched.observe(this.onCommit);
      if (this.isStopped) this.stopObserving?.();
      if (this.isStopped || !this.stopObserving) return false;
    }
    this.isStale = false;
    const result = await this.watched.read();
    if (result === undefined) return false;
    this.outage = undefined;
    const text = canonicalJson(result);
    if (text === this.lastSent || this.isStopped) return true;
    this.lastSent = text;
    void this.send(result);
    return true;
  }

  private async send(result: Json): Promise<void> {
    try {
      await this.subscriber.onResult(result as never);
    } catch (error) {
      this.report(error);
    }
  }

  private failed(error: unknown): boolean {
    // With nothing to observe, no commit will ever put it right.
    if (!this.stopObserving) {
      this.report(error);
      this.stop();
      return true;
    }
    if (!hasCode(error, "unavailable") && !hasCode(error, "timeout")) {
      this.report(error);
      return true;
    }
    this.outage ??= { since: performance.now(), isReported: false };
    const isDue = performance.now() - this.outage.since >= this.watched.patience;
    if (isDue && !this.outage.isReported) this.report(error);
    this.outage.isReported ||= isDue;
    return false;
  }

  private report(error: unknown): void {
    try {
      if (!this.isStopped) this.subscriber.onError(error);
    } catch (unhandled) {
      // An error that nobody takes must not vanish, nor stop the loop.
      void Promise.reject(unhandled);
    }
  }
}
