import type { Awaitable } from "../base/awaitable.js";
import type { Runner } from "./runner.js";

export function isAwaiting(awaited: () => Promise<void> | undefined): boolean {
  // A failure reaches the calls that wait.
  return awaited()?.catch(() => {}) !== undefined;
}

/** Holds each call back, in order, for as long as `awaited` gives a promise. */
export function waitingRunner(runner: Runner, awaited: () => Promise<void> | undefined): Runner {
  const after = <T>(work: () => Awaitable<T>): Awaitable<T> => awaited()?.then(work) ?? work();
  return {
    read: (work) => after(() => runner.read(work)),
    readAnywhere: (work) => after(() => runner.readAnywhere(work)),
    transaction: async (work, options) => after(() => runner.transaction(work, options)),
    write: async (prepare) =>
      after(() =>
        runner.write(() => {
          // Checking the input may show what else is needed.
          const write = prepare();
          const waiting = awaited();
          waiting?.catch(() => {});
          return waiting ? { mode: write.mode, full: (session) => waiting.then(() => write.full(session)) } : write;
        }),
      ),
    ...(runner.afterCommit && { afterCommit: (callback) => runner.afterCommit?.(callback) }),
  };
}
