// Generates schemas with constraints, and writes against them.
import { respelled } from "./decimals.js";
import { addDerived } from "./derived.js";
import { everydayOperation, placesFor } from "./everyday-operations.js";
import { idFields, idNames, isComposite, isInId, otherAttributes, splitId } from "./ids.js";
import { own } from "./naive-rows.js";
import { idsOf, poolOf, rowsFor } from "./pools.js";
import { refTest } from "./refs.js";
import { addSearch, phrase, searchText } from "./search.js";
import { addChoices } from "./several-types.js";
import { isDecimal, JSON_KINDS, KINDS, recased } from "./values.js";
import { linkFields, stepOf, waysFrom } from "./ways.js";
import { indexable, makeTypes } from "./world.js";
import { WriteExpressionMaker } from "./write-expressions.js";

const NUMERIC = ["integer", "number", "huge"];
export const AUTO_KINDS = { created: "dateTime", updated: "dateTime", version: "integer" };
const ODD_DECIMALS = [
  "0.001",
  0.1 + 0.2,
  `1${"0".repeat(38)}`,
  10n ** 37n,
  1e-7,
  1e21,
  "1e3",
  "",
  "-0.0",
  "007",
  "1000.01",
  -20,
];

export function makeConstrainedTypes(choose, turn) {
  const types = makeTypes(choose, turn);
  addChoices(choose, types);
  addSearch(choose, types);
  for (const type of types) {
    for (const attribute of otherAttributes(type)) {
      if (attribute.kind === "number" && choose.chance(0.3)) attribute.keywords = { minimum: -1 };
      else if (attribute.kind === "money" && choose.chance(0.5))
        attribute.keywords = { minimum: -19.99, maximum: "1000" };
      else if (choose.chance(0.15)) attribute.keywords = { default: KINDS[attribute.kind].draw(choose) };
    }
    for (const choice of type.choices) {
      choice.required = choose.chance(0.25);
      choice.isListed = choose.chance(0.5);
      choice.onDelete = choose.pick([undefined, undefined, "cascade", "restrict"]);
      for (const { inverse } of choice.variants)
        if (inverse?.cardinality === "many" && choose.chance(0.25)) inverse.deleteOrphans = true;
    }
    for (const relationship of type.relationships.filter(({ cardinality }) => cardinality === "one")) {
      // No fill could give every target of a choice a row that leads to it.
      relationship.required ||= !relationship.inverse?.choice && choose.chance(0.15);
      relationship.isListed = choose.chance(0.3);
      relationship.onDelete = choose.pick([undefined, "cascade", "cascade", "restrict"]);
      if (relationship.inverse?.cardinality === "many" && choose.chance(0.4)) relationship.inverse.deleteOrphans = true;
    }
    const scalars = indexable(type).filter(({ kind }) => !JSON_KINDS.includes(kind));
    for (const index of type.indexes) {
      index.unique = choose.chance(0.6);
      if (choose.chance(0.3)) index.where = { [choose.pick(scalars).name]: { exists: choose.chance(0.7) } };
    }
    const named = scalars.filter(({ variants }) => !variants);
    if (choose.chance(0.25)) type.rules = { dependencies: { [choose.pick(named).name]: [choose.pick(named).name] } };
    for (const [auto, kind] of choose.chance(0.6) ? Object.entries(AUTO_KINDS) : [])
      if (choose.chance(0.75)) type.attributes.push({ name: auto, kind, keywords: { auto } });
  }
  addDerived(new WriteExpressionMaker(choose), types, 5);
  return types;
}

export class OperationMaker {
  /** The rows of the last fill. */
  filled = {};

  constructor(choose, types) {
    Object.assign(this, { choose, types });
  }

  id(type) {
    return this.choose.pick(idsOf(type));
  }

  ref(type) {
    return { type: type.name, id: this.id(type) };
  }

  fill() {
    this.filled = Object.fromEntries(this.types.map((type) => [type.name, rowsFor(this.choose, type)]));
    return ["load", this.filled];
  }

  /** Values for the fields of a unique index. Most are those of a filled row, though maybe spelled otherwise. */
  entry(type, { fields, ignoreCase }) {
    const { choose } = this;
    const row = this.filled[type.name] && choose.chance(0.8) && choose.pick(this.filled[type.name]);
    const valueFor = ({ name, kind, target, variants }) => {
      if (variants) return row ? row[name] : this.ref(choose.pick(variants).target);
      const value = row ? row[name] : kind ? KINDS[kind].draw(choose) : this.id(target);
      if (value !== null && isDecimal(kind)) return respelled(choose, value);
      return value !== null && kind === "text" && (ignoreCase || choose.chance(0.2)) ? recased(choose, value) : value;
    };
    const named = indexable(type).filter(({ name }) => fields.includes(name));
    return Object.fromEntries(named.map((field) => [field.name, valueFor(field)]));
  }

  sequence(length) {
    return this.choose.list(length, length, (i) => (i % 25 === 0 ? this.fill() : this.operation()));
  }

  attribute({ kind }, isNew) {
    const { choose } = this;
    if (choose.chance(0.01)) return choose.pick(["a\0", 1.5, "text", true]);
    if (!isNew && NUMERIC.includes(kind) && choose.chance(0.4))
      return { increment: choose.pick([1, -1, kind === "number" ? 0.1 : 2]) };
    if (choose.chance(0.06)) return null;
    if (kind === "text" && choose.chance(0.2)) return phrase(choose);
    if (!isDecimal(kind)) return KINDS[kind].draw(choose);
    const value = choose.chance(0.05) ? choose.pick(ODD_DECIMALS) : respelled(choose, KINDS[kind].draw(choose));
    return !isNew && choose.chance(0.4) ? { increment: value } : value;
  }

  /** A value for a to-one to several types. A few have no type, or the wrong one. */
  chosen({ variants }, depth) {
    const { choose } = this;
    const { target, inverse } = choose.pick(variants);
    if (choose.chance(0.04)) return choose.pick([this.id(target), this.ref(choose.pick(this.types))]);
    if (choose.chance(0.15)) return null;
    return depth > 0 && choose.chance(0.5) ? this.tree(target, depth - 1, inverse) : this.ref(target);
  }

  link({ target, variants, cardinality, inverse }, depth) {
    const { choose } = this;
    if (variants) return this.chosen({ variants }, depth);
    const ref = () =>
      depth > 0 && choose.chance(0.6)
        ? this.tree(target, depth - 1, inverse)
        : choose.chance(0.2)
          ? this.ref(target)
          : this.id(target);
    if (cardinality === "one") return choose.chance(0.2) ? null : ref();
    return choose.chance(0.6)
      ? choose.list(0, 2, ref)
      : { add: choose.list(0, 1, ref), remove: choose.list(0, 2, () => this.id(target)) };
  }

  parts(type, isNew, depth = 0) {
    const { choose } = this;
    // Outside a tree, nearly any change to a link in an id is refused, so few are tried.
    const isFree = (field) => !isInId(field) && (depth > 0 || !field.inverse || !isInId(field.inverse));
    const links = linkFields(type).filter((field) => isFree(field) || choose.chance(isInId(field) ? 0.03 : 0.3));
    const some = (fields, probability, make) =>
      Object.fromEntries(
        fields
          .filter(({ required, keywords }) =>
            choose.chance(keywords?.auto ? 0.04 : isNew && required ? 0.97 : probability),
          )
          .map((field) => [field.name, make(field)]),
      );
    return {
      attributes: some(otherAttributes(type), isNew ? 0.5 : 0.25, (field) => this.attribute(field, isNew)),
      relationships: some(links, depth > 0 ? 0.4 : 0.2, (field) => this.link(field, depth)),
    };
  }

  /** The fields of an id that is likely to be unused, since no store makes a composite one. */
  newId(type) {
    return Object.fromEntries(idFields(type).map((field) => [field.name, this.choose.pick(poolOf(field))]));
  }

  row(type, isNew, hasId = true) {
    const { choose } = this;
    const { attributes, relationships } = this.parts(type, isNew);
    const known = () =>
      isComposite(type) && choose.chance(0.4) ? { id: this.id(type) } : splitId(type, this.id(type));
    const id = hasId ? known() : isNew && isComposite(type) && choose.chance(0.9) ? this.newId(type) : {};
    const places = choose.chance(0.08) && placesFor(choose, type, attributes);
    return { ...id, ...attributes, ...places, ...relationships };
  }

  /** A resource that is nested in the target of its `parent` relationship takes that part of its id from there. */
  tree(type, depth, parent) {
    if (isComposite(type) && this.choose.chance(idFields(type).includes(parent) ? 0.8 : 0.2)) {
      const [id, parts] = [this.newId(type), this.parts(type, true, depth)];
      for (const field of idFields(type).filter((each) => each !== parent))
        parts[field.target ? "relationships" : "attributes"][field.name] = id[field.name];
      return { type: type.name, ...parts };
    }
    return {
      type: type.name,
      ...(this.choose.chance(0.9) ? { id: this.id(type) } : {}),
      ...this.parts(type, true, depth),
    };
  }

  where(type) {
    const { choose } = this;
    const { name, kind } = choose.pick(otherAttributes(type));
    const way = waysFrom(type).length > 0 && choose.pick(waysFrom(type));
    const choice = type.choices.length > 0 && choose.pick(type.choices);
    return choose.either(
      () => ({ [name]: { ne: KINDS[kind].draw(choose) } }),
      () => ({ [name]: { exists: choose.chance(0.5) } }),
      () => {
        const field = isComposite(type) ? choose.pick(idFields(type)) : type.id;
        return { [field.name]: choose.list(1, 3, () => choose.pick(poolOf(field))) };
      },
      ...Array(2).fill(way && (() => ({ [stepOf(way)]: { exists: choose.chance(0.5) } }))),
      choice && (() => ({ [choice.name]: refTest(new WriteExpressionMaker(choose), choice, 0) })),
      type.search && (() => this.search(type)),
    );
  }

  /** A bulk write needs `all` where its condition may hold whatever the data, as `not` of a search for no words does. */
  matches(type) {
    const where = this.where(type);
    // A derived relationship's own condition may rule out every row.
    const isDoubtful = [...type.choices, ...type.derived].some(({ name }) => name in where);
    return where.not || where.$search !== undefined || isDoubtful ? { where, all: true } : { where };
  }

  search(type) {
    const samplesOf = (name) => this.filled[type.name]?.map((row) => own(row, name)) ?? [];
    const values = Object.keys(type.search).map((name) => ({ name, samples: samplesOf(name) }));
    const where = { $search: searchText(this.choose, { type, values }) };
    return this.choose.chance(0.4) ? { not: where } : where;
  }

  names(type) {
    return this.choose.list(
      1,
      3,
      () => this.choose.pick([...type.attributes, ...linkFields(type), ...type.derived]).name,
    );
  }

  options(type, mayHaveIf) {
    const { choose } = this;
    return {
      ...(choose.chance(0.2) ? { select: this.names(type) } : {}),
      ...(mayHaveIf && choose.chance(0.15) ? { if: this.where(type) } : {}),
    };
  }

  /** A method's name, then its arguments. A transaction has its operations, and whether it then throws. */
  operation(depth = 2) {
    const { choose } = this;
    const type = choose.pick([...this.types, ...this.types.filter(isComposite)]);
    const { name } = type;
    const unique = type.indexes.find((index) => index.unique);
    if (choose.chance(0.4)) return everydayOperation(this, type);
    const keyed = () => ({ ...this.row(type, true, choose.chance(0.2)), ...this.entry(type, unique) });
    const upsert = () => ["upsert", name, this.row(type, choose.chance(0.7)), this.options(type, true)];
    const update = () => ["update", name, this.row(type, false), this.options(type, true)];
    return choose.either(
      upsert,
      upsert,
      update,
      update,
      () => ["create", name, this.row(type, true, choose.chance(0.7)), this.options(type, false)],
      () => ["delete", name, this.id(type), this.options(type, true)],
      () => [
        "merge",
        choose.chance(0.7) ? this.tree(type, 2) : choose.list(0, 2, () => this.tree(choose.pick(this.types), 1)),
      ],
      () => ["createMany", name, choose.list(0, 3, () => this.row(type, true, choose.chance(0.4)))],
      () => [
        "upsertMany",
        name,
        choose.list(1, 4, () => this.row(type, choose.chance(0.6))),
        this.options(type, false),
      ],
      () => ["updateMany", { type: name, ...this.matches(type), set: this.row(type, false, false) }],
      () => (choose.chance(0.4) ? ["deleteMany", { type: name, ...this.matches(type) }] : upsert()),
      () => [
        "load",
        Object.fromEntries(this.types.map((each) => [each.name, choose.list(0, 2, () => this.row(each, true))])),
      ],
      unique && (() => ["upsert", name, keyed(), { by: unique.fields }]),
      unique && (() => ["upsertMany", name, choose.list(1, 4, keyed), { by: unique.fields }]),
      unique && (() => ["rotate", name, idNames(type), unique.fields]),
      depth > 0 && (() => ["transaction", choose.list(1, 3, () => this.operation(depth - 1)), choose.chance(0.25)]),
    );
  }
}
