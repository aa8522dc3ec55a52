// Generates schemas with constraints, and writes against them. Small pools of ids and values make clashes likely.
import { KINDS } from "./values.js";
import { indexable, makeTypes } from "./world.js";

const NUMERIC = ["integer", "number", "huge"];

const idsOf = ({ id }) => (id.kind === "text" ? ["a", "B", "é", "", "🚀"] : [-1, -2, -3, 0, -4]);

export function makeConstrainedTypes(choose) {
  const types = makeTypes(choose);
  for (const type of types) {
    for (const attribute of type.attributes.slice(1)) {
      if (attribute.kind === "number" && choose.chance(0.3)) attribute.keywords = { minimum: -1 };
      else if (choose.chance(0.15)) attribute.keywords = { default: KINDS[attribute.kind].draw(choose) };
    }
    for (const relationship of type.relationships.filter(({ cardinality }) => cardinality === "one")) {
      relationship.required = choose.chance(0.15);
      relationship.onDelete = choose.pick([undefined, "cascade", "cascade", "restrict"]);
    }
    const scalars = indexable(type).filter(({ kind }) => !["mixed", "object", "array"].includes(kind));
    for (const index of type.indexes) {
      index.unique = choose.chance(0.6);
      if (choose.chance(0.3)) index.where = { [choose.pick(scalars).name]: { exists: choose.chance(0.7) } };
    }
    if (choose.chance(0.25))
      type.rules = { dependencies: { [choose.pick(scalars).name]: [choose.pick(scalars).name] } };
  }
  return types;
}

export class OperationMaker {
  constructor(choose, types) {
    Object.assign(this, { choose, types });
  }

  id(type) {
    return this.choose.pick(idsOf(type));
  }

  /** Loads a resource for every id, with no more than it needs, so that later writes find something to work on. */
  fill() {
    const rowsOf = (type) =>
      idsOf(type).map((id, i) => ({
        ...Object.fromEntries(
          type.attributes
            .filter(({ required }) => required)
            .map(({ name, kind }) => [name, KINDS[kind].draw(this.choose)]),
        ),
        ...Object.fromEntries(
          type.relationships.filter(({ required }) => required).map(({ name, target }) => [name, idsOf(target)[i]]),
        ),
        [type.id.name]: id,
      }));
    return ["load", Object.fromEntries(this.types.map((type) => [type.name, rowsOf(type)]))];
  }

  sequence(length) {
    return this.choose.list(length, length, (i) => (i % 25 === 0 ? this.fill() : this.operation()));
  }

  attribute({ kind }, isNew) {
    const { choose } = this;
    if (choose.chance(0.01)) return choose.pick(["a\0", 1.5, "text", true]);
    if (!isNew && NUMERIC.includes(kind) && choose.chance(0.4))
      return { increment: choose.pick([1, -1, kind === "number" ? 0.1 : 2]) };
    return choose.chance(0.06) ? null : KINDS[kind].draw(choose);
  }

  link({ target, cardinality }, depth) {
    const { choose } = this;
    const ref = () =>
      depth > 0 && choose.chance(0.6)
        ? this.tree(target, depth - 1)
        : choose.chance(0.2)
          ? { type: target.name, id: this.id(target) }
          : this.id(target);
    if (cardinality === "one") return choose.chance(0.2) ? null : ref();
    return choose.chance(0.6)
      ? choose.list(0, 2, ref)
      : { add: choose.list(0, 1, ref), remove: choose.list(0, 2, () => this.id(target)) };
  }

  parts(type, isNew, depth = 0) {
    const { choose } = this;
    const some = (fields, probability, make) =>
      Object.fromEntries(
        fields
          .filter(({ required }) => choose.chance(isNew && required ? 0.97 : probability))
          .map((field) => [field.name, make(field)]),
      );
    return {
      attributes: some(type.attributes.slice(1), isNew ? 0.5 : 0.25, (field) => this.attribute(field, isNew)),
      relationships: some(type.relationships, depth > 0 ? 0.4 : 0.2, (field) => this.link(field, depth)),
    };
  }

  row(type, isNew, hasId = true) {
    const { attributes, relationships } = this.parts(type, isNew);
    return { ...(hasId ? { [type.id.name]: this.id(type) } : {}), ...attributes, ...relationships };
  }

  tree(type, depth) {
    return {
      type: type.name,
      ...(this.choose.chance(0.9) ? { id: this.id(type) } : {}),
      ...this.parts(type, true, depth),
    };
  }

  where(type) {
    const { choose } = this;
    const { name, kind } = choose.pick(type.attributes.slice(1));
    const relationship = type.relationships.length > 0 && choose.pick(type.relationships);
    return choose.either(
      () => ({ [name]: { ne: KINDS[kind].draw(choose) } }),
      () => ({ [name]: { exists: choose.chance(0.5) } }),
      () => ({ [type.id.name]: choose.list(1, 3, () => this.id(type)) }),
      relationship && (() => ({ [relationship.name]: { exists: choose.chance(0.5) } })),
    );
  }

  options(type, mayHaveIf) {
    const { choose } = this;
    const names = choose.list(1, 3, () => choose.pick([...type.attributes, ...type.relationships]).name);
    return {
      ...(choose.chance(0.2) ? { select: names } : {}),
      ...(mayHaveIf && choose.chance(0.15) ? { if: this.where(type) } : {}),
    };
  }

  /** A method's name, then its arguments. A transaction has its operations, and whether it then throws. */
  operation(depth = 2) {
    const { choose } = this;
    const type = choose.pick(this.types);
    const { name } = type;
    const unique = type.indexes.find((index) => index.unique);
    const keyed = () => {
      const fields = indexable(type).filter((field) => unique.fields.includes(field.name));
      const key = fields.map((field) => [
        field.name,
        field.kind ? KINDS[field.kind].draw(choose) : this.id(field.target),
      ]);
      return { ...this.row(type, true, choose.chance(0.2)), ...Object.fromEntries(key) };
    };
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
      () => ["updateMany", { type: name, where: this.where(type), set: this.row(type, false, false) }],
      () => (choose.chance(0.4) ? ["deleteMany", { type: name, where: this.where(type) }] : upsert()),
      () => [
        "load",
        Object.fromEntries(this.types.map((each) => [each.name, choose.list(0, 2, () => this.row(each, true))])),
      ],
      unique && (() => ["upsert", name, keyed(), { by: unique.fields }]),
      unique && (() => ["upsertMany", name, choose.list(1, 4, keyed), { by: unique.fields }]),
      unique && (() => ["rotate", name, type.id.name, unique.fields]),
      depth > 0 && (() => ["transaction", choose.list(1, 3, () => this.operation(depth - 1)), choose.chance(0.25)]),
    );
  }
}
