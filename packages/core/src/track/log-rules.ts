// What a tracker logs. An entry is kept as a flat list of cells, which a trigger can make, beside a shape that says what they are.
import { obtain } from "../base/maps.js";
import { partsOf, relatedId } from "../model/ids.js";
import { holderOf } from "../model/links.js";
import type { Column, ForeignKey, Resource, Table } from "../model/model.js";
import { columnAt } from "../model/nodes.js";
import type { Expression } from "../model/plan.js";
import type { TrackedChange } from "../types/tracker.js";
import type { Json, ValueType } from "../values/value.js";

type IdShape = ValueType | readonly ValueType[];

/** The cells come in the order of these parts. SQL stores record it as JSON, so it is part of the stored format. */
export type EntryShape =
  | { readonly id: IdShape; readonly relationship: string; readonly relatedId: IdShape }
  | {
      readonly id: IdShape;
      readonly attributes: readonly (readonly [name: string, ValueType])[];
      readonly toOnes: readonly (readonly [name: string, type: string, IdShape])[];
    };

/** How a change to one row of `table` is logged. The cells are read once the row has changed. */
export type LogRule = {
  readonly table: Table;
  readonly shape: EntryShape;
  readonly cells: readonly Expression[];
} /** As `create`, `update` or `delete`. An update that changes no column is left out. */ & (
  | { readonly kind: "row" }
  /** As `link` or `unlink`. */
  | { readonly kind: "link" }
  /** The row holds the tracked type's one-to-one: as an `update` of the partner that it leaves, then of the one that it takes. */
  | { readonly kind: "partner"; readonly foreignKey: ForeignKey }
);

const rulesByResource = new WeakMap<Resource, readonly LogRule[]>();

export function logRules(resource: Resource): readonly LogRule[] {
  return obtain(rulesByResource, resource, makeRules);
}

function makeRules(resource: Resource): LogRule[] {
  const read = (columns: readonly Column[]): Expression[] => columns.map((column) => columnAt([], column));
  const stored = [...resource.relationships.values()].filter((relationship) => !holderOf(relationship).isSource);
  const [attributes, toOnes] = [
    [...resource.attributes.values()],
    stored.filter(({ cardinality }) => cardinality === "one"),
  ];
  const id = idShapeOf(resource);
  const shape: EntryShape = {
    id,
    attributes: attributes.map(({ name, type }) => [name, type]),
    toOnes: toOnes.map(({ name, target }) => [name, target.name, idShapeOf(target)]),
  };
  const cells = [
    ...read([...resource.key, ...attributes]),
    ...toOnes.flatMap((toOne) => partsOf(relatedId([], toOne))),
  ];

  const others = stored.flatMap(({ name, link, cardinality, target }): LogRule[] => {
    if (link.kind === "junction") {
      const { near, far } = link;
      return [
        {
          kind: "link",
          table: near.table,
          shape: { id, relationship: name, relatedId: idShapeOf(target) },
          cells: read([...near.columns, ...far.columns]),
        },
      ];
    }
    return link.kind === "inverse" && cardinality === "one"
      ? [{ kind: "partner", table: target, foreignKey: link.foreignKey, shape, cells }]
      : [];
  });
  return [{ kind: "row", table: resource, shape, cells }, ...others];
}

function idShapeOf({ key, hasListId }: Resource): IdShape {
  return hasListId ? key.map(({ type }) => type) : (key[0] as Column).type;
}

/** `next` gives each cell in turn. */
export function toChange(
  seq: number,
  action: string,
  type: string,
  shape: EntryShape,
  next: (type: ValueType, attribute?: string) => Json,
): TrackedChange {
  const nextId = (id: IdShape): Json => (typeof id === "string" ? next(id) : id.map((part) => next(part)));
  const id = nextId(shape.id);
  if ("relationship" in shape)
    return {
      seq,
      action,
      type,
      id,
      relationship: shape.relationship,
      relatedId: nextId(shape.relatedId),
    } as TrackedChange;

  const attributes = Object.fromEntries(shape.attributes.map(([name, valueType]) => [name, next(valueType, name)]));
  const refs = shape.toOnes.map(([name, target, idShape]) => {
    const related = nextId(idShape);
    return [name, [related].flat().includes(null) ? null : { type: target, id: related }] as const;
  });
  // The variants of a to-one to several types share its name.
  const relationships: Record<string, unknown> = {};
  for (const [name, ref] of refs) if (ref || !Object.hasOwn(relationships, name)) relationships[name] = ref;
  const resource = { type, id: Array.isArray(id) ? [...id] : id, attributes, relationships };
  return { seq, action, type, id, resource } as TrackedChange;
}
