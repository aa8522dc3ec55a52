import { BoundedCache } from "../base/bounded-cache.js";
import { EspalierError, type Path } from "../base/errors.js";
import { askFor } from "../base/loading.js";
import { expected } from "../input/objects.js";
import { isStorableText, UNSTORABLE_TEXT } from "../values/text.js";
import { Unfit } from "../values/value.js";
import { type Characters, casesOf, complement, only, union, withAllCases } from "./characters.js";
import type { Anchor, Regex } from "./regex.js";

/** The longest pattern, and the most characters that it may expand to. PostgreSQL compiles larger ones slowly. */
const MAX_PATTERN_SIZE = 1000;
const MOST_REPEATS = 255;
const DEEPEST_GROUP = 32;
const MOST_ANCHORS = 32;

const NEWLINE = only(0x0a);
const DIGITS: Characters = [[0x30, 0x39]];
const CLASSES: ReadonlyMap<string, Characters> = new Map([
  ["d", DIGITS],
  ["s", union([[0x09, 0x0d]], only(0x20))],
  ["w", union(DIGITS, [[0x41, 0x5a]], only(0x5f), [[0x61, 0x7a]])],
]);
const CONTROLS: ReadonlyMap<string, number> = new Map(Object.entries({ t: 0x09, n: 0x0a, v: 0x0b, f: 0x0c, r: 0x0d }));

const parsed = new BoundedCache<string, Regex | Unfit>(256);

export function readRegex(input: unknown, path: Path): Regex | Unfit {
  if (typeof input !== "string") return new Unfit(expected("a regular expression as a string", input));
  if (!isStorableText(input)) return new Unfit(UNSTORABLE_TEXT);
  checkPatternSize(input.length, path);
  askFor("re2js");
  const regex = parsed.obtain(input, parseRegex);
  if (!(regex instanceof Unfit)) checkPatternSize(sizeOf(regex), path);
  return regex;
}

export function checkPatternSize(size: number, path: Path): void {
  if (size <= MAX_PATTERN_SIZE) return;
  throw new EspalierError("limit_exceeded", `The pattern stands for more than ${MAX_PATTERN_SIZE} characters.`, {
    path,
  });
}

function sizeOf(regex: Regex): number {
  if (regex.kind === "repeat")
    return sizeOf(regex.of) * Math.max(1, Number.isFinite(regex.most) ? regex.most : regex.least + 1);
  if (regex.kind === "anchor") return MAX_PATTERN_SIZE / MOST_ANCHORS;
  return regex.kind === "characters"
    ? 1
    : Math.max(
        1,
        regex.of.reduce((size, part) => size + sizeOf(part), 0),
      );
}

function parseRegex(text: string): Regex | Unfit {
  try {
    return new Parser(text).whole();
  } catch (error) {
    if (error instanceof Unfit) return error;
    throw error;
  }
}

class Parser {
  private rest: string;
  private readonly flags: string;

  constructor(private readonly text: string) {
    this.rest = text;
    this.flags = this.take(/^(?:\(\?[ims]+\))+/)?.[0] ?? "";
  }

  whole(): Regex {
    const regex = this.choice(0);
    return this.rest === "" ? regex : this.refuse('a ")" with no "("');
  }

  private choice(depth: number): Regex {
    if (depth > DEEPEST_GROUP) this.refuse(`groups more than ${DEEPEST_GROUP} deep`);
    const of: Regex[] = [];
    do {
      const parts: Regex[] = [];
      while (/^[^|)]/.test(this.rest)) parts.push(this.anchor() ?? this.repeated(this.atom(depth)));
      of.push({ kind: "sequence", of: parts });
    } while (this.take(/^\|/));
    return of.length === 1 ? (of[0] as Regex) : { kind: "choice", of };
  }

  private anchor(): Regex | undefined {
    const [mark] = this.take(/^(?:[$^]|\\[bB])/) ?? [];
    if (mark === undefined) return undefined;
    const unit = this.flags.includes("m") ? "line" : "text";
    const anchors: Record<string, Anchor> = {
      "^": `${unit}Start`,
      $: `${unit}End`,
      "\\b": "wordEdge",
      "\\B": "notWordEdge",
    };
    return { kind: "anchor", at: anchors[mark] as Anchor };
  }

  private atom(depth: number): Regex {
    if (this.take(/^\((?:\?:|(?!\?))/)) {
      const group = this.choice(depth + 1);
      return this.take(/^\)/) ? group : this.refuse('a "(" with no ")"');
    }
    if (this.rest.startsWith("(?")) this.refuse("a lookaround, a named group, or flags other than a leading (?ims)");
    if (/^[*+?{]/.test(this.rest)) this.refuse("a repeat with nothing to repeat");
    if (this.take(/^\./)) return { kind: "characters", set: complement(this.flags.includes("s") ? [] : NEWLINE) };
    if (this.take(/^\[/)) return { kind: "characters", set: this.bracket() };
    const set = this.namedClass();
    if (set) return { kind: "characters", set };
    const codePoint = this.character();
    return { kind: "characters", set: this.flags.includes("i") ? casesOf(codePoint) : only(codePoint) };
  }

  // Whether a repeat is lazy changes what it captures, never whether the pattern matches.
  private repeated(of: Regex): Regex {
    const [, mark, from, comma, to] = this.take(/^(?:([*+?])|\{(\d+)(,)?(\d*)\})\??/) ?? [];
    if (mark) return { kind: "repeat", of, least: mark === "+" ? 1 : 0, most: mark === "?" ? 1 : Infinity };
    if (from === undefined) return of;
    const [least, most] = [Number(from), to ? Number(to) : comma ? Infinity : Number(from)];
    if (least > most || Math.max(least, Number(to)) > MOST_REPEATS)
      this.refuse(`a count that is out of order or above ${MOST_REPEATS}`);
    return { kind: "repeat", of, least, most };
  }

  private bracket(): Characters {
    const negated = this.take(/^\^/) !== undefined;
    if (this.rest.startsWith("]")) this.refuse("an empty class");
    const parts: Characters[] = [];
    while (!this.take(/^\]/)) {
      if (this.rest === "") this.refuse('a "[" with no "]"');
      if (/^\[[:.=]/.test(this.rest)) this.refuse("a POSIX class");
      parts.push(this.namedClass() ?? this.folded(this.range()));
    }
    return negated ? complement(union(...parts)) : union(...parts);
  }

  private range(): Characters {
    const first = this.character();
    const last = this.take(/^-(?=[^\]])/) ? this.character() : first;
    return first <= last ? [[first, last]] : this.refuse("a range that is out of order");
  }

  private namedClass(): Characters | undefined {
    const [, letter] = this.take(/^\\([dswDSW])/) ?? [];
    if (letter === undefined) return undefined;
    const set = this.folded(CLASSES.get(letter.toLowerCase()) as Characters);
    return CLASSES.has(letter) ? set : complement(set);
  }

  private character(): number {
    const [, hex] = this.take(/^\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\})/) ?? [];
    if (hex) {
      const codePoint = Number.parseInt(hex.replace(/[ux{}]/g, ""), 16);
      const isCharacter = codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff);
      return isCharacter ? codePoint : this.refuse("an escape that is not a character");
    }
    const [, control] = this.take(/^\\([tnvfr])/) ?? [];
    if (control) return CONTROLS.get(control) as number;
    const [, escaped, plain] =
      this.take(/^(?:\\([ -/:-@[-`{-~])|([^\\]))/u) ?? this.refuse("an unknown escape or a back reference");
    return ((escaped ?? plain) as string).codePointAt(0) as number;
  }

  private folded(set: Characters): Characters {
    return this.flags.includes("i") ? withAllCases(set) : set;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.rest) ?? undefined;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private refuse(what: string): never {
    throw new Unfit(
      `The pattern has ${what}, near position ${this.text.length - this.rest.length}. That is outside the portable subset.`,
    );
  }
}
