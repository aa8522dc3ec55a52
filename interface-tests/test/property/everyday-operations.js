// Generates the writes that find, pick or work out something for themselves. `maker` is an OperationMaker.
import { flatTreeOf } from "./flat-trees.js";
import { isInId, otherAttributes, splitId } from "./ids.js";
import { isDecimal, JSON_KINDS, JSON_STEPS, KINDS } from "./values.js";
import { variantsOf } from "./ways.js";
import { WriteExpressionMaker } from "./write-expressions.js";

/** Keys that name places in the type's JSON attributes, with values. Most are apart from what the `row` sets. */
export function placesFor(choose, type, row) {
  const attributes = type.attributes.filter(
    ({ name, kind }) => JSON_KINDS.includes(kind) && (!Object.hasOwn(row, name) || choose.chance(0.05)),
  );
  const place = () => {
    const { name, kind } = choose.pick(attributes);
    const first = choose.pick(kind === "array" ? ["0", "0", "0", "1", "1", "2", "4", "k", "01"] : JSON_STEPS);
    const rest = choose.chance(0.3) ? choose.list(1, 2, () => choose.pick(["k", "z", "0", "1", "2"])) : [];
    return [[name, first, ...rest].join("."), choose.chance(0.15) ? null : KINDS.mixed.draw(choose)];
  };
  return Object.fromEntries(attributes.length > 0 ? choose.list(1, 2, place) : []);
}

function withCompute(maker, type, row) {
  const compute = new WriteExpressionMaker(maker.choose).compute(type);
  const isKept = ([name]) => !Object.hasOwn(compute, name.split(".")[0]) || maker.choose.chance(0.05);
  return [Object.fromEntries(Object.entries(row).filter(isKept)), compute];
}

/** A change of no more than one attribute, which little can stand in the way of. */
function smallChange(maker, type, isWanted = () => true) {
  const attributes = otherAttributes(type).filter((field) => !field.keywords?.auto && isWanted(field));
  if (attributes.length === 0) return {};
  const field = maker.choose.pick(attributes);
  return { [field.name]: maker.attribute(field, false) };
}

const change = (maker, type) => (maker.choose.chance(0.6) ? smallChange(maker, type) : maker.row(type, false, false));

function picking(maker, type) {
  const { choose } = maker;
  const bulk = {
    type: type.name,
    ...(choose.chance(0.5) ? maker.matches(type) : { all: true }),
    ...(choose.chance(0.7) && { order: new WriteExpressionMaker(choose).order(type) }),
    ...(choose.chance(0.8) && { limit: choose.pick([1, 1, 1, 2, 2, 3, 0]) }),
  };
  const options = {
    ...(choose.chance(0.6) && { select: maker.names(type) }),
    ...(choose.chance(0.3) && { skipLocked: true }),
  };
  return [bulk, options];
}

function updateMany(maker, type) {
  const [bulk, options] = picking(maker, type);
  const row = { ...change(maker, type) };
  if (maker.choose.chance(0.2)) Object.assign(row, placesFor(maker.choose, type, row));
  const [set, compute] = maker.choose.chance(0.4) ? withCompute(maker, type, row) : [row];
  return ["updateMany", { ...bulk, set, ...(compute && { compute }) }, options];
}

function updateBy(maker, type, index) {
  const row = change(maker, type);
  const [rest, compute] = maker.choose.chance(0.25) ? withCompute(maker, type, row) : [row];
  const options = { ...maker.options(type, true), by: index.fields };
  if (compute && !index.fields.some((name) => Object.hasOwn(compute, name))) options.compute = compute;
  return ["update", type.name, { ...rest, ...maker.entry(type, index) }, options];
}

function skippingExisting(maker, type, index) {
  const { choose } = maker;
  const row = () => ({
    ...maker.row(type, true, choose.chance(0.4)),
    ...(index && choose.chance(0.4) && maker.entry(type, index)),
  });
  const rows = choose.list(1, 3, row);
  if (choose.chance(0.3)) rows.push(rows[0]);
  return ["createMany", type.name, rows, { ...maker.options(type, false), skipExisting: true }];
}

export function everydayOperation(maker, type) {
  const { choose } = maker;
  const uniques = type.indexes.filter(({ unique }) => unique);
  const index = uniques.length > 0 && choose.pick([...uniques, ...uniques.filter(({ ignoreCase }) => ignoreCase)]);
  const lists = type.relationships.filter(({ deleteOrphans }) => deleteOrphans);
  const one = (row, options) => [
    options?.compute || choose.chance(0.8) ? "update" : "upsert",
    type.name,
    { ...splitId(type, maker.id(type)), ...row },
    { ...maker.options(type, true), ...options },
  ];
  const computing = () => {
    const [row, compute] = withCompute(maker, type, choose.chance(0.5) ? {} : change(maker, type));
    return one(row, { compute });
  };
  const relisting = () => {
    const list = choose.pick(lists);
    return one({ [list.name]: isInId(list.inverse) ? { remove: [maker.id(list.target)] } : maker.link(list, 0) });
  };
  const flatMerge = () => {
    const tree = () => flatTreeOf(type, maker.tree(type, 2));
    return ["merge", type.name, choose.chance(0.7) ? tree() : choose.list(0, 2, tree)];
  };
  const isStamped = ({ attributes }) => attributes.some(({ keywords }) => keywords?.auto);
  const unlinksOnDelete = maker.types
    .filter(isStamped)
    .flatMap(({ relationships }) => relationships)
    .some((link) => link.target === type && link.cardinality === "one" && !link.required && !link.onDelete);
  const chosenBy = maker.types.flatMap(variantsOf).filter(({ target }) => target === type);
  const backs = chosenBy.flatMap(({ inverse }) => inverse ?? []);
  const relinking = (fields) => () => {
    const field = choose.pick(fields);
    return one({ [field.name]: maker.link(field, 0) });
  };
  const isUnique = ({ name }) => uniques.some(({ fields }) => fields.includes(name));
  return choose.either(
    computing,
    computing,
    () => one(smallChange(maker, type, ({ kind }) => isDecimal(kind))),
    ...Array(2).fill(
      type.attributes.some(({ kind }) => JSON_KINDS.includes(kind)) && (() => one(placesFor(choose, type, {}))),
    ),
    () => updateMany(maker, type),
    () => updateMany(maker, type),
    () => {
      const [bulk, options] = picking(maker, type);
      return ["deleteMany", { limit: 2, ...bulk }, options];
    },
    () => skippingExisting(maker, type, index),
    flatMerge,
    ...Array(3).fill(type.choices.length > 0 && relinking(type.choices)),
    backs.length > 0 && relinking(backs),
    ...Array(2).fill(
      (unlinksOnDelete || chosenBy.length > 0) &&
        (() => ["delete", type.name, maker.id(type), maker.options(type, false)]),
    ),
    ...Array(3).fill(lists.length > 0 && relisting),
    ...Array(3).fill(index && (() => updateBy(maker, type, index))),
    ...Array(2).fill(
      index && (() => one(choose.chance(0.8) ? maker.entry(type, index) : smallChange(maker, type, isUnique))),
    ),
    index &&
      (() => ["delete", type.name, maker.entry(type, index), { ...maker.options(type, true), by: index.fields }]),
  );
}
