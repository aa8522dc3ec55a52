import type { Json } from "@espalier/core";
import type { Attribute, Column, Table } from "@espalier/core/backend";
import type { CatalogColumn } from "../dialect/catalog.js";
import { AS_STORED, type Codec } from "../dialect/codecs.js";
import type { Dialect, Sql } from "../dialect/dialect.js";
import type { ColumnShape } from "../dialect/shape.js";
import type { ColumnLayout } from "./layout.js";
import { quoteName } from "./names.js";

// What a column reads as where the table has no value for it.

export function plainColumn(name: string): CatalogColumn {
  return {
    name,
    type: "",
    baseType: "",
    collation: "code point",
    isNullable: true,
    hasDefault: false,
    isComputed: false,
    counter: undefined,
  };
}

/** For a column that a migration is about to add. */
export function standIn(
  { values }: Dialect,
  owner: Table,
  { type }: Column,
  name: string,
  value: Json | undefined,
): ColumnLayout {
  const constant =
    value === undefined ? undefined : values.typed(value === null ? "NULL" : values.literal(value, type), type);
  return {
    sql: quoteName(name),
    constant,
    found: plainColumn(name),
    owner,
    place: name,
    isOwn: true,
    type,
    encoding: undefined,
    codec: { ...AS_STORED, storedAs: "hidden", read: (stored) => constant ?? stored },
    mayBeNull: true,
  };
}

/** Rows that were added while a column was unused, and had no default, read as if they had been given the attribute's. */
export function withFallback({ values }: Dialect, column: Column, made: ColumnShape | undefined, codec: Codec): Codec {
  const { default: fallback = null } = column as Partial<Attribute>;
  if (!made?.isRetired || made.fill !== undefined || column.nullable || fallback === null) return codec;
  const literal = values.typed(values.literal(fallback, column.type), column.type);
  const read = (stored: Sql): Sql => `COALESCE(${codec.read(stored)}, ${literal})`;
  return {
    ...AS_STORED,
    storedAs: "filled",
    read,
    write: codec.write,
    ...(codec.refuses && { refuses: codec.refuses }),
  };
}
