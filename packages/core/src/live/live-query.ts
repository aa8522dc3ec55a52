import { storeClosed } from "../base/errors.js";
import type { LiveQuery } from "../types/store.js";
import { Delivery, liveQueryOf, type Subscriber } from "./subscribers.js";
import { Subscription, type Watched } from "./subscription.js";

/** The live queries that end when one store is closed. */
export class Subscriptions {
  private readonly open = new Map<Delivery, Subscription>();
  private isClosed = false;

  /** They also end with the `parent`'s. */
  constructor(private readonly parent?: Subscriptions) {}

  /** `prepare` runs at once. If it throws, each subscriber gets the error. */
  liveQuery(prepare: () => Watched): LiveQuery<unknown> {
    const watched = prepared(prepare);
    return liveQueryOf((subscriber) => this.start(watched, subscriber));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const open = [...this.open];
    for (const [delivery, subscription] of open) subscription.leave(delivery);
    await Promise.all(open.map(([, { running }]) => running));
  }

  private get owners(): Subscriptions[] {
    return [this, ...(this.parent?.owners ?? [])];
  }

  private start(watched: Watched, subscriber: Subscriber): () => void {
    const { owners } = this;
    const subscription = Subscription.to(owners.some((owner) => owner.isClosed) ? failing(storeClosed()) : watched);
    const delivery: Delivery = new Delivery({
      ...subscriber,
      onEnd() {
        for (const { open } of owners) open.delete(delivery);
        subscriber.onEnd();
      },
    });
    for (const { open } of owners) open.set(delivery, subscription);
    subscription.join(delivery);
    return () => subscription.leave(delivery);
  }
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
