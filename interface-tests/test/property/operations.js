// Generates schemas with constraints, and writes against them.
import { idFields, idNames, isComposite, isInId, otherAttributes, splitId } from "./ids.js";
import { idsOf, poolOf, rowsFor } from "./pools.js";
import { KINDS } from "./values.js";
import { indexable, makeTypes } from "./world.js";

const NUMERIC = ["integer", "number", "huge"];

export function makeConstrainedTypes(choose, turn) {
  const types = makeTypes(choose, turn);
  for (const type of types) {
    for (const attribute of otherAttributes(type)) {
      if (attribute.kind === "number" && choose.chance(0.3)) attribute.keywords = { minimum: -1 };
      else if (choose.chance(0.15)) attribute.keywords = { default: KINDS[attribute.kind].draw(choose) };
    }
    for (const relationship of type.relationships.filter(({ cardinality }) => cardinality === "one")) {
      relationship.required ||= choose.chance(0.15);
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

  fill() {
    return ["load", Object.fromEntries(this.types.map((type) => [type.name, rowsFor(this.choose, type)]))];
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

  link({ target, cardinality, inverse }, depth) {
    const { choose } = this;
    const ref = () =>
      depth > 0 && choose.chance(0.6)
        ? this.tree(target, depth - 1, inverse)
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
    // Outside a tree, nearly any change to a link in an id is refused, so few are tried.
    const isFree = (field) => !isInId(field) && (depth > 0 || !field.inverse || !isInId(field.inverse));
    const links = type.relationships.filter((field) => isFree(field) || choose.chance(isInId(field) ? 0.03 : 0.3));
    const some = (fields, probability, make) =>
      Object.fromEntries(
        fields
          .filter(({ required }) => choose.chance(isNew && required ? 0.97 : probability))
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
    return { ...id, ...attributes, ...relationships };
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
    const relationship = type.relationships.length > 0 && choose.pick(type.relationships);
    return choose.either(
      () => ({ [name]: { ne: KINDS[kind].draw(choose) } }),
      () => ({ [name]: { exists: choose.chance(0.5) } }),
      () => {
        const field = isComposite(type) ? choose.pick(idFields(type)) : type.id;
        return { [field.name]: choose.list(1, 3, () => choose.pick(poolOf(field))) };
      },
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
    const type = choose.pick([...this.types, ...this.types.filter(isComposite)]);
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
      unique && (() => ["rotate", name, idNames(type), unique.fields]),
      depth > 0 && (() => ["transaction", choose.list(1, 3, () => this.operation(depth - 1)), choose.chance(0.25)]),
    );
  }
}
