import type { Awaitable } from "../backend/awaitable.js";
import type { Backend, Session, SetUpTools, TransactionOptions } from "../backend/backend.js";
import { invalidQuery } from "../errors.js";
import { expected, type Fields, readChoice, readFlag, readOptions } from "../input/objects.js";
import { createReads } from "../read/reads.js";
import type { Schema } from "../types/schema.js";
import type { Store } from "../types/store.js";
import { planDelete } from "../write/plan-delete.js";
import { planMany, planMerge, planOne } from "../write/plan-edits.js";
import { planLoad } from "../write/plan-load.js";
import { planDeleteMany, planUpdateMany } from "../write/plan-matching.js";
import type { Settings } from "./config.js";
import { dumpPlan, type Planner, plannerFor } from "./planner.js";
import { RootRunner } from "./root-runner.js";
import type { Runner } from "./runner.js";
import { runTransaction } from "./transaction-runner.js";

export interface OpenedStore<S extends Schema> {
  readonly store: Store<S>;
  /** Runs a backend's own work on a session that is set up, in turn with the store's calls. */
  withSession<T>(work: (session: Session) => Awaitable<T>): Awaitable<T>;
  toolsFor(session: Session): SetUpTools;
}

/** Gives a backend's own methods, for the store and for each of its transactions. */
export type Extend = (runner: Runner) => object;

/** Puts the whole public interface in front of a backend. */
export function openStore<S extends Schema>(
  backend: Backend,
  { model, limits, lockTimeout, initialData }: Settings,
  extend?: Extend,
): OpenedStore<S> {
  const planner = plannerFor(model, limits);
  const seed = initialData === undefined ? undefined : planLoad(planner, initialData, ["config", "initialData"]);
  const frontFor = (runner: Runner, close = refuseToClose): object =>
    Object.assign(createFront(planner, runner, frontFor, close), extend?.(runner));
  const toolsFor = (session: Session): SetUpTools => ({
    seed: seed && (async () => void (await seed.full(session))),
    async withStore(callback) {
      await runTransaction(
        { backend, session, lockTimeout, lostRace: undefined },
        (runner) => callback(frontFor(runner)),
        {},
      );
    },
  });
  const runner = new RootRunner(backend, lockTimeout, toolsFor);
  return {
    store: frontFor(runner, () => runner.close()) as Store<S>,
    withSession: (work) => runner.read(work),
    toolsFor,
  };
}

function createFront(
  planner: Planner,
  runner: Runner,
  frontFor: (runner: Runner) => object,
  close: () => Promise<void>,
): Record<keyof Store, unknown> {
  const { query, first, count, page, stream, explain, from } = createReads(planner, runner);
  return {
    query,
    first,
    count,
    page,
    stream,
    explain,
    from,

    create: (a: unknown, b: unknown, c: unknown) => runner.write(() => planOne(planner, "create", a, b, c)),
    update: (a: unknown, b: unknown, c: unknown) => runner.write(() => planOne(planner, "update", a, b, c)),
    upsert: (a: unknown, b: unknown, c: unknown) => runner.write(() => planOne(planner, "upsert", a, b, c)),
    delete: (a: unknown, b: unknown, c: unknown) => runner.write(() => planDelete(planner, a, b, c)),
    merge: (trees: unknown, options: unknown) => runner.write(() => planMerge(planner, trees, options)),
    createMany: (type: unknown, rows: unknown, options: unknown) =>
      runner.write(() => planMany(planner, "create", type, rows, options)),
    upsertMany: (type: unknown, rows: unknown, options: unknown) =>
      runner.write(() => planMany(planner, "upsert", type, rows, options)),
    updateMany: (input: unknown, options: unknown) => runner.write(() => planUpdateMany(planner, input, options)),
    deleteMany: (input: unknown) => runner.write(() => planDeleteMany(planner, input)),
    load: (data: unknown) => runner.write(() => planLoad(planner, data, [])),
    dump: () => runner.transaction((snapshot) => dump(planner, snapshot), { readOnly: true }),

    async transaction(callback: unknown, options: unknown) {
      if (typeof callback !== "function") throw invalidQuery([], expected("a function", callback));
      return runner.transaction((inner) => callback(frontFor(inner)), readTransactionOptions(options));
    },
    ready: async () => runner.read(() => {}),
    close,
  };
}

async function dump({ model }: Planner, runner: Runner): Promise<Fields> {
  const data: Record<string, unknown> = {};
  for (const [name, resource] of model.resources)
    data[name] = await runner.read((session) => session.read(dumpPlan(resource), []));
  return data;
}

async function refuseToClose(): Promise<void> {
  throw invalidQuery([], "A transaction can't be closed.", "It ends when its callback does.");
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
