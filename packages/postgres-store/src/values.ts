import { isNumeric, type Json, type ValueType } from "@espalier/core/backend";
import { base64ToHex, reusing, type Sql, type ValueSyntax } from "@espalier/sql";

/** A computed number is a float8 instead. The two agree, since a stored one is a double's shortest decimal. */
export const TYPES: Record<ValueType, Sql> = {
  string: "text",
  integer: "bigint",
  number: "numeric",
  boolean: "boolean",
  date: "date",
  dateTime: "timestamptz",
  bytes: "bytea",
  json: "jsonb",
};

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
  typed: (marker, type) => `${marker}::${TYPES[type]}`,
  encode,
  literal: (value, type) => `${textLiteral(String(encode(value, type)))}::${TYPES[type]}`,

  rowSources(types, rows, cell) {
    const params = types.map((type, column) => arrayOf(type, rows, (row) => cell(row, column)));
    const arrays = types.map((type, i) => `$${i + 1}::${TYPES[type]}[]`);
    return [{ sql: `unnest(${arrays.join(", ")}) AS r (${types.map((_, i) => `column${i + 1}`).join(", ")})`, params }];
  },
  boundRows(rows, types) {
    const arrays = types.map(
      (type, i) =>
        `${rows((given) => arrayOf(type, given.length, (row) => given[row]?.[i] ?? null))}::${TYPES[type]}[]`,
    );
    const cells = types.map((type, i) => (type === "string" ? `c${i} COLLATE "C"` : `c${i}`));
    return `SELECT ${cells.join(", ")} FROM unnest(${arrays.join(", ")}) AS r (${types.map((_, i) => `c${i}`).join(", ")})`;
  },

  // Nothing here depends on the session's time zone, date style or bytea output.
  output(value, type, _isNested, isTrusted) {
    if (type === "date") return formatTime(`(${value})::timestamp`, "YYYY-MM-DD", isTrusted);
    if (type === "dateTime")
      return formatTime(`(${value} AT TIME ZONE 'UTC')`, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"', isTrusted);
    if (type === "bytes") return `encode(${value}, 'hex')`;
    return type === "json" ? `(${value})::text` : value;
  },
  array: (items) => `json_build_array(${items.join(", ")})`,
  collect: (item, rest) => `array_to_json(ARRAY(SELECT ${item} ${rest}))`,
  collectsInSubqueryOrder: false,
  noLimit: "ALL",
};
