import { EspalierError, invalidQuery } from "../base/errors.js";
import { expected, readOptions } from "../input/objects.js";
import type { Signal } from "../types/store.js";

export function readSignal(input: unknown): Signal | undefined {
  if (input === undefined || typeof (input as Partial<Signal> | null)?.addEventListener === "function")
    return input as Signal | undefined;
  throw invalidQuery(["options", "signal"], expected("an AbortSignal", input));
}

/** Reads options that can hold nothing else. */
export function signalIn(options: unknown): Signal | undefined {
  return options === undefined
    ? undefined
    : readSignal(readOptions(options, ["signal"], "invalid_query", ["options"]).signal);
}

export function checkSignal(signal: Signal | undefined): void {
  if (signal?.aborted) throw new EspalierError("timeout", "The call's signal was aborted.", { cause: signal.reason });
}
