// Search, from the manual. It shares no code with the stores.
import { folded } from "./naive-values.js";

const STANDS_ALONE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/u;

function wordsIn(text) {
  const bare = (sign) => (/[가-힣]/.test(sign) ? sign : sign.normalize("NFD").replace(/\p{M}/gu, ""));
  const spaced = (sign) => (STANDS_ALONE.test(sign) ? ` ${sign} ` : /[\p{L}\p{N}]/u.test(sign) ? sign : " ");
  const plain = folded([...text].map(bare).join(""));
  return [...plain].map(spaced).join("").split(" ").filter(Boolean);
}

/** For each word of the text, the weights of the fields that have it. */
function weightsByWord({ type, row }, text) {
  const fields = Object.entries(type.search).map(([name, weight]) => ({ words: wordsIn(row[name] ?? ""), weight }));
  return wordsIn(text).map((word, i, all) => {
    const fits = (held) => (i === all.length - 1 ? held.startsWith(word) : held === word);
    return fields.filter(({ words }) => words.some(fits)).map(({ weight }) => weight);
  });
}

export function isFound(item, text) {
  const weights = weightsByWord(item, text);
  return weights.length > 0 && weights.every(({ length }) => length > 0);
}

export const rankOf = (item, text) =>
  weightsByWord(item, text)
    .flat()
    .reduce((sum, weight) => sum + weight, 0);
