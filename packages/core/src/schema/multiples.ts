// Ajv's multipleOf divides doubles, so that 19.99 is no multiple of 0.01. A keyword of the store's own takes its place.
import { isPlainObject, setKey } from "../input/objects.js";
import { decimalOf } from "../values/exact-sum.js";

export const EXACT_MULTIPLE = "espalierMultipleOf";

const BY_NAME = ["properties", "patternProperties", "dependencies", "dependentSchemas", "$defs", "definitions"];
const NESTED = [
  ...["allOf", "anyOf", "oneOf", "not", "if", "then", "else", "items", "prefixItems", "additionalItems", "contains"],
  ...["additionalProperties", "unevaluatedItems", "unevaluatedProperties"],
];

export const exactMultipleKeyword = {
  keyword: EXACT_MULTIPLE,
  type: "number",
  $data: true,
  errors: false,
  metaSchema: { type: "number", exclusiveMinimum: 0 },
  error: {
    message: ({ $data, schema }: { $data?: unknown; schema: unknown }) =>
      $data ? 'breaks the rule "multipleOf"' : `must be multiple of ${schema}`,
  },
  validate: (step: number, value: number): boolean => Number.isInteger(value / step) || isExactMultiple(value, step),
};

function isExactMultiple(value: number, step: number): boolean {
  const [a, b] = [decimalOf(value), decimalOf(step)];
  const least = Math.min(a.exponent, b.exponent);
  const scaled = ({ digits, exponent }: typeof a): bigint => digits * 10n ** BigInt(exponent - least);
  return step !== 0 && scaled(a) % scaled(b) === 0n;
}

export function withExactMultiples(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(withExactMultiples);
  if (!isPlainObject(schema)) return schema;
  const copy: Record<string, unknown> = {};
  for (const [keyword, value] of Object.entries(schema)) {
    if (BY_NAME.includes(keyword) && isPlainObject(value))
      copy[keyword] = Object.fromEntries(
        Object.entries(value).map(([name, inner]) => [name, withExactMultiples(inner)]),
      );
    else if (keyword === "multipleOf") copy[EXACT_MULTIPLE] = value;
    else setKey(copy, keyword, NESTED.includes(keyword) ? withExactMultiples(value) : value);
  }
  return copy;
}
