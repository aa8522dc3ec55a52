import { invalidQuery } from "../base/errors.js";
import { expected } from "../input/objects.js";
import type { LiveQuery } from "../types/store.js";

export interface Subscriber {
  onResult(result: never): unknown;
  onError(error: unknown): void;
  onEnd(): void;
}

/** `start` gives the function that stops what it has started. */
export function liveQueryOf(start: (subscriber: Subscriber) => () => void): LiveQuery<unknown> {
  return {
    subscribe(onResult, onError = rethrow, onEnd = (): void => {}) {
      for (const callback of [onResult, onError, onEnd])
        if (typeof callback !== "function") throw invalidQuery([], expected("a function", callback));
      return start({ onResult, onError, onEnd });
    },
    [Symbol.asyncIterator]: () => iterate(start),
  };
}

function rethrow(error: unknown): never {
  throw error;
}

/** Gives a subscriber its results and errors until it ends. Nothing that it throws reaches the sender. */
export class Delivery {
  isEnded = false;
  private lastSent: string | undefined;

  constructor(private readonly subscriber: Subscriber) {}

  /** Equal results have the same `text`. */
  async send(text: string, result: () => unknown): Promise<void> {
    if (this.isEnded || text === this.lastSent) return;
    this.lastSent = text;
    try {
      await this.subscriber.onResult(result() as never);
    } catch (error) {
      this.tell(error);
    }
  }

  /** The next result is sent even if it is the same, since nothing else says that the trouble is over. */
  report(error: unknown): void {
    this.lastSent = undefined;
    this.tell(error);
  }

  private tell(error: unknown): void {
    if (!this.isEnded) unheard(() => this.subscriber.onError(error));
  }

  end(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    unheard(() => this.subscriber.onEnd());
  }
}

/** An error that nobody takes must not vanish, nor stop the loop. */
function unheard(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    void Promise.reject(error);
  }
}

/** Keeps only the latest result for a slow consumer. Unlike a generator, it can be ended while a `next` is waiting. */
function iterate(start: (subscriber: Subscriber) => () => void): AsyncIterator<unknown> {
  let latest: { readonly value: unknown } | undefined;
  let failure: { readonly error: unknown } | undefined;
  let isDone = false;
  let stop: (() => void) | undefined;
  const waiting: (() => void)[] = [];
  const wake = (): void => {
    for (const resolve of waiting.splice(0)) resolve();
  };
  const subscriber: Subscriber = {
    onResult(value) {
      latest = { value };
      wake();
    },
    onError(error) {
      failure = { error };
      stop?.();
    },
    onEnd() {
      isDone = true;
      wake();
    },
  };

  return {
    async next() {
      if (!isDone) stop ??= start(subscriber);
      while (!latest && !isDone) await new Promise<void>((resolve) => waiting.push(resolve));
      const [result, failed] = [latest, failure];
      [latest, failure] = [undefined, undefined];
      if (failed) throw failed.error;
      return result && !isDone ? { done: false, value: result.value } : { done: true, value: undefined };
    },
    async return() {
      stop?.();
      isDone = true;
      return { done: true, value: undefined };
    },
  };
}
