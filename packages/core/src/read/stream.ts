import type { Awaitable } from "../base/awaitable.js";
import { idAt, isAmongIds } from "../model/ids.js";
import type { Resource } from "../model/model.js";
import { all } from "../model/nodes.js";
import type { Parameter, Plan, Selection, Values } from "../model/plan.js";
import type { ParsedQuery } from "../query/parse-query.js";
import type { Prepared } from "../query/shape-cache.js";
import { checkSignal } from "../session/signals.js";
import type { Signal } from "../types/store.js";
import type { Json } from "../values/value.js";
import { countOf, Derivation, type KeyedItem, type Place, placeOf, withKeys } from "./derive.js";

const BATCH_SIZE = 500;
/** A short stream gains nothing by looking ahead. */
const PLAIN_BATCHES = 3;
const GROWTH = 8;
const MOST_AHEAD = { unlimited: 256_000, limited: 32_000 };

export type Read = (plan: Plan, values: Values) => Awaitable<unknown[]>;
export type SeeksOrder = (plan: Plan) => Awaitable<boolean>;

interface LookingAhead {
  readonly seeksOrder: SeeksOrder;
  readonly isSizeLimited: boolean;
}

/**
 * Reads a batch at a time, each starting after the last one's last row, and holds nothing in between.
 * Where finding a batch takes a look at every row, one look finds the ids for many batches.
 */
export async function* streamRows(
  read: Read,
  { parsed: { plan }, values }: Prepared<ParsedQuery>,
  signal?: Signal,
  ahead?: LookingAhead,
): AsyncGenerator<unknown> {
  const [{ rows, select }] = plan.lists;
  const mostAhead = MOST_AHEAD[ahead?.isSizeLimited ? "limited" : "unlimited"];
  let [skip, left] = await windowOf(read, plan, values);
  let place: Place | undefined;

  for (let [batches, stride] = [0, BATCH_SIZE]; left > 0; batches++) {
    if (stride > BATCH_SIZE || (batches === PLAIN_BATCHES && ahead && !(await ahead.seeksOrder(plan))))
      stride = Math.min(stride * GROWTH, mostAhead);
    const size = Math.min(left, stride);
    const byIds = stride > BATCH_SIZE && rows.source.kind === "resource" ? rows.source.resource : undefined;
    const derivation = new Derivation(plan, values, byIds ? "ids" : "stream");
    const after = derivation.bound(rows.order, place, "after") ?? rows.after;
    const [offset, limit] = [derivation.add("integer", skip), derivation.add("integer", size)];
    const batch = derivation.plan(() => [
      withKeys({
        rows: { ...rows, after, fromEnd: false, offset, limit },
        select: byIds ? idSelection(byIds) : select,
      }),
    ]);
    const found = (await read(batch, derivation.values)) as KeyedItem[];
    for (let start = 0; start < found.length; start += BATCH_SIZE) {
      const part = found.slice(start, start + BATCH_SIZE).map(([item]) => item);
      for (const item of byIds ? await readListed(read, plan, values, byIds, part as Json[]) : part) {
        checkSignal(signal);
        yield item;
      }
    }
    if (found.length < size) return;
    [skip, left, place] = [0, left - size, placeOf(found.at(-1) as KeyedItem, "after")];
  }
}

function idSelection(resource: Resource): Selection {
  return { kind: "value", of: idAt([], resource) };
}

/** Those of the resources that still match, in order. */
export function readListed(
  read: Read,
  plan: Plan,
  values: Values,
  resource: Resource,
  ids: Json[],
): Awaitable<unknown[]> {
  const [{ rows, select }] = plan.lists;
  const id = idAt([], resource);
  const derivation = new Derivation(plan, values, "listed");
  const firstParts = id.kind === "list" ? ids.map((parts) => (parts as Json[])[0] as Json) : ids;
  const [whole, first] = [derivation.add("json", ids), derivation.add("json", firstParts)];
  const listed = derivation.plan(() => {
    const where = all([isAmongIds(id, whole.index, first.index), rows.where]);
    return [{ rows: { ...rows, where, fromEnd: false, offset: undefined, limit: undefined }, select }];
  });
  return read(listed, derivation.values);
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
