// The ways that lead on from a type. A to-one to several types is one of its `choices`, and has a variant for each
// target. A variant is a relationship with the choice's name, and its `step` is what a path calls it.
export const variantsOf = (type) => type.choices.flatMap(({ variants }) => variants);
export const waysFrom = (type) => [...type.relationships, ...type.derived, ...variantsOf(type)];
export const stepOf = (way) => way.step ?? way.name;

/** The fields that hold links, and so can be written. */
export const linkFields = (type) => [...type.relationships, ...type.choices];

/** Takes a path's steps as far as they name ways. Gives those `ways`, the `type` at their end, and the `rest`. */
export function trace(type, steps) {
  const way = waysFrom(type).find((each) => each.name === steps[0] && (!each.choice || each.target.name === steps[1]));
  if (!way) return { ways: [], type, rest: steps };
  const further = trace(way.target, steps.slice(way.choice ? 2 : 1));
  return { ...further, ways: [way, ...further.ways] };
}
