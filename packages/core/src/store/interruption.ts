import type { Awaitable } from "../backend/awaitable.js";
import type { Session } from "../backend/backend.js";
import { startTimer } from "../backend/waiting.js";
import { EspalierError, invalidQuery } from "../errors.js";
import { expected, readOptions } from "../input/objects.js";
import type { Signal } from "../types/store.js";

export function readSignal(input: unknown): Signal | undefined {
  if (input === undefined || typeof (input as Partial<Signal> | null)?.addEventListener === "function")
    return input as Signal | undefined;
  throw invalidQuery(["options", "signal"], expected("an AbortSignal", input));
}

/** Reads options that can hold nothing else. */
export function signalIn(options: unknown): Signal | undefined {
  return options === undefined
    ? undefined
    : readSignal(readOptions(options, ["signal"], "invalid_query", ["options"]).signal);
}

export function checkSignal(signal: Signal | undefined): void {
  if (signal?.aborted) throw new EspalierError("timeout", "The call's signal was aborted.", { cause: signal.reason });
}

/** Ends one call when a signal is aborted or its time is up. */
export class Interruption {
  private readonly deadline: number;
  private readonly cancelTimer: () => void;
  private readonly listeners = new Set<() => void>();
  private isLate = false;

  private constructor(
    private readonly signals: readonly Signal[],
    timeout: number,
  ) {
    this.deadline = performance.now() + timeout;
    this.cancelTimer = startTimer(timeout, () => {
      this.isLate = true;
      this.fire();
    });
    for (const signal of signals) signal.addEventListener("abort", this.fire);
  }

  static async around<T>(
    signals: readonly Signal[],
    timeout: number,
    work: (interruption: Interruption) => Promise<T>,
  ): Promise<T> {
    signals.forEach(checkSignal);
    const interruption = new Interruption(signals, timeout);
    try {
      return await work(interruption);
    } finally {
      interruption.cancelTimer();
      for (const signal of signals) signal.removeEventListener("abort", interruption.fire);
    }
  }

  check(): void {
    this.signals.forEach(checkSignal);
    if (this.isLate || performance.now() > this.deadline)
      throw new EspalierError("timeout", "The read went past config.queryTimeout.");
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
      this.listeners.add(listener);
      Promise.resolve(work)
        .then(resolve, reject)
        .finally(() => this.listeners.delete(listener));
      listener();
    });
  }

  /** A store that can't be stopped fails once it has finished, so that every store gives the same answer. */
  async on<T>(session: Session, work: () => Awaitable<T>): Promise<T> {
    this.check();
    const stop = (): void => session.interrupt?.();
    this.listeners.add(stop);
    try {
      return await work();
    } finally {
      this.listeners.delete(stop);
      this.check();
    }
  }

  private readonly fire = (): void => {
    for (const listener of this.listeners) listener();
  };
}
