import { type DecimalType, isDecimalType, type Json, scaleOf, type ValueType } from "@espalier/core/backend";
import {
  AS_STORED,
  type Bind,
  type CatalogColumn,
  type Codec,
  type CodecOptions,
  type Direct,
  type Encoding,
  perSecondOf,
  refusesFraction,
  refusesNonInteger,
  type Span,
  type Sql,
} from "@espalier/sql";
import type { Affinity } from "./affinity.js";
import { decimalCodec, ownDecimalCodec } from "./decimals.js";

const PLAIN: Codec = { ...AS_STORED, storedAs: "plain" };

export function codec(
  { baseType, collation }: CatalogColumn,
  type: ValueType,
  encoding: Encoding | undefined,
  { isPlain, isJson, isIdentifying, keepsCollation }: CodecOptions,
): Codec | undefined {
  if (isDecimalType(type))
    return isPlain ? ownDecimalCodec(isIdentifying) : decimalCodec(baseType as Affinity, scaleOf(type));
  if (isPlain && !encoding) return PLAIN;
  const direct = convertingCodec(baseType as Affinity, type, encoding, keepsCollation);
  const found = direct && isJson && type !== "json" ? insideJson(direct) : direct;
  const isNoCase = type === "string" && baseType === "TEXT" && collation === "other equality" && !keepsCollation;
  return (
    found && {
      ...found,
      ...(isNoCase && { direct: WITHOUT_CASE }),
      readsAs: readsAs(found, baseType as Affinity, type),
    }
  );
}

const listOf = (list: Bind<readonly Json[]>): Sql => `json_each(${list(JSON.stringify)})`;

// Equal texts are equal by any collation, so an index that ignores case can find them.
const WITHOUT_CASE: Direct = {
  takes: () => true,
  side: (column) => `${column} COLLATE NOCASE`,
  value: (value) => `+${value((text) => text)}`,
  isOneOf: (column, list) => `${column} COLLATE NOCASE IN (SELECT value FROM ${listOf(list)})`,
  isLoose: true,
};

// A column with no type for text may hold it as a number or as bytes too.
const AS_TEXT_OR_BYTES: Direct = {
  takes: (text) => !/^[\s+-]*(?:[\d.]+(?:e[+-]?\d+)?|inf)\s*$/i.test(text as string),
  sign: "IN",
  value: (value) => `(+${value((text) => text)}, CAST(${value((text) => text)} AS BLOB))`,
  isOneOf: (column, list) =>
    `${column} IN (SELECT value FROM ${listOf(list)} UNION ALL SELECT CAST(value AS BLOB) FROM ${listOf(list)})`,
  isLoose: true,
};

function insideJson({ read, write }: Codec): Codec {
  return {
    storedAs: "time as JSON",
    read: (column) => read(`(${column} ->> '$')`),
    write: (time) => `nullif(json_quote(${write(time)}), 'null')`,
  };
}

/** A column takes any value, and so may hold one in a form that a write would not choose. */
function readsAs({ read }: Codec, affinity: Affinity, type: ValueType): Codec["readsAs"] {
  switch (type) {
    case "number":
    case "integer":
    case "boolean":
      return affinity === "BLOB" || (type === "number" && affinity !== "REAL")
        ? (column, value) => `typeof(${column}) IN ('integer', 'real') AND CAST(${column} AS REAL) = ${value}`
        : undefined;
    case "json":
      return (column, value) =>
        `iif(json_valid(CAST(${column} AS TEXT)), espalier_json(${read(column)}) IS espalier_json(${value}), 0)`;
    case "bytes":
      return (column, value) =>
        `typeof(${column}) <> 'null' AND hex(${column}) = hex(${value}) AND ${value} IS NOT NULL`;
    default:
      return type === "string" && affinity === "TEXT" ? undefined : (column, value) => `${read(column)} = ${value}`;
  }
}

// The driver binds every number as a double, which a column with no type would keep.
const UNTYPED: Codec = {
  ...PLAIN,
  write: (value) => `iif(${value} = CAST(${value} AS INTEGER), CAST(${value} AS INTEGER), ${value})`,
};

function convertingCodec(
  affinity: Affinity,
  type: Exclude<ValueType, DecimalType>,
  encoding: Encoding | undefined,
  keepsCollation: boolean | undefined,
): Codec | undefined {
  switch (type) {
    case "string":
      return keepsCollation && affinity === "TEXT" ? { ...PLAIN, isCollated: true } : stringCodec(affinity);
    case "integer":
    case "boolean":
      return affinity === "TEXT" ? undefined : affinity === "BLOB" ? UNTYPED : PLAIN;
    case "number":
      return affinity === "TEXT" ? undefined : affinity === "REAL" ? PLAIN : { ...UNTYPED, addsExactly: true };
    case "bytes":
      return PLAIN;
    case "json":
      if (affinity === "INTEGER" || affinity === "REAL") return undefined;
      return { ...PLAIN, read: (column) => `nullif(CAST(${column} AS TEXT), 'null')`, probe: undefined };
    case "date":
    case "dateTime":
      return timeCodec(affinity, type, encoding);
  }
}

function stringCodec(affinity: Affinity): Codec | undefined {
  if (affinity === "REAL") return undefined;
  // The catalog doesn't say what collation a column has. Naming BINARY costs nothing where it has that one.
  if (affinity === "TEXT") return { ...PLAIN, read: (column) => `${column} COLLATE BINARY`, probe: undefined };
  const read: Codec["read"] = (column) => `CAST(${column} AS TEXT) COLLATE BINARY`;
  if (affinity === "INTEGER") {
    // The column may also hold fractions, and text that looks like no number. A comparison tells whether it does.
    const probe: Codec["probe"] = (text) =>
      `(CASE WHEN CAST(${text} AS NUMERIC) <> ${text} THEN ${text} WHEN CAST(CAST(${text} AS NUMERIC) AS TEXT) = ${text} THEN CAST(${text} AS NUMERIC) END)`;
    return { ...PLAIN, read, probe, runs: "digits", refuses: refusesNonInteger };
  }
  // A NUMERIC column turns any text that looks like a number into one.
  const looksNumeric = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;
  const refuses: Codec["refuses"] = (text) =>
    affinity === "NUMERIC" && looksNumeric.test(text as string) && refusesNonInteger(text)
      ? "text that is not a number, or whole numbers"
      : undefined;
  return { ...PLAIN, read, probe: undefined, direct: AS_TEXT_OR_BYTES, runs: "text", refuses };
}

export function timeCodec(
  affinity: Affinity,
  type: "date" | "dateTime",
  encoding: Encoding | undefined,
): Codec | undefined {
  const format = type === "date" ? "'%Y-%m-%d'" : "'%Y-%m-%dT%H:%M:%fZ'";
  const perSecond = perSecondOf(encoding);
  if (encoding && perSecond) {
    if (affinity === "TEXT") return undefined;
    return {
      storedAs: encoding,
      read: (column) =>
        `(CASE WHEN typeof(${column}) IN ('integer', 'real') THEN coalesce(strftime(${format}, ${column} / ${perSecond}.0, 'unixepoch'), '?') WHEN ${column} IS NOT NULL THEN '?' END)`,
      write: (time) => `CAST(round(unixepoch(${time}, 'subsec') * ${perSecond}) AS INTEGER)`,
      span: epochSpan(type, perSecond),
      ...(perSecond === 1 ? { refuses: refusesFraction } : {}),
    };
  }
  if (affinity === "INTEGER" || affinity === "REAL") return undefined;
  return {
    storedAs: "time as text",
    span: textSpan(type),
    // What is not a time is passed on as something that the decoder refuses, rather than as null.
    read(column) {
      // SQLite would also take "12:00" or "now" for a time, and February 30 for a day in March.
      const startsWithDay = `date(substr(${column}, 1, 10), '+0 days') = substr(${column}, 1, 10)`;
      // It would round digits past the millisecond, where the other stores drop them.
      const cut = `iif(substr(${column}, 20, 5) GLOB '.[0-9][0-9][0-9][0-9]', substr(${column}, 1, 23) || ltrim(substr(${column}, 24), '0123456789'), ${column})`;
      return `(CASE WHEN ${startsWithDay} THEN coalesce(strftime(${format}, ${cut}), '?') WHEN ${column} IS NOT NULL THEN '?' END)`;
    },
    write: (time) =>
      encoding === "sql-text" && type === "dateTime"
        ? `replace(replace(replace(${time}, 'T', ' '), '.000Z', ''), 'Z', '')`
        : time,
  };
}

// Below and above everything that a column can hold, for a value that can't be read.
const [LOWEST, HIGHEST] = ["-9e999", "x'ff'"];

/** The column may hold fractions, which are rounded as they are read. */
function epochSpan(type: "date" | "dateTime", perSecond: number): Span {
  const stored = (time: Sql, seconds: number): Sql => `(unixepoch(${time}, 'subsec') + ${seconds}) * ${perSecond}`;
  return {
    from: (time) => `coalesce(${stored(time, -0.002)}, ${LOWEST})`,
    to: (time) => `coalesce(${stored(time, type === "date" ? 86_400 : 0.002)}, ${HIGHEST})`,
    isExact: false,
  };
}

/** The text starts with its own zone's day, and that zone may be up to 15 hours from UTC. Its hour may be 24. */
function textSpan(type: "date" | "dateTime"): Span {
  const length = type === "date" ? 86_400 : 1;
  return {
    from: (time) => `coalesce(date(${time}, '-16 hours'), '')`,
    to: (time) => `coalesce(date(${time}, '+${type === "date" ? 39 : 15} hours') || '~', ${HIGHEST})`,
    isExact: false,
    nearly: (column, sign, time) =>
      `(unixepoch(${column}) ${sign} unixepoch(${time}) ${sign === ">=" ? "- 1" : `+ ${length}`}) IS NOT 0`,
  };
}
