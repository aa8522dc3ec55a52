import { invalidQuery } from "../base/errors.js";
import { expected, readChoice, readFlag, readOptions } from "../input/objects.js";
import type { Signal } from "../types/store.js";
import { Interruption } from "./interruption.js";
import type { Runner } from "./runner.js";
import { readSignal } from "./signals.js";

/** Runs a caller's callback in a transaction. The `outer` signals are those of the transactions around it. */
export async function transact(
  runner: Runner,
  callback: unknown,
  options: unknown,
  outer: readonly Signal[],
  frontFor: (runner: Runner, signals: readonly Signal[]) => object,
): Promise<unknown> {
  if (typeof callback !== "function") throw invalidQuery([], expected("a function", callback));
  const {
    isolation = "serializable",
    readOnly,
    signal: given,
  } = readOptions(options === undefined ? {} : options, ["isolation", "readOnly", "signal"], "invalid_query", [
    "options",
  ]);
  const mode = {
    isolation: readChoice(isolation, ["serializable", "read committed"], "invalid_query", ["options", "isolation"]),
    readOnly: readFlag(readOnly, "invalid_query", ["options", "readOnly"]),
  };
  const signal = readSignal(given);
  const signals = signal ? [...outer, signal] : outer;
  if (signals.length === 0) return runner.transaction((inner) => callback(frontFor(inner, signals)), mode);

  return Interruption.around(signals, Infinity, (interruption) => {
    let hasStarted = false;
    const running = runner.transaction((inner) => {
      hasStarted = true;
      interruption.check();
      return interruption.race(callback(frontFor(inner, signals)), () => inner.interrupt());
    }, mode);
    // Once it has started, the caller waits to hear whether it rolled back or had already committed.
    return interruption.race(running, () => !hasStarted);
  });
}
