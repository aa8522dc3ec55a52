// With the u flag, a surrogate matches only when it is not half of a pair.
const UNSTORABLE = /[\0\ud800-\udfff]/u;

export const UNSTORABLE_TEXT = "Text can't hold U+0000 or a lone surrogate.";

export function isStorableText(text: string): boolean {
  return !UNSTORABLE.test(text);
}

/** Compares by code point. JavaScript's own `<` compares UTF-16 units, which misplaces U+E000 to U+FFFF. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x === y) continue;
    return x < 0xd800 || y < 0xd800 ? x - y : surrogatesLast(x) - surrogatesLast(y);
  }
  return a.length - b.length;
}

function surrogatesLast(unit: number): number {
  return unit < 0xe000 ? unit + 0x10000 : unit;
}

export function utf8Length(text: string): number {
  let bytes = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) bytes += unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 1 : 2;
  }
  return bytes;
}

/** The least text that comes after all those that start with these characters, if there is one. */
export function textAfter(start: readonly number[]): string | undefined {
  const last = start.at(-1);
  if (last === undefined) return undefined;
  if (last === 0x10ffff) return textAfter(start.slice(0, -1));
  return String.fromCodePoint(...start.slice(0, -1), last === 0xd7ff ? 0xe000 : last + 1);
}
