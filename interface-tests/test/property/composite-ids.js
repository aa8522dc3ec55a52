// Gives some of a world's types composite ids.
import { ID_SHAPES, idParts, otherAttributes } from "./ids.js";

const PART_KINDS = ["integer", "text", "integer", "text", "date", "dateTime", "decimal0", "money"];

/** The worlds take turns, so any four in a row have every shape of id. One of them has no composite id. */
export function addCompositeIds(choose, types, turn) {
  const wanted = ID_SHAPES[turn % ID_SHAPES.length];
  if (wanted === "one attribute") return;
  const chosen = 1 + choose.below(types.length - 1);
  for (const [i, type] of types.entries()) {
    // An id leads only to earlier types, so it is never made of itself.
    const targets = types.slice(0, i).filter((target) => idParts(target).length <= 3);
    const other = choose.chance(0.35) && choose.pick(ID_SHAPES.slice(1, i === 0 ? 2 : undefined));
    const shape = i === chosen ? wanted : other;
    if (shape) replaceId(choose, type, shape, targets, 10 * (i + 1));
  }
}

function replaceId(choose, type, shape, targets, number) {
  const attribute = (n) => ({ name: `part${n}`, kind: choose.pick(PART_KINDS), required: true });
  const link = (n, backs) => {
    const [target, back] = [choose.pick(targets), choose.pick(backs)];
    const relationship = { name: `to${number + n}`, owner: type, target, cardinality: "one", required: true };
    type.relationships.push(relationship);
    if (!back) return relationship;
    const name = `from${number + n}`;
    relationship.inverse = { name, owner: target, target: type, cardinality: back, inverse: relationship };
    target.relationships.push(relationship.inverse);
    return relationship;
  };

  const others = otherAttributes(type);
  if (shape === "one relationship") type.id = link(0, ["one", "one", "many", undefined]);
  else {
    const length = choose.pick([2, 2, 2, 3, 1]);
    const linked = choose.below(length);
    const isLink = (n) => shape === "with a relationship" && (n === linked || choose.chance(0.25));
    type.id = Array.from({ length }, (_, n) =>
      isLink(n) ? link(n, ["many", "many", "many", "one", undefined]) : attribute(n),
    );
  }
  type.attributes = [...[type.id].flat().filter(({ kind }) => kind), ...others];
}
