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
  { isPlain, keepsCollation }: CodecOptions,
): Codec | undefined {
  const affinity = baseType as Affinity;
  if (isPlain && !encoding) return PLAIN;
  switch (type) {
    case "string":
      return keepsCollation && affinity === "TEXT" ? { ...PLAIN, isCollated: true } : stringCodec(affinity);
    case "integer":
    case "number":
    case "boolean":
      return affinity === "TEXT" ? undefined : PLAIN;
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
