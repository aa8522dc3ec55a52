import type { Awaitable } from "./awaitable.js";
import { EspalierError } from "./errors.js";

// A longer delay overflows setTimeout, which then fires at once.
const LONGEST_TIMER = 2 ** 31 - 1;
const LONGEST_PAUSE = 100;

export function lockTimedOut(cause?: unknown): EspalierError {
  return new EspalierError("timeout", "The wait for another transaction went past config.lockTimeout.", {
    hint: "Inside a transaction's callback, use its `tx`, not `store` or an outer `tx`.",
    cause,
  });
}

/** Calls back after a time, unless the returned function is called first. */
export function startTimer(milliseconds: number, callback: () => void): () => void {
  if (milliseconds > LONGEST_TIMER) return () => {};
  const timer = setTimeout(callback, milliseconds);
  return () => clearTimeout(timer);
}

/** Lets callers use something one at a time, in the order that they asked. */
export class Turns {
  private isTaken = false;
  private readonly waiting = new Set<() => void>();

  take(timeout: number): Awaitable<void> {
    if (!this.isTaken) {
      this.isTaken = true;
      return;
    }
    return new Promise((resolve, reject) => {
      const start = (): void => {
        cancel();
        resolve();
      };
      const cancel = startTimer(timeout, () => {
        this.waiting.delete(start);
        reject(lockTimedOut());
      });
      this.waiting.add(start);
    });
  }

  pass(): void {
    if (this.waiting.size === 0) {
      this.isTaken = false;
      return;
    }
    const next = this.waiting.values().next().value as () => void;
    this.waiting.delete(next);
    next();
  }
}

/** A test runner's fake timers hold `setTimeout` still. The other timer goes on, but would not keep the process alive. */
function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      cancel();
      resolve();
    };
    const cancel = startTimer(milliseconds, wake);
    AbortSignal.timeout(Math.ceil(milliseconds)).addEventListener("abort", wake);
  });
}

/** Pauses between tries, for longer each time and at random, so that rivals fall out of step. */
export class Backoff {
  private readonly start = performance.now();
  /** Counted apart, since the clock may be a fake one too. */
  private paused = 0;
  private ceiling = 2;

  constructor(private readonly timeout: number) {}

  async pause(cause: unknown, least = 0): Promise<void> {
    const left = this.timeout - Math.max(this.paused, performance.now() - this.start);
    if (left <= 0) throw lockTimedOut(cause);
    const delay = Math.min(left, least + Math.random() * this.ceiling);
    this.ceiling = Math.min(this.ceiling * 2, LONGEST_PAUSE);
    this.paused += delay;
    await sleep(delay);
  }
}
