import {
  casesOf,
  type DatePart,
  isDecimalType,
  type JsonScalarType,
  readDecimal,
  regexSource,
  scaleOf,
  type Wildcards,
  wildcardsToRegex,
} from "@espalier/core/backend";
import { type OperatorSyntax, reusing } from "@espalier/sql";
import { callSql, gatherSql } from "./calls.js";
import { keySql } from "./decimals.js";
import { encode, fromEncoded } from "./values.js";

const JSON_TYPES: Record<JsonScalarType, string> = {
  boolean: "'true', 'false'",
  number: "'integer', 'real'",
  string: "'text'",
};
const DATE_PARTS: Record<DatePart, string> = { year: "1, 4", month: "6, 2", day: "9, 2" };
// SQLite's paths can't say "a key or a position", and quoting in them has changed between versions.
const PLAIN_KEY = /^[A-Za-z_]\w*$/;

/** GLOB reads these three as one character. */
function isBlurred(part: Wildcards[number]): boolean {
  return typeof part === "number" && part >= 0xfffd && part <= 0xffff;
}

function toGlob(parts: Wildcards, ignoreCase: boolean): string {
  const spell = (part: Wildcards[number]): string => {
    if (typeof part !== "number" || isBlurred(part)) return part === "run" ? "*" : "?";
    const ranges = ignoreCase ? casesOf(part) : [[part, part] as const];
    const forms = ranges.flatMap(([first, last]) =>
      Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)),
    );
    return forms.length > 1 || "*?[".includes(forms[0] as string) ? `[${forms.join("")}]` : (forms[0] as string);
  };
  return parts.map(spell).join("");
}

export const operators: OperatorSyntax = {
  byCodePoint: (text) => text,
  comparableJson: (json) => `espalier_json(${json})`,

  isOneOf(value, type, list, probe = (item) => item) {
    const items = list((given) => JSON.stringify(given.map((item) => encode(item, type))));
    // JSON text for a large double has no point, and would be read as the nearest integer instead.
    const item = type === "number" ? "CAST(value AS REAL)" : fromEncoded("value", type);
    return `${value} IN (SELECT ${probe(item)} FROM json_each(${items}))`;
  },

  contains: (text, part) => `instr(${text}, ${part}) > 0`,

  like(text, pattern, ignoreCase) {
    const glob = pattern((parts) => toGlob(parts, ignoreCase));
    const exact = pattern((parts) => (parts.some(isBlurred) ? regexSource(wildcardsToRegex(parts, ignoreCase)) : null));
    return reusing(
      text,
      (value) => `(${value} GLOB ${glob} AND (+${exact} IS NULL OR espalier_matches(${value}, ${exact})))`,
    );
  },

  matches: (text, pattern) => `espalier_matches(${text}, ${pattern(regexSource)})`,
  holds: (json, quantifier, items) => `espalier_holds(${json}, ${items(JSON.stringify)}, '${quantifier}')`,

  concat: (texts, most) =>
    `iif(${texts.map((text) => `length(CAST(${text} AS BLOB))`).join(" + ")} > ${most}, espalier_too_long(), ${texts.join(" || ")})`,

  // SQLite's own functions and collation know the case of ASCII letters alone. Others may change a text's start by what follows.
  caseless(column, { by, covers }) {
    const [indexed, spelling] =
      by === "collation" ? [`${column} COLLATE NOCASE`, "value"] : [`${by}(${column})`, `${by}(value)`];
    const isFolded = (letter: string): boolean => letter <= "z" && (covers === "ascii" || !"iI".includes(letter));
    return {
      fold: (letter) => (!isFolded(letter) ? letter : by === "upper" ? letter.toUpperCase() : letter.toLowerCase()),
      isOneOf: (spellings) => `${indexed} IN (SELECT ${spelling} FROM json_each(${spellings(JSON.stringify)}))`,
      ...(covers === "ascii" && { ordered: indexed }),
    };
  },
  indexPart: (column, purpose) => `${column} COLLATE ${purpose === "order" ? "BINARY" : "NOCASE"}`,

  jsonPath(json, steps, constant) {
    if (steps.every((step) => PLAIN_KEY.test(step)))
      return `nullif(${json} -> ${constant(`$.${steps.join(".")}`)}, 'null')`;
    return `espalier_path(${json}, ${constant(JSON.stringify(steps))})`;
  },

  fromJson: (json, type) =>
    reusing(json, (value) => {
      const scalar = type === "number" ? `CAST(${value} ->> '$' AS REAL)` : `${value} ->> '$'`;
      return `(CASE WHEN json_type(${value}) IN (${JSON_TYPES[type]}) THEN ${scalar} END)`;
    }),

  toJson(value, type) {
    if (type === "boolean") return `(CASE ${value} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END)`;
    return type === "string" ? `nullif(json_quote(${value}), 'null')` : `espalier_number(${value})`;
  },

  jsonList: (items) => `json_array(${items.join(", ")})`,
  toDouble: (value, type) => `CAST(${type && isDecimalType(type) ? `espalier_double(${value})` : value} AS REAL)`,
  exact: (op, left, right) => `espalier_exact(${left}, ${right}, '${op}')`,
  round: (value, from, digits, to) => `espalier_round(${value}, '${from}', ${digits}, '${to}')`,
  fold: (text) => `espalier_fold(${text})`,
  call: callSql,
  gather: gatherSql,
  // SQLite's own function keeps every digit of the other numbers. It does nothing where something is in the way.
  jsonSet(json, steps, value, constant) {
    const [path, part] = [
      constant(`$${steps.map((step) => `."${step}"`).join("")}`),
      `json(coalesce(${value}, 'null'))`,
    ];
    return `(SELECT v FROM (SELECT json_set(coalesce(${json}, '{}'), ${path}, ${part}) AS v) WHERE v -> ${path} = ${part})`;
  },
  fromDouble: (value) => value,
  datePart: (part, time) => `CAST(substr(${time}, ${DATE_PARTS[part]}) AS INTEGER)`,
  sum(value, type) {
    if (isDecimalType(type))
      return `coalesce(espalier_decimal_sum(${value}), ${keySql(`'${readDecimal(0, scaleOf(type))}'`)})`;
    return `CAST(${type === "integer" ? `coalesce(sum(${value}), 0)` : `espalier_sum(${value})`} AS REAL)`;
  },
  extreme: (name, value) => `${name}(${value})`,
};
