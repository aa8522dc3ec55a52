// As text, "10" comes before "9". But integers of one length are in the same order either way,
// so an index on them can give the first few of each length.
import { type Condition, conjunctsOf, type Expression, type Rows, type Values } from "@espalier/core/backend";
import type { Sql } from "../dialect.js";
import type { Frame, Stored } from "./frame.js";

const HIGHEST = 2n ** 63n - 1n;

/** A part of a column. With `isInOrder`, what is stored there sorts as its text does. */
export interface Run {
  readonly test: Sql;
  readonly isInOrder: boolean;
}

/** The runs together hold every row whose value isn't null, and that the bounds on the first key of the order allow. */
export function runsOf(frame: Frame, { sql, layout: { codec } }: Stored, rows: Rows): Run[] {
  const { statement } = frame;
  const { highest = HIGHEST, probe = (text: Sql) => text } = codec;
  const [lower, upper] = boundsOf(rows);
  const runs: Run[] = [{ test: `${sql} < 0`, isInOrder: false }];
  if (statement.dialect.values.ignoresColumnTypes) runs.push({ test: `${sql} > ${highest}`, isInOrder: false });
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
    const from = lower === undefined ? least : end(lower, "0");
    // A column that takes any value may hold a fraction, just past the last integer.
    const top = next > highest ? `<= ${highest}` : `< ${next}`;
    const isCut = upper !== undefined && length < String(highest).length;
    runs.push({ test: `${sql} >= ${from} AND ${sql} ${isCut ? `< ${end(upper, "9")} + 1` : top}`, isInOrder: true });
  }
  return runs;
}

/** The parameters that the first key has to be above and below, if there are any. */
function boundsOf({ order: [key], after, before, where }: Rows): [number | undefined, number | undefined] {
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
