import { EspalierError } from "../errors.js";
import type { Awaitable } from "./awaitable.js";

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

/** Pauses between tries, for longer each time and at random, so that rivals fall out of step. */
export class Backoff {
  private readonly deadline: number;
  private ceiling = 2;

  constructor(timeout: number) {
    this.deadline = performance.now() + timeout;
  }

  async pause(cause: unknown): Promise<void> {
    const left = this.deadline - performance.now();
    if (left <= 0) throw lockTimedOut(cause);
    const delay = Math.min(left, Math.random() * this.ceiling);
    this.ceiling = Math.min(this.ceiling * 2, LONGEST_PAUSE);
    await new Promise<void>((resolve) => setTimeout(resolve, delay));
  }
}
