import type { Awaitable } from "../base/awaitable.js";
import { hasCode } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { startTimer } from "../base/waiting.js";
import { canonicalJson, cloneJson } from "../values/json.js";
import type { Json } from "../values/value.js";
import type { Delivery } from "./subscribers.js";

/** Commits that come within this many milliseconds share one run. */
const GATHER = 10;
const RETRY = 200;

/** What a live query needs of its store. Both give undefined while the connection's owner has a transaction open. */
export interface Watched {
  observe(onCommit: () => void): Promise<(() => void) | undefined>;
  read(): Awaitable<Json | undefined>;
  /** How long a lost connection may stay lost before the subscriber hears of it. */
  readonly patience: number;
  /** Those with the same name among the same `others` give the same results, and so share their runs. */
  readonly sharing?: { readonly others: Map<string, Subscription>; readonly name: string } | undefined;
}

/** Runs a query, and then again after each commit that it hears of, one run at a time, for all its members. */
export class Subscription {
  /** Settles when the work that is under way has ended. */
  running: Promise<void> | undefined;
  private isStopped = false;
  private isStale = false;
  private readonly members = new Set<Delivery>();
  private stopObserving: (() => void) | undefined;
  private cancelTimer: (() => void) | undefined;
  private outage: { readonly since: number; readonly told: WeakSet<Delivery> } | undefined;

  private constructor(private readonly watched: Watched) {}

  static to(watched: Watched): Subscription {
    const { sharing } = watched;
    const make = (): Subscription => new Subscription(watched);
    return sharing ? obtain(sharing.others, sharing.name, make) : make();
  }

  /** It gets its first result from a run that starts after now. */
  join(member: Delivery): void {
    this.members.add(member);
    this.isStale = true;
    if (!this.running && !this.cancelTimer) this.run();
  }

  leave(member: Delivery): void {
    if (!this.members.delete(member)) return;
    if (this.members.size === 0) {
      this.isStopped = true;
      this.watched.sharing?.others.delete(this.watched.sharing.name);
      this.cancelTimer?.();
      this.stopObserving?.();
    }
    member.end();
  }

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
    const members = [...this.members];
    const result = await this.watched.read();
    if (result === undefined) return false;
    this.outage = undefined;
    const text = canonicalJson(result);
    for (const member of members) void member.send(text, () => (members.length > 1 ? cloneJson(result) : result));
    return true;
  }

  private failed(error: unknown): boolean {
    const members = [...this.members];
    // With nothing to observe, no commit will ever put it right.
    const isFinal = !this.stopObserving;
    if (isFinal || (!hasCode(error, "unavailable") && !hasCode(error, "timeout"))) {
      for (const member of members) member.report(error);
      for (const member of isFinal ? members : []) this.leave(member);
      return true;
    }
    this.outage ??= { since: performance.now(), told: new WeakSet() };
    const { since, told } = this.outage;
    if (performance.now() - since < this.watched.patience) return false;
    for (const member of members.filter((each) => !told.has(each))) {
      told.add(member);
      member.report(error);
    }
    return false;
  }
}
