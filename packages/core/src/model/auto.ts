import { invalidSchema } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { readDateTime } from "../values/time.js";
import type { Json } from "../values/value.js";
import { farSideOf } from "./links.js";
import type { Attribute, Auto, ForeignKey, Table } from "./model.js";

/** Gives one call's instant, which is read when it is first needed. */
export type Clock = () => string;

/** `now` is `config.now`. */
export function startClock(now: () => unknown = () => new Date()): Clock {
  let instant: string | undefined;
  return () => {
    if (instant) return instant;
    const given = now();
    const time = typeof given === "string" ? undefined : readDateTime(given);
    if (typeof time !== "string") throw invalidSchema(["config", "now"], "Expected it to give a valid Date.");
    instant = time;
    return time;
  };
}

export function firstValue(auto: Auto, clock: Clock): Json {
  return auto === "version" ? 1 : clock();
}

const stampsByTable = new WeakMap<Table, readonly Attribute[]>();

/** The attributes that the store sets again whenever a row changes. */
export function stampsOf(table: Table): readonly Attribute[] {
  return obtain(stampsByTable, table, findStamps);
}

function findStamps(table: Table): Attribute[] {
  const attributes = table.kind === "resource" ? [...table.attributes.values()] : [];
  return attributes.filter(({ auto }) => auto === "updated" || auto === "version");
}

/** Whether the foreign key holds a to-one of its target too, which then counts as changed with it. */
export function stampsPartner(foreignKey: ForeignKey): boolean {
  return farSideOf(foreignKey) !== undefined && stampsOf(foreignKey.target).length > 0;
}
