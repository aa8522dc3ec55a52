import { andThen } from "../backend/awaitable.js";
import { readOptions } from "../input/objects.js";
import type { Planner } from "../store/planner.js";
import type { Runner } from "../store/runner.js";
import { createBuilder } from "./builder.js";
import { countOf, Derivation } from "./derive.js";
import { planPage } from "./page.js";
import { type Read, streamRows } from "./stream.js";

type ReadName = "query" | "first" | "count" | "page" | "stream" | "explain" | "from";

const firstOrNull = (items: unknown[]): unknown => items[0] ?? null;

/** A store's reading methods, before they get their inferred types. */
export function createReads(
  { queries }: Planner,
  runner: Runner,
): Record<ReadName, (input: unknown, options?: unknown) => unknown> {
  const read: Read = (plan, values) => runner.read((session) => session.read(plan, values));

  async function query(input: unknown): Promise<unknown> {
    const { parsed, values } = queries.prepare(input);
    const items = read(parsed.plan, values);
    return parsed.isSingle ? andThen(items, firstOrNull) : items;
  }

  return {
    query,

    async first(input) {
      const { parsed, values } = queries.prepare(input);
      const [{ rows, select }] = parsed.plan.lists;
      // Counted from the end, the limit decides which row comes first.
      if (rows.fromEnd) return andThen(read(parsed.plan, values), firstOrNull);
      const derivation = new Derivation(parsed.plan, values, "first");
      const limit = derivation.add("integer", rows.limit && values[rows.limit.index] === 0 ? 0 : 1);
      const plan = derivation.plan(() => [{ rows: { ...rows, limit }, select }]);
      return andThen(read(plan, derivation.values), firstOrNull);
    },

    async count(input) {
      const { parsed, values } = queries.prepare(readOptions(input, ["type", "where", "ids"], "invalid_query", []));
      const plan = new Derivation(parsed.plan, values, "count").plan(() => [countOf(parsed.plan.lists[0].rows)]);
      return andThen(read(plan, values), firstOrNull);
    },

    async page(input, options) {
      const { plan, values, finish } = planPage(queries.prepare(input), options);
      return andThen(read(plan, values), finish);
    },

    stream(input) {
      try {
        return streamRows(read, queries.prepare(input));
      } catch (error) {
        // Like every other call's, the error arrives where the caller awaits.
        return { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error) }) };
      }
    },

    async explain(input) {
      const { parsed, values } = queries.prepare(input);
      return runner.read((session) => session.explain(parsed.plan, values));
    },

    from: (type) => createBuilder({ type }, query),
  };
}
