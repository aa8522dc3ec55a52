import { type Awaitable, andThen } from "../base/awaitable.js";
import type { Session, Supplied } from "../contract/backend.js";
import { type Bounds, checkSize, UNBOUNDED } from "../contract/meter.js";
import type { Plan, Values } from "../model/plan.js";
import type { Planner } from "../query/planner.js";
import type { Settings } from "../schema/settings.js";
import { Interruption } from "../session/interruption.js";
import type { Runner } from "../session/runner.js";
import { Supply } from "../source/supply.js";
import type { Signal } from "../types/store.js";
import type { Read } from "./stream.js";

export type Borrow = Runner["read"];
type Work<T> = (session: Session, supplied: Supplied | undefined, bounds: Bounds) => Awaitable<T>;

const NO_SIGNALS: readonly Signal[] = [];

/** Gives each call its way to read. A call with no source, signal or bounds goes straight to its session. */
export function readerFor(settings: Settings, planner: Planner, runner: Runner): (signal: Signal | undefined) => Read {
  const gathering = settings.sources.size === 0 ? runner.gathering : undefined;
  const plain: Read = (plan, values) =>
    gathering?.takes(plan, false)
      ? gathering.read(plan, { values, bounds: UNBOUNDED, interruption: undefined })
      : runner.readAnywhere((session) => session.read(plan, values));
  const { queryTimeout, limits } = planner;
  const borrow: Borrow = (work) => runner.readAnywhere(work);
  const size = limits.resultSize ?? Infinity;
  // The same as a `ReadingCall`'s, with less to make for each read.
  const bounded: Read = (plan, values) => {
    const interruption = new Interruption(NO_SIGNALS, queryTimeout);
    const bounds = { deadline: interruption.deadline, size };
    return interruption.until(
      gathering?.takes(plan, queryTimeout !== Infinity)
        ? sized(gathering.read(plan, { values, bounds, interruption }), bounds)
        : runner.readAnywhere((session) =>
            interruption.on(session, () => sized(session.read(plan, values, undefined, bounds), bounds)),
          ),
    );
  };
  return (signal) => {
    if (!signal && settings.sources.size === 0) return queryTimeout === Infinity && size === Infinity ? plain : bounded;
    const call = new ReadingCall(settings, planner, borrow, signal);
    return (plan, values) =>
      gathering?.takes(plan, queryTimeout !== Infinity)
        ? call.within((interruption, bounds) => sized(gathering.read(plan, { values, bounds, interruption }), bounds))
        : call.read(plan, values);
  };
}

/** One call's reads. Sources are read before a session is taken, so that a slow one holds no connection and a failed one aborts nothing. */
export class ReadingCall {
  private readonly supply: Supply | undefined;

  constructor(
    settings: Settings,
    private readonly planner: Planner,
    private readonly borrow: Borrow,
    private readonly signal?: Signal,
  ) {
    this.supply = settings.sources.size === 0 ? undefined : new Supply(settings);
  }

  read(plan: Plan, values: Values): Awaitable<unknown[]> {
    return this.run(plan, (session, supplied, bounds) => session.read(plan, values, supplied, bounds));
  }

  run<T>(plan: Plan, work: Work<T>): Awaitable<T> {
    return this.within((interruption, bounds) => {
      const read = (supplied?: Supplied): Awaitable<T> =>
        this.borrow((session) => interruption.on(session, () => sized(work(session, supplied, bounds), bounds)));
      const reading = this.supply?.for(plan);
      return reading ? interruption.race(reading).then(read) : read();
    });
  }

  /** Holds work to the call's signal and its time. */
  within<T>(work: (interruption: Interruption, bounds: Bounds) => Awaitable<T>): Awaitable<T> {
    const { queryTimeout, limits } = this.planner;
    const size = limits.resultSize ?? Infinity;
    const interruption = new Interruption(this.signal ? [this.signal] : NO_SIGNALS, queryTimeout);
    return interruption.until(work(interruption, { deadline: interruption.deadline, size }));
  }
}

function sized<T>(result: Awaitable<T>, { size }: Bounds): Awaitable<T> {
  return size === Infinity ? result : andThen(result, (found) => checkSize(found, size));
}
