import { andThen } from "../base/awaitable.js";
import { invalidQuery } from "../base/errors.js";
import { type Tracer, traceCall } from "../base/tracing.js";
import { readFlag, readOptions } from "../input/objects.js";
import type { ParsedQuery } from "../query/parse-query.js";
import type { Planner } from "../query/planner.js";
import { checkQueryRows } from "../query/row-limit.js";
import type { Prepared } from "../query/shape-cache.js";
import type { Runner } from "../session/runner.js";
import { readSignal, signalIn } from "../session/signals.js";
import type { Signal } from "../types/store.js";
import { createBuilder } from "./builder.js";
import { countOf, Derivation } from "./derive.js";
import { readLocked } from "./locked.js";
import { planPage } from "./page.js";
import { type Read, type SeeksOrder, streamRows } from "./stream.js";

type ReadName = "query" | "first" | "count" | "page" | "stream" | "from";

export const firstOrNull = (items: unknown[]): unknown => items[0] ?? null;

export function prepareQuery(planner: Planner, input: unknown, takesFirst?: boolean): Prepared<ParsedQuery> {
  const prepared = planner.query(input);
  checkQueryRows(planner.limits, prepared, takesFirst);
  return prepared;
}

/** A store's reading methods, before they get their inferred types. `startCall` gives each call its way to read. */
export function createReads(
  planner: Planner,
  startCall: (signal: Signal | undefined) => Read,
  seeksOrder: SeeksOrder,
  transaction: Runner | undefined,
  tracer: Tracer | undefined,
): Record<ReadName, (input: unknown, options?: unknown) => unknown> {
  function startLockingCall(options: unknown): Read {
    if (options === undefined) return startCall(undefined);
    const { signal, lock } = readOptions(options, ["signal", "lock"], "invalid_query", ["options"]);
    const read = startCall(readSignal(signal));
    if (!readFlag(lock, "invalid_query", ["options", "lock"])) return read;
    if (transaction) return (plan, values) => readLocked(transaction, read, plan, values);
    throw invalidQuery(
      ["options", "lock"],
      "A lock ends with its transaction, and this call is in none.",
      "Use it on `tx`.",
    );
  }

  async function query(input: unknown, options?: unknown): Promise<unknown> {
    const { parsed, values } = prepareQuery(planner, input);
    const items = startLockingCall(options)(parsed.plan, values);
    return parsed.isSingle ? andThen(items, firstOrNull) : items;
  }

  return {
    query,

    async first(input, options) {
      const { parsed, values } = prepareQuery(planner, input, true);
      const read = startLockingCall(options);
      const [{ rows, select }] = parsed.plan.lists;
      // Counted from the end, the limit decides which row comes first.
      if (rows.fromEnd) return andThen(read(parsed.plan, values), firstOrNull);
      const derivation = new Derivation(parsed.plan, values, "first");
      const limit = derivation.add("integer", rows.limit && values[rows.limit.index] === 0 ? 0 : 1);
      const plan = derivation.plan(() => [{ rows: { ...rows, limit }, select }]);
      return andThen(read(plan, derivation.values), firstOrNull);
    },

    async count(input, options) {
      const { parsed, values } = planner.query(readOptions(input, ["type", "where", "ids"], "invalid_query", []));
      const plan = new Derivation(parsed.plan, values, "count").plan(() => [countOf(parsed.plan.lists[0].rows)]);
      return andThen(startCall(signalIn(options))(plan, values), firstOrNull);
    },

    async page(input, options) {
      const { plan, values, signal, finish } = planPage(prepareQuery(planner, input), options);
      return andThen(startCall(signal)(plan, values), finish);
    },

    stream(input, options) {
      try {
        const signal = signalIn(options);
        const [read, prepared] = [startCall(signal), prepareQuery(planner, input)];
        const call = { method: "stream", type: prepared.parsed.resource.name };
        const readBatch: Read = tracer ? (plan, values) => traceCall(tracer, call, () => read(plan, values)) : read;
        return streamRows(readBatch, prepared, signal, {
          seeksOrder,
          isSizeLimited: planner.limits.resultSize !== undefined,
        });
      } catch (error) {
        // Like every other call's, the error arrives where the caller awaits.
        return { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error) }) };
      }
    },

    from: (type) => createBuilder({ type }, query),
  };
}
