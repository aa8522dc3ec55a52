import { type DecimalType, decimalType, MOST_DIGITS, type ValueType } from "@espalier/core/backend";
import { type CatalogColumn, type ColumnMeaning, type Query, quoteName, type Sql } from "@espalier/sql";
import { sizeOf } from "./sizes.js";

const TYPES: readonly (readonly [ValueType, baseTypes: string])[] = [
  ["integer", "int2 int4 int8"],
  ["number", "numeric float4 float8"],
  ["boolean", "bool"],
  ["date", "date"],
  ["dateTime", "timestamp timestamptz"],
  ["bytes", "bytea"],
  ["json", "json jsonb"],
];

export function meaningOf({ baseType, type, labels }: CatalogColumn): ColumnMeaning {
  if (labels) return { type: "string", keywords: { enum: [...labels] } };
  if (baseType.startsWith("_")) return { type: "json", keywords: { type: "array" } };
  const { length, scale } = sizeOf(type);
  if (baseType === "numeric" && scale === 0) return { type: "integer" };
  if (length && (baseType === "varchar" || baseType === "bpchar"))
    return { type: "string", keywords: { maxLength: length } };
  const [found] = TYPES.find(([, baseTypes]) => baseTypes.split(" ").includes(baseType)) ?? [];
  // Any other type has a text that it can be read back from.
  return { type: found ?? "string" };
}

export async function decimalOf(
  query: Query,
  table: Sql,
  { name, baseType, type }: CatalogColumn,
): Promise<DecimalType | undefined> {
  if (baseType !== "numeric") return baseType === "int8" ? decimalType(0) : undefined;
  // Where the type allows any scale, the stored values say which one is needed.
  const scale = sizeOf(type).scale ?? (await query(`SELECT max(scale(${quoteName(name)})) FROM ${table}`))[0]?.[0];
  return scale === null || Number(scale) > MOST_DIGITS ? undefined : decimalType(Math.max(0, Number(scale)));
}

export function plainTypeOf(column: CatalogColumn): ValueType {
  const { type } = meaningOf(column);
  return column.baseType === "numeric" ? "string" : type === "integer" ? decimalType(0) : type;
}
