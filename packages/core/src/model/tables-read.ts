import { obtain } from "../base/maps.js";
import { holderOf } from "./links.js";
import type { Relationship, Resource, Table } from "./model.js";
import type { Condition, Plan, Selection } from "./plan.js";

interface Reached {
  readonly tables: ReadonlySet<Table>;
  /** Those at the far end of a relationship, and the junctions on the way. */
  readonly crossed: ReadonlySet<Table>;
  /** The stored ones, also those that a walk is made of. */
  readonly relationships: ReadonlySet<Relationship>;
  /** The derived ones too. */
  readonly met: ReadonlySet<Relationship>;
}

const reachedByNode = new WeakMap<object, Reached>();

/** The tables whose rows can change a plan's answer. */
export function tablesRead(plan: Plan): ReadonlySet<Table> {
  return obtain(reachedByNode, plan, findReached).tables;
}

export function relationshipsCrossed(condition: Condition | Selection): ReadonlySet<Relationship> {
  return obtain(reachedByNode, condition, findReached).relationships;
}

export function relationshipsWithin(node: object): Relationship[] {
  return [...obtain(reachedByNode, node, findReached).met];
}

export function tablesCrossed(part: Condition | Selection): ReadonlySet<Table> {
  return obtain(reachedByNode, part, findReached).crossed;
}

function findReached(node: object): Reached {
  const [roots, met] = [new Set<Resource>(), new Set<Relationship>()];
  for (const part of partsWithin(node)) {
    const {
      resource,
      relationship,
      via = [],
    } = part as { resource?: Resource; relationship?: Relationship; via?: Relationship[] };
    if (resource) roots.add(resource);
    for (const each of relationship ? [relationship] : via) met.add(each);
  }
  const stored = [...met].filter(({ derivation }) => !derivation);
  const holders = stored.map(holderOf);
  const crossed = new Set([
    ...Array.from(met, ({ target }): Table => target),
    ...holders.filter(({ kind }) => kind === "junction"),
  ]);
  return { tables: new Set([...roots, ...crossed, ...holders]), crossed, relationships: new Set(stored), met };
}

/** The node and all within it, with what a derived relationship is made of, but not the model's own parts. */
export function partsWithin(node: object): Set<object> {
  // The loop also visits the parts that are added while it runs.
  const parts = new Set<object>([node]);
  for (const part of parts) for (const inner of innerParts(part)) parts.add(inner);
  return parts;
}

/** Those directly within it. */
export function innerParts(part: object): object[] {
  const parts: object[] = [];
  for (const inner of Object.values(part)) {
    const next = typeof inner === "object" && inner !== null && ("name" in inner ? inner.derivation : inner);
    if (next) parts.push(next);
  }
  return parts;
}

/** Whether it reaches, over a relationship, rows of a table that the test picks out. */
export function crossesTo(part: Condition | Selection, test: (table: Table) => boolean): boolean {
  return [...tablesCrossed(part)].some(test);
}
