import {
  type ExactArithmetic,
  isDecimalType,
  isListPosition,
  type JsonScalarType,
  MOST_COMPUTED_DIGITS,
  type RegexSyntax,
  scaleOf,
  type ValueType,
  type Wildcards,
  wildcardsToRegex,
  writeRegex,
} from "@espalier/core/backend";
import { AS_STORED, type CaselessPart, type OperatorSyntax, reusing, type Sql } from "@espalier/sql";
import { callSql, gatherSql } from "./calls.js";
import { foldSql } from "./folding.js";
import { shortestDecimal } from "./printing.js";
import { encode, sqlType, unlessOver } from "./values.js";

const REGEX: RegexSyntax = {
  // With this option, ^ and $ match at each line, and nothing else changes.
  prefix: "(?w)",
  anchors: { textStart: "\\A", textEnd: "\\Z", lineStart: "^", lineEnd: "$", wordEdge: "\\y", notWordEdge: "\\Y" },
  nothing: "(?:\\Z.)",
  codePoint: (hex) => `\\U${hex.padStart(8, "0")}`,
};

const SCALARS: Record<JsonScalarType, (json: Sql) => Sql> = {
  boolean: (json) => `(${json})::boolean`,
  number: (json) => `(${json})::numeric`,
  string: (json) => `${json} #>> '{}'`,
};

// The letters whose case has been the same in every version of every library. A sigma's depends on its place.
const FOLDED: Record<CaselessPart["covers"], RegExp> = {
  ascii: /[A-Za-z]/,
  "ascii but i": /[A-HJ-Za-hj-z]/,
  alphabets:
    /[A-Za-z\u00c0-\u012f\u0132-\u017f\u0391-\u03a1\u03a4-\u03a9\u03b1-\u03c1\u03c4-\u03c9\u0400-\u045f\u212a]/,
};

function toLikePattern(parts: Wildcards): string {
  return parts
    .map((part) => (part === "run" ? "%" : part === "one" ? "_" : String.fromCodePoint(part).replace(/[%_\\]/, "\\$&")))
    .join("");
}

const EXACT_SIGNS: Record<ExactArithmetic, string> = { add: "+", subtract: "-", multiply: "*" };

/** Null if the decimal has too many digits. It names the value only once. */
function withinDigits(decimal: Sql, type: ValueType): Sql {
  const past = `1e${MOST_COMPUTED_DIGITS - scaleOf(type)}`;
  return `NULLIF(NULLIF(LEAST(GREATEST(${decimal}, -${past}), ${past}), ${past}), -${past})`;
}

function jsonSet(json: Sql, [step, ...further]: readonly string[], value: Sql, constant: (text: string) => Sql): Sql {
  if (step === undefined) return `COALESCE(${value}, 'null')`;
  return reusing(`COALESCE(NULLIF(${json}, 'null'), '{}')`, (holder) => {
    const inner = jsonSet(`${holder} -> ${constant(step)}`, further, value, constant);
    return `(CASE WHEN jsonb_typeof(${holder}) = 'object' THEN jsonb_set(${holder}, ARRAY[${constant(step)}], ${inner}) END)`;
  });
}

export const operators: OperatorSyntax = {
  byCodePoint: (text) => `(${text} COLLATE "C")`,
  comparableJson: (json) => json,

  isOneOf(value, type, list, probe) {
    const items = `${list((given) => given.map((item) => encode(item, type)))}::${sqlType(type)}[]`;
    if (!probe || probe === AS_STORED.probe) return `${value} = ANY (${items})`;
    return `${value} = ANY (ARRAY(SELECT ${probe("item")} FROM unnest(${items}) AS item))`;
  },

  contains: (text, part) => `strpos(${text}, ${part}) > 0`,

  // ILIKE follows the locale, so each letter's case forms are spelled out in a regular expression instead.
  like: (text, pattern, ignoreCase) =>
    ignoreCase
      ? `${text} ~ ${pattern((parts) => writeRegex(wildcardsToRegex(parts, true), REGEX))}::text`
      : `${text} LIKE ${pattern(toLikePattern)}::text`,

  matches: (text, pattern) => `${text} ~ ${pattern((regex) => writeRegex(regex, REGEX))}::text`,

  holds(json, quantifier, items) {
    const wanted = `${items((given) => given.map((item) => JSON.stringify(item)))}::jsonb[]`;
    const lists = `${items((given) => given.map((item) => JSON.stringify([item])))}::jsonb[]`;
    // Containment can use a GIN index, but it also accepts a part of an item, so equality decides.
    return reusing(json, (list) => {
      const isHeld = `ARRAY(SELECT jsonb_array_elements(${list})) ${quantifier === "any" ? "&&" : "@>"} ${wanted}`;
      return `(${list} @> ANY (${lists}) AND CASE WHEN jsonb_typeof(${list}) = 'array' THEN ${isHeld} END)`;
    });
  },

  concat: (texts, most) =>
    `(${unlessOver(texts.map((text) => `octet_length(${text})::bigint`).join(" + "), most)} || ${texts.join(" || ")})`,

  caseless(column, { by, covers, isLocal }) {
    const change = (letter: string): string => (by === "upper" ? letter.toUpperCase() : letter.toLowerCase());
    const item = isLocal ? `${by}(spelling)` : "spelling";
    return {
      fold: (letter) => (FOLDED[covers].test(letter) && change(letter).length === 1 ? change(letter) : letter),
      isOneOf: (spellings) =>
        `${by}(${column}) = ANY (ARRAY(SELECT ${item} FROM unnest(${spellings((list) => list)}::text[]) AS spelling))`,
    };
  },
  indexPart: (column, purpose) => (purpose === "order" ? `${column} COLLATE "C"` : `lower(${column})`),

  jsonPath(json, steps, constant) {
    // A path operator would also take "-1" or "01" for a position.
    const path = steps.map((step) => (isListPosition(step) ? ` #> ARRAY[${constant(step)}]` : ` -> ${constant(step)}`));
    return `NULLIF(${json}${path.join("")}, 'null')`;
  },

  fromJson: (json, type) =>
    reusing(json, (value) => `(CASE WHEN jsonb_typeof(${value}) = '${type}' THEN ${SCALARS[type](value)} END)`),
  toJson: (value, type) => `to_jsonb(${type === "number" ? shortestDecimal(value) : value})`,
  jsonList: (items) => `jsonb_build_array(${items.join(", ")})`,
  toDouble: (value) => `(${value})::float8`,
  fromDouble: shortestDecimal,
  exact: (op, left, right, type) => withinDigits(`(${left})::numeric ${EXACT_SIGNS[op]} (${right})::numeric`, type),
  round(value, from, digits, to) {
    const rounded = `round(${from === "number" ? shortestDecimal(`(${value})::float8`) : `(${value})::numeric`}, ${digits})`;
    return isDecimalType(to) ? withinDigits(rounded, to) : `${rounded}::float8`;
  },
  fold: (text) => reusing(text, foldSql),
  jsonSet,
  call: callSql,
  gather: gatherSql,
  datePart: (part, time, type) =>
    `date_part('${part}', ${type === "date" ? time : `${time} AT TIME ZONE 'UTC'`})::integer`,

  sum(value, type, isDecimal) {
    if (isDecimalType(type)) return `COALESCE(sum(${value}), 0)::numeric`;
    return `COALESCE(sum(${isDecimal || type === "integer" ? value : shortestDecimal(value)}), 0)::float8`;
  },

  extreme(name, value, type) {
    if (type === "boolean") return `${name === "min" ? "bool_and" : "bool_or"}(${value})`;
    return type === "bytes" ? `decode(${name}(encode(${value}, 'hex') COLLATE "C"), 'hex')` : `${name}(${value})`;
  },
};
