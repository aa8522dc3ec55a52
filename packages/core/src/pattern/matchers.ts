// Runs patterns in JavaScript, without the backtracking that makes some inputs take years.

import { BoundedCache } from "../base/bounded-cache.js";
import { library } from "../base/loading.js";

import { type Regex, type RegexSyntax, writeRegex } from "./regex.js";
import type { Wildcards } from "./wildcards.js";

export type Matcher = (text: string) => boolean;

const RE2: RegexSyntax = {
  prefix: "(?m)",
  anchors: { textStart: "\\A", textEnd: "\\z", lineStart: "^", lineEnd: "$", wordEdge: "\\b", notWordEdge: "\\B" },
  nothing: "[^\\x{0}-\\x{10ffff}]",
  codePoint: (hex) => `\\x{${hex}}`,
};

const compiled = new BoundedCache<string, Matcher>(64);

/** The pattern as text, which `regexMatcher` runs. */
export function regexSource(regex: Regex): string {
  return writeRegex(regex, RE2);
}

export function regexMatcher(source: string): Matcher {
  return compiled.obtain(source, () => {
    const pattern = library("re2js").RE2JS.compile(source);
    return (text) => pattern.test(text);
  });
}

/** The pieces between runs have fixed lengths, so taking the earliest match of each never needs undoing. */
export function wildcardMatcher(parts: Wildcards, ignoreCase: boolean): Matcher {
  const spelled = parts.map((part) => (part === "run" ? "%" : part === "one" ? "." : `\\u{${part.toString(16)}}`));
  const pieces = `^${spelled.join("")}$`
    .split("%")
    .filter((piece) => piece !== "^" && piece !== "$")
    .map((piece) => new RegExp(piece, ignoreCase ? "gisu" : "gsu"));
  return (text) => {
    let position = 0;
    for (const piece of pieces) {
      piece.lastIndex = position;
      if (!piece.test(text)) return false;
      position = piece.lastIndex;
    }
    return true;
  };
}
