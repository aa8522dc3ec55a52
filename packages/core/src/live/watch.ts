import type { Backend } from "../contract/backend.js";
import { tablesRead } from "../model/tables-read.js";
import type { Planner } from "../query/planner.js";
import { ReadingCall } from "../read/reader.js";
import { firstOrNull, prepareQuery } from "../read/reads.js";
import type { Settings } from "../schema/settings.js";
import type { Runner } from "../session/runner.js";
import type { Json } from "../values/value.js";
import type { Watched } from "./subscription.js";

/** A live query gives only what is committed, so it waits out a transaction of the connection's owner. */
export function planWatch(
  backend: Backend,
  settings: Settings,
  planner: Planner,
  runner: Runner,
  input: unknown,
): Watched {
  const {
    parsed: { plan, isSingle },
    values,
  } = prepareQuery(planner, input);
  const stored = new Set([...tablesRead(plan)].filter(({ isSource }) => !isSource));
  return {
    patience: settings.lockTimeout,
    async observe(onCommit) {
      const mustWait = await runner.read((session) => session.inCallerTransaction);
      return mustWait ? undefined : backend.observe(stored, onCommit);
    },
    async read() {
      const items = await new ReadingCall(settings, planner, (work) => runner.read(work)).run(
        plan,
        (session, supplied, bounds) =>
          session.inCallerTransaction ? undefined : session.read(plan, values, supplied, bounds),
      );
      return (items && isSingle ? firstOrNull(items) : items) as Json | undefined;
    },
  };
}
