import { type JsonSchema, mapSchemas } from "../model/json-schema.js";
import { type Decimal, parseDecimal, rescaled } from "../values/decimal.js";

export const EXACT_MULTIPLE = "espalierMultipleOf";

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
  validate: (step: number, value: number): boolean =>
    Number.isInteger(value / step) || isMultiple(parseDecimal(value) as Decimal, parseDecimal(step) as Decimal),
};

export function isMultiple(value: Decimal, step: Decimal): boolean {
  const scale = Math.max(value.scale, step.scale);
  return step.digits !== 0n && rescaled(value, scale, "down").digits % rescaled(step, scale, "down").digits === 0n;
}

export function withExactMultiples(schema: JsonSchema): JsonSchema {
  return mapSchemas(schema, ({ multipleOf, ...rest }) =>
    multipleOf === undefined ? rest : { ...rest, [EXACT_MULTIPLE]: multipleOf },
  );
}
