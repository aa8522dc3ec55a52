// Which index would serve each part of a plan.
import {
  type Aggregate,
  ALWAYS,
  type Column,
  type Condition,
  conjunctsOf,
  type OrderKey,
  ownColumn,
  type Plan,
  type Relationship,
  type Resource,
  type Rows,
  type Table,
} from "@espalier/core/backend";

/** An index that starts with `equal`, in any order, and goes on with `then`. */
export interface Want {
  readonly table: Table;
  readonly equal: readonly Column[];
  readonly then: readonly Column[];
  /** Its one column is tested without its case. */
  readonly isCaseless?: boolean;
}

export function wantsOf(plan: Plan): Want[] {
  const wants: Want[] = [];
  const add = (table: Resource, given: readonly Column[], where: Condition, order: readonly OrderKey[]): void => {
    const want = wantFor(table, given, where, order);
    // Only an index that the schema declares holds a folded text, so that is advised on by itself.
    const folded = [...(want?.equal ?? []), ...(want?.then ?? [])].find(({ folds }) => folds)?.folds;
    if (want) wants.push(folded ? { table, equal: [folded], then: [], isCaseless: true } : want);
    for (const part of conjunctsOf(where)) {
      const column = part.kind === "like" && part.ignoreCase ? ownColumn(part.value) : undefined;
      if (column) wants.push({ table, equal: [column], then: [], isCaseless: true });
    }
    // The key has an index, but that may be in another order.
    const [first] = order.map(({ value }) => ownColumn(value));
    if (!want && given.length === 0 && first?.type === "string" && first === table.key[0])
      wants.push({ table, equal: [], then: [first] });
  };
  const cross = (relationship: Relationship, where?: Condition, order: readonly OrderKey[] = []): void => {
    const { derivation, target, cardinality } = relationship;
    if (derivation?.kind === "join") add(target, derivation.other, ALWAYS, []);
    if (derivation?.kind === "walk") for (const hop of derivation.hops) cross(hop.relationship);
    if (derivation) return;
    const { link } = relationship;
    if (link.kind === "junction") wants.push({ table: link.near.table, equal: link.near.columns, then: [] });
    // Once the parent is known, its few children need no index for their filter unless a limit is to stop early.
    if (link.kind === "inverse") add(target, link.foreignKey.columns, (order.length > 0 && where) || ALWAYS, order);
    else if (cardinality === "one" && where) add(target, [], where, []);
  };

  // A policy's rule stands in many places.
  const seen = new Set<object>();
  const visit = (part: unknown): void => {
    if (typeof part !== "object" || part === null || "name" in part || seen.has(part)) return;
    seen.add(part);
    if ("source" in part) {
      const { source, where, order, limit } = part as Rows;
      if (source.kind === "resource") add(source.resource, [], where, limit ? order : []);
      if (source.kind === "related") cross(source.relationship, where, limit ? order : []);
    } else if ("via" in part) {
      for (const relationship of (part as Aggregate).via) cross(relationship);
    } else if ("relationship" in part && "where" in part) {
      cross(part.relationship as Relationship, "select" in part ? undefined : (part.where as Condition));
    }
    for (const inner of Object.values(part)) visit(inner);
  };
  visit(plan);
  return wants;
}

function wantFor(
  table: Resource,
  given: readonly Column[],
  where: Condition,
  order: readonly OrderKey[],
): Want | undefined {
  const equal = new Set(given);
  const ranged: Column[] = [];
  for (const part of conjunctsOf(where)) {
    const isTest = part.kind === "compare" && part.right.kind === "parameter";
    const column = isTest ? ownColumn(part.left) : part.kind === "oneOf" ? ownColumn(part.value) : undefined;
    if (column && isTest && part.op === "eq") equal.add(column);
    else if (column) ranged.push(column);
  }
  const isKey = (column: Column | undefined): boolean => table.key.includes(column as Column);
  if (table.key.every((column) => equal.has(column)) || ranged.some(isKey)) return undefined;

  const sorted = order.map(({ value }) => ownColumn(value));
  const isServable =
    !sorted.includes(undefined) && order.every(({ descending }) => descending === order[0]?.descending);
  const keys = isServable ? (sorted as Column[]).filter((column) => !isKey(column) && !equal.has(column)) : [];
  const then = keys.length > 0 ? keys : ranged.filter((column) => !equal.has(column)).slice(0, 1);
  // A flag alone splits the rows too evenly for an index to help.
  if ([...equal, ...then].every(({ type }) => type === "boolean")) return undefined;
  return {
    table,
    equal: [...equal].sort((a, b) => Number(given.includes(b)) - Number(given.includes(a)) || a.slot - b.slot),
    then,
  };
}
