// A column may be read as text, and have an index in another order. Parts of it are in the same order either
// way, so the index can give the first few rows of each part.
import { type Condition, conjunctsOf, type Expression, type Rows, type Values } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import type { Frame, Stored } from "./frame.js";

const HIGHEST = 2n ** 63n - 1n;

/** A part of a column. */
export interface Run {
  readonly test: Sql;
  /** What an index has, and sorts there as the text does. */
  readonly sortedBy?: Sql;
  /** A table for each of whose rows the test gives a run. */
  readonly over?: Sql;
}

/** The runs together hold every row whose value isn't null, and that the bounds on the first key of the order allow. */
export function runsOf(frame: Frame, stored: Stored, rows: Rows): Run[] {
  return (stored.layout.codec.runs === "text" ? kindsOf : lengthsOf)(frame, stored, boundsOf(rows));
}

type Ends = readonly [lower: number | undefined, upper: number | undefined];

/** Numbers come before any text, and bytes after. The column would take a bound that looks like a number for one. */
function kindsOf({ statement }: Frame, { sql }: Stored, [lower, upper]: Ends): Run[] {
  const text = `${sql} COLLATE BINARY`;
  const from = lower === undefined ? "''" : statement.derived("string", (values) => lessThan(values[lower] as string));
  const to = upper === undefined ? "x''" : statement.derived("string", (values) => `${values[upper]}~`);
  return [
    { test: `${sql} < ''` },
    { test: `${sql} >= x''` },
    { test: `${text} >= ${from} AND ${text} < ${to}`, sortedBy: text },
  ];
}

/** A text that is no number, and no greater than this one. */
function lessThan(text: string): string {
  return /^[\s\d.eE+-]+$/.test(text) ? `${text.slice(0, -1)}\u0001` : text;
}

/** As text, "10" comes before "9", but integers of one length are in order. */
function lengthsOf(frame: Frame, { sql, layout: { codec } }: Stored, [lower, upper]: Ends): Run[] {
  const { statement } = frame;
  const { highest = HIGHEST, probe = (text: Sql) => text } = codec;
  const runs: Run[] = [{ test: `${sql} < 0` }];
  if (statement.dialect.values.ignoresColumnTypes) runs.push({ test: `${sql} >= ${highest} + 1` });
  const ends: [from: Sql, to: Sql][] = [];
  for (let length = 1; length <= String(highest).length; length++) {
    const [least, next] = [length === 1 ? 0n : 10n ** BigInt(length - 1), 10n ** BigInt(length)];
    const end = (index: number, filler: string): Sql => {
      const make = (values: Values): string => {
        const digits = /^\d*/.exec(values[index] as string)?.[0] ?? "";
        const number = BigInt(digits.padEnd(length, filler).slice(0, length));
        return String(number < least ? least : number > highest ? highest : number);
      };
      return (
        codec.direct?.value((encode) => statement.bound((values) => encode(make(values)))) ??
        probe(statement.derived("string", make))
      );
    };
    const last = next > highest ? highest : next - 1n;
    ends.push([lower === undefined ? `${least}` : end(lower, "0"), upper === undefined ? `${last}` : end(upper, "9")]);
  }
  if (statement.dialect.joinsLaterally) {
    const alias = statement.newAlias();
    const over = `(VALUES ${ends.map(([from, to]) => `(${from}, ${to})`).join(", ")}) AS ${alias} (low, high)`;
    return [...runs, { test: `${sql} BETWEEN ${alias}.low AND ${alias}.high`, sortedBy: sql, over }];
  }
  // A column that takes any value may hold a fraction, just past the last integer of a length.
  return [...runs, ...ends.map(([from, to]) => ({ test: `${sql} >= ${from} AND ${sql} < ${to} + 1`, sortedBy: sql }))];
}

/** The parameters that the first key has to be above and below, if there are any. */
function boundsOf({ order: [key], after, before, where }: Rows): Ends {
  const indexOf = (value: Expression | undefined): number | undefined =>
    value?.kind === "parameter" ? value.index : undefined;
  const isOnKey = ({ left }: Condition & { kind: "compare" }): boolean =>
    left.kind === "column" && key?.value.kind === "column" && left.column === key.value.column && left.via.length === 0;
  const tested = (start: string): number | undefined =>
    conjunctsOf(where)
      .map((part) =>
        part.kind === "compare" && part.op.startsWith(start) && isOnKey(part) ? indexOf(part.right) : undefined,
      )
      .find((index) => index !== undefined);
  const [low, high] = key?.descending ? [before, after] : [after, before];
  return [indexOf(low?.values[0]) ?? tested("g"), indexOf(high?.values[0]) ?? tested("l")];
}
