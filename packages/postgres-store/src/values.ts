import {
  type DecimalType,
  isDecimalType,
  isNumeric,
  type Json,
  MOST_COMPUTED_DIGITS,
  scaleOf,
  type ValueType,
} from "@espalier/core/backend";
import { base64ToHex, reusing, type Sql, type ValueSyntax } from "@espalier/sql";
import { withDigits } from "./printing.js";

/** A computed number is a float8 instead. The two agree, since a stored one is a double's shortest decimal. */
const TYPES: Record<Exclude<ValueType, DecimalType>, Sql> = {
  string: "text",
  integer: "bigint",
  number: "numeric",
  boolean: "boolean",
  date: "date",
  dateTime: "timestamptz",
  bytes: "bytea",
  json: "jsonb",
};

export function sqlType(type: ValueType): Sql {
  return isDecimalType(type) ? "numeric" : TYPES[type];
}

// With array_nulls off, a null in a list would arrive as the text NULL. This then fails the statement.
const KEEPS_NULLS = `(CASE current_setting('array_nulls') WHEN 'on' THEN 'true' ELSE 'array_nulls must be on' END)::boolean`;

export function encode(value: Json, type: ValueType): unknown {
  if (type === "json") return JSON.stringify(value);
  return type === "bytes" ? `\\x${base64ToHex(value as string)}` : value;
}

function arrayOf(type: ValueType, length: number, item: (position: number) => Json): unknown {
  const items = new Array<unknown>(length);
  for (let i = 0; i < length; i++) {
    const value = item(i);
    items[i] = value === null ? null : encode(value, type);
  }
  // pg would quote and escape each number.
  return isNumeric(type) ? `{${JSON.stringify(items).slice(1, -1)}}` : items;
}

/** The text of an array of scalars that aren't null. */
export function arrayLiteral(items: readonly unknown[]): string {
  const spell = (item: unknown): unknown =>
    typeof item === "string" ? `"${item.replace(/["\\]/g, "\\$&")}"` : (item ?? "NULL");
  return `{${items.map(spell).join(",")}}`;
}

/** Gives an empty text, or else fails its statement as too large. */
export function unlessOver(size: Sql, most: number): Sql {
  return `repeat('..', CASE WHEN ${size} > ${most} THEN 2000000000 ELSE 0 END)`;
}

export function textLiteral(text: string): Sql {
  // This form reads the same whatever standard_conforming_strings is.
  return `E'${text.replace(/['\\]/g, "$&$&")}'`;
}

/** A time outside the years 1 to 9999 comes out as text that the decoder refuses. */
function formatTime(time: Sql, format: string, isTrusted = false): Sql {
  if (isTrusted) return `to_char(${time}, '${format}')`;
  return reusing(
    time,
    (value) =>
      `(CASE WHEN ${value} NOT BETWEEN '0001-01-01' AND '10000-01-01' THEN '?' ELSE to_char(${value}, '${format}') END)`,
  );
}

export const values: ValueSyntax = {
  true: "TRUE",
  false: "FALSE",
  numbersParameters: true,
  placeholder: (position) => `$${position}`,
  typed: (marker, type) => `${marker}::${sqlType(type)}`,
  encode,
  literal: (value, type) => `${textLiteral(String(encode(value, type)))}::${sqlType(type)}`,

  rowSources(types, rows, cell) {
    let hasNull = false;
    const params = types.map((type, column) =>
      arrayOf(type, rows, (row) => {
        const value = cell(row, column);
        hasNull ||= value === null;
        return value;
      }),
    );
    const arrays = types.map((type, i) => `$${i + 1}::${sqlType(type)}[]`);
    const names = types.map((_, i) => `column${i + 1}`).join(", ");
    const check = hasNull ? ` JOIN (SELECT) AS checked ON ${KEEPS_NULLS}` : "";
    return [{ sql: `unnest(${arrays.join(", ")}) AS r (${names})${check}`, params }];
  },
  boundRows(rows, types) {
    const arrays = types.map(
      (type, i) =>
        `${rows((given) => arrayOf(type, given.length, (row) => given[row]?.[i] ?? null))}::${sqlType(type)}[]`,
    );
    const cells = types.map((type, i) => (type === "string" ? `c${i} COLLATE "C"` : `c${i}`));
    return `SELECT ${cells.join(", ")} FROM unnest(${arrays.join(", ")}) AS r (${types.map((_, i) => `c${i}`).join(", ")}) WHERE CASE WHEN ${rows((given) => given.some((row) => row.includes(null)))}::boolean THEN ${KEEPS_NULLS} ELSE TRUE END`;
  },

  // Nothing here depends on the session's time zone, date style, float digits or bytea output.
  output(value, type, _isNested, isTrusted) {
    if (type === "date") return formatTime(`(${value})::timestamp`, "YYYY-MM-DD", isTrusted);
    if (type === "dateTime")
      return formatTime(`(${value} AT TIME ZONE 'UTC')`, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"', isTrusted);
    if (type === "bytes") return `encode(${value}, 'hex')`;
    if (type === "number" && !isTrusted) return withDigits(value, 17);
    return type === "json" || isDecimalType(type) ? `(${value})::text` : value;
  },
  isReadable(value, type) {
    if (type === "integer")
      return `(${value} BETWEEN -${Number.MAX_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER} AND ${value} % 1 = 0)`;
    if (isDecimalType(type))
      return `(${value} = round(${value}, ${scaleOf(type)}) AND abs(${value}) < 1e${MOST_COMPUTED_DIGITS})`;
    if (type === "number") return `abs(${value}::float8) < 'Infinity'`;
    if (type === "date") return `${value} BETWEEN '0001-01-01' AND '9999-12-31'`;
    return type === "dateTime" ? `${value} BETWEEN '0001-01-01Z' AND '9999-12-31 23:59:59.999Z'` : undefined;
  },
  capped: (json, most) =>
    `(SELECT ${unlessOver("length(v)", most)} || v FROM (SELECT (${json})::text AS v OFFSET 0) AS once)`,
  insist: (condition) => `1 / (CASE WHEN ${condition} THEN 1 ELSE 0 END)`,
  isAmong: (key, select) =>
    key.length === 1
      ? `${key[0]} = ANY (ARRAY(${select}))`
      : `${key[0]} = ANY (ARRAY(SELECT k FROM (${select}) AS reached (k))) AND (${key.join(", ")}) IN (${select})`,
  asFew: (select) => `SELECT unnest(ARRAY(${select}))`,
  array: (items) => `json_build_array(${items.join(", ")})`,
  collect: (item, rest) => `array_to_json(ARRAY(SELECT ${item} ${rest}))`,
  collectsInSubqueryOrder: false,
  noLimit: "ALL",
};
