// Gives a world's types to-ones that lead to several types.
import { idOfRow, otherAttributes } from "./ids.js";

const BACKS = [["many"], ["many"], ["many", "many", "one", undefined]];

/** `backs` has lists of the cardinalities that the other sides of one choice may have. */
export function addChoices(choose, types, backs = BACKS) {
  for (const n of choose.list(1, 2, (i) => i)) {
    const owner = choose.pick(types);
    const choice = { name: `about${n}`, owner, cardinality: "one" };
    const start = choose.below(types.length);
    const count = choose.pick([2, 2, 2, 3, 4, 1]);
    const targets = new Set(Array.from({ length: count }, (_, i) => types[(start + i) % types.length]));
    const cardinalities = choose.pick(backs);
    choice.variants = [...targets].map((target) => {
      const variant = { ...choice, step: `${choice.name}.${target.name}`, target, choice };
      const cardinality = choose.pick(cardinalities);
      if (!cardinality) return variant;
      variant.inverse = { name: `from${90 + n}`, owner: target, target: owner, cardinality, inverse: variant };
      target.relationships.push(variant.inverse);
      return variant;
    });
    owner.choices.push(choice);
    const others = choose.list(0, 1, () => choose.pick(otherAttributes(owner)).name);
    if (choose.chance(0.5)) owner.indexes.push({ fields: others.toSpliced(choose.below(2), 0, choice.name) });
  }
}

/** Sets a choice in the rows of its owner, and its other sides with it. */
export function linkChoice(choose, { name, owner, variants }, data) {
  for (const row of data[owner.name]) {
    const { target, inverse } = choose.pick(variants);
    const other = choose.pick(data[target.name].slice(0, choose.pick([3, 14])));
    const isTaken = inverse?.cardinality === "one" && other[inverse.name] !== null;
    row[name] = isTaken || choose.chance(0.2) ? null : { type: target.name, id: idOfRow(target, other) };
    if (!row[name] || !inverse) continue;
    const id = idOfRow(owner, row);
    other[inverse.name] = inverse.cardinality === "one" ? id : [...other[inverse.name], id];
  }
}
