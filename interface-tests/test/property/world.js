// A random schema, with data. `types` describes the schema in the form that the generators find easiest.
import { addCompositeIds } from "./composite-ids.js";
import { idFields, idNames, idOfRow, includesId, isComposite, isInId, isSameId, otherAttributes } from "./ids.js";
import { linkChoice } from "./several-types.js";
import { drawKind, KINDS, STORED_DECIMALS, TEXTS } from "./values.js";
import { linkFields } from "./ways.js";

const TYPE_NAMES = ["user", "order", "lineItems", "t0"];
const FIELD_NAMES = [
  "group",
  "type",
  "constructor",
  "select",
  "value",
  "xmin",
  'a"b',
  "né",
  "c0",
  "key",
  "json",
  "v0",
  "true",
  "k0",
];
const ID_KINDS = ["integer", "text", "integer", "text", "decimal0"];
const PAIRS = [["one", "many"], ["one", "many"], ["many", "many"], ["one", "one"], ["one"], ["many"]];

/** `turn` says which shape of id the world is sure to have. Without it, there are no composite ids. */
export function makeTypes(choose, turn = 0) {
  const types = choose.list(2, 4, (i) => {
    const id = { name: choose.pick(["id", "id", "code"]), kind: choose.pick(ID_KINDS), required: true };
    const kinds = ["text", "number", choose.pick(STORED_DECIMALS), ...choose.list(3, 8, () => drawKind(choose))];
    const start = choose.below(FIELD_NAMES.length);
    const others = kinds.map((kind, n) => ({
      name: FIELD_NAMES[(start + n) % FIELD_NAMES.length],
      kind,
      required: choose.chance(0.15),
    }));
    const lists = { relationships: [], choices: [], derived: [], computed: [], indexes: [] };
    return { name: TYPE_NAMES[i], id, attributes: [id, ...others], ...lists };
  });

  for (const i of choose.list(3, 7, (n) => n)) {
    const [owner, target] = [choose.pick(types), choose.pick(types)];
    const [cardinality, back] = choose.pick(PAIRS);
    const relationship = { name: `to${i}`, owner, target, cardinality };
    owner.relationships.push(relationship);
    if (owner === target && back === cardinality && choose.chance(0.6)) relationship.inverse = relationship;
    else if (back) {
      relationship.inverse = {
        name: `from${i}`,
        owner: target,
        target: owner,
        cardinality: back,
        inverse: relationship,
      };
      target.relationships.push(relationship.inverse);
    }
  }
  addCompositeIds(choose, types, turn);
  for (const type of types) {
    const fields = indexable(type).map(({ name }) => name);
    type.indexes = choose.list(0, 3, () => ({ fields: [...new Set(choose.list(1, 2, () => choose.pick(fields)))] }));
    if (choose.chance(0.6)) type.indexes.push(foldedIndex(choose, type));
  }
  return types;
}

function foldedIndex(choose, type) {
  const text = choose.pick(otherAttributes(type).filter(({ kind }) => kind === "text"));
  const fields = choose.list(0, 1, () => choose.pick(indexable(type)));
  fields.splice(choose.below(2), 0, text);
  return { fields: [...new Set(fields.map(({ name }) => name))], ignoreCase: true };
}

export function indexable(type) {
  return [
    ...otherAttributes(type),
    ...type.relationships.filter(({ cardinality, inverse }) => cardinality === "one" && inverse?.cardinality !== "one"),
    ...type.choices,
  ];
}

const byName = (items, describe) => Object.fromEntries(items.map((item) => [item.name, describe(item)]));

function describeLink(field) {
  const { target, variants, cardinality, inverse, required, isListed, onDelete, deleteOrphans, renamedFrom } = field;
  // A choice names its other side only where every type has one.
  const back = variants?.every((variant) => variant.inverse) ? variants[0].inverse : inverse;
  return {
    renamedFrom,
    type: target?.name ?? variants.map((variant) => variant.target.name),
    cardinality,
    inverse: back?.name,
    required: isListed ? undefined : required,
    onDelete,
    deleteOrphans,
  };
}

function describeDerived({ target, cardinality, on, through, where, repeat }) {
  return { type: target.name, cardinality, on, through, where, repeat };
}

function describeType(type) {
  const { id, attributes, derived, computed, indexes, search, rules, renamedFrom } = type;
  const listed = linkFields(type).filter(({ required, isListed }) => required && isListed);
  return {
    renamedFrom,
    idAttribute: Array.isArray(id) ? idNames({ id }) : id.name,
    attributes: byName(attributes, (field) => ({
      ...KINDS[field.kind].schema,
      ...field.keywords,
      renamedFrom: field.renamedFrom,
    })),
    requiredAttributes: attributes.filter(({ required }) => required).map(({ name }) => name),
    relationships: { ...byName(linkFields(type), describeLink), ...byName(derived, describeDerived) },
    ...(listed.length > 0 && { requiredRelationships: listed.map(({ name }) => name) }),
    computed: byName(computed, ({ definition }) => definition),
    indexes,
    search,
    schema: rules,
  };
}

export const schemaOf = (types) => ({ resources: byName(types, describeType) });

/** The id's fields for each of some distinct rows. The values of a list repeat, so that each part has to decide. */
function makeIds(choose, type, data) {
  const fields = idFields(type);
  const draw = ({ kind, target }) => {
    if (target) return idOfRow(target, choose.pick(data[target.name]));
    if (isComposite(type) || kind === "decimal0") return KINDS[kind].draw(choose);
    return kind === "text" ? choose.pick(TEXTS) : choose.below(30) - 5;
  };
  const pools = fields.map((field) => fields.length > 1 && choose.list(3, 6, () => draw(field)));
  const rows = choose.list(6, 14, () =>
    Object.fromEntries(fields.map((field, i) => [field.name, pools[i] ? choose.pick(pools[i]) : draw(field)])),
  );
  const oneToOnes = fields.filter(({ inverse }) => inverse?.cardinality === "one");
  const uniques = [(row) => idOfRow(type, row), ...oneToOnes.map((field) => (row) => row[field.name])];
  return rows.filter((row, i) => uniques.every((key) => !includesId(rows.slice(0, i).map(key), key(row))));
}

/** Flat rows by type, with both sides of every relationship. */
export function makeData(choose, types) {
  const data = {};
  for (const type of types) {
    const { name, attributes, relationships } = type;
    data[name] = makeIds(choose, type, data).map((id) => ({
      ...Object.fromEntries(
        attributes.map((field) => [
          field.name,
          field.required || choose.chance(0.8) ? KINDS[field.kind].draw(choose) : null,
        ]),
      ),
      ...Object.fromEntries(relationships.map((field) => [field.name, field.cardinality === "one" ? null : []])),
      ...id,
    }));
  }

  const hasRoom = (row, { name, cardinality }, id) =>
    cardinality === "one" ? row[name] === null : !includesId(row[name], id);
  const link = (row, relationship, id) => {
    if (!hasRoom(row, relationship, id)) return;
    row[relationship.name] = relationship.cardinality === "one" ? id : [...row[relationship.name], id];
  };
  for (const relationship of types.flatMap(({ relationships }) => relationships)) {
    const { owner, target, inverse } = relationship;
    if (inverse && isInId(inverse)) {
      for (const other of data[target.name]) {
        const row = data[owner.name].find((each) => isSameId(idOfRow(owner, each), other[inverse.name]));
        link(row, relationship, idOfRow(target, other));
      }
    }
    if (isInId(relationship) || (inverse && (isInId(inverse) || inverse.choice))) continue;
    for (const [row, other] of choose.list(6, 14, () => [
      choose.pick(data[owner.name]),
      choose.pick(data[target.name]),
    ])) {
      const [id, otherId] = [idOfRow(owner, row), idOfRow(target, other)];
      if (!hasRoom(row, relationship, otherId) || (inverse && !hasRoom(other, inverse, id))) continue;
      link(row, relationship, otherId);
      if (inverse) link(other, inverse, id);
    }
  }
  for (const choice of types.flatMap(({ choices }) => choices)) linkChoice(choose, choice, data);
  return data;
}
