import type { Awaitable } from "../backend/awaitable.js";
import type { ParsedQuery } from "../query/parse-query.js";
import type { Parameter, Plan, Values } from "../query/plan.js";
import type { Prepared } from "../query/shape-cache.js";
import { checkSignal } from "../store/interruption.js";
import type { Signal } from "../types/store.js";
import { countOf, Derivation, type KeyedItem, type Place, placeOf, withKeys } from "./derive.js";

const BATCH_SIZE = 500;

export type Read = (plan: Plan, values: Values) => Awaitable<unknown[]>;

/** Reads a batch at a time, each starting after the last one's last row, and holds nothing in between. */
export async function* streamRows(
  read: Read,
  { parsed: { plan }, values }: Prepared<ParsedQuery>,
  signal?: Signal,
): AsyncGenerator<unknown> {
  const [{ rows, select }] = plan.lists;
  let [skip, left] = await windowOf(read, plan, values);
  let place: Place | undefined;

  while (left > 0) {
    const size = Math.min(left, BATCH_SIZE);
    const derivation = new Derivation(plan, values, "stream");
    const after = derivation.bound(rows.order, place, "after") ?? rows.after;
    const [offset, limit] = [derivation.add("integer", skip), derivation.add("integer", size)];
    const batch = derivation.plan(() => [
      withKeys({ rows: { ...rows, after, fromEnd: false, offset, limit }, select }),
    ]);
    const found = (await read(batch, derivation.values)) as KeyedItem[];
    for (const [item] of found) {
      checkSignal(signal);
      yield item;
    }
    if (found.length < size) return;
    [skip, left, place] = [0, left - size, placeOf(found.at(-1) as KeyedItem, "after")];
  }
}

/** How many rows to skip from the start, and how many to give. */
async function windowOf(read: Read, plan: Plan, values: Values): Promise<[number, number]> {
  const [{ rows }] = plan.lists;
  const given = (count: Parameter | undefined): number | undefined => count && (values[count.index] as number);
  const [offset, limit] = [given(rows.offset) ?? 0, given(rows.limit) ?? Infinity];
  if (!rows.fromEnd) return [offset, limit];

  const whole = { ...rows, fromEnd: false, offset: undefined, limit: undefined };
  const [total] = await read(
    new Derivation(plan, values, "whole").plan(() => [countOf(whole)]),
    values,
  );
  const end = Math.max(0, (total as number) - offset);
  return [Math.max(0, end - limit), Math.min(end, limit)];
}
