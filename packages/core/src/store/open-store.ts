import type { Awaitable } from "../base/awaitable.js";
import type { Backend, Session, SetUpTools } from "../contract/backend.js";
import { Subscriptions } from "../live/live-query.js";
import { Planner } from "../query/planner.js";
import type { Settings } from "../schema/settings.js";
import { LentRunner } from "../session/lent-runner.js";
import { RootRunner } from "../session/root-runner.js";
import type { DataWrite } from "../session/runner.js";
import { runTransaction } from "../session/transaction-runner.js";
import { waitingRunner } from "../session/waiting-runner.js";
import { supplied } from "../source/supplied-write.js";
import { Supply } from "../source/supply.js";
import type { Schema } from "../types/schema.js";
import type { Store } from "../types/store.js";
import { planLoad } from "../write/plan-load.js";
import { createFront, type Extend } from "./front.js";
import { copyOf } from "./held-input.js";

export interface OpenedStore<S extends Schema> {
  readonly store: Store<S>;
  /** Runs a backend's own work on a session that is set up, in turn with the store's calls. */
  withSession<T>(work: (session: Session) => Awaitable<T>): Awaitable<T>;
  toolsFor(session: Session): SetUpTools;
}

/** Puts the whole public interface in front of a backend. */
export function openStore<S extends Schema>(backend: Backend, settings: Settings, extend?: Extend): OpenedStore<S> {
  const { model, limits, lockTimeout } = settings;
  const initialData = settings.awaited ? copyOf(settings.initialData) : settings.initialData;
  const [behind, planner] = [
    { backend, settings, extend },
    Planner.of(model, limits, settings.queryTimeout, settings.now),
  ];
  const planSeed = (): DataWrite => planLoad(planner, initialData, ["config", "initialData"]);
  // Data can't be checked before the libraries for that have arrived.
  const seed = initialData === undefined || settings.awaited ? undefined : planSeed();
  const toolsFor = (session: Session): SetUpTools => ({
    seed:
      initialData === undefined
        ? undefined
        : async () => void (await supplied(seed ?? planSeed(), new Supply(settings), false).full(session)),
    async withStore(callback) {
      const transaction = { backend, session, lockTimeout, lostRace: undefined };
      await runTransaction(transaction, (runner) => callback(createFront(behind, planner, runner, [])), {});
    },
    async withPlainStore(callback) {
      const runner = new LentRunner(backend, session, lockTimeout);
      try {
        await callback(createFront(behind, planner, runner, []));
      } finally {
        await runner.end();
      }
    },
  });
  const [runner, subscriptions] = [new RootRunner(backend, lockTimeout, toolsFor), new Subscriptions()];
  const store = Object.assign(createFront(behind, planner, runner, subscriptions), {
    close: () => runner.close(subscriptions.close()),
  });
  const own = settings.awaited ? waitingRunner(runner, settings.awaited) : runner;
  return { store: store as Store<S>, withSession: (work) => own.read(work), toolsFor };
}
