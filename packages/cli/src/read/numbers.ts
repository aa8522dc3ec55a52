import { obtain, quoted } from "@espalier/core/backend";
import { type Failure, failureAt, type Place } from "../failure.js";
import { amountIn, hundredth } from "./amounts.js";
import type { ReadOptions } from "./options.js";

type Mark = "." | ",";

const MARKS = { point: ".", comma: "," } as const;
const SYNTAX: Record<Mark, RegExp> = {
  ".": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** The number with a point, and without separators. */
function readWith(mark: Mark, text: string): string | undefined {
  if (!SYNTAX[mark].test(text)) return undefined;
  return text.replace(mark === "." ? /[, '’]|\.$/g : /[. '’]/g, "").replace(",", ".");
}

/** Reads one file's numbers. One like 1,234 could be two things, and stands only if the file's others agree with its reading. */
export class Numbers {
  private readonly shown = new Set<Mark>();
  private readonly doubts = new Map<Mark, Failure>();
  private readonly units = new Map<string | undefined, string>();

  /** With `favoursPoint`, a file that shows neither mark has points. One with semicolons comes from where that isn't so. */
  constructor(
    private readonly options: ReadOptions,
    private readonly favoursPoint: boolean,
  ) {}

  /** Gives plain text, which keeps every digit. */
  read(given: string, place: Place): string | undefined {
    if (/^-?\d+$/.test(given)) return given;
    const text = given.normalize("NFKC").replace("−", "-");
    const amount = amountIn(text);
    const plain = this.bare(amount?.text ?? text, given, place);
    return plain === undefined || amount?.unit === undefined ? plain : this.inUnit(plain, amount.unit, given, place);
  }

  finish(): void {
    const marks = this.shown.size === 0 && this.favoursPoint ? ["."] : [...this.shown];
    for (const [assumed, doubt] of this.doubts) if (marks.join() !== assumed) throw doubt;
  }

  private inUnit(plain: string, unit: string, given: string, place: Place): string {
    const first = obtain(this.units, place.column, () => unit);
    if (unit !== first)
      throw failureAt(
        place,
        `${quoted(given)} is in ${unit}, and the numbers above it are in ${first}.`,
        "Give the unit a column of its own.",
      );
    if (unit !== "%") return plain;
    const { percent } = this.options;
    if (percent) return percent === "whole" ? plain : hundredth(plain);
    throw failureAt(
      place,
      `${quoted(given)} could be ${Number(plain)} or ${Number(hundredth(plain))}.`,
      "Say which with --percent whole or --percent fraction.",
    );
  }

  /** The unit that a column's numbers have had. */
  unitOf(column: string): string | undefined {
    return this.units.get(column);
  }

  private bare(text: string, given: string, place: Place): string | undefined {
    if (this.options.decimal) return readWith(MARKS[this.options.decimal], text);
    const [point, comma] = [readWith(".", text), readWith(",", text)];
    if (point === comma || Number(point) === Number(comma)) return point;
    if (point === undefined || comma === undefined) {
      this.shown.add(point === undefined ? "," : ".");
      return point ?? comma;
    }
    const [assumed = text.includes(".") ? "." : ","] = this.shown;
    if (!this.doubts.has(assumed))
      this.doubts.set(
        assumed,
        failureAt(
          place,
          `${quoted(given)} could be ${Number(point)} or ${Number(comma)}.`,
          "Say which with --decimal point or --decimal comma.",
        ),
      );
    return assumed === "." ? point : comma;
  }
}
