import { expected } from "../input/objects.js";
import { Unfit } from "./value.js";

const DATE = /^\d{4}-\d\d-\d\d$/;
const CANONICAL = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;
const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)[Tt ]((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(?:\.(\d+))?(?:[Zz]|([+-](?:[01]\d|2[0-3]))(?::?([0-5]\d))?)$/;

export function isDate(input: unknown): input is string {
  return typeof input === "string" && DATE.test(input) && startsWithRealDay(input);
}

export function readDate(input: unknown): string | Unfit {
  if (isDate(input)) return input;
  const form = "a date like 2026-03-01, in the years 1 to 9999";
  return new Unfit(typeof input === "string" ? `Expected ${form}.` : expected(form, input));
}

/** Also true for one from another realm. */
export function isDateObject(input: unknown): input is Date {
  return Object.prototype.toString.call(input) === "[object Date]";
}

/** Gives the instant in UTC, to the millisecond. */
export function readDateTime(input: unknown): string | Unfit {
  const form = "a date-time with an offset, like 2026-03-01T09:30:00Z";
  if (typeof input !== "string") {
    return isDateObject(input) ? fromEpoch(input.getTime()) : new Unfit(expected(form, input));
  }
  if (CANONICAL.test(input) && startsWithRealDay(input)) return input;
  const parts = DATE_TIME.exec(input);
  if (!parts || !startsWithRealDay(input)) return new Unfit(`Expected ${form}.`);
  const [, day, time, fraction = "", hours = "+00", minutes = "00"] = parts;
  return fromEpoch(Date.parse(`${day}T${time}.${fraction.padEnd(3, "0").slice(0, 3)}${hours}:${minutes}`));
}

export function midnightOf(date: string): string {
  return `${date}T00:00:00.000Z`;
}

function fromEpoch(milliseconds: number): string | Unfit {
  const date = new Date(milliseconds);
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date.toISOString() : new Unfit("Expected a valid time in the years 1 to 9999.");
}

function startsWithRealDay(text: string): boolean {
  const pair = (at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
  const [year, month, day] = [pair(0) * 100 + pair(2), pair(5), pair(8)];
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  if (month !== 2) return day <= (month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31);
  return day <= (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28);
}
