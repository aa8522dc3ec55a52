import { BoundedCache } from "../base/bounded-cache.js";
import { readDateTime } from "./time.js";
import { Unfit } from "./value.js";
// Dates and times as a zone's clocks show them.

export const TIME_UNITS = ["year", "quarter", "month", "week", "day", "hour"] as const;
export const TIME_PARTS = ["year", "quarter", "month", "day", "weekday", "hour"] as const;

export type TimeUnit = (typeof TIME_UNITS)[number];
export type TimePart = (typeof TIME_PARTS)[number];

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Gives how far a zone's clocks are ahead of UTC at an instant, in milliseconds. */
type Offsets = (instant: number) => number;

const offsetsByZone = new BoundedCache<string, Offsets>(64);

function offsetsIn(timeZone: string): Offsets {
  return offsetsByZone.obtain(timeZone, () => {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, year: "numeric", timeZoneName: "longOffset" });
    const ask: Offsets = (instant) => {
      const [, sign, hours = 0, minutes = 0, seconds = 0] =
        /([+-])(\d+):(\d+)(?::(\d+))?$/.exec(format.format(instant)) ?? [];
      return (sign === "-" ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
    };
    // Asking is slow, and on most days the answer stays the same.
    const byDay = new BoundedCache<number, number>(50_000);
    const atStartOf = (day: number): number => byDay.obtain(day, () => ask(day * DAY));
    return (instant) => {
      const day = Math.floor(instant / DAY);
      return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : ask(instant);
    };
  });
}

/** Only a name with an area means the same everywhere. To PostgreSQL, "CET" has no summer time, and "+01:00" lies west. */
export function readZone(input: unknown): string | Unfit {
  if (input === "UTC") return input;
  try {
    if (typeof input === "string" && /^(?!SystemV)[a-z]+(?:\/[\w+-]+)+$/i.test(input) && offsetsIn(input)) return input;
  } catch {
    // The runtime doesn't know it.
  }
  return new Unfit('Expected the name of a time zone, such as "Europe/Paris" or "UTC".');
}

/** A `Date` whose UTC fields are what the zone's clocks show. */
function wallClock(time: string, zone: string | undefined): Date {
  const instant = Date.parse(time);
  return new Date(zone === undefined || zone === "UTC" ? instant : instant + offsetsIn(zone)(instant));
}

export function partOfTime(part: TimePart, time: string, zone?: string): number {
  const clock = wallClock(time, zone);
  switch (part) {
    case "year":
      return clock.getUTCFullYear();
    case "quarter":
      return Math.floor(clock.getUTCMonth() / 3) + 1;
    case "month":
      return clock.getUTCMonth() + 1;
    case "day":
      return clock.getUTCDate();
    case "weekday":
      return clock.getUTCDay() || 7;
    case "hour":
      return clock.getUTCHours();
  }
}

/** A date, or for an hour, the instant at which it began. Null outside the years 1 to 9999. */
export function startOfUnit(unit: TimeUnit, time: string, zone?: string): string | null {
  const clock = wallClock(time, zone);
  if (unit === "hour") clock.setTime(Date.parse(time) - (((clock.getTime() % HOUR) + HOUR) % HOUR));
  else if (unit === "week") clock.setUTCDate(clock.getUTCDate() - ((clock.getUTCDay() + 6) % 7));
  else if (unit !== "day")
    clock.setUTCMonth(clock.getUTCMonth() - (clock.getUTCMonth() % { year: 12, quarter: 3, month: 1 }[unit]), 1);
  const start = readDateTime(clock);
  return start instanceof Unfit ? null : start.slice(0, unit === "hour" ? undefined : 10);
}
