import { type Awaitable, lastly } from "../base/awaitable.js";
import { startTimer } from "../base/waiting.js";
import type { Session } from "../contract/backend.js";
import { timedOut } from "../contract/meter.js";
import type { Signal } from "../types/store.js";
import { checkSignal } from "./signals.js";

/** Ends one call when a signal is aborted or its time is up. */
export class Interruption {
  readonly deadline: number;
  // A call that never waits, as in memory, needs neither a timer nor listeners.
  private cancelTimer: (() => void) | undefined;
  private listeners: Set<() => void> | undefined;
  private isLate = false;

  constructor(
    private readonly signals: readonly Signal[],
    private readonly timeout: number,
  ) {
    for (const signal of signals) checkSignal(signal);
    this.deadline = timeout === Infinity ? timeout : performance.now() + timeout;
  }

  static around<T>(
    signals: readonly Signal[],
    timeout: number,
    work: (interruption: Interruption) => Awaitable<T>,
  ): Awaitable<T> {
    const interruption = new Interruption(signals, timeout);
    return lastly(
      () => work(interruption),
      () => interruption.end(),
    );
  }

  /** Gives the outcome of the call's whole work, or fails as soon as that is interrupted. */
  until<T>(work: Awaitable<T>): Awaitable<T> {
    return work instanceof Promise
      ? lastly(
          () => this.race(work),
          () => this.end(),
        )
      : work;
  }

  check(): void {
    for (const signal of this.signals) checkSignal(signal);
    if (this.isLate || performance.now() > this.deadline) throw timedOut();
  }

  /** Fails as soon as the call is interrupted, unless `onInterrupt` gives false. The work then goes on unheard. */
  race<T>(work: Awaitable<T>, onInterrupt: () => unknown = () => true): Promise<T> {
    return new Promise((resolve, reject) => {
      const listener = (): void => {
        try {
          this.check();
        } catch (error) {
          if (onInterrupt() !== false) reject(error);
        }
      };
      const stop = this.listen(listener);
      const settled = Promise.resolve(work);
      settled.then(resolve, reject);
      settled.then(stop, stop);
      listener();
    });
  }

  /** A store that can't be stopped fails once it has finished, so that every store gives the same answer. */
  on<T>(session: Pick<Session, "interrupt">, work: () => Awaitable<T>): Awaitable<T> {
    if (this.listeners) this.check();
    const result = work();
    if (!(result instanceof Promise)) {
      this.check();
      return result;
    }
    const stop = this.listen(() => session.interrupt?.());
    return result.finally(() => {
      stop();
      this.check();
    });
  }

  private listen(listener: () => void): () => void {
    if (!this.listeners) {
      this.listeners = new Set();
      const left = Math.min(this.timeout, Math.ceil(this.deadline - performance.now()));
      this.cancelTimer = startTimer(Math.max(0, left), () => {
        this.isLate = true;
        this.fire();
      });
      for (const signal of this.signals) signal.addEventListener("abort", this.fire);
    }
    this.listeners.add(listener);
    return () => void this.listeners?.delete(listener);
  }

  private end(): void {
    if (!this.cancelTimer) return;
    this.cancelTimer();
    for (const signal of this.signals) signal.removeEventListener("abort", this.fire);
  }

  private readonly fire = (): void => {
    for (const listener of this.listeners ?? []) listener();
  };
}
