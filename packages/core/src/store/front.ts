// The public methods of a store, a transaction or a restricted store, before they get their inferred types.

import { invalidQuery } from "../base/errors.js";
import { ARRIVE_LATER, arrival } from "../base/loading.js";
import type { Backend } from "../contract/backend.js";
import { expected } from "../input/objects.js";
import { Subscriptions } from "../live/live-query.js";
import { planWatch } from "../live/watch.js";
import type { Planner } from "../query/planner.js";
import { dump } from "../read/dump.js";
import { ReadingCall, readerFor } from "../read/reader.js";
import { createReads, prepareQuery } from "../read/reads.js";
import type { Read, SeeksOrder } from "../read/stream.js";
import type { Settings } from "../schema/settings.js";
import type { DataWrite, Runner } from "../session/runner.js";
import { signalIn } from "../session/signals.js";
import { timed } from "../session/timed-write.js";
import { transact } from "../session/transact.js";
import { isAwaiting, waitingRunner } from "../session/waiting-runner.js";
import { writeWithSources } from "../source/supplied-write.js";
import { Supply } from "../source/supply.js";
import { createTrackers } from "../track/trackers.js";
import type { RestrictedStore, Signal } from "../types/store.js";
import { planDelete } from "../write/plan-delete.js";
import { planMany, planMerge, planOne } from "../write/plan-edits.js";
import { planLoad } from "../write/plan-load.js";
import { planDeleteMany, planUpdateMany } from "../write/plan-matching.js";
import { holdInput } from "./held-input.js";
import { INSIDE, insideOfFront } from "./inside.js";
import { traced } from "./traced.js";

/** Gives a backend's own methods, for the store and for each of its transactions. */
export type Extend = (runner: Runner) => object;

/** What every front of one store shares. */
export interface Behind {
  readonly backend: Backend;
  readonly settings: Settings;
  readonly extend: Extend | undefined;
}

/** A store has live queries. A transaction has instead the signals that end it. */
export type Level = Subscriptions | readonly Signal[];

export function createFront(behind: Behind, planner: Planner, given: Runner, level: Level): object {
  const awaited = behind.settings.awaited ?? arrival;
  const runner = ARRIVE_LATER ? waitingRunner(given, awaited) : given;
  const [subscriptions, signals] = level instanceof Subscriptions ? [level, []] : [undefined, level];
  const { backend, settings } = behind;
  const write = (plan: () => DataWrite): Promise<unknown> => {
    const prepare = planner.policy ? () => timed(plan(), planner.queryTimeout) : plan;
    return settings.sources.size === 0
      ? runner.write(prepare)
      : writeWithSources(runner, new Supply(settings), prepare, !subscriptions);
  };
  const seeksOrder: SeeksOrder = (plan) => runner.read((session) => session.seeksOrder?.(plan) ?? true);
  const { query, first, count, page, stream, from } = createReads(
    planner,
    readerFor(settings, planner, runner),
    seeksOrder,
    subscriptions ? undefined : runner,
    settings.tracer,
  );

  const narrowedTo = (other: Planner): object =>
    createFront(behind, other, given, subscriptions ? new Subscriptions(subscriptions) : signals);
  const front: Record<keyof RestrictedStore | typeof INSIDE, unknown> = {
    [INSIDE]: () => insideOfFront(front, planner, narrowedTo),
    query,
    first,
    count,
    page,
    stream,
    from,
    watch: (input: unknown) =>
      (subscriptions ?? new Subscriptions()).liveQuery(() => {
        if (!subscriptions) throw invalidQuery([], "A transaction has no live queries.", "Call watch on the store.");
        return planWatch(backend, settings, planner, runner, input);
      }),

    create: (a: unknown, b: unknown, c: unknown) => write(() => planOne(planner, "create", a, b, c)),
    update: (a: unknown, b: unknown, c: unknown) => write(() => planOne(planner, "update", a, b, c)),
    upsert: (a: unknown, b: unknown, c: unknown) => write(() => planOne(planner, "upsert", a, b, c)),
    delete: (a: unknown, b: unknown, c: unknown) => write(() => planDelete(planner, a, b, c)),
    merge: (a: unknown, b: unknown, c: unknown) => write(() => planMerge(planner, a, b, c)),
    createMany: (type: unknown, rows: unknown, options: unknown) =>
      write(() => planMany(planner, "create", type, rows, options)),
    upsertMany: (type: unknown, rows: unknown, options: unknown) =>
      write(() => planMany(planner, "upsert", type, rows, options)),
    updateMany: (input: unknown, options: unknown) => write(() => planUpdateMany(planner, input, options)),
    deleteMany: (input: unknown, options: unknown) => write(() => planDeleteMany(planner, input, options)),
    load: (data: unknown) => write(() => planLoad(planner, data, [])),
    async dump(options: unknown) {
      const signal = signalIn(options);
      const readAll = (read: Read): Promise<unknown> => dump(planner, read);
      return transact(runner, readAll, { readOnly: true, signal }, signals, (snapshot) =>
        readerFor(settings, planner, snapshot)(undefined),
      );
    },

    transaction: (callback: unknown, options: unknown) =>
      transact(runner, callback, options, signals, (inner, all) => createFront(behind, planner, inner, all)),
    afterCommit(callback: unknown) {
      if (typeof callback !== "function") throw invalidQuery([], expected("a function", callback));
      if (!runner.afterCommit)
        throw invalidQuery([], "Only a transaction has a commit to wait for.", "Call it on `tx`.");
      runner.afterCommit(callback as () => unknown);
    },
    restrict: (policy: unknown, options: unknown) => narrowedTo(planner.restricted(policy, options)),
    ready: async () => runner.read(() => {}),
    async close() {
      if (!subscriptions) throw invalidQuery([], "A transaction can't be closed.", "It ends when its callback does.");
      await subscriptions.close();
    },
  };
  if (!planner.policy) Object.assign(front, unrestricted(settings, planner, runner), behind.extend?.(runner));
  if (ARRIVE_LATER) holdInput(front, () => isAwaiting(awaited));
  return settings.tracer ? traced(front, settings.tracer, planner.model) : front;
}

function unrestricted(settings: Settings, planner: Planner, runner: Runner): object {
  return {
    trackers: createTrackers(planner.model, runner),
    async explain(input: unknown) {
      const { parsed, values } = prepareQuery(planner, input);
      const call = new ReadingCall(settings, planner, (work) => runner.read(work));
      return call.run(parsed.plan, (session, supplied, bounds) =>
        session.explain(parsed.plan, values, supplied, bounds),
      );
    },
  };
}
