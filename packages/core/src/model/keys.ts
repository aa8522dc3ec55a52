import { groupBy, obtain } from "../base/maps.js";
import { foldCase } from "../values/fold.js";
import { canonicalJson } from "../values/json.js";
import type { Json } from "../values/value.js";
import type { Attribute, Cells, Column, Index, Key, Resource, Table } from "./model.js";

/** A primitive that is equal for equal keys, for use in a Map. */
export type KeyToken = string | number | boolean;

export function keyOf(row: Cells, columns: readonly Column[]): Key {
  return columns.map((column) => cellOf(row, column));
}

export function cellOf(row: Cells, { slot, folds }: Column): Json {
  const value = row[slot] ?? null;
  return folds && value !== null ? foldCase(value as string) : value;
}

const foldedColumns = new WeakMap<Column, Column>();

/** Stands for a column's text without its case. It is the same object each time. */
export function foldedColumn(column: Column): Column {
  const { name, slot, type, nullable } = column;
  return obtain(foldedColumns, column, () => ({ name, slot, type, nullable, folds: column }));
}

/** What an index's entries are made of. */
export function entryColumns({ columns, folded }: Pick<Index, "columns" | "folded">): readonly Column[] {
  return folded ?? columns;
}

/** The key, as the unique index that it is. */
export function keyIndexOf({ key }: Table): Index {
  return { columns: key, unique: true, filter: undefined };
}

/** Null when a part of the key is null, since such a key equals no other. */
export function tokenOf(key: Key): KeyToken | null {
  if (key.length === 1 && typeof key[0] !== "object") return key[0] as KeyToken;
  // No stored string holds U+0000, so this equals none of them.
  return key.includes(null) ? null : `\0${canonicalJson(key as Json[])}`;
}

/** The token of a row's values in the given columns. */
export function tokenAt(row: Cells, columns: readonly Column[]): KeyToken | null {
  const first = cellOf(row, columns[0] as Column);
  if (first === null) return null;
  return columns.length === 1 && typeof first !== "object" ? first : tokenOf(keyOf(row, columns));
}

/** A key as users see it: the value itself, or a list for a composite key. */
export function idOf({ hasListId }: Resource, key: Key): Json {
  return hasListId ? [...key] : (key[0] as Json);
}

/** The fields that an id is made of, each with its part of the key. */
export function fieldsOfKey(resource: Resource, key: Key): [name: string, value: Json][] {
  return Array.from(
    groupBy(resource.key, ({ name }) => name),
    ([name, columns]) => {
      const values = columns.map((column) => key[resource.key.indexOf(column)] as Json);
      return [name, columns[0]?.foreignKey?.target.hasListId ? values : (values[0] as Json)];
    },
  );
}

/** The id attribute, if it is one for which the store can make values. */
export function generatedAttribute({ key, generatedId }: Resource): Attribute | undefined {
  return generatedId && (key[0] as Attribute);
}

export function sameColumns<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((column) => b.includes(column));
}

/** The keys without repeats, and without those that hold a null. */
export function distinctKeys(keys: Iterable<Key>): Key[] {
  const distinct = new Map<KeyToken | null, Key>();
  for (const key of keys) distinct.set(tokenOf(key), key);
  distinct.delete(null);
  return [...distinct.values()];
}
