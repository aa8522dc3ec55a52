// The reads that a write makes, of rows that it knows by key or by a condition.

import { BoundedCache } from "../../base/bounded-cache.js";
import { obtain } from "../../base/maps.js";
import type { WriteSession } from "../../contract/backend.js";
import { checkSize, UNBOUNDED } from "../../contract/meter.js";
import { idAt, idOrder, isAmongIds, isId, partsOf } from "../../model/ids.js";
import { type KeyToken, tokenOf } from "../../model/keys.js";
import type { Key, Resource } from "../../model/model.js";
import { ALWAYS, all, parameter, rowsOf, TRUE } from "../../model/nodes.js";
import type { Condition, OrderKey, Plan, Rows, Selection, Values } from "../../model/plan.js";
import type { Json } from "../../values/value.js";
import { withoutPending } from "../parse/pending-keys.js";

/** Plans are kept with `parsed`, each under a name that stands for its condition and selection. */
interface Subject {
  readonly parsed: { readonly resource: Resource };
  readonly values: Values;
}

const plansBySubject = new WeakMap<Subject["parsed"], BoundedCache<string, Plan>>();

export async function firstKeysMeeting(
  session: WriteSession,
  { parsed, values }: Subject,
  where: Condition,
  order: readonly OrderKey[],
  count: number,
): Promise<Key[]> {
  const limit = count === Infinity ? undefined : parameter("integer", values.length);
  const plan = planOf(parsed, limit ? "first" : "where", { where, order, limit }, () => keySelection(parsed.resource));
  return (await session.read(plan, limit ? [...values, Math.min(count, Number.MAX_SAFE_INTEGER)] : values)) as Key[];
}

export async function keysMeeting(
  session: WriteSession,
  subject: Subject,
  name: string,
  keys: readonly Key[],
  where: Condition,
): Promise<Set<KeyToken | null>> {
  return new Set((await readByKeys(session, subject, name, keys, where, () => ({ kind: "value", of: TRUE }))).keys());
}

export async function readByKeys(
  session: WriteSession,
  { parsed, values }: Subject,
  name: string,
  given: readonly Key[],
  where: Condition,
  select: () => Selection,
  size = Infinity,
): Promise<Map<KeyToken | null, Json>> {
  const keys = withoutPending(given);
  if (keys.length === 0) return new Map();
  const id = idAt([], parsed.resource);
  const only = keys.length === 1 ? keys[0] : undefined;
  const isListed = only ? isId(id, (part) => values.length + part) : isAmongIds(id, values.length, values.length + 1);
  const plan = planOf(parsed, `${!only} ${name}`, { where: all([isListed, where]) }, () => ({
    kind: "tuple",
    items: [keySelection(parsed.resource), select()],
  }));
  const bound = [...values, ...(only ?? [keys, keys.map(([first]) => first)])];
  const found = checkSize(
    await session.read(plan, bound, undefined, size === Infinity ? undefined : { ...UNBOUNDED, size }),
    size,
  );
  return new Map((found as [Key, Json][]).map(([key, result]) => [tokenOf(key), result]));
}

export function keySelection(resource: Resource): Selection {
  return { kind: "tuple", items: partsOf(idAt([], resource)).map((of) => ({ kind: "value", of })) };
}

function planOf(parsed: Subject["parsed"], name: string, rows: Partial<Rows>, select: () => Selection): Plan {
  const { resource } = parsed;
  return obtain(plansBySubject, parsed, () => new BoundedCache<string, Plan>(32)).obtain(name, () => ({
    lists: [
      { rows: { ...rowsOf({ kind: "resource", resource }, ALWAYS, idOrder(resource)), ...rows }, select: select() },
    ],
  }));
}
