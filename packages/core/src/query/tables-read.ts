import { obtain } from "../maps.js";
import type { Relationship, Table } from "../schema/model.js";
import type { Condition, Plan } from "./plan.js";

const tablesByNode = new WeakMap<object, ReadonlySet<Table>>();

/** The tables whose rows can change a plan's answer. For a condition, that leaves out the row that it tests. */
export function tablesRead(node: Plan | Condition): ReadonlySet<Table> {
  return obtain(tablesByNode, node, findTables);
}

function findTables(node: object): Set<Table> {
  const tables = new Set<Table>();
  const cross = ({ link, target }: Relationship): void => {
    tables.add(target);
    if (link.kind === "junction") tables.add(link.near.table);
  };
  // The loop also visits the parts that are added while it runs.
  const parts = new Set<object>([node]);
  for (const part of parts) {
    for (const [key, inner] of Object.entries(part)) {
      if (key === "resource") tables.add(inner);
      else if (key === "relationship") cross(inner);
      else if (key === "via") inner.forEach(cross);
      else if (key !== "column" && typeof inner === "object" && inner !== null) parts.add(inner);
    }
  }
  return tables;
}
