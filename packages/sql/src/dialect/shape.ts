// What the store knows of a table that it made. Shapes are recorded as JSON, so they are part of the stored format.

import { groupBy, type Json, type ValueType } from "@espalier/core/backend";
import type { Encoding } from "./forms.js";

export interface TableShape {
  readonly name: string;
  /** The type, or the relationship, that it holds. */
  readonly holds: string;
  readonly renamedFrom?: string | undefined;
  readonly isJunction: boolean;
  readonly columns: readonly ColumnShape[];
  readonly key: readonly string[];
  readonly hasCounter: boolean;
  readonly foreignKeys: readonly ForeignKeyShape[];
  readonly indexes: readonly string[];
  readonly links: readonly LinkShape[];
  readonly rules?: Json | undefined;
  /** The schema no longer names it. */
  readonly isRetired?: boolean | undefined;
}

export interface ColumnShape {
  readonly name: string;
  readonly field: string;
  readonly renamedFrom?: string | undefined;
  readonly type: ValueType;
  readonly encoding?: Encoding | undefined;
  readonly sqlType: string;
  /** `sqlType` is not the usual one for the type. */
  readonly isOverridden?: boolean | undefined;
  readonly nullable: boolean;
  /** The attribute's JSON Schema. */
  readonly schema?: Json | undefined;
  /** It is for one type of a to-one to several. Of those with its field, a row sets those of one foreign key at most. */
  readonly choice?: "optional" | "required" | undefined;
  /** In such a link to a composite id, it is not the first column. A link to a source has no foreign key to show that. */
  readonly isLaterPart?: true | undefined;
  /** The default that it was added with, which also serves older code that doesn't know of it. */
  readonly fill?: Json | undefined;
  readonly isRetired?: boolean | undefined;
}

export interface ForeignKeyShape {
  readonly columns: readonly string[];
  readonly target: string;
  readonly targetColumns: readonly string[];
  readonly action: "SET NULL" | "CASCADE" | "NO ACTION";
}

/** Where one side of a relationship is: the columns of this table that hold each end's key. */
export interface LinkShape {
  /** `"type.relationship"`. */
  readonly name: string;
  readonly renamedFrom?: string | undefined;
  readonly owner: readonly string[];
  readonly target: readonly string[];
  readonly isRequired: boolean;
  readonly isMirrored: boolean;
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function columnNamed({ columns }: TableShape, name: string): ColumnShape | undefined {
  return columns.find((column) => column.name === name);
}

export function withColumn(shape: TableShape, name: string, change: Partial<ColumnShape>): TableShape {
  return {
    ...shape,
    columns: shape.columns.map((column) => (column.name === name ? { ...column, ...change } : column)),
  };
}

export function withoutForeignKey(shape: TableShape, columns: readonly string[]): TableShape {
  return { ...shape, foreignKeys: shape.foreignKeys.filter((foreignKey) => !isSame(foreignKey.columns, columns)) };
}

export function withoutColumn(shape: TableShape, name: string): TableShape {
  return {
    ...shape,
    columns: shape.columns.filter((column) => column.name !== name),
    foreignKeys: shape.foreignKeys.filter(({ columns }) => !columns.includes(name)),
    links: shape.links.filter(({ owner, target }) => ![...owner, ...target].includes(name)),
  };
}

export function withForeignKey(shape: TableShape, foreignKey: ForeignKeyShape): TableShape {
  return { ...shape, foreignKeys: [...withoutForeignKey(shape, foreignKey.columns).foreignKeys, foreignKey] };
}

/** For each to-one to several types, the first column of each foreign key. */
export function exclusiveColumns({ columns, foreignKeys }: TableShape): string[][] {
  const live = columns.filter(
    ({ name, choice, isRetired, isLaterPart }) =>
      choice && !isRetired && !isLaterPart && !foreignKeys.some((key) => key.columns.indexOf(name) > 0),
  );
  return Array.from(groupBy(live, ({ field }) => field).values(), (group) => group.map(({ name }) => name)).filter(
    ({ length }) => length > 1,
  );
}
