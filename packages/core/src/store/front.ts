// The public methods of a store, a transaction or a restricted store, before they get their inferred types.
import type { Backend, TransactionOptions } from "../backend/backend.js";
import { invalidQuery } from "../errors.js";
import { expected, readChoice, readFlag, readOptions } from "../input/objects.js";
import { Subscriptions } from "../live/live-query.js";
import { planWatch } from "../live/watch.js";
import { dump } from "../read/dump.js";
import { createReads, prepareQuery } from "../read/reads.js";
import type { Read } from "../read/stream.js";
import { Supply, writeWithSources } from "../source/supply.js";
import { createTrackers } from "../track/trackers.js";
import type { RestrictedStore } from "../types/store.js";
import { planDelete } from "../write/plan-delete.js";
import { planMany, planMerge, planOne } from "../write/plan-edits.js";
import { planLoad } from "../write/plan-load.js";
import { planDeleteMany, planUpdateMany } from "../write/plan-matching.js";
import type { Settings } from "./config.js";
import type { Planner } from "./planner.js";
import type { DataWrite, Runner } from "./runner.js";

/** Gives a backend's own methods, for the store and for each of its transactions. */
export type Extend = (runner: Runner) => object;

/** What every front of one store shares. */
export interface Behind {
  readonly backend: Backend;
  readonly settings: Settings;
  readonly extend: Extend | undefined;
}

/** A transaction has no `subscriptions`. */
export function createFront(behind: Behind, planner: Planner, runner: Runner, subscriptions?: Subscriptions): object {
  const { backend, settings } = behind;
  const write = (prepare: () => DataWrite): Promise<unknown> =>
    settings.sources.size === 0
      ? runner.write(prepare)
      : writeWithSources(runner, new Supply(settings), prepare, !subscriptions);
  const { query, first, count, page, stream, from } = createReads(planner, readerFor(settings, runner));

  const front: Record<keyof RestrictedStore, unknown> = {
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
    merge: (trees: unknown, options: unknown) => write(() => planMerge(planner, trees, options)),
    createMany: (type: unknown, rows: unknown, options: unknown) =>
      write(() => planMany(planner, "create", type, rows, options)),
    upsertMany: (type: unknown, rows: unknown, options: unknown) =>
      write(() => planMany(planner, "upsert", type, rows, options)),
    updateMany: (input: unknown, options: unknown) => write(() => planUpdateMany(planner, input, options)),
    deleteMany: (input: unknown) => write(() => planDeleteMany(planner, input)),
    load: (data: unknown) => write(() => planLoad(planner, data, [])),
    dump: () => runner.transaction((snapshot) => dump(planner, readerFor(settings, snapshot)()), { readOnly: true }),

    async transaction(callback: unknown, options: unknown) {
      if (typeof callback !== "function") throw invalidQuery([], expected("a function", callback));
      return runner.transaction(
        (inner) => callback(createFront(behind, planner, inner)),
        readTransactionOptions(options),
      );
    },
    restrict: (policy: unknown, options: unknown) =>
      createFront(
        behind,
        planner.restricted(policy, options),
        runner,
        subscriptions && new Subscriptions(subscriptions),
      ),
    ready: async () => runner.read(() => {}),
    async close() {
      if (!subscriptions) throw invalidQuery([], "A transaction can't be closed.", "It ends when its callback does.");
      await subscriptions.close();
    },
  };
  return planner.policy
    ? front
    : Object.assign(front, unrestricted(settings, planner, runner), behind.extend?.(runner));
}

function unrestricted(settings: Settings, planner: Planner, runner: Runner): object {
  return {
    trackers: createTrackers(planner.model, runner),
    async explain(input: unknown) {
      const { parsed, values } = prepareQuery(planner, input);
      const supplied = await new Supply(settings).for(parsed.plan);
      return runner.read((session) => session.explain(parsed.plan, values, supplied));
    },
  };
}

/** Sources are read before a session is taken, so that a slow one holds no connection and a failed one aborts nothing. */
function readerFor(settings: Settings, runner: Runner): () => Read {
  const read: Read = (plan, values) => runner.read((session) => session.read(plan, values));
  if (settings.sources.size === 0) return () => read;
  return () => {
    const supply = new Supply(settings);
    return (plan, values) =>
      supply.for(plan)?.then((supplied) => runner.read((session) => session.read(plan, values, supplied))) ??
      read(plan, values);
  };
}

function readTransactionOptions(input: unknown): TransactionOptions {
  if (input === undefined) return {};
  const { isolation = "serializable", readOnly } = readOptions(input, ["isolation", "readOnly"], "invalid_query", [
    "options",
  ]);
  return {
    isolation: readChoice(isolation, ["serializable", "read committed"], "invalid_query", ["options", "isolation"]),
    readOnly: readFlag(readOnly, "invalid_query", ["options", "readOnly"]),
  };
}
