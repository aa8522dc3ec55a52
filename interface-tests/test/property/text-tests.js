// Generates the tests that only text takes. `maker` is a ConditionMaker.
import { recased } from "./values.js";

const ATOMS = [
  "a",
  "b",
  "B",
  "é",
  "s",
  "k",
  "σ",
  "🚀",
  ".",
  "\\d",
  "\\s",
  "\\n",
  "[a-c]",
  "[^a]",
  "[^\\n]",
  "[é-я]",
  "%",
  "\\$",
  "(a|b)",
  "(?:ab|)",
];

export function foldedList(maker, value) {
  const { choose } = maker;
  const item = () => {
    const sample = maker.operand(value);
    return choose.chance(0.1) ? null : recased(choose, typeof sample === "string" ? sample : "a");
  };
  const name = choose.pick(["in", "nin"]);
  return maker.mark(`${name} ignoring case`, { [name]: maker.orSkip(() => choose.list(0, 4, item)), ignoreCase: true });
}

export function textTest(maker, value) {
  const { choose } = maker;
  const sample = maker.operand(value);
  const letters = [...(typeof sample === "string" ? sample : "a")];
  const name = maker.note(
    choose.pick(["contains", "startsWith", "endsWith", "ignoreCase", "like", "ilike", "matches", "matches"]),
  );
  if (name === "matches") return { matches: regex(maker) };
  if (name === "like" || name === "ilike") {
    const parts = letters.map((letter) =>
      choose.pick([letter.replace(/[%_\\]/, "\\$&"), "_", "%", recased(choose, letter).replace(/[%_\\]/, "\\$&")]),
    );
    return { [name]: parts.join("") + choose.pick(["", "%"]) };
  }
  if (name === "ignoreCase") return { eq: recased(choose, letters.join("")), ignoreCase: true };
  const part = letters.slice(choose.below(2), 1 + choose.below(3)).join("");
  return choose.chance(0.5) ? { [name]: recased(choose, part), ignoreCase: true } : { [name]: part };
}

function regex(maker) {
  const { choose } = maker;
  const flags = choose.pick(["", "", "(?i)", "(?m)", "(?s)", "(?ims)"]);
  // JavaScript, which checks the answers, counts more letters as word characters when it ignores case.
  const edges = flags.includes("i") ? ["", "", "^", "$"] : ["", "", "", "^", "$", "\\b", "\\B", "\\w", "\\W"];
  const branch = () =>
    choose.pick(edges) +
    choose.list(0, 2, () => choose.pick(ATOMS) + choose.pick(["", "", "*", "+", "?", "{1,2}"])).join("") +
    choose.pick(edges);
  return flags + choose.list(1, 2, branch).join("|");
}
