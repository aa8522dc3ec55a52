import { obtain } from "../base/maps.js";
import { traceCall } from "../base/tracing.js";
import type { Backend } from "../contract/backend.js";
import type { Plan, Values } from "../model/plan.js";
import { tablesRead } from "../model/tables-read.js";
import type { Planner } from "../query/planner.js";
import { ReadingCall } from "../read/reader.js";
import { firstOrNull, prepareQuery } from "../read/reads.js";
import type { Settings } from "../schema/settings.js";
import type { Runner } from "../session/runner.js";
import type { Json } from "../values/value.js";
import type { Subscription, Watched } from "./subscription.js";

const subscriptions = new WeakMap<Backend, WeakMap<Plan, Map<string, Subscription>>>();

/** A plan stands for a query's shape, its policy's shape and its limits. The name has to stand for all else. */
function sharingOf(backend: Backend, plan: Plan, values: Values, timeout: number): Watched["sharing"] {
  const others = obtain(
    obtain(subscriptions, backend, () => new WeakMap()),
    plan,
    () => new Map(),
  );
  return { others, name: `${timeout} ${JSON.stringify(values)}` };
}

/** A live query gives only what is committed, so it waits out a transaction of the connection's owner. */
export function planWatch(
  backend: Backend,
  settings: Settings,
  planner: Planner,
  runner: Runner,
  input: unknown,
): Watched {
  const {
    parsed: { plan, isSingle, resource },
    values,
  } = prepareQuery(planner, input);
  const stored = new Set([...tablesRead(plan)].filter(({ isSource }) => !isSource));
  const { tracer } = settings;
  async function read(): Promise<Json | undefined> {
    const items = await new ReadingCall(settings, planner, (work) => runner.read(work)).run(
      plan,
      (session, supplied, bounds) =>
        session.inCallerTransaction ? undefined : session.read(plan, values, supplied, bounds),
    );
    return (items && isSingle ? firstOrNull(items) : items) as Json | undefined;
  }
  return {
    patience: settings.lockTimeout,
    sharing: sharingOf(backend, plan, values, planner.queryTimeout),
    async observe(onCommit) {
      const mustWait = await runner.read((session) => session.inCallerTransaction);
      return mustWait ? undefined : backend.observe(stored, onCommit);
    },
    read: tracer ? () => traceCall(tracer, { method: "watch", type: resource.name, isRoot: true }, read) : read,
  };
}
