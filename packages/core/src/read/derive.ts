// Plans that are made from a query's own: its first row, its count, a page of it.
import { BoundedCache } from "../base/bounded-cache.js";
import { obtain } from "../base/maps.js";
import { ALWAYS, nullOf, parameter, rowsOf, TRUE, unordered } from "../model/nodes.js";
import type { Bound, List, OrderKey, Parameter, Plan, Rows } from "../model/plan.js";
import type { Json, ValueType } from "../values/value.js";

/** A gap between two rows of an order: just before, or just after, the row with these keys. */
export interface Place {
  readonly keys: readonly Json[];
  readonly side: "before" | "after";
}

const derivedPlans = new WeakMap<Plan, BoundedCache<string, Plan>>();

/** Adds parameters to a query's values, and keeps one derived plan for each way of doing so. */
export class Derivation {
  readonly values: unknown[];

  constructor(
    private readonly base: Plan,
    values: readonly unknown[],
    private shape: string,
  ) {
    this.values = [...values];
  }

  add(type: ValueType, value: Json): Parameter {
    return parameter(type, this.values.push(value) - 1);
  }

  /** The rows on one side of a place. */
  bound(order: readonly OrderKey[], place: Place | undefined, side: Place["side"]): Bound | undefined {
    this.shape += place ? `|${place.side}${place.keys.map((key) => (key === null ? 0 : 1)).join("")}` : "|";
    if (!place) return undefined;
    const values = order.map(({ value: { type } }, i) => {
      const key = place.keys[i] ?? null;
      return key === null ? nullOf(type) : this.add(type, key);
    });
    return { values, inclusive: place.side !== side };
  }

  plan(make: () => Plan["lists"]): Plan {
    const plans = obtain(derivedPlans, this.base, () => new BoundedCache<string, Plan>(32));
    return plans.obtain(this.shape, () => ({ lists: make() }));
  }
}

/** A list whose only item is the number of rows. */
export function countOf(rows: Rows): List {
  const aggregates = [{ function: "count", via: [], where: ALWAYS, value: TRUE }] as const;
  return {
    rows: rowsOf({ kind: "groups", input: unordered(rows), keys: [], aggregates }),
    select: { kind: "value", of: { kind: "cell", type: "integer", index: 0 } },
  };
}

/** An item, then the keys of its order. */
export type KeyedItem = [unknown, ...Json[]];

/** The same list, with each item as a `KeyedItem`. */
export function withKeys({ rows, select }: List): List {
  const keys = rows.order.map(({ value }) => ({ kind: "value", of: value }) as const);
  return { rows, select: { kind: "tuple", items: [select, ...keys] } };
}

export function placeOf([, ...keys]: KeyedItem, side: Place["side"]): Place {
  return { keys, side };
}
