import { obtain } from "../base/maps.js";
import { holderOf } from "./links.js";
import type { Relationship, Resource, Table } from "./model.js";
import type { Condition, Plan, Selection } from "./plan.js";

interface Reached {
  readonly tables: ReadonlySet<Table>;
  readonly relationships: ReadonlySet<Relationship>;
}

const reachedByNode = new WeakMap<object, Reached>();

/** The tables whose rows can change a plan's answer. */
export function tablesRead(plan: Plan): ReadonlySet<Table> {
  return obtain(reachedByNode, plan, findReached).tables;
}

export function relationshipsCrossed(condition: Condition | Selection): ReadonlySet<Relationship> {
  return obtain(reachedByNode, condition, findReached).relationships;
}

function findReached(node: object): Reached {
  const [roots, relationships] = [new Set<Resource>(), new Set<Relationship>()];
  // The loop also visits the parts that are added while it runs.
  const parts = new Set<object>([node]);
  for (const part of parts) {
    for (const [key, inner] of Object.entries(part)) {
      if (key === "resource") roots.add(inner);
      else if (key === "relationship" || key === "via")
        for (const relationship of [inner].flat()) relationships.add(relationship);
      else if (key !== "column" && typeof inner === "object" && inner !== null) parts.add(inner);
    }
  }
  const further = [...relationships].flatMap((relationship) => [relationship.target, holderOf(relationship)]);
  return { tables: new Set([...roots, ...further]), relationships };
}

/** Whether it reaches, over a relationship, rows of a table that the test picks out. */
export function crossesTo(part: Condition | Selection, test: (table: Table) => boolean): boolean {
  return [...relationshipsCrossed(part)].some(
    ({ target, link }) => test(target) || (link.kind === "junction" && test(link.near.table)),
  );
}
