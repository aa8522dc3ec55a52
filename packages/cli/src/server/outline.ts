import { type Attribute, isDecimalType, type Resource } from "@espalier/core/backend";
import { fieldsOf } from "../read/names.js";
import { isFirstSide, keyFields } from "../rows.js";
import type { AttributeOutline, FieldOutline, TypeOutline } from "./protocol.js";

/** What the page needs to know of a type. Its id comes first. */
export function outlineOf(resource: Resource, isView: boolean): TypeOutline {
  const key = keyFields(resource);
  const stored = fieldsOf(resource).map((field): FieldOutline => {
    if (field.kind === "attribute") return attributeOutline(field);
    const { name, cardinality, choice, inverse, required, deletesOrphans } = field;
    return {
      kind: cardinality,
      name,
      targets: (choice?.variants ?? [field]).map(({ target }) => target.name),
      inverse: inverse?.name,
      isRequired: choice?.required ?? required,
      isDerived: false,
      deletesOrphans,
      isFirstSide: isFirstSide(field),
    };
  });
  const derived = Array.from(
    resource.derived?.values() ?? [],
    ({ name, cardinality, target }): FieldOutline => ({
      kind: cardinality,
      name,
      targets: [target.name],
      isRequired: false,
      isDerived: true,
      isFirstSide: true,
    }),
  );
  const computed = Array.from(resource.computed?.keys() ?? [], (name): FieldOutline => ({ kind: "computed", name }));
  const rank = ({ name, kind }: FieldOutline): number => (key.includes(name) ? 0 : kind === "many" ? 2 : 1);
  return {
    name: resource.name,
    key,
    hasListId: resource.hasListId,
    isView: isView || resource.isSource,
    hasSearch: resource.search !== undefined,
    fields: [...stored, ...computed, ...derived].sort((a, b) => rank(a) - rank(b)),
  };
}

function attributeOutline({
  name,
  type,
  required,
  default: fallback,
  auto,
  isOpaque = false,
  schema,
}: Attribute): AttributeOutline {
  return {
    kind: "attribute",
    name,
    type: isDecimalType(type) ? "decimal" : type,
    isRequired: required && fallback === undefined && !auto,
    isFixed: auto !== undefined || schema.readOnly === true,
    isOpaque,
    choices:
      type === "string" && Array.isArray(schema.enum)
        ? schema.enum.filter((choice) => typeof choice === "string")
        : undefined,
  };
}
