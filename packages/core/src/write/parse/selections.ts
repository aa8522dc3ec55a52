// The two fixed shapes of a whole resource.

import { idAt, relatedId } from "../../model/ids.js";
import { holderOf } from "../../model/links.js";
import type { Relationship, Resource } from "../../model/model.js";
import { columnAt } from "../../model/nodes.js";
import type { Expression, Selection } from "../../model/plan.js";
import { type Access, shownOf } from "../../policy/access.js";
import { Restriction } from "../../policy/restriction.js";
import { listByIds } from "../../query/parse-select.js";
import { refSelection, refValue } from "../../query/refs.js";

type Fields = (readonly [string, Selection])[];

const plain = (of: Expression): Selection => ({ kind: "value", of });

/** `{ type, id, attributes, relationships }`, with every to-one and the given to-manys. */
export function resourceSelection(resource: Resource, toMany: readonly Relationship[], access?: Access): Selection {
  const shown = shownOf(resource.relationships.values(), access);
  const relationships = relationshipFields(shown, toMany, ({ target }, id) => ({ kind: "ref", type: target.name, id }));
  const selection: Selection = {
    kind: "object",
    fields: [
      ["type", { kind: "text", text: resource.name }],
      ["id", plain(idAt([], resource))],
      ["attributes", { kind: "object", fields: attributeFields(resource, access) }],
      ["relationships", { kind: "object", fields: relationships }],
    ],
  };
  return access ? new Restriction(access).selection(selection, undefined) : selection;
}

/** A flat row with every to-one, and the to-manys that no other row of a dump holds. What a source holds is left out. */
export function flatSelection(resource: Resource, access: Access | undefined): Selection {
  const shown = shownOf(resource.relationships.values(), access).filter((side) => !holderOf(side).isSource);
  const toMany = shown.filter(({ link }) => link.kind === "junction");
  const relationships = relationshipFields(shown, toMany, (_, id) => plain(id));
  return { kind: "object", fields: [...attributeFields(resource, access), ...relationships] };
}

function attributeFields({ attributes }: Resource, access: Access | undefined): Fields {
  return shownOf(attributes.values(), access).map((attribute) => [attribute.name, plain(columnAt([], attribute))]);
}

function relationshipFields(
  relationships: readonly Relationship[],
  toMany: readonly Relationship[],
  show: (relationship: Relationship, id: Expression) => Selection,
): Fields {
  return relationships.flatMap((relationship): Fields => {
    const { name, cardinality, choice } = relationship;
    const variants = choice ? relationships.filter((other) => other.choice === choice) : [];
    if (choice) return relationship === variants[0] ? [[name, refSelection(refValue([], variants))]] : [];
    if (cardinality === "one") return [[name, show(relationship, relatedId([], relationship))]];
    return toMany.includes(relationship) ? [[name, listByIds(relationship, (id) => show(relationship, id))]] : [];
  });
}
