// How raw SQL's results become the same values that queries give.
import { readDateTime, Unfit } from "@espalier/core/backend";
import { decodeCell } from "@espalier/sql";

type Parser = (text: string) => unknown;

/** Text that isn't in the ISO style, or is outside the years 1 to 9999, stays as it is. */
function parseTime(text: string): string {
  const [, time, sign = "+", hours = "00", minutes = "00", seconds = "00"] =
    /^(\d{4}-\d\d-\d\d [\d:.]+)(?:([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)?$/.exec(text) ?? [];
  const instant = readDateTime(`${time}${sign}${hours}:${minutes}`);
  // Zones had offsets with seconds before about 1900.
  return instant instanceof Unfit
    ? text
    : new Date(Date.parse(instant) - Number(`${sign}${seconds}`) * 1000).toISOString();
}

/** With `bytea_output = escape`, only some bytes are escaped, in octal. */
function parseBytes(text: string): unknown {
  if (text.startsWith("\\x")) return decodeCell(text.slice(2), "bytes");
  return btoa(
    text.replace(/\\(\\|\d{3})/g, (_, code) => (code === "\\" ? code : String.fromCharCode(Number.parseInt(code, 8)))),
  );
}

const [integer, number] = [(text: string) => decodeCell(text, "integer"), (text: string) => decodeCell(text, "number")];

// By the type's OID.
const PARSERS: Readonly<Record<number, Parser>> = {
  16: (text) => text === "t",
  17: parseBytes,
  20: integer,
  21: integer,
  23: integer,
  114: JSON.parse,
  700: number,
  701: number,
  1114: parseTime,
  1184: parseTime,
  1700: number,
  3802: JSON.parse,
};

export function parseRaw(text: unknown, typeId: number): unknown {
  const parse = PARSERS[typeId];
  return text === null || !parse ? text : parse(text as string);
}
