// Gives a world's types derived relationships. Each may use those before it. `maker` is a ConditionMaker.
import { idFields, idParts, otherAttributes } from "./ids.js";
import { asJson, JSON_KINDS, KINDS } from "./values.js";
import { stepOf, waysFrom } from "./ways.js";
import { indexable } from "./world.js";

// Keeps a path of derived relationships within the limit on depth.
const MOST_HOPS = 4;

const isScalar = ({ kind, variants }) => !variants && !JSON_KINDS.includes(kind);
const hopsIn = (ways) => ways.reduce((sum, way) => sum + (way.hops ?? 1), 0);

/** Makes one optional attribute of each type unique, so that a to-one can be joined on it. */
export function addUniqueKeys(choose, types, data) {
  for (const type of types) {
    const fields = otherAttributes(type).filter((field) => isScalar(field) && !field.required);
    if (fields.length === 0 || choose.chance(0.5)) continue;
    const [{ name }, seen] = [choose.pick(fields), new Set()];
    for (const row of data[type.name]) {
      if (seen.has(row[name])) row[name] = null;
      seen.add(row[name]);
    }
    type.indexes.push({ fields: [name], unique: true });
  }
}

/** Fields with the same signature can be joined. Generated ids differ between stores, so they meet only each other. */
function signatureOf(field, type, makesIds) {
  const parts = field.target ? idParts(field.target) : [{ ...field, owner: field === type.id && type }];
  return JSON.stringify(parts.map(({ kind, owner }) => [KINDS[kind].schema, makesIds && owner?.name]));
}

function joining({ choose, makesIds }, owner, target) {
  const held = (type) => [...new Set([...idFields(type), ...indexable(type)])].filter(isScalar);
  const named = ({ fields }) => fields.map((name) => held(target).find((field) => field.name === name));
  const uniques = target.indexes.filter(({ unique, where }) => unique && !where).map(named);
  const key = choose.chance(0.5) && choose.pick([idFields(target), ...uniques.filter((each) => each.every(Boolean))]);
  const on = {};
  for (const other of key || new Set(choose.list(1, choose.pick([1, 1, 2]), () => choose.pick(held(target))))) {
    const fitting = held(owner).filter(
      (own) =>
        !Object.hasOwn(on, own.name) && signatureOf(own, owner, makesIds) === signatureOf(other, target, makesIds),
    );
    if (fitting.length === 0) return undefined;
    on[choose.pick(fitting).name] = other.name;
  }
  return { target, cardinality: key && choose.chance(0.85) ? "one" : "many", on };
}

function passing({ choose }, owner) {
  const ways = [];
  for (let left = choose.pick([1, 2, 2, 3]); left > 0; left--) {
    const next = waysFrom(ways.at(-1)?.target ?? owner).filter((way) => hopsIn([...ways, way]) <= MOST_HOPS);
    if (next.length > 0) ways.push(choose.pick(next));
  }
  if (ways.length === 0) return undefined;
  const isOne = ways.every(({ cardinality }) => cardinality === "one") && choose.chance(0.85);
  return {
    target: ways.at(-1).target,
    cardinality: isOne ? "one" : "many",
    through: ways.map(stepOf).join("."),
    hops: hopsIn(ways),
    isLayered: ways.some(({ isDerived }) => isDerived),
  };
}

const SHAPES = [
  { repeat: true },
  { joins: true },
  {},
  { repeat: true },
  { joins: true },
  { repeat: true, joins: true },
  {},
];

export function addDerived(maker, types, count) {
  const { choose } = maker;
  for (let left = count; left > 0; left--) {
    const n = types.flatMap(({ derived }) => derived).length;
    const { repeat, joins } = SHAPES[n % SHAPES.length];
    for (let tries = 0; tries < 12; tries++) {
      const owner = choose.pick(types);
      const way = joins ? joining(maker, owner, repeat ? owner : choose.pick(types)) : passing(maker, owner);
      if (!way || (repeat && way.target !== owner)) continue;
      const where = choose.chance(0.35) ? asJson(maker.where(maker.scopeOf(way.target), choose.below(2))) : undefined;
      const repeating = repeat && { repeat, cardinality: "many" };
      owner.derived.push({ name: `via${n}`, owner, ...way, where, ...repeating, isDerived: true });
      break;
    }
  }
}
