// Works out what a delete would take with it, by reading alone.

import type { Store } from "@espalier/core";
import {
  type Fields,
  fieldsOfKey,
  type Key,
  type Model,
  obtain,
  type Relationship,
  type Resource,
} from "@espalier/core/backend";
import { idFrom, keyFields } from "../rows.js";
import type { Effect, Effects } from "./protocol.js";

const MOST_ROWS = 50_000;
/** A composite id takes a condition of its own, and a query has only so many. */
const IDS_AT_ONCE = 250;
const ACTIONS = { cascade: "delete", unlink: "unlink", restrict: "block" } as const;

type Reader = Pick<Store, "query">;

export async function effectsOf(
  store: Reader,
  model: Model,
  root: Resource,
  ids: readonly unknown[],
): Promise<Effects> {
  const deleted = new Map([[root, new Set(ids.map((id) => JSON.stringify(id)))]]);
  const reached = new Map<Relationship, Set<string>>();
  const pairs = new Map<Relationship, number>();
  const queue: [Resource, readonly unknown[]][] = [[root, ids]];
  let room = MOST_ROWS;
  for (const [resource, gone] of queue) {
    for (const link of linksTo(model, resource)) {
      if (link.link.kind === "junction") {
        pairs.set(link, (pairs.get(link) ?? 0) + (await countPairs(store, link, resource, gone)));
        continue;
      }
      const found = await idsPointingTo(store, link, gone, Math.max(room, 1));
      room -= found.length;
      const known = obtain(deleted, link.owner, () => new Set<string>());
      const fresh = found.filter((id) => !known.has(JSON.stringify(id)));
      const affected = obtain(reached, link, () => new Set<string>());
      for (const id of fresh) affected.add(JSON.stringify(id));
      if (link.onDelete !== "cascade" || fresh.length === 0) continue;
      for (const id of fresh) known.add(JSON.stringify(id));
      if (room > 0) queue.push([link.owner, fresh]);
    }
  }
  const effect = (action: Effect["action"], { owner, name }: Relationship, count: number): Effect => ({
    action,
    type: owner.name,
    field: name,
    count,
  });
  const effects = [
    // A row that goes too neither blocks nor is unlinked.
    ...Array.from(reached, ([link, rows]) =>
      effect(
        ACTIONS[link.onDelete],
        link,
        [...rows].filter((id) => link.onDelete === "cascade" || !deleted.get(link.owner)?.has(id)).length,
      ),
    ),
    ...Array.from(pairs, ([link, count]) => effect("unlink", link, count)),
  ];
  return { effects: effects.filter(({ count }) => count > 0), isPartial: room <= 0 };
}

/** The to-ones that point at a type, and one side of each junction that it is in. */
function linksTo({ resources }: Model, resource: Resource): Relationship[] {
  return [...resources.values()]
    .flatMap(({ relationships }) => [...relationships.values()])
    .filter(({ owner, target, inverse, link }) =>
      link.kind === "junction"
        ? owner === resource || (target === resource && !inverse)
        : link.kind === "own" && target === resource,
    );
}

async function idsPointingTo(
  store: Reader,
  { owner, name, target, choice }: Relationship,
  ids: readonly unknown[],
  limit: number,
): Promise<unknown[]> {
  const select = keyFields(owner);
  const where = { [name]: { in: choice ? ids.map((id) => ({ type: target.name, id })) : ids } };
  const rows = (await store.query({ type: owner.name, where, select, limit } as never)) as Fields[];
  return rows.map((row) =>
    idFrom(
      owner,
      select.map((field) => row[field]),
    ),
  );
}

async function countPairs(
  store: Reader,
  { owner, name }: Relationship,
  resource: Resource,
  ids: readonly unknown[],
): Promise<number> {
  const count = async (counted: unknown, clauses?: Fields): Promise<number> => {
    const query = { type: owner.name, ...clauses, group: { by: [], aggregates: { n: { $count: counted } } } };
    return ((await store.query(query as never)) as { n: number }[])[0]?.n ?? 0;
  };
  if (owner === resource) return count(name, { ids });
  if (!resource.hasListId) return count({ from: name, where: { [keyFields(resource)[0] as string]: { in: ids } } });
  let sum = 0;
  for (let i = 0; i < ids.length; i += IDS_AT_ONCE)
    sum += await count({
      from: name,
      where: { or: ids.slice(i, i + IDS_AT_ONCE).map((id) => Object.fromEntries(fieldsOfKey(resource, id as Key))) },
    });
  return sum;
}
