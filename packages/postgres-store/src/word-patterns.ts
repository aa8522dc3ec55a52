// Splitting a text into words is slow in SQL, so two small patterns settle most texts first. Exact ones, which
// know every letter and accent, would take too long to compile.
import { changesOf, isWholeWord, obtain, plainCharacter } from "@espalier/core/backend";

/** Some common characters that continue a word, and some that end it. */
const LETTER = "0-9A-Za-zÀ-ÖØ-öø-ɏΑ-Ρα-ωЀ-ҁ\\u05d0-\\u05ea\\u0621-\\u064a가-힣";
const GAP = "\\u0001-/:-@\\u005b-`{-©«»\\u2000-\\u206f\\u3000-\\u3004ぁ-ゖァ-ヺ一-龥";

/** A connection keeps 32 compiled patterns. */
const MOST_WORDS = 12;
const MOST_LETTERS = 40;

let sources: Map<string, string[]> | undefined;

/** Matches each character that stands for this one. */
function classOf(letter: string): string {
  if (!sources) {
    sources = new Map();
    for (const [from, to] of changesOf(plainCharacter)) obtain(sources, to, () => []).push(from);
  }
  return `[${letter}${sources.get(letter)?.join("") ?? ""}]`;
}

/** For each word, a pattern that every text with it matches, and one that only such texts match. */
export function patternsOf(words: readonly string[]): (string | null)[] {
  return words.flatMap((word, i) => {
    if (words.length > MOST_WORDS || word.length > MOST_LETTERS) return [null, null];
    const letters = Array.from(word, classOf);
    if (isWholeWord(word)) return [...letters, ...letters];
    const between = (edge: string, inside: string): string =>
      `(?:^|${edge})${letters.join(inside)}${i < words.length - 1 ? `(?:${edge}|$)` : ""}`;
    return [between(`[^${LETTER}]`, `[^${LETTER}${GAP}]*`), between(`[${GAP}]`, "")];
  });
}
