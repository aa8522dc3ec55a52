// Turns values into text in ways that no setting of the session changes.
import { reusing, type Sql } from "@espalier/sql";

// With extra_float_digits below 1, a cast to text drops digits.
const PRINTS_ALL_DIGITS = "current_setting('extra_float_digits')::integer > 0";

export function withDigits(float: Sql, digits: number): Sql {
  return `to_char(${float}, '9.${"9".repeat(digits - 1)}EEEE')`;
}

/**
 * A double as JavaScript prints it. A plain cast keeps only 15 digits, and its text never lies halfway to the next
 * double, as `1e23` does. Such decimals exist only from 2^53 to 1e41, so there the shorter forms are tried first.
 */
export function shortestDecimal(double: Sql): Sql {
  return reusing(`(${double})`, (value) => {
    const printsShortest = `${PRINTS_ALL_DIGITS} AND abs(${value}) NOT BETWEEN ${2 ** 53} AND 1e41`;
    const shorter = [`${value}::numeric`, `${withDigits(value, 16)}::numeric`].map(
      (decimal) => `WHEN ${decimal}::float8 = ${value} THEN ${decimal}`,
    );
    return `(CASE WHEN ${printsShortest} THEN ${value}::text::numeric ${shorter.join(" ")} ELSE ${withDigits(value, 17)}::numeric END)`;
  });
}

/** A float as the double that has its fewest digits. */
export function widenedFloat(column: Sql): Sql {
  const shorter = [6, 7, 8].map((digits) => withDigits(column, digits));
  const tries = shorter.map((text) => `WHEN ${text}::float4 = ${column} THEN ${text}`).join(" ");
  return `(CASE WHEN ${PRINTS_ALL_DIGITS} OR NOT abs(${column}) < 'Infinity' THEN ${column}::text ${tries} ELSE ${withDigits(column, 9)} END)::float8`;
}

// Each setting, its value, and the types that print by it.
const SETTINGS = [
  ["IntervalStyle", "postgres", /^interval$/],
  ["DateStyle", "ISO", /^(?:date|ts|tstz)(?:multi)?range$/],
  ["TimeZone", "UTC", /^(?:tstz(?:multi)?range|timestamptz)$/],
  ["extra_float_digits", "1", /^(?:float[48]|point|line|lseg|box|path|polygon|circle|cube)$/],
  ["bytea_output", "hex", /^bytea$/],
] as const;
const STEADY =
  /^(?:text|varchar|bpchar|citext|name|char|uuid|inet|cidr|macaddr8?|time|timetz|date|timestamp|xml|ltree|bit|varbit|tsvector|tsquery|int[248]|oid|numeric|money|bool|jsonb?|hstore|geometry|geography|vector|(?:int[48]|num)(?:multi)?range)$/;

/**
 * Works out the text of a type under the settings that it prints by, and puts them back. The items of a list are
 * worked out in order. A type that isn't known here, such as a composite, may print by any.
 */
export function printedAlike(text: Sql, type: string): Sql {
  if (STEADY.test(type)) return text;
  const known = SETTINGS.filter(([, , types]) => types.test(type));
  const settings = known.length > 0 ? known : SETTINGS;
  const items = [
    ...settings.map(([name, value]) => `set_config('${name}', '${value}', TRUE)`),
    text,
    ...settings.map(([name], i) => `set_config('${name}', espalier_before.s${i}, TRUE)`),
  ];
  const before = settings.map(([name], i) => `current_setting('${name}') AS s${i}`);
  return `(SELECT (ARRAY[${items.join(", ")}])[${settings.length + 1}] FROM (SELECT ${before.join(", ")} OFFSET 0) AS espalier_before)`;
}
