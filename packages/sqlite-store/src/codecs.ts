import type { ValueType } from "@espalier/core/backend";
import {
  AS_STORED,
  type CatalogColumn,
  type Codec,
  type CodecOptions,
  type Encoding,
  refusesFraction,
  refusesNonInteger,
} from "@espalier/sql";

export type Affinity = "INTEGER" | "TEXT" | "BLOB" | "REAL" | "NUMERIC";

/** SQLite's own rules for what a declared type means, in its own order. */
export function affinityOf(declared: string): Affinity {
  if (/INT/i.test(declared)) return "INTEGER";
  if (/CHAR|CLOB|TEXT/i.test(declared)) return "TEXT";
  if (/BLOB|^$|^ANY$/i.test(declared)) return "BLOB";
  return /REAL|FLOA|DOUB/i.test(declared) ? "REAL" : "NUMERIC";
}

const PLAIN: Codec = { ...AS_STORED, storedAs: "plain" };

export function codec(
  { baseType }: CatalogColumn,
  type: ValueType,
  encoding: Encoding | undefined,
  { isPlain, isJson, keepsCollation }: CodecOptions,
): Codec | undefined {
  if (isPlain && !encoding) return PLAIN;
  const direct = convertingCodec(baseType as Affinity, type, encoding, keepsCollation);
  const found = direct && isJson && type !== "json" ? insideJson(direct) : direct;
  return found && { ...found, readsAs: readsAs(found, baseType as Affinity, type) };
}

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
  type: ValueType,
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
    const probe: Codec["probe"] = (text) =>
      `iif(CAST(CAST(${text} AS INTEGER) AS TEXT) = ${text}, CAST(${text} AS INTEGER), NULL)`;
    return { ...PLAIN, read, probe, refuses: refusesNonInteger };
  }
  // A NUMERIC column turns any text that looks like a number into one.
  const looksNumeric = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;
  const refuses: Codec["refuses"] = (text) =>
    affinity === "NUMERIC" && looksNumeric.test(text as string) && refusesNonInteger(text)
      ? "text that is not a number, or whole numbers"
      : undefined;
  return { ...PLAIN, read, probe: undefined, refuses };
}

export function timeCodec(
  affinity: Affinity,
  type: "date" | "dateTime",
  encoding: Encoding | undefined,
): Codec | undefined {
  const format = type === "date" ? "'%Y-%m-%d'" : "'%Y-%m-%dT%H:%M:%fZ'";
  if (encoding === "epoch-ms" || encoding === "epoch-s") {
    if (affinity === "TEXT") return undefined;
    const perSecond = encoding === "epoch-ms" ? 1000 : 1;
    return {
      storedAs: encoding,
      read: (column) =>
        `(CASE WHEN typeof(${column}) IN ('integer', 'real') THEN coalesce(strftime(${format}, ${column} / ${perSecond}.0, 'unixepoch'), '?') WHEN ${column} IS NOT NULL THEN '?' END)`,
      write: (time) => `CAST(round(unixepoch(${time}, 'subsec') * ${perSecond}) AS INTEGER)`,
      ...(perSecond === 1 ? { refuses: refusesFraction } : {}),
    };
  }
  if (affinity === "INTEGER" || affinity === "REAL") return undefined;
  return {
    storedAs: "time as text",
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
