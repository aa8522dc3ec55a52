// SQLite has no exact decimals. A column holds one's plain text, which any program can read and write. In SQL it is a
// key that sorts by value: a character for its sign and length, and then the text, with a negative one's digits turned
// into letters that run the other way. Indexes hold that key, so this is part of the stored format.

import { BoundedCache, EXACT_DIGITS } from "@espalier/core/backend";
import { type Codec, refusesNonInteger, reusing, type Sql } from "@espalier/sql";
import type { Affinity } from "./affinity.js";

const MIDDLE = 96;
const [DIGITS, LETTERS] = ["0123456789", "jihgfedcba"];

export function toKey(text: string): string {
  if (text[0] !== "-") return String.fromCharCode(MIDDLE + text.length) + text;
  return String.fromCharCode(MIDDLE - text.length) + text.replace(/\d/g, (digit) => LETTERS[Number(digit)] as string);
}

export function fromKey(key: string): string {
  return key[1] === "-" ? key.slice(1).replace(/[a-j]/g, (letter) => String(LETTERS.indexOf(letter))) : key.slice(1);
}

function replaced(text: Sql, from: string, to: string): Sql {
  return [...from].reduce((inner, character, i) => `replace(${inner}, '${character}', '${to[i]}')`, text);
}

/** The texts behind the keys that were last written, so that one which is turned straight back needs neither step. */
const textsByKey = new BoundedCache<Sql, Sql>(256);

export function keySql(text: Sql): Sql {
  const key = reusing(
    text,
    (value) =>
      `iif(${value} < '.', char(${MIDDLE} - length(${value})) || ${replaced(value, DIGITS, LETTERS)}, char(${MIDDLE} + length(${value})) || ${value})`,
  );
  textsByKey.obtain(key, () => text);
  return key;
}

export function textSql(key: Sql): Sql {
  return (
    textsByKey.get(key) ??
    reusing(
      key,
      (value) =>
        `iif(${value} < char(${MIDDLE}), ${replaced(`substr(${value}, 2)`, LETTERS, DIGITS)}, substr(${value}, 2))`,
    )
  );
}

/** For a column that the store made. */
export function ownDecimalCodec(isIdentifying: boolean | undefined): Codec {
  return {
    storedAs: "decimal",
    read: keySql,
    write: textSql,
    probe: isIdentifying ? textSql : undefined,
    isIndexedAsRead: true,
  };
}

/** What is not a decimal of the scale reads as something that the decoder refuses. */
export function decimalCodec(affinity: Affinity, scale: number): Codec {
  const zeros = scale === 0 ? "''" : `'.${"0".repeat(scale)}'`;
  if (affinity === "TEXT" || affinity === "BLOB") {
    const read: Codec["read"] = (column) => keySql(paddedSql(`CAST(${column} AS TEXT)`, scale));
    return {
      storedAs: "decimal as text",
      read,
      write: textSql,
      readsAs: (column, value) => `${read(column)} = ${value}`,
    };
  }
  // Arithmetic on doubles leaves dust past the 15th digit, which SQLite itself doesn't print.
  const fromReal = (column: Sql): Sql =>
    `iif(printf('%.15g', ${column}) = printf('%.15g', round(${column}, ${scale})) AND abs(${column}) < 1e${EXACT_DIGITS - scale}, printf('%.${scale}f', ${column} + 0.0), '?')`;
  const read: Codec["read"] = (column) =>
    keySql(
      `(CASE typeof(${column}) WHEN 'integer' THEN ${column} || ${zeros} WHEN 'real' THEN ${fromReal(column)} WHEN 'null' THEN NULL ELSE '?' END)`,
    );
  if (scale === 0 && affinity !== "REAL") return { ...INTEGERS, read };
  const near = (sign: string) => (value: Sql) => `(espalier_double(${value}) ${sign} 5e-${scale + 1})`;
  return {
    storedAs: "decimal as a double",
    read,
    write: (value) => `espalier_double(${value})`,
    span: { from: near("-"), to: near("+"), isExact: true },
    refuses: (value) =>
      (value as string).replace(/^[-0.]+|\./g, "").length > EXACT_DIGITS
        ? `decimals of ${EXACT_DIGITS} digits`
        : undefined,
  };
}

/** Another program's text may have fewer digits after the point, or more zeros. */
function paddedSql(text: Sql, scale: number): Sql {
  const trimmed = `iif(instr(${text}, '.'), rtrim(${text}, '0'), ${text} || '.')`;
  const lacking = `${scale} - length(${trimmed}) + instr(${trimmed}, '.')`;
  return `iif(${lacking} < 0, '?', rtrim(${trimmed} || substr('${"0".repeat(scale)}', 1, ${lacking}), '.'))`;
}

const asInteger = (value: Sql): Sql => `CAST(${textSql(value)} AS INTEGER)`;

const INTEGERS: Omit<Codec, "read"> = {
  storedAs: "plain",
  write: asInteger,
  probe: (value) => `iif(CAST(${asInteger(value)} AS TEXT) = ${textSql(value)}, ${asInteger(value)}, NULL)`,
  direct: {
    takes: (value) => !refusesNonInteger(value),
    value: (value) => `+CAST(${value((text) => text)} AS INTEGER)`,
    isOneOf: (column, list) => `${column} IN (SELECT CAST(value AS INTEGER) FROM json_each(${list(JSON.stringify)}))`,
    isOrdered: true,
  },
  sortsAsStored: true,
  refuses: refusesNonInteger,
};
