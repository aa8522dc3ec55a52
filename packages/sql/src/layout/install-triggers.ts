import type { Query } from "../dialect/catalog.js";
import type { Dialect } from "../dialect/dialect.js";
import { fingerprint } from "../dialect/fingerprint.js";
import { placeOf } from "../dialect/table-name.js";
import type { Trigger } from "../dialect/trigger-syntax.js";

/** A trigger's name ends in a fingerprint of what it does, so the catalog alone tells whether it is up to date. */
export function named(prefix: string, trigger: Omit<Trigger, "name">): Trigger {
  return { ...trigger, name: prefix + fingerprint(JSON.stringify(trigger)) };
}

export interface TriggerChanges {
  readonly drop: readonly string[];
  readonly create: readonly Trigger[];
}

/** What it takes to have the wanted triggers, and no others whose names start with one of the prefixes. */
export async function triggerChanges(
  { triggers }: Dialect,
  query: Query,
  wanted: readonly Trigger[],
  prefixes: readonly string[],
  upgrades = true,
): Promise<TriggerChanges> {
  const found = await triggers.list(query, upgrades);
  const tables = new Map(wanted.map(({ name, table }) => [name, placeOf(table).table]));
  const isStale = (name: string): boolean =>
    tables.has(name) ? tables.get(name) !== found.get(name) : prefixes.some((prefix) => name.startsWith(prefix));
  return {
    drop: [...found.keys()].filter(isStale),
    create: wanted.filter(({ name }) => found.get(name) !== tables.get(name)),
  };
}

export async function changeTriggers(
  { triggers }: Dialect,
  query: Query,
  { drop, create }: TriggerChanges,
): Promise<void> {
  for (const name of drop) await triggers.drop(query, name);
  for (const trigger of create) await triggers.create(query, trigger);
}
