import type { ValueType } from "@espalier/core/backend";
import type { CatalogColumn, ColumnMeaning } from "@espalier/sql";

const TYPES: readonly (readonly [ValueType, baseTypes: string])[] = [
  ["integer", "int2 int4 int8"],
  ["number", "numeric float4 float8"],
  ["boolean", "bool"],
  ["date", "date"],
  ["dateTime", "timestamp timestamptz"],
  ["bytes", "bytea"],
  ["json", "json jsonb"],
  [
    "string",
    "text varchar bpchar citext name uuid inet cidr macaddr macaddr8 time timetz xml ltree bit varbit tsvector",
  ],
];

export function meaningOf({ baseType, type, labels }: CatalogColumn): ColumnMeaning | undefined {
  if (labels) return { type: "string", keywords: { enum: [...labels] } };
  if (baseType.startsWith("_")) return { type: "json", keywords: { type: "array" } };
  const [, size, decimals] = /\((\d+)(?:,(\d+))?\)/.exec(type) ?? [];
  if (baseType === "numeric" && decimals === "0") return { type: "integer" };
  if (size && (baseType === "varchar" || baseType === "bpchar"))
    return { type: "string", keywords: { maxLength: Number(size) } };
  const [found] = TYPES.find(([, baseTypes]) => baseTypes.split(" ").includes(baseType)) ?? [];
  return found && { type: found };
}
