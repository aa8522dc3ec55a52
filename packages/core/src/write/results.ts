// The reads that a write makes of its own rows: what it returns, and whether its `if` holds.
import type { Session } from "../backend/backend.js";
import { BoundedCache } from "../bounded-cache.js";
import { groupBy, obtain } from "../maps.js";
import { ALWAYS, all, ascending, columnAt, equals, idColumn, parameter, relatedId, rowsOf } from "../query/nodes.js";
import { listByIds } from "../query/parse-select.js";
import type { Condition, Expression, Plan, Selection } from "../query/plan.js";
import type { Prepared } from "../query/shape-cache.js";
import type { Relationship, Resource } from "../schema/model.js";
import type { Json } from "../values/value.js";
import { conditionFailed } from "./faults.js";
import type { Clauses } from "./parse-options.js";

const plansByClauses = new WeakMap<Clauses, BoundedCache<string, Plan>>();

const plain = (of: Expression): Selection => ({ kind: "value", of });

/** `{ type, id }`. */
export function refSelection(resource: Resource): Selection {
  return { kind: "ref", type: resource.name, id: idColumn(resource) };
}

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
      ["id", plain(idColumn(resource))],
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
  readonly id: Json;
  readonly replaced: readonly Relationship[];
}

export async function readResults(
  session: Session,
  clauses: Prepared<Clauses>,
  written: readonly Written[],
): Promise<unknown[]> {
  const { resource, select } = clauses.parsed;
  const results: unknown[] = [];
  const shapeOf = (i: number): string => (select ? "" : JSON.stringify(written[i]?.replaced.map(({ name }) => name)));
  for (const [shape, positions] of groupBy(written.keys(), shapeOf)) {
    const { replaced } = written[positions[0] as number] as Written;
    // A resource that is named twice is read twice, so that no two results share an object.
    for (let left = positions; left.length > 0; ) {
      const ids = [...new Set(left.map((i) => written[i]?.id as Json))];
      const found = await readByIds(
        session,
        clauses,
        `result${shape}`,
        ids,
        ALWAYS,
        () => select ?? resourceSelection(resource, replaced),
      );
      const unread = new Set(ids);
      left = left.filter((i) => {
        const id = written[i]?.id as Json;
        if (unread.has(id)) results[i] = found.get(id) ?? null;
        return !unread.delete(id);
      });
    }
  }
  return results;
}

/** Throws unless each resource exists and meets the write's `if`. */
export async function checkCondition(
  session: Session,
  clauses: Prepared<Clauses>,
  ids: readonly Json[],
): Promise<void> {
  const { resource, condition } = clauses.parsed;
  if (!condition || ids.length === 0) return;
  const distinct = [...new Set(ids)];
  const found = await readByIds(session, clauses, "if", distinct, condition, () => plain(idColumn(resource)));
  if (found.size < distinct.length) throw conditionFailed();
}

/** The ids of the resources that meet a bulk write's `where`. */
export async function matchingIds(session: Session, { parsed, values }: Prepared<Clauses>): Promise<Json[]> {
  const id = idColumn(parsed.resource);
  const plan = planOf(parsed, "where", parsed.condition ?? ALWAYS, () => plain(id));
  return (await session.read(plan, values)) as Json[];
}

async function readByIds(
  session: Session,
  { parsed, values }: Prepared<Clauses>,
  name: string,
  ids: readonly Json[],
  where: Condition,
  select: () => Selection,
): Promise<Map<Json, unknown>> {
  const id = idColumn(parsed.resource);
  const isOne = ids.length === 1;
  const isListed: Condition = isOne
    ? equals(id, parameter(id.type, values.length))
    : { kind: "oneOf", value: id, list: values.length };
  const plan = planOf(parsed, `${isOne} ${name}`, all([isListed, where]), () => ({
    kind: "tuple",
    items: [plain(id), select()],
  }));
  return new Map((await session.read(plan, [...values, isOne ? ids[0] : ids])) as [Json, unknown][]);
}

function planOf(clauses: Clauses, name: string, where: Condition, select: () => Selection): Plan {
  const { resource } = clauses;
  return obtain(plansByClauses, clauses, () => new BoundedCache<string, Plan>(32)).obtain(name, () => ({
    lists: [{ rows: rowsOf({ kind: "resource", resource }, where, [ascending(idColumn(resource))]), select: select() }],
  }));
}
