// Which way to find a query's rows is quickest depends on its values and on the data, and no guess is
// safe on skewed data. So each way is tried, with an allowance of rows that grows until one finishes.

import { type Awaitable, andThen, recovering } from "../base/awaitable.js";
import { BoundedCache } from "../base/bounded-cache.js";
import type { Values } from "../model/plan.js";
import { hash } from "../values/hash.js";
import { Meter, SPENT, UNBOUNDED } from "./meter.js";

// In rows. Below this, there is less to gain than another attempt would cost.
const SMALL = 300;
const LARGE = 8 * SMALL;
const MOST_SCOUTED = 20_000;
const GROWTH = 3;
const REMEMBERED_VALUES = 256;
const LONGEST_KEY = 200;
/** The data may have changed, so a winner has to defend its place now and then. */
const CALLS_BETWEEN_CHALLENGES = 64;

interface Result {
  route: number;
  /** The rows that it visited. */
  cost: number;
  calls: number;
}

type Attempt = readonly [route: number, allowance: number];

function keyOf(values: Values): string {
  const text = JSON.stringify(values);
  return text.length > LONGEST_KEY ? String(hash(text)) : text;
}

/** Remembers, for one plan on one store, which of its routes has won for which values. Route 0 is the best guess. */
export class Race {
  private readonly byValues = new BoundedCache<string, Result>(REMEMBERED_VALUES);
  private readonly latest: Result = { route: 0, cost: 0, calls: 0 };

  constructor(private readonly routes: number) {}

  /** The route that these values would take, as far as a short race can tell. */
  scout(values: Values, attempt: (route: number, meter: Meter) => Awaitable<unknown>): Awaitable<number> {
    const meter = new Meter(UNBOUNDED);
    const brief = (route: number): Awaitable<unknown> => {
      if (meter.visited > MOST_SCOUTED) throw new RangeError("No route is short.");
      meter.allowance = Math.min(meter.allowance, meter.visited + MOST_SCOUTED);
      return attempt(route, meter);
    };
    const raced = recovering(
      () => this.run(values, meter, brief),
      () => undefined,
    );
    return andThen(raced, () => (this.byValues.get(keyOf(values)) ?? this.latest).route);
  }

  run<T>(values: Values, meter: Meter, attempt: (route: number) => Awaitable<T>): Awaitable<T> {
    const key = keyOf(values);
    const known = this.byValues.get(key);
    const { route: leader, cost } = known ?? this.latest;
    const calls = known ? ++known.calls : ++this.latest.calls;
    const isChallenged = cost > SMALL && (known ? calls % CALLS_BETWEEN_CHALLENGES === 1 : calls % 16 === 0);
    // Most reads end with their first attempt, and need no list of the others.
    let later: Iterator<Attempt> | undefined;
    const next = (): Attempt => {
      later ??= this.attempts(leader, cost, isChallenged, known === undefined);
      return later.next().value as Attempt;
    };
    const isPlain = !isChallenged && (known !== undefined || cost <= LARGE);

    const start = ([route, allowance]: Attempt): Awaitable<T> => {
      const before = meter.visited;
      meter.startAttempt(allowance);
      const won = (outcome: T): T => {
        meter.allowance = Infinity;
        const result = known ?? this.byValues.obtain(key, () => ({ route, cost: 0, calls: 0 }));
        result.route = this.latest.route = route;
        result.cost = this.latest.cost = meter.visited - before;
        return outcome;
      };
      const lost = (error: unknown): Awaitable<T> => {
        if (error !== SPENT) throw error;
        return start(next());
      };
      let outcome: Awaitable<T>;
      try {
        outcome = attempt(route);
      } catch (error) {
        return lost(error);
      }
      return outcome instanceof Promise ? outcome.then(won, lost) : won(outcome);
    };
    return start(isPlain ? [leader, 2 * cost + SMALL] : next());
  }

  /** It leaves out the leader's first attempt, where that is the very first. */
  private *attempts(leader: number, cost: number, isChallenged: boolean, isNew: boolean): Generator<Attempt> {
    const others = Array.from({ length: this.routes }, (_, route) => route).filter((route) => route !== leader);
    const each = (routes: readonly number[], allowance: number): Attempt[] => routes.map((route) => [route, allowance]);
    // What other values have cost says little about new ones, which may be far cheaper.
    const isDoubted = isNew && cost > LARGE;
    if (isDoubted) yield* each([leader, ...others], SMALL);
    if (isChallenged || isDoubted) {
      yield* each(others, isChallenged ? cost * 0.7 : cost / 8);
      yield [leader, 2 * cost + SMALL];
    }
    for (let allowance = 2 * cost + SMALL; ; allowance *= GROWTH) {
      yield* each(others, allowance);
      yield [leader, allowance * GROWTH];
    }
  }
}
