// Generates what is searched, and what is searched for.
import { otherAttributes } from "./ids.js";
import { recased, TEXTS } from "./values.js";

const WORDS = [
  ...["tea", "Tea", "teapot", "te", "a", "4", "42", "4a", "OR", "not", "NEAR", "and", "the", "running", "1e3", "0x1F"],
  ...["crème", "CREME", "cre\u0300me", "\u0301a", "Ångström", "\u212bng", "øl", "Việt", "İstanbul", "ıs", "ǅa", "ﬁn"],
  ...["Straße", "STRAẞE", "strasse", "ΟΔΟΣ", "οδός", "ᾳ", "\u1fbe", "µm", "йод", "Ёж", "ſun", "Ꭰꭰ", "ＡＢ", "ⓐ"],
  ...[
    "東京",
    "京",
    "タワー",
    "がか",
    "か\u3099",
    "ｶﾞ",
    "a東b",
    "々",
    "⺀㋐",
    "\uf900",
    "豈",
    "𠮷野",
    "한글",
    "하",
    "\u1112\u1161",
  ],
  ...["𐐀𐐁", "𐐨", "𝐀b", "٤٢", "x²", "½", "Ⅷ", "हिन्दी", "ไม้", "שָׁלוֹם", "a\u20dd", "a\u200db", "a\u00adb"],
];
const GAPS = [
  ...[" ", " ", " ", " ", "", ", ", "-", "_", "'", ".", "\n", "\u00a0", "\u3000", "🚀", "@", "/"],
  ...['"', "*", ":*", " & ", "|", " !", "(", ")", "\\", "%", "^", "<->", "+", ":", "{", "\uffff"],
];
// Sums of these are exact in any order.
const WEIGHTS = [1, 3, 2, 0.5, 0, 1000];

export function phrase(choose) {
  const word = () => choose.pick(choose.chance(0.3) ? WORDS.slice(0, 5) : WORDS);
  return choose.list(1, 4, () => word() + choose.pick(GAPS)).join("");
}

/** With `data`, it also puts phrases into the rows. */
export function addSearch(choose, types, data) {
  for (const type of types.filter((_, i) => i === 0 || choose.chance(0.6))) {
    // Generated ids differ between stores, so an id is searched only where the data is given.
    const fields = data ? type.attributes : otherAttributes(type);
    const texts = fields.filter(({ kind }, i) => kind === "text" && (i < 2 || choose.chance(0.8)));
    if (texts.length === 0) continue;
    type.search = Object.fromEntries(texts.map(({ name }) => [name, choose.pick(WEIGHTS)]));
    for (const { name } of data ? texts.filter((field) => otherAttributes(type).includes(field)) : [])
      for (const row of data[type.name]) if (choose.chance(0.5)) row[name] = phrase(choose);
  }
}

/** Mostly pieces of what one row holds, spelled otherwise. */
export function searchText(choose, { type, values }) {
  const row = choose.below(14);
  const held = values
    .filter(({ name }) => Object.hasOwn(type.search, name))
    .flatMap(({ samples }) => samples[row % samples.length]?.split(/[ ,.\n-]/) ?? [])
    .filter(Boolean);
  const piece = () => {
    if (held.length === 0 || choose.chance(0.1)) return choose.pick(choose.pick([WORDS.slice(0, 5), WORDS, TEXTS]));
    const whole = recased(choose, choose.pick(held)).normalize(choose.pick(["NFC", "NFC", "NFD"]));
    return choose.chance(0.35) ? [...whole].slice(choose.pick([0, 0, 0, 1]), 1 + choose.below(4)).join("") : whole;
  };
  return choose.list(1, choose.pick([1, 2, 3]), () => piece() + choose.pick(GAPS)).join("");
}
