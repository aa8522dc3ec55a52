import {
  canonicalJson,
  type DecimalType,
  isDecimalType,
  type Json,
  type Row,
  scaleOf,
  type ValueType,
} from "@espalier/core/backend";
import { type Bind, base64ToHex, type RowSource, reusing, type Sql, type ValueSyntax } from "@espalier/sql";
import { textSql, toKey } from "./decimals.js";

const MOST_PARAMETERS = 32_766;
// A longer statement costs more to prepare than it saves.
const MOST_ROWS = 250;

const TYPES: Record<Exclude<ValueType, DecimalType>, string> = {
  string: "TEXT",
  integer: "INTEGER",
  number: "REAL",
  boolean: "INTEGER",
  date: "TEXT",
  dateTime: "TEXT",
  bytes: "BLOB",
  json: "TEXT",
};

export const quoteText = (text: string): Sql => `'${text.replaceAll("'", "''")}'`;

export function sqlType(type: ValueType): Sql {
  return isDecimalType(type) ? "TEXT" : TYPES[type];
}

const READABLE: Partial<Record<ValueType, (value: Sql) => Sql>> = {
  string: (value) => `typeof(${value}) = 'text'`,
  integer: (value) =>
    `(typeof(${value}) = 'integer' AND ${value} BETWEEN -${Number.MAX_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER})`,
  number: (value) => `(typeof(${value}) IN ('integer', 'real') AND ${value} > -9e999 AND ${value} < 9e999)`,
  boolean: (value) => `+${value} IN (0, 1)`,
  date: (value) => `(typeof(${value}) = 'text' AND length(${value}) = 10)`,
  dateTime: (value) => `(typeof(${value}) = 'text' AND length(${value}) = 24)`,
  json: (value) => `json_valid(${value})`,
};

export function encode(value: Json, type: ValueType): unknown {
  if (type === "boolean") return value ? 1 : 0;
  if (type === "json") return canonicalJson(value);
  if (isDecimalType(type)) return toKey(value as string);
  return type === "bytes" ? base64ToHex(value as string) : value;
}

export function fromEncoded(encoded: Sql, type: ValueType): Sql {
  return type === "bytes" ? `unhex(${encoded})` : encoded;
}

function* rowSources(
  types: readonly ValueType[],
  rows: number,
  cell: (row: number, column: number) => Json,
): Iterable<RowSource> {
  const size = Math.min(MOST_ROWS, Math.floor(MOST_PARAMETERS / types.length));
  const placeholders = `(${types.map((type) => fromEncoded("?", type)).join(", ")})`;
  const sqlFor = (count: number): Sql => `(VALUES ${`${placeholders}, `.repeat(count - 1)}${placeholders}) AS r`;
  const full = rows >= size ? sqlFor(size) : "";
  for (let start = 0; start < rows; start += size) {
    const count = Math.min(size, rows - start);
    const params = new Array<unknown>(count * types.length);
    for (let row = start, filled = 0; row < start + count; row++) {
      for (let i = 0; i < types.length; i++) {
        const value = cell(row, i);
        params[filled++] = value === null ? null : encode(value, types[i] as ValueType);
      }
    }
    yield { sql: count === size ? full : sqlFor(count), params };
  }
}

function boundRows(rows: Bind<readonly Row[]>, types: readonly ValueType[]): Sql {
  const encodeRow = (row: Row): unknown[] =>
    row.map((value, i) => (value === null ? null : encode(value, types[i] as ValueType)));
  // With a type of its own, a column can get an automatic index.
  const cells = types.map((type, i) => `CAST(${fromEncoded(`value ->> ${i}`, type)} AS ${sqlType(type)})`);
  return `SELECT ${cells.join(", ")} FROM json_each(${rows((given) => JSON.stringify(given.map(encodeRow)))})`;
}

export function valueSyntax(roundsJsonNumbers: () => boolean): ValueSyntax {
  return {
    // TRUE and FALSE would mean a column, if one had that name.
    true: "1",
    false: "0",
    numbersParameters: false,
    placeholder: () => "?",
    // With a bare parameter, SQLite may plan the statement again for each new value.
    typed: (marker, type) => fromEncoded(marker === "NULL" ? marker : `+${marker}`, type),
    encode,
    literal(value, type) {
      const encoded = encode(value, type);
      if (type === "bytes") return `x'${encoded}'`;
      return typeof encoded === "string" ? quoteText(encoded) : `(${encoded})`;
    },
    rowSources,
    boundRows,
    output(value, type, isNested) {
      if (type === "bytes") return reusing(value, (bytes) => `iif(${bytes} IS NULL, NULL, hex(${bytes}))`);
      if (isDecimalType(type)) return textSql(value);
      // Joining it to nothing makes it plain text, which a JSON list then holds as a string.
      if (type === "json" && isNested) return `(${value} || '')`;
      return type === "number" && isNested && roundsJsonNumbers() ? `espalier_number(${value})` : value;
    },
    isReadable: (value, type) =>
      isDecimalType(type) ? `espalier_is_decimal(${textSql(value)}, ${scaleOf(type)})` : READABLE[type]?.(value),
    insist: (condition) => `iif(${condition}, 1, espalier_refuse())`,
    ignoresColumnTypes: true,
    array: (items) => `json_array(${items.join(", ")})`,
    collect: (item, rest) => `(SELECT json_group_array(${item}) ${rest})`,
    collectsInSubqueryOrder: true,
    noLimit: "-1",
  };
}
