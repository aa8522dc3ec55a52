// A decimal travels as text with exactly its scale's digits after the point, so equal values are equal texts.

import { expected } from "../input/objects.js";
import { type DecimalType, Unfit, type ValueType } from "./value.js";

/** In a stored value. */
export const MOST_DIGITS = 38;
/** In a computed value, which is null past that. It has room for the product of two stored ones. */
export const MOST_COMPUTED_DIGITS = 2 * MOST_DIGITS;
/** A decimal of up to this many digits survives the trip through a double. */
export const EXACT_DIGITS = 15;
/** In any value, such as a sum of computed ones. */
const MOST_HELD_DIGITS = 90;
const LONGEST_TEXT = 1000;

/** digits × 10^-scale. */
export interface Decimal {
  readonly digits: bigint;
  readonly scale: number;
}

export type Rounding = "down" | "up" | "nearest";
export type ExactArithmetic = "add" | "subtract" | "multiply";

export function isDecimalType(type: ValueType): type is DecimalType {
  return type.startsWith("decimal");
}

export function decimalType(scale: number): DecimalType {
  return `decimal.${scale}`;
}

/** An integer's is 0. */
export function scaleOf(type: ValueType): number {
  return isDecimalType(type) ? Number(type.slice("decimal.".length)) : 0;
}

/** Reads plain text, a bigint, or a number as JavaScript prints it. */
export function parseDecimal(input: unknown): Decimal | undefined {
  if (typeof input === "bigint") return { digits: input, scale: 0 };
  if (typeof input === "number" ? !Number.isFinite(input) : !isPlainText(input)) return undefined;
  const [mantissa = "", power = "0"] = String(input).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  const scale = fraction.length - Number(power);
  return rescaled({ digits: BigInt(whole + fraction), scale }, Math.max(0, scale), "down");
}

function isPlainText(input: unknown): boolean {
  return typeof input === "string" && input.length <= LONGEST_TEXT && /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)$/.test(input);
}

/** `nearest` takes halves away from zero. A negative scale rounds to tens, hundreds and so on. */
export function rescaled(value: Decimal, scale: number, rounding: Rounding): Decimal {
  if (scale === value.scale) return value;
  const { digits } = value;
  const unit = 10n ** BigInt(Math.abs(scale - value.scale));
  if (scale > value.scale) return { digits: digits * unit, scale };
  const rest = digits % unit;
  const away = rest < 0n ? -1n : 1n;
  const goesAway = rounding === "nearest" ? 2n * rest * away >= unit : rest !== 0n && (rounding === "up") === rest > 0n;
  return { digits: digits / unit + (goesAway ? away : 0n), scale };
}

export function decimalText({ digits, scale }: Decimal): string {
  const plain = String(digits < 0n ? -digits : digits).padStart(scale + 1, "0");
  return `${digits < 0n ? "-" : ""}${scale === 0 ? plain : `${plain.slice(0, -scale)}.${plain.slice(-scale)}`}`;
}

export function exactly(op: ExactArithmetic, a: Decimal, b: Decimal): Decimal {
  if (op === "multiply") return { digits: a.digits * b.digits, scale: a.scale + b.scale };
  const scale = Math.max(a.scale, b.scale);
  const [x, y] = [rescaled(a, scale, "down").digits, rescaled(b, scale, "down").digits];
  return { digits: op === "add" ? x + y : x - y, scale };
}

export function hasMoreDigits({ digits }: Decimal, most: number): boolean {
  return String(digits < 0n ? -digits : digits).length > most;
}

/** The least value of a scale that has more digits than that. */
export function firstPast(digits: number, scale: number): string {
  return decimalText({ digits: 10n ** BigInt(digits), scale });
}

/** A value of a scale that no other reaches. */
export function pastAll(scale: number): string {
  return firstPast(MOST_HELD_DIGITS, scale);
}

/** Orders two texts of one scale. */
export function compareDecimals(a: string, b: string): number {
  if (a === b) return 0;
  const [isNegative, isOtherNegative] = [a[0] === "-", b[0] === "-"];
  if (isNegative !== isOtherNegative) return isNegative ? -1 : 1;
  const order = a.length - b.length || (a < b ? -1 : 1);
  return isNegative ? -order : order;
}

export function notDecimal(input: unknown): Unfit {
  const form = 'a decimal, like "19.90"';
  return new Unfit(
    typeof input === "string" || typeof input === "number" ? `Expected ${form}.` : expected(form, input),
  );
}

const CANONICAL = /^(?!-0(?:\.0*)?$)-?(?:0|[1-9]\d{0,37})(?:\.(\d{1,38}))?$/;

/** Refuses what would need rounding. */
export function readDecimal(input: unknown, scale: number): string | Unfit {
  const text = typeof input === "number" ? String(input) : input;
  const parts = typeof text === "string" && CANONICAL.exec(text);
  const lacking = parts ? scale - (parts[1]?.length ?? 0) : -1;
  if (lacking >= 0)
    return lacking === 0 ? (text as string) : `${text}${lacking === scale ? "." : ""}${"0".repeat(lacking)}`;
  const given = parseDecimal(input);
  if (!given) return notDecimal(input);
  const value = rescaled(given, scale, "down");
  if (exactly("subtract", given, value).digits !== 0n)
    return new Unfit(scale === 0 ? "Expected a whole number." : `Expected at most ${scale} digits after the point.`);
  return hasMoreDigits(value, MOST_HELD_DIGITS)
    ? new Unfit(`Expected at most ${MOST_DIGITS} digits.`)
    : decimalText(value);
}

/**
 * A value of the scale that lets the same values through as the input does. Without a `rounding` that is for an
 * equality, so where no value can be equal, it is one that none reaches.
 */
export function readDecimalBound(input: unknown, scale: number, rounding?: Rounding): string | Unfit {
  const exact = readDecimal(input, scale);
  const given = exact instanceof Unfit ? parseDecimal(input) : undefined;
  if (!given) return exact;
  const value = rounding && rescaled(given, scale, rounding);
  if (value && !hasMoreDigits(value, MOST_HELD_DIGITS)) return decimalText(value);
  return `${given.digits < 0n ? "-" : ""}${pastAll(scale)}`;
}

function computed(value: Decimal): string | null {
  return hasMoreDigits(value, MOST_COMPUTED_DIGITS) ? null : decimalText(value);
}

/** What the plan's `exact` node gives. */
export function calculate(op: ExactArithmetic, a: string, b: string): string | null {
  return computed(exactly(op, parseDecimal(a) as Decimal, parseDecimal(b) as Decimal));
}

/** What the plan's `round` node gives. */
export function round(value: string | number, digits: number, type: ValueType): string | number | null {
  const given = parseDecimal(value);
  if (!given) return null;
  const rounded = rescaled(rescaled(given, digits, "nearest"), Math.max(0, digits), "down");
  if (isDecimalType(type)) return computed(rounded);
  const number = Number(decimalText(rounded));
  return Number.isFinite(number) ? number : null;
}

/** Adds decimals' texts. */
export class DecimalSum {
  private sum: Decimal | undefined;

  add(text: string): void {
    const point = text.indexOf(".");
    const value = { digits: BigInt(text.replace(".", "")), scale: point < 0 ? 0 : text.length - point - 1 };
    this.sum = this.sum ? exactly("add", this.sum, value) : value;
  }

  /** Undefined if there were none. */
  total(): string | undefined {
    return this.sum && decimalText(this.sum);
  }
}
