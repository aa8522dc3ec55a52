import { isDate, obtain, quoted, readDateTime, Unfit } from "@espalier/core/backend";
import { Failure, failureAt, type Place } from "../failure.js";
import type { ReadOptions } from "./options.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const DAY = 86_400_000;
// Excel counts a February 29 in 1900, so this holds only for the days after it.
const EXCEL = { epoch: Date.UTC(1899, 11, 30), firstDay: 61, lastDay: 2_958_465 };
const TIME = /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?\s*(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;

interface Moment {
  readonly day: string;
  readonly time: string;
  readonly offset?: string | undefined;
}

const EITHER_ORDER = /^\s*(\d\d?)([-/ ])(\d\d?)\2\d{4}(?!\d)/;

type Order = "dmy" | "mdy";

const two = (digits: string | number): string => String(digits).padStart(2, "0");

/** Reads dates and times as people write them. It gives undefined for what is not one, and throws for what could be two. */
export class Dates {
  private readonly zone: Intl.DateTimeFormat | undefined;
  /** By column: the orders that its dates have shown. */
  private readonly orders = new Map<string | undefined, Set<Order>>();
  /** The columns with a date that could have either order, and none so far that shows which. */
  private readonly unsettled = new Set<string>();
  /** By column: the first date that was read by the order of the others. */
  private readonly assumed = new Map<string | undefined, Failure>();

  constructor(private readonly options: ReadOptions) {
    const { timeZone } = options;
    try {
      this.zone =
        timeZone && !/^[+-]\d\d:\d\d$/.test(timeZone)
          ? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" })
          : undefined;
    } catch {
      throw new Failure(
        `There is no time zone ${quoted(timeZone ?? "")}.`,
        "Give one like UTC, +01:00 or Europe/Paris.",
      );
    }
  }

  /** Whether every date that it has been shown can be read. */
  get isSettled(): boolean {
    return this.unsettled.size === 0;
  }

  /** Takes note of a text, before that is read, since a date such as 10/18/2010 settles its column's others. */
  survey(text: string, column: string): void {
    const [, first, , second] = (this.options.dates ? undefined : EITHER_ORDER.exec(text)) ?? [];
    if (first === undefined || Number(first) === Number(second)) return;
    const [canBeDmy, canBeMdy] = [Number(second) <= 12, Number(first) <= 12];
    if (canBeDmy !== canBeMdy) {
      obtain(this.orders, column, () => new Set<Order>()).add(canBeDmy ? "dmy" : "mdy");
      this.unsettled.delete(column);
    } else if (canBeDmy && !this.orders.has(column)) this.unsettled.add(column);
  }

  /** Throws if a column has turned out to have both orders. */
  finish(): void {
    for (const [column, doubt] of this.assumed) if (this.orders.get(column)?.size !== 1) throw doubt;
  }

  date(text: string, place: Place): string | undefined {
    if (isDate(text)) return text;
    const moment = this.moment(text, place);
    return moment && /^[0:.]+$/.test(moment.time) ? moment.day : undefined;
  }

  dateTime(text: string, place: Place): string | undefined {
    const plain = readDateTime(text);
    if (!(plain instanceof Unfit)) return plain;
    const moment = this.moment(text, place);
    if (!moment) return undefined;
    const instant = readDateTime(`${moment.day}T${moment.time}${moment.offset ?? this.offsetAt(moment, text, place)}`);
    return instant instanceof Unfit ? undefined : instant;
  }

  private moment(given: string, place: Place): Moment | undefined {
    const text = given.normalize("NFKC").trim();
    if (/^\d{1,7}(?:[.,]\d+)?$/.test(text)) return this.fromExcel(text, place);
    const [all = "", hours = "0", minutes = "00", seconds = "00", fraction = "0", half, zone] = TIME.exec(text) ?? [];
    const day = this.day(text.slice(0, text.length - all.length), given, place);
    if (day === undefined || (half && !/^(?:0?[1-9]|1[0-2])$/.test(hours))) return undefined;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
    return { day, time: `${two(hour)}:${minutes}:${seconds}.${fraction}`, offset: zone?.replace(/^[a-z]+$/i, "Z") };
  }

  private day(text: string, given: string, place: Place): string | undefined {
    const parts = text
      .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")
      .replace(/(?<=\d)(?:st|nd|rd|th)\b/i, "")
      .split(/[-/.,\s]+/)
      .filter(Boolean);
    if (parts.length !== 3) return undefined;
    const [a, b, c] = parts as [string, string, string];
    const dayOf = (year: string, month: string, day: string): string | undefined => {
      const named = month.length >= 3 ? MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1 : month;
      const date = `${year}-${two(named)}-${two(day)}`;
      return isDate(date) ? date : undefined;
    };
    if (/^\d{4}$/.test(a)) return dayOf(a, b, c);
    const [dmy, mdy] = [dayOf(c, b, a), dayOf(c, a, b)];
    const isNumeric = /^\d+$/.test(a + b);
    const { dates } = this.options;
    if (isNumeric && (dates === "dmy" || dates === "mdy")) return dates === "dmy" ? dmy : mdy;
    // No country writes the month first with dots.
    if (isNumeric && text.includes(".")) return dmy;
    if (!dmy || !mdy || dmy === mdy) return dmy ?? mdy;
    const doubt = (): Failure =>
      failureAt(place, `${quoted(given)} could be ${dmy} or ${mdy}.`, "Say which with --dates dmy or --dates mdy.");
    const [order, other] = this.orders.get(place.column) ?? [];
    if (!order || other) throw doubt();
    obtain(this.assumed, place.column, doubt);
    return order === "dmy" ? dmy : mdy;
  }

  private fromExcel(text: string, place: Place): Moment | undefined {
    const days = Number(text.replace(",", "."));
    if (days < EXCEL.firstDay || days >= EXCEL.lastDay) return undefined;
    if (this.options.dates !== "excel")
      throw failureAt(
        place,
        `${quoted(text)} is a number, not a date.`,
        "If it counts days as Excel does, use --dates excel.",
      );
    const iso = new Date(EXCEL.epoch + Math.round(days * 86_400) * 1000).toISOString();
    return { day: iso.slice(0, 10), time: iso.slice(11, 23) };
  }

  private offsetAt({ day, time }: Moment, text: string, place: Place): string {
    const { zone, options } = this;
    if (!options.timeZone)
      throw failureAt(
        place,
        `${quoted(text)} has no time zone.`,
        "Give one with --time-zone, such as UTC or Europe/Paris.",
      );
    const local = Date.parse(`${day}T${time.slice(0, 8)}Z`);
    if (!zone || Number.isNaN(local)) return options.timeZone;
    const offsetOf = (instant: number): string => /GMT(.*)$/.exec(zone.format(instant))?.[1] || "+00:00";
    const nearby = new Set([local - DAY, local + DAY].map(offsetOf));
    const [offset, other] = [...nearby].filter(
      (candidate) =>
        candidate.length === 6 && offsetOf(Date.parse(`${day}T${time.slice(0, 8)}${candidate}`)) === candidate,
    );
    if (offset && !other) return offset;
    throw failureAt(
      place,
      `${quoted(text)} ${offset ? "comes twice" : "does not occur"} in ${options.timeZone}, where the clocks change.`,
      "Write its offset after it.",
    );
  }
}
