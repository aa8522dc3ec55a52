import { invalidQuery, storeClosed } from "../base/errors.js";
import { expected } from "../input/objects.js";
import type { LiveQuery } from "../types/store.js";
import { type Subscriber, Subscription, type Watched } from "./subscription.js";

/** The live queries that end when one store is closed. */
export class Subscriptions {
  private readonly open = new Set<Subscription>();
  private isClosed = false;

  /** They also end with the `parent`'s. */
  constructor(private readonly parent?: Subscriptions) {}

  /** `prepare` runs at once. If it throws, each subscriber gets the error. */
  liveQuery(prepare: () => Watched): LiveQuery<unknown> {
    const watched = prepared(prepare);
    return {
      subscribe: (onResult, onError = rethrow) => {
        for (const callback of [onResult, onError])
          if (typeof callback !== "function") throw invalidQuery([], expected("a function", callback));
        return this.start(watched, { onResult, onError, onEnd() {} });
      },
      [Symbol.asyncIterator]: () => iterate((subscriber) => this.start(watched, subscriber)),
    };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const open = [...this.open];
    for (const { stop } of open) stop();
    await Promise.all(open.map(({ running }) => running));
  }

  private get owners(): Subscriptions[] {
    return [this, ...(this.parent?.owners ?? [])];
  }

  private start(watched: Watched, subscriber: Subscriber): () => void {
    const { owners } = this;
    const isClosed = owners.some((owner) => owner.isClosed);
    const subscription = new Subscription(isClosed ? failing(storeClosed()) : watched, {
      ...subscriber,
      onEnd() {
        for (const { open } of owners) open.delete(subscription);
        subscriber.onEnd();
      },
    });
    for (const { open } of owners) open.add(subscription);
    return subscription.stop;
  }
}

function rethrow(error: unknown): never {
  throw error;
}

function prepared(prepare: () => Watched): Watched {
  try {
    return prepare();
  } catch (error) {
    return failing(error);
  }
}

function failing(error: unknown): Watched {
  return { observe: () => Promise.reject(error), read: () => undefined, patience: 0 };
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
