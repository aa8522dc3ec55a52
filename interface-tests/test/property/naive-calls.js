// The expressions on text, numbers and times, from the manual. It shares no code with the stores.
import { Decimal } from "./naive-decimal.js";

const DAY = 86_400_000;
const clocks = new Map();

/** A date whose UTC fields show the zone's wall clock. */
function wallClock(time, timeZone = "UTC") {
  if (typeof time === "string" || timeZone === "UTC") return new Date(time);
  if (!clocks.has(timeZone))
    clocks.set(timeZone, new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" }));
  return new Date(Date.parse(`${clocks.get(timeZone).format(time).replace(" ", "T")}Z`) + time.getUTCMilliseconds());
}

function datePart(part, time, zone) {
  const wall = wallClock(time, zone);
  return {
    year: wall.getUTCFullYear(),
    quarter: Math.floor(wall.getUTCMonth() / 3) + 1,
    month: wall.getUTCMonth() + 1,
    day: wall.getUTCDate(),
    weekday: wall.getUTCDay() || 7,
    hour: wall.getUTCHours(),
  }[part];
}

function dateTrunc(unit, time, zone) {
  let wall = wallClock(time, zone);
  if (unit === "hour") return new Date(time - (wall - new Date(wall).setUTCMinutes(0, 0, 0)));
  const starts = (day) => {
    const isFirstOf = (months) => day.getUTCDate() === 1 && day.getUTCMonth() % months === 0;
    return { day: true, week: day.getUTCDay() === 1, month: isFirstOf(1), quarter: isFirstOf(3), year: isFirstOf(12) }[
      unit
    ];
  };
  while (!starts(wall)) wall = new Date(wall - DAY);
  return wall.toISOString().slice(0, 10);
}

const oneForOne = (method) => (text) =>
  [...text].map((sign) => ([...sign[method]()].length === 1 ? sign[method]() : sign)).join("");

function substring(text, start, length = Number.MAX_VALUE) {
  if (![start, length].every((count) => Number.isInteger(count) && count >= 0)) return null;
  return [...text].slice(start).slice(0, length).join("");
}

const onText =
  (call) =>
  (text, ...rest) =>
    typeof text === "string" ? call(text, ...rest) : null;
const onTime = (call) => (unit, time, zone) => (time === null ? null : call(unit, time, zone));
const onQuantities =
  (ofNumbers, method) =>
  (...values) => {
    if (values.every((value) => value instanceof Decimal)) return values[0][method](values[1]);
    const result = values.every((value) => typeof value === "number") ? ofNumbers(...values) + 0 : Number.NaN;
    return Number.isNaN(result) ? null : result;
  };

/** Each takes the values of its operands. */
export const CALLS = {
  $lower: onText(oneForOne("toLowerCase")),
  $upper: onText(oneForOne("toUpperCase")),
  $trim: onText((text) => text.trim()),
  $length: onText((text) => [...text].length),
  $substring: onText(substring),
  $abs: onQuantities(Math.abs, "abs"),
  $floor: onQuantities(Math.floor, "floor"),
  $ceil: onQuantities(Math.ceil, "ceil"),
  $modulo: onQuantities((a, b) => a % b, "modulo"),
  $datePart: onTime(datePart),
  $dateTrunc: onTime(dateTrunc),
};
