import { partOfTime, startOfUnit, type TimePart, type TimeUnit } from "./calendar.js";
import { type Decimal, decimalText, parseDecimal, rescaled } from "./decimal.js";
import { isAscii } from "./fold.js";
import type { Json } from "./value.js";
// What the plan's `call` node gives. A database has to do the same, or run this.

export type CallName =
  | "lower"
  | "upper"
  | "trim"
  | "length"
  | "substring"
  | "abs"
  | "floor"
  | "ceil"
  | "modulo"
  | "startOf"
  | "partOf";

export interface Call {
  readonly function: CallName;
  /** For `startOf` and `partOf`, whose operands are a time and perhaps a zone. */
  readonly unit?: TimeUnit | TimePart | undefined;
}

/** What JavaScript's `trim` takes off. */
export const WHITE_SPACE =
  "\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

function oneForOne(change: (text: string) => string): (text: string) => string {
  const changeOne = (character: string): string =>
    change(character).length === character.length ? change(character) : character;
  return (text) => (isAscii(text) ? change(text) : Array.from(text, changeOne).join(""));
}

export const CASE_CHANGES = {
  lower: oneForOne((text) => text.toLowerCase()),
  upper: oneForOne((text) => text.toUpperCase()),
};

const hasPairs = (text: string): boolean => /[\ud800-\udbff]/.test(text);
const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

function substring(text: string, start: number, length = text.length): string | null {
  if (!isCount(start) || !isCount(length)) return null;
  return hasPairs(text) ? [...text].slice(start, start + length).join("") : text.slice(start, start + length);
}

/** No operand is null. Where one quantity is a decimal, both are. */
export function evaluateCall({ function: name, unit }: Call, [first, second, third]: readonly Json[]): Json {
  const text = first as string;
  switch (name) {
    case "lower":
    case "upper":
      return CASE_CHANGES[name](text);
    case "trim":
      return text.trim();
    case "length":
      return hasPairs(text) ? [...text].length : text.length;
    case "substring":
      return substring(text, second as number, third as number | undefined);
    case "startOf":
      return startOfUnit(unit as TimeUnit, text, second as string | undefined);
    case "partOf":
      return partOfTime(unit as TimePart, text, second as string | undefined);
    default: {
      if (typeof first === "string") return ofDecimals(name, parseDecimal(first) as Decimal, parseDecimal(second));
      const result = name === "modulo" ? (first as number) % (second as number) : Math[name](first as number);
      // Adding 0 turns -0 into 0.
      return Number.isFinite(result) ? result + 0 : null;
    }
  }
}

function ofDecimals(
  name: "abs" | "floor" | "ceil" | "modulo",
  value: Decimal,
  divisor: Decimal | undefined,
): string | null {
  if (name === "abs") return decimalText({ ...value, digits: value.digits < 0n ? -value.digits : value.digits });
  if (name !== "modulo") return decimalText(rescaled(value, 0, name === "floor" ? "down" : "up"));
  if (!divisor?.digits) return null;
  const scale = Math.max(value.scale, divisor.scale);
  return decimalText({
    digits: rescaled(value, scale, "down").digits % rescaled(divisor, scale, "down").digits,
    scale,
  });
}
