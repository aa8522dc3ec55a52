import type { Path } from "../base/errors.js";
import { expected } from "../input/objects.js";
import { isStorableText, UNSTORABLE_TEXT } from "../values/text.js";
import { Unfit } from "../values/value.js";
import { casesOf, complement, only } from "./characters.js";
import { checkPatternSize } from "./parse-regex.js";
import type { Regex } from "./regex.js";

/** A pattern for a whole text: code points, `"one"` for any one character, and `"run"` for any number of them. */
export type Wildcards = readonly (number | "one" | "run")[];

export type WildcardForm = "eq" | "contains" | "startsWith" | "endsWith" | "like";

export function readWildcards(form: WildcardForm, input: unknown, path: Path): Wildcards | Unfit {
  if (typeof input !== "string") return new Unfit(expected("a string", input));
  if (!isStorableText(input)) return new Unfit(UNSTORABLE_TEXT);
  checkPatternSize(input.length, path);
  if (form === "like") return parseLike(input);
  const parts: Wildcards[number][] = Array.from(input, codePointOf);
  if (form === "contains" || form === "endsWith") parts.unshift("run");
  if (form === "contains" || form === "startsWith") parts.push("run");
  return parts;
}

function parseLike(pattern: string): Wildcards | Unfit {
  const parts: Wildcards[number][] = [];
  for (const [token, escaped] of pattern.matchAll(/\\(.)|./gsu)) {
    if (token === "\\") return new Unfit("The pattern ends in a backslash that escapes nothing.");
    if (token !== "%") parts.push(token === "_" ? "one" : codePointOf(escaped ?? token));
    else if (parts.at(-1) !== "run") parts.push("run");
  }
  return parts;
}

function codePointOf(character: string): number {
  return character.codePointAt(0) as number;
}

export function wildcardsToRegex(parts: Wildcards, ignoreCase: boolean): Regex {
  const anything: Regex = { kind: "characters", set: complement([]) };
  const [openStart, openEnd] = [parts[0] === "run", parts.at(-1) === "run"];
  const of = parts.slice(openStart ? 1 : 0, openEnd ? -1 : undefined).map((part): Regex => {
    if (typeof part === "number") return { kind: "characters", set: ignoreCase ? casesOf(part) : only(part) };
    return part === "one" ? anything : { kind: "repeat", of: anything, least: 0, most: Infinity };
  });
  if (!openStart) of.unshift({ kind: "anchor", at: "textStart" });
  if (!openEnd) of.push({ kind: "anchor", at: "textEnd" });
  return { kind: "sequence", of };
}

/** The characters that every match starts with. */
export function literalStart(parts: Wildcards): number[] {
  const end = parts.findIndex((part) => typeof part !== "number");
  return parts.slice(0, end < 0 ? undefined : end) as number[];
}
