// Tables for a database that has to treat characters as this runtime does.
import { obtain } from "../base/maps.js";

type Ranges = readonly (readonly [first: number, last: number])[];

/** Later planes hold no letters. */
const LETTER_PLANES: Ranges = [
  [1, 0xd7ff],
  [0xe000, 0x3ffff],
];
/** Those without the plain ideographs, Hangul and private use, which have no case or accent. */
const CHANGEABLE: Ranges = [
  [1, 0x33ff],
  [0xa000, 0xabff],
  [0xf900, 0x1ffff],
  [0x2f800, 0x2ffff],
];

export function* eachCharacter(ranges = LETTER_PLANES): Generator<string> {
  for (const [first, last] of ranges) for (let point = first; point <= last; point++) yield String.fromCodePoint(point);
}

const changesByMapping = new WeakMap<object, ReadonlyMap<string, string>>();

/** Each character that the mapping changes, and what it becomes. */
export function changesOf(mapping: (character: string) => string): ReadonlyMap<string, string> {
  return obtain(changesByMapping, mapping, () => {
    const changes = new Map<string, string>();
    for (const character of eachCharacter(CHANGEABLE)) {
      const changed = mapping(character);
      if (changed !== character) changes.set(character, changed);
    }
    return changes;
  });
}
