import { obtain } from "../base/maps.js";

// Tables for a database that has to treat characters as this runtime does.

// Later planes hold no letters with a case or an accent, and from here on, no letters at all.
const LAST_PLANE_ENDS = 0x40000;

export function* eachCharacter(): Generator<string> {
  for (let point = 1; point < LAST_PLANE_ENDS; point++)
    if (point < 0xd800 || point > 0xdfff) yield String.fromCodePoint(point);
}

const changesByMapping = new WeakMap<object, ReadonlyMap<string, string>>();

/** Each character that the mapping changes, and what it becomes. */
export function changesOf(mapping: (character: string) => string): ReadonlyMap<string, string> {
  return obtain(changesByMapping, mapping, () => {
    const changes = new Map<string, string>();
    for (const character of eachCharacter())
      if (mapping(character) !== character) changes.set(character, mapping(character));
    return changes;
  });
}
