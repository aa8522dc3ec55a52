import type { Awaitable } from "../backend/awaitable.js";
import type { Session, Supplied } from "../backend/backend.js";
import type { Plan } from "../query/plan.js";
import { Supply } from "../source/supply.js";
import type { Settings } from "../store/config.js";
import { Interruption } from "../store/interruption.js";
import type { Runner } from "../store/runner.js";
import type { Signal } from "../types/store.js";
import type { Read } from "./stream.js";

export type Borrow = Runner["read"];
type Work<T> = (session: Session, supplied: Supplied | undefined) => Awaitable<T>;

/** Gives each call its way to read. A call with no source, signal or time limit goes straight to its session. */
export function readerFor(settings: Settings, runner: Runner): (signal: Signal | undefined) => Read {
  const plain: Read = (plan, values) => runner.readAnywhere((session) => session.read(plan, values));
  const isPlain = settings.sources.size === 0 && settings.queryTimeout === Infinity;
  return (signal) => {
    if (isPlain && !signal) return plain;
    const call = new ReadingCall(settings, (work) => runner.readAnywhere(work), signal);
    return (plan, values) => call.run(plan, (session, supplied) => session.read(plan, values, supplied));
  };
}

/** One call's reads. Sources are read before a session is taken, so that a slow one holds no connection and a failed one aborts nothing. */
export class ReadingCall {
  private readonly supply: Supply;

  constructor(
    private readonly settings: Settings,
    private readonly borrow: Borrow,
    private readonly signal?: Signal,
  ) {
    this.supply = new Supply(settings);
  }

  run<T>(plan: Plan, work: Work<T>): Promise<T> {
    return Interruption.around(this.signal ? [this.signal] : [], this.settings.queryTimeout, async (interruption) => {
      const reading = this.settings.sources.size === 0 ? undefined : this.supply.for(plan);
      const supplied = reading && (await interruption.race(reading));
      return interruption.race(this.borrow((session) => interruption.on(session, () => work(session, supplied))));
    });
  }
}
