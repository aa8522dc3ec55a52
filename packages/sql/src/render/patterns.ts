// A pattern can't use an index, but the text that it has to start with can.
import {
  type Condition,
  casesOf,
  type Expression,
  literalStart,
  textAfter,
  type Wildcards,
} from "@espalier/core/backend";
import type { Bind, Caseless, Sql } from "../dialect/dialect.js";
import type { Sought } from "../dialect/planning.js";
import { caselessPart, isIndexed } from "../layout/index-facts.js";
import { comparableSql, storedOf } from "./expression.js";
import type { Frame, Stored } from "./frame.js";
import { joined, reusing } from "./statement.js";

const MOST_SPELLINGS = 1024;
const MOST_LISTED_BESIDE_RANGES = 64;
const MOST_RANGES = 8;
// Planning takes far longer than reading, with thousands of ranges.
const MOST_BOUNDED_PATTERNS = 128;

export function textSql(frame: Frame, value: Expression): Sql {
  const sql = comparableSql(frame, value);
  return storedOf(frame, value)?.layout.codec.isCollated ? frame.statement.dialect.operators.byCodePoint(sql) : sql;
}

export function likeSql(
  frame: Frame,
  { value, pattern, ignoreCase }: Condition & { kind: "like" },
  note: (kind: "pattern" | "caseless") => void,
): Sql {
  const { statement } = frame;
  const usual = (text: Sql): Sql => statement.dialect.operators.like(text, statement.binder(pattern), ignoreCase);
  const sought: Bind<Sought> = (make) => statement.binder<Wildcards>(pattern)((parts) => make({ parts, ignoreCase }));
  const isSearch =
    statement.given.isTimed && statement.decide(pattern, (parts: Wildcards) => parts.slice(0, -1).includes("run"));
  const test = isSearch ? meteredTestSql(frame, value, usual, sought) : usual(textSql(frame, value));
  const stored = storedOf(frame, value);
  const bound =
    stored && statement.patterns++ < MOST_BOUNDED_PATTERNS
      ? ignoreCase
        ? caselessBound(frame, stored, pattern, (parts: Wildcards) => [parts])
        : startBound(frame, stored, value, pattern)
      : undefined;
  note(bound && ignoreCase ? "caseless" : "pattern");
  return bound ? `(${bound} AND ${test})` : test;
}

export function containsSql(frame: Frame, { value, text: part }: Condition & { kind: "contains" }): Sql {
  const { statement } = frame;
  const usual = (text: Sql): Sql => statement.dialect.operators.contains(text, statement.parameter(part, "string"));
  return meteredTestSql(frame, value, usual, statement.binder(part));
}

function meteredTestSql(frame: Frame, value: Expression, usual: (text: Sql) => Sql, sought: Bind<Sought>): Sql {
  const {
    dialect: { steering },
    given,
  } = frame.statement;
  if (!steering || !given.isTimed) return usual(textSql(frame, value));
  return reusing(textSql(frame, value), (text) => steering.searching(text, usual(text), sought));
}

/** A planner that sees the pattern finds this by itself. */
function startBound(frame: Frame, stored: Stored, value: Expression, pattern: number): Sql | undefined {
  const { statement } = frame;
  if (!statement.dialect.steering || stored.layout.codec.isCollated || !isIndexed(statement.layout, stored.layout))
    return undefined;
  return rangesSql(frame, textSql(frame, value), pattern, (parts: Wildcards) => [
    String.fromCodePoint(...literalStart(parts)),
  ]);
}

/** For a test of a folded column that the store has no index for, where someone else's may serve. */
export function foldedBound<Given>(
  frame: Frame,
  value: Expression,
  index: number,
  textsOf: (given: Given) => string[],
): Sql | undefined {
  const column = value.kind === "column" ? value.column.folds : undefined;
  const stored = column && storedOf(frame, { ...value, column } as Expression);
  const patternOf = (text: string): Wildcards => Array.from(text, (character) => character.codePointAt(0) as number);
  return stored && caselessBound(frame, stored, index, (given: Given) => textsOf(given).map(patternOf));
}

/** Every text that matches one of the patterns meets it. */
function caselessBound<Given>(
  frame: Frame,
  { sql, layout }: Stored,
  index: number,
  patternsOf: (given: Given) => Wildcards[],
): Sql | undefined {
  const { statement } = frame;
  if (layout.isFolded) return undefined;
  const part = caselessPart(statement.layout, layout);
  const caseless = part && statement.dialect.operators.caseless?.(sql, part);
  if (!caseless) {
    if (isIndexed(statement.layout, layout))
      statement.notes.add(`Note: no index on "${layout.place}" can serve a test that ignores case. See indexAdvice().`);
    return undefined;
  }
  const most = caseless.ordered ? MOST_LISTED_BESIDE_RANGES : MOST_SPELLINGS;
  const isListed = (parts: Wildcards): boolean => formsOf(literalStart(parts), caseless, most).length === parts.length;
  if (statement.decide(index, (given: Given) => patternsOf(given).every(isListed))) {
    const spellings = (given: Given): string[] =>
      patternsOf(given).flatMap((parts) => spellingsOf(parts, caseless, most));
    statement.looselyListed.add(sql);
    return caseless.isOneOf((make) => statement.binder<Given>(index)((given) => make(spellings(given))));
  }
  const starts = (given: Given): string[] => {
    const patterns = patternsOf(given);
    return patterns.length > MOST_RANGES ? [] : patterns.flatMap((parts) => spellingsOf(parts, caseless, MOST_RANGES));
  };
  const ranges = caseless.ordered && rangesSql(frame, caseless.ordered, index, starts);
  if (!ranges)
    statement.notes.add(`Note: the index that ignores the case of "${layout.place}" can't serve this pattern.`);
  return ranges;
}

/** For as many characters as make at most that many spellings: the forms of each that the index tells apart. */
function formsOf(characters: readonly number[], { fold }: Caseless, most: number): string[][] {
  const all: string[][] = [];
  let count = 1;
  for (const character of characters) {
    const forms = new Set<string>();
    for (const [first, last] of casesOf(character))
      for (let form = first; form <= last; form++) forms.add(fold(String.fromCodePoint(form)));
    count *= forms.size;
    if (count > most) break;
    all.push([...forms]);
  }
  return all;
}

function spellingsOf(parts: Wildcards, caseless: Caseless, most: number): string[] {
  return formsOf(literalStart(parts), caseless, most).reduce(
    (starts, forms) => starts.flatMap((start) => forms.map((form) => start + form)),
    [""],
  );
}

/** Whether the text starts with one of those that the pattern gives. */
function rangesSql<Given>(
  frame: Frame,
  text: Sql,
  pattern: number,
  startsOf: (given: Given) => string[],
): Sql | undefined {
  const { statement } = frame;
  const after = (start: string): string | undefined =>
    textAfter(Array.from(start, (one) => one.codePointAt(0) as number));
  const count = statement.decide(pattern, (given: Given) => {
    const starts = startsOf(given);
    return starts.every((start) => after(start) !== undefined) ? starts.length : 0;
  });
  if (!count) return undefined;
  const ranges = Array.from({ length: count }, (_, i) => {
    const end = (make: (start: string) => string | undefined): Sql =>
      statement.derived("string", (values) => make(startsOf(values[pattern] as Given)[i] as string) as string);
    return `(${text} >= ${end((start) => start)} AND ${text} < ${end(after)})`;
  });
  return joined(ranges, "OR");
}
