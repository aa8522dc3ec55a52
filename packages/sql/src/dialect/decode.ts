// Turns cells into values. A cell may come from a driver or from inside JSON, as text or not, and
// one decoder takes all of these, so that a value is the same at every depth.
import {
  type Code,
  type CodeUnit,
  type DecimalType,
  EspalierError,
  isDecimalType,
  type Json,
  obtain,
  readDecimal,
  scaleOf,
  Unfit,
  type ValueType,
} from "@espalier/core/backend";

function unreadable(type: string): EspalierError {
  const hint =
    type === "integer"
      ? 'If it is an integer beyond ±(2^53 - 1), declare its attribute as a decimal with scale: 0 or a "string", or cast it to text.'
      : undefined;
  return new EspalierError("database", `A stored value is not a valid ${type}.`, { hint });
}

function toNumber(cell: unknown): number {
  if (typeof cell === "number") return cell;
  const value = typeof cell === "string" || typeof cell === "bigint" ? Number(cell) : Number.NaN;
  // Blank text would otherwise pass for 0.
  return value === 0 && String(cell).trim() === "" ? Number.NaN : value;
}

function decodeText(cell: unknown): Json {
  if (cell === null || typeof cell === "string") return cell;
  throw unreadable("string");
}

type Decoder = (cell: unknown) => Json;

const DECODERS: Record<Exclude<ValueType, DecimalType>, Decoder> = {
  string: decodeText,
  date: (cell) => decodeTime(cell, 10, "date"),
  dateTime: (cell) => decodeTime(cell, 24, "date-time"),
  integer(cell) {
    if (cell === null) return null;
    const value = toNumber(cell);
    if (Number.isSafeInteger(value)) return value + 0;
    throw unreadable("integer");
  },
  number(cell) {
    if (cell === null) return null;
    const value = toNumber(cell);
    if (Number.isNaN(value)) throw unreadable("number");
    // Adding 0 turns -0 into 0.
    return Number.isFinite(value) ? value + 0 : null;
  },
  boolean(cell) {
    if (cell === 1 || cell === true || cell === "t") return true;
    if (cell === 0 || cell === false || cell === "f") return false;
    if (cell === null) return null;
    throw unreadable("boolean");
  },
  bytes: (cell) =>
    cell === null
      ? null
      : btoa((cell as string).replace(/../g, (hex) => String.fromCharCode(Number.parseInt(hex, 16)))),
  json(cell) {
    try {
      return cell === null ? null : (JSON.parse(cell as string) as Json);
    } catch {
      // The parser's own message quotes the text.
      throw unreadable("JSON value");
    }
  },
};

const decimalDecoders = new Map<DecimalType, Decoder>();

function decoderFor(type: ValueType): Decoder {
  return isDecimalType(type) ? obtain(decimalDecoders, type, decimalDecoder) : DECODERS[type];
}

function decimalDecoder(type: DecimalType): Decoder {
  const scale = scaleOf(type);
  return (cell) => {
    const value = cell === null ? null : readDecimal(cell, scale);
    if (value instanceof Unfit) throw unreadable(nameOf(type));
    return value;
  };
}

function nameOf(type: ValueType): string {
  return isDecimalType(type) ? `decimal of scale ${scaleOf(type)}` : type === "dateTime" ? "date-time" : type;
}

function decodeTime(cell: unknown, length: number, type: string): Json {
  if (cell === null || (typeof cell === "string" && cell.length === length)) return cell;
  throw unreadable(type);
}

export function decodeCell(cell: unknown, type: ValueType): Json {
  return decoderFor(type)(cell);
}

/** Decodes a cell that other programs may have written, and says where it is if it doesn't fit. */
export function decodeFound(
  cell: unknown,
  type: ValueType,
  place: string,
  isRequired: boolean,
  id: readonly unknown[],
): Json {
  let hint: string | undefined;
  try {
    const value = decoderFor(type)(cell);
    if (value !== null || (cell === null && !isRequired)) return value;
  } catch (error) {
    ({ hint } = error as EspalierError);
  }
  const fault = cell === null ? "is null, though its attribute is required" : `is not a valid ${nameOf(type)}`;
  throw new EspalierError("database", `The value of "${place}" in the row with the id ${id.join(", ")} ${fault}.`, {
    hint,
  });
}

export function decoderCode(unit: CodeUnit, type: ValueType, cell: Code): Code {
  return `${unit.refer(decoderFor(type))}(${cell})`;
}

export function parseList(cell: unknown): unknown[] {
  return (typeof cell === "string" ? JSON.parse(cell) : cell) as unknown[];
}

export function base64ToHex(base64: string): string {
  return atob(base64).replace(/./gs, (byte) => byte.charCodeAt(0).toString(16).padStart(2, "0"));
}

const TEXT_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|\d[\d.e+-]*/gi;

/** Whether JSON text has a number that would be printed with other digits once it is parsed. */
export function hasLongNumber(json: string): boolean {
  const digitsOf = (number: string): string => number.replace(/e.*|\./gi, "").replace(/^0+|0+$/g, "");
  const tokens = json.match(TEXT_OR_NUMBER) ?? [];
  return tokens.some((token) => !token.startsWith('"') && digitsOf(token) !== digitsOf(String(Number(token))));
}
