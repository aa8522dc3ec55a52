// The reads that a write makes of its own rows: what it returns, and whether its `if` holds.

import type { Session } from "../backend/backend.js";
import { BoundedCache } from "../bounded-cache.js";
import { groupBy, obtain } from "../maps.js";
import { idAt, idOrder, isAmongIds, isId, partsOf, relatedId } from "../query/ids.js";
import { ALWAYS, all, columnAt, rowsOf, TRUE } from "../query/nodes.js";
import { listByIds } from "../query/parse-select.js";
import type { Condition, Expression, Plan, Selection } from "../query/plan.js";
import type { Prepared } from "../query/shape-cache.js";
import { type KeyToken, tokenOf } from "../schema/keys.js";
import type { Key, Relationship, Resource } from "../schema/model.js";
import { cloneJson } from "../values/json.js";
import type { Json } from "../values/value.js";
import { distinctKeys } from "./drafts.js";
import { conditionFailed } from "./faults.js";
import type { Clauses } from "./parse-options.js";

const plansByClauses = new WeakMap<Clauses, BoundedCache<string, Plan>>();

const plain = (of: Expression): Selection => ({ kind: "value", of });

/** `{ type, id, attributes, relationships }`, with every to-one and the given to-manys. */
export function resourceSelection(resource: Resource, toMany: readonly Relationship[]): Selection {
  const attributes = Array.from(
    resource.attributes,
    ([name, attribute]) => [name, plain(columnAt([], attribute))] as const,
  );
  const relationships = relationshipFields(resource, toMany, ({ target }, id) => ({
    kind: "ref",
    type: target.name,
    id,
  }));
  return {
    kind: "object",
    fields: [
      ["type", { kind: "text", text: resource.name }],
      ["id", plain(idAt([], resource))],
      ["attributes", { kind: "object", fields: attributes }],
      ["relationships", { kind: "object", fields: relationships }],
    ],
  };
}

/** A flat row with every to-one, and the to-manys that no other row of a dump holds. */
export function flatSelection(resource: Resource): Selection {
  const attributes = Array.from(
    resource.attributes,
    ([name, attribute]) => [name, plain(columnAt([], attribute))] as const,
  );
  const toMany = [...resource.relationships.values()].filter(({ link }) => link.kind === "junction");
  return { kind: "object", fields: [...attributes, ...relationshipFields(resource, toMany, (_, id) => plain(id))] };
}

function relationshipFields(
  { relationships }: Resource,
  toMany: readonly Relationship[],
  show: (relationship: Relationship, id: Expression) => Selection,
): (readonly [string, Selection])[] {
  return [...relationships].flatMap(([name, relationship]) => {
    if (relationship.cardinality === "one") return [[name, show(relationship, relatedId([], relationship))] as const];
    return toMany.includes(relationship)
      ? [[name, listByIds(relationship, (id) => show(relationship, id))] as const]
      : [];
  });
}

/** A resource to return. */
export interface Written {
  readonly key: Key;
  readonly replaced: readonly Relationship[];
}

export async function readResults(
  session: Session,
  clauses: Prepared<Clauses>,
  written: readonly Written[],
): Promise<unknown[]> {
  const { resource, select } = clauses.parsed;
  const results: unknown[] = [];
  const keyAt = (i: number): Key => (written[i] as Written).key;
  const shapeOf = (i: number): string => (select ? "" : JSON.stringify(written[i]?.replaced.map(({ name }) => name)));
  for (const [shape, positions] of groupBy(written.keys(), shapeOf)) {
    const { replaced } = written[positions[0] as number] as Written;
    const selection = (): Selection => select ?? resourceSelection(resource, replaced);
    const found = await readByKeys(
      session,
      clauses,
      `result${shape}`,
      distinctKeys(positions.map(keyAt)),
      ALWAYS,
      selection,
    );
    // A resource may be named twice, and no two results may share an object.
    for (const i of positions) results[i] = cloneJson(found.get(tokenOf(keyAt(i))) ?? null);
  }
  return results;
}

/** Throws unless each resource exists and meets the write's `if`. */
export async function checkCondition(
  session: Session,
  clauses: Prepared<Clauses>,
  keys: readonly Key[],
): Promise<void> {
  const { condition } = clauses.parsed;
  if (!condition || keys.length === 0) return;
  const distinct = distinctKeys(keys);
  const found = await readByKeys(session, clauses, "if", distinct, condition, () => plain(TRUE));
  if (found.size < distinct.length) throw conditionFailed();
}

/** The keys of the resources that meet a bulk write's `where`. */
export async function matchingKeys(session: Session, { parsed, values }: Prepared<Clauses>): Promise<Key[]> {
  const plan = planOf(parsed, "where", parsed.condition ?? ALWAYS, () => keySelection(parsed.resource));
  return (await session.read(plan, values)) as Key[];
}

function keySelection(resource: Resource): Selection {
  return { kind: "tuple", items: partsOf(idAt([], resource)).map(plain) };
}

async function readByKeys(
  session: Session,
  { parsed, values }: Prepared<Clauses>,
  name: string,
  keys: readonly Key[],
  where: Condition,
  select: () => Selection,
): Promise<Map<KeyToken | null, Json>> {
  const id = idAt([], parsed.resource);
  const only = keys.length === 1 ? keys[0] : undefined;
  const isListed = only ? isId(id, (part) => values.length + part) : isAmongIds(id, values.length, values.length + 1);
  const plan = planOf(parsed, `${!only} ${name}`, all([isListed, where]), () => ({
    kind: "tuple",
    items: [keySelection(parsed.resource), select()],
  }));
  const found = (await session.read(plan, [...values, ...(only ?? [keys, keys.map(([first]) => first)])])) as [
    Key,
    Json,
  ][];
  return new Map(found.map(([key, result]) => [tokenOf(key), result]));
}

function planOf(clauses: Clauses, name: string, where: Condition, select: () => Selection): Plan {
  const { resource } = clauses;
  return obtain(plansByClauses, clauses, () => new BoundedCache<string, Plan>(32)).obtain(name, () => ({
    lists: [{ rows: rowsOf({ kind: "resource", resource }, where, idOrder(resource)), select: select() }],
  }));
}
