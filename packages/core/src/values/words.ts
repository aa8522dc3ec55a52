import { obtain } from "../base/maps.js";
import { foldCase, isAscii } from "./fold.js";

// What a search takes for a word. Indexes hold these, so this is part of the stored format.

const ALONE = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}";

const patterns = new Map<string, RegExp>();
// These take a while to compile, and most programs never search.
const pattern = (source: string, flags = "u"): RegExp => obtain(patterns, source, () => new RegExp(source, flags));

export const isWholeWord = (character: string): boolean => pattern(`[${ALONE}]`).test(character);
export const isInWord = (character: string): boolean => pattern(`[\\p{L}\\p{N}${ALONE}]`).test(character);

const WORD = `[${ALONE}]|(?:(?![${ALONE}])[\\p{L}\\p{N}])+`;
/** With more words than this, it is quicker to split a text than to look for each. */
const FEW_WORDS = 4;

/** A character without its case and its accents. An accent by itself leaves nothing. */
export function plainCharacter(character: string): string {
  // Composing again keeps a Hangul syllable whole.
  return foldCase(character.normalize("NFD").replace(/\p{M}/gu, "").normalize("NFC"));
}

export function wordsOf(text: string): string[] {
  if (isAscii(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return text.replace(/[A-Z]|\P{ASCII}/gu, plainCharacter).match(pattern(WORD, "gu")) ?? [];
}

/** How many of the words a text has. The last may be the start of one. */
export function countHits(text: string, words: readonly string[]): number {
  const has =
    words.length <= FEW_WORDS && isAscii(text) ? finderInAscii(text.toLowerCase()) : finderAmong(wordsOf(text));
  let hits = 0;
  for (let i = 0; i < words.length; i++) if (has(words[i] as string, i === words.length - 1)) hits++;
  return hits;
}

type Finder = (word: string, mayGoOn: boolean) => boolean;

function finderAmong(words: readonly string[]): Finder {
  const known = new Set(words);
  return (word, mayGoOn) => known.has(word) || (mayGoOn && words.some((each) => each.startsWith(word)));
}

function finderInAscii(text: string): Finder {
  const goesOn = (at: number): boolean => /[a-z\d]/.test(text[at] ?? "");
  return (word, mayGoOn) => {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      if (!goesOn(at - 1) && (mayGoOn || !goesOn(at + word.length))) return true;
    return false;
  };
}
