/** A set of code points, as sorted, separate, inclusive ranges. */
export type Characters = readonly (readonly [first: number, last: number])[];

const LAST_CODE_POINT = 0x10ffff;
// No later plane has letters with case.
const LAST_CASED = 0x1ffff;

export function only(codePoint: number): Characters {
  return [[codePoint, codePoint]];
}

export function union(...sets: readonly Characters[]): Characters {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: Characters): Characters {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return next > LAST_CODE_POINT ? gaps : [...gaps, [next, LAST_CODE_POINT]];
}

let casedCharacters: string | undefined;
const formsByCodePoint = new Map<number, Characters>();

/** The set with every other case of its letters, as JavaScript's `iu` flags define them. */
export function withAllCases(set: Characters): Characters {
  const members = set.map(([first, last]) => `\\u{${first.toString(16)}}-\\u{${last.toString(16)}}`).join("");
  casedCharacters ??= listCasedCharacters();
  const forms = casedCharacters.match(new RegExp(`[${members}]`, "giu")) ?? [];
  return union(set, ...forms.map((form) => only(form.codePointAt(0) as number)));
}

/** Every case of one character. */
export function casesOf(codePoint: number): Characters {
  const known = formsByCodePoint.get(codePoint);
  if (known) return known;
  if (!isCased(String.fromCodePoint(codePoint))) return only(codePoint);
  const forms = withAllCases(only(codePoint));
  formsByCodePoint.set(codePoint, forms);
  return forms;
}

function isCased(character: string): boolean {
  return /[\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]/u.test(character);
}

function listCasedCharacters(): string {
  let cased = "";
  for (let codePoint = 0; codePoint <= LAST_CASED; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (isCased(character)) cased += character;
  }
  return cased;
}
