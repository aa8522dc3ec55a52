import type { Characters } from "./characters.js";

export type Anchor = "textStart" | "textEnd" | "lineStart" | "lineEnd" | "wordEdge" | "notWordEdge";

/** A parsed pattern. Flags are already applied, so every engine reads it the same way. */
export type Regex =
  | { readonly kind: "characters"; readonly set: Characters }
  | { readonly kind: "anchor"; readonly at: Anchor }
  | { readonly kind: "sequence" | "choice"; readonly of: readonly Regex[] }
  | { readonly kind: "repeat"; readonly of: Regex; readonly least: number; readonly most: number };

/** How one engine spells the parts that engines disagree on. */
export interface RegexSyntax {
  readonly prefix: string;
  readonly anchors: Readonly<Record<Anchor, string>>;
  /** A pattern that matches nothing. */
  readonly nothing: string;
  codePoint(hex: string): string;
}

export function writeRegex(regex: Regex, syntax: RegexSyntax): string {
  return syntax.prefix + write(regex, syntax);
}

function write(regex: Regex, syntax: RegexSyntax): string {
  switch (regex.kind) {
    case "characters":
      return writeSet(regex.set, syntax);
    case "anchor":
      return syntax.anchors[regex.at];
    case "sequence":
      return regex.of.map((part) => write(part, syntax)).join("");
    case "choice":
      return `(?:${regex.of.map((part) => write(part, syntax)).join("|")})`;
    case "repeat":
      return `(?:${write(regex.of, syntax)}){${regex.least},${Number.isFinite(regex.most) ? regex.most : ""}}`;
  }
}

function writeSet(set: Characters, syntax: RegexSyntax): string {
  const spell = (codePoint: number): string => {
    const character = String.fromCodePoint(codePoint);
    return /[A-Za-z0-9]/.test(character) ? character : syntax.codePoint(codePoint.toString(16));
  };
  const [head] = set;
  if (!head) return syntax.nothing;
  if (set.length === 1 && head[0] === head[1]) return spell(head[0]);
  return `[${set.map(([first, last]) => (first === last ? spell(first) : `${spell(first)}-${spell(last)}`)).join("")}]`;
}
