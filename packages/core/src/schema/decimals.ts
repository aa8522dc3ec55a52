// Ajv sees a decimal as a string, and would pass over the keywords for numbers.

import { invalidSchema, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { isPlainObject } from "../input/objects.js";
import { BOUNDS, type JsonSchema, keywordsBeyondType, mapSchemas } from "../model/json-schema.js";
import type { Resource, Validate } from "../model/model.js";
import { SATISFIES } from "../values/compare.js";
import {
  type Decimal,
  decimalText,
  decimalType,
  exactly,
  hasMoreDigits,
  isDecimalType,
  MOST_DIGITS,
  parseDecimal,
} from "../values/decimal.js";
import type { DecimalType, ValueType } from "../values/value.js";
import { isMultiple } from "./multiples.js";
import type { CompileSchema } from "./validators.js";

const NUMBER_KEYWORDS = [...Object.keys(BOUNDS), "multipleOf"];

/** Undefined unless the schema is for a decimal. */
export function decimalTypeOf({ format, scale }: JsonSchema, type: ValueType, path: Path): DecimalType | undefined {
  if (format !== "decimal" || scale === undefined) return undefined;
  if (type !== "string") throw invalidSchema([...path, "type"], 'A decimal has the type "string".');
  if (typeof scale === "number" && Number.isInteger(scale) && scale >= 0 && scale <= MOST_DIGITS)
    return decimalType(scale);
  throw invalidSchema([...path, "scale"], `Expected a whole number from 0 to ${MOST_DIGITS}.`);
}

export function compileDecimal(schema: JsonSchema, compile: CompileSchema, path: Path): Validate {
  const tests = NUMBER_KEYWORDS.filter((keyword) => keyword in schema).map((keyword) => {
    const bound = parseDecimal(schema[keyword]);
    if (bound && (keyword !== "multipleOf" || bound.digits > 0n)) return testFor(keyword, bound);
    throw invalidSchema(
      [...path, keyword],
      `Expected a ${keyword === "multipleOf" ? "positive " : ""}number, or its text.`,
    );
  });
  const { format: _format, scale: _scale, ...rest } = schema;
  const others = Object.fromEntries(Object.entries(rest).filter(([keyword]) => !NUMBER_KEYWORDS.includes(keyword)));
  const validate = keywordsBeyondType(others, "string").length > 0 ? compile(others, path) : undefined;
  return (text) => {
    if (tests.length === 0 && (text as string).length <= MOST_DIGITS) return validate?.(text);
    const value = parseDecimal(text) as Decimal;
    const tooLong = hasMoreDigits(value, MOST_DIGITS) ? `Expected at most ${MOST_DIGITS} digits.` : undefined;
    const message = tooLong ?? tests.map((test) => test(value)).find(Boolean);
    return message ? [{ path: [], message }] : validate?.(text);
  };
}

const SIGNS = { gte: ">=", lte: "<=", gt: ">", lt: "<" };

/** Gives a message for a value that fails. */
function testFor(keyword: string, bound: Decimal): (value: Decimal) => string | undefined {
  if (keyword === "multipleOf")
    return (value) => (isMultiple(value, bound) ? undefined : `The value must be multiple of ${decimalText(bound)}.`);
  const op = BOUNDS[keyword as keyof typeof BOUNDS];
  return (value) =>
    SATISFIES[op](Number(exactly("subtract", value, bound).digits))
      ? undefined
      : `The value must be ${SIGNS[op]} ${decimalText(bound)}.`;
}

/** Refuses a rule across fields that would never be applied. */
export function checkDecimalRules({ attributes }: Resource, rules: JsonSchema, path: Path): void {
  mapSchemas(rules, (part) => {
    for (const [name, inner] of Object.entries(isPlainObject(part.properties) ? part.properties : {})) {
      const keyword = isPlainObject(inner) && NUMBER_KEYWORDS.find((each) => each in inner);
      if (keyword && isDecimalType(attributes.get(name)?.type ?? "json"))
        throw invalidSchema(
          path,
          `A rule sees the decimal ${quoted(name)} as text, so "${keyword}" would do nothing.`,
          "Put it on the attribute.",
        );
    }
    return part;
  });
}
