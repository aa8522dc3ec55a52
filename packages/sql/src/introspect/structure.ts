// Decides what each table is: a resource with a key and links, a junction, or neither.

import { sameColumns, type ValueType } from "@espalier/core/backend";
import type { CatalogColumn, CatalogForeignKey, CatalogTable } from "../dialect/catalog.js";
import type { ColumnMeaning, TableSyntax } from "../dialect/table-syntax.js";

/** Something in the database that the schema leaves out. */
export interface Skipped {
  readonly table: string;
  /** Left out when the whole table is skipped. */
  readonly column?: string;
  readonly reason: string;
}

export interface Found {
  readonly table: CatalogTable;
  readonly meanings: ReadonlyMap<CatalogColumn, ColumnMeaning>;
  key: readonly CatalogColumn[];
  readonly links: Link[];
  /** The foreign keys that can only be read, as derived relationships. */
  readonly joins: Join[];
  isJunction: boolean;
}

export interface Link {
  /** In the order of the target's key. */
  readonly columns: readonly CatalogColumn[];
  readonly target: Found;
  readonly onDelete: CatalogForeignKey["onDelete"];
}

export interface Join {
  readonly columns: readonly CatalogColumn[];
  readonly target: Found;
  readonly pointed: readonly CatalogColumn[];
  /** What to say if the schema can't have it either. */
  readonly otherwise: Skipped;
}

const KEY_TYPES: readonly ValueType[] = ["string", "integer", "decimal.0", "date", "dateTime"];

export function uniqueSets(syntax: TableSyntax, table: CatalogTable): CatalogColumn[][] {
  const whole = table.indexes
    .filter(({ isUnique, isPartial, isKey, isDeferrable }) => isUnique && (!isPartial || (isKey && isDeferrable)))
    .sort((a, b) => Number(b.isKey) - Number(a.isKey));
  return whole.map(({ columns }) => columnsNamed(syntax, table, columns)).filter((columns) => columns !== undefined);
}

function columnsNamed(
  { foldName }: TableSyntax,
  table: CatalogTable,
  names: readonly string[],
): CatalogColumn[] | undefined {
  const columns = names.map((name) => table.columns.find((column) => foldName(column.name) === foldName(name)));
  return columns.includes(undefined) ? undefined : (columns as CatalogColumn[]);
}

/** Gives the tables that can be mapped, with their keys and links. */
export function analyse(syntax: TableSyntax, all: readonly Found[], skipped: Skipped[]): Found[] {
  for (const found of all) found.key = keyOf(syntax, found);
  const find = (name: string | undefined): Found | undefined =>
    all.find(({ table }) => name !== undefined && syntax.foldName(table.name) === syntax.foldName(name));
  const unlinked = new Map(
    all.map((found) => [
      found,
      found.table.foreignKeys.flatMap(
        (foreignKey) => addLink(syntax, found, foreignKey, find(foreignKey.target)) ?? [],
      ),
    ]),
  );

  const targets = new Set(all.flatMap(({ links }) => links.map(({ target }) => target)));
  return all.filter((found) => {
    const { table, links, key, meanings } = found;
    const coversAll = links.length === 2 && links.flatMap(({ columns }) => columns).length === table.columns.length;
    const hasOnlyPairKeys = uniqueSets(syntax, table).every((columns) => columns.length === table.columns.length);
    found.isJunction = coversAll && hasOnlyPairKeys && !targets.has(found);
    if (key.length === 0 && !found.isJunction) {
      const reason = table.isView
        ? "The view has no column named id to tell its rows apart."
        : "The table has no primary key, or unique columns, of types that an id can have.";
      skipped.push({ table: table.name, reason });
      return false;
    }
    skipped.push(...(unlinked.get(found) ?? []));
    for (const column of table.columns) {
      if (!meanings.has(column))
        skipped.push({
          table: table.name,
          column: column.name,
          reason: `The type ${column.type} can't be read as any attribute.`,
        });
    }
    return true;
  });
}

function keyOf(syntax: TableSyntax, { table, meanings }: Found): readonly CatalogColumn[] {
  const isPrimary = (columns: readonly CatalogColumn[]): boolean =>
    table.indexes.some(
      (index) =>
        index.isKey &&
        sameColumns(
          index.columns,
          columns.map(({ name }) => name),
        ),
    );
  const candidates = table.isView
    ? table.columns.filter(({ name }) => name.toLowerCase() === "id").map((column) => [column])
    : uniqueSets(syntax, table).filter(
        (columns) => isPrimary(columns) || columns.every(({ isNullable }) => !isNullable),
      );
  const fits = (columns: readonly CatalogColumn[]): boolean =>
    columns.every(
      (column) =>
        !column.isComputed &&
        [...KEY_TYPES, ...(columns.length === 1 ? ["bytes"] : [])].includes(meanings.get(column)?.type ?? ""),
    );
  return candidates.find(fits) ?? [];
}

/** Says why, if the foreign key can't be a relationship. Its columns then stay attributes. */
function addLink(
  syntax: TableSyntax,
  found: Found,
  foreignKey: CatalogForeignKey,
  target: Found | undefined,
): Skipped | undefined {
  const skip = (why: string): Skipped => ({
    table: found.table.name,
    column: foreignKey.columns.join(", "),
    reason: `The foreign key ${why}, so it is not a relationship.`,
  });
  if (!target || target.key.length === 0) return skip("points to a table that is not mapped");
  const given = columnsNamed(syntax, found.table, foreignKey.columns) ?? [];
  const pointed =
    foreignKey.targetColumns.length === 0
      ? target.key
      : (columnsNamed(syntax, target.table, foreignKey.targetColumns) ?? []);
  const join = (why: string): undefined =>
    void found.joins.push({ columns: given, target, pointed, otherwise: skip(why) });
  if (!sameColumns(pointed, target.key) || given.length !== pointed.length)
    return join("points to other columns than its table's id");

  const columns = target.key.map((column) => given[pointed.indexOf(column)] as CatalogColumn);
  if (found.links.some((link) => link.target === target && sameColumns(link.columns, columns))) return undefined;
  if (found.links.some((link) => link.columns.some((column) => columns.includes(column))))
    return join("shares a column with another");
  const typeAt = (i: number): ColumnMeaning => target.meanings.get(target.key[i] as CatalogColumn) as ColumnMeaning;
  if (
    columns.some(
      (column, i) => column.isComputed || typeAt(i).encoding || !syntax.codec(column, typeAt(i).type, undefined, {}),
    )
  )
    return join("has another type than its target");

  const inKey = columns.map((column) => found.key.indexOf(column));
  if (inKey.some((at) => at >= 0)) {
    if (inKey.some((at, i) => at < 0 || at !== (inKey[0] as number) + i))
      return join("is not one whole part of its own table's key");
    if (dependsOn(target, found)) return join("would make its table's id out of itself");
  }
  found.links.push({ columns, target, onDelete: foreignKey.onDelete });
  return undefined;
}

function dependsOn(found: Found, other: Found): boolean {
  return (
    found === other ||
    found.links.some(
      ({ columns, target }) => found.key.includes(columns[0] as CatalogColumn) && dependsOn(target, other),
    )
  );
}
