// What each table and column is called. These rules are part of the stored format.

import {
  type Column,
  hash,
  invalidSchema,
  type Junction,
  quoted,
  type Resource,
  type Table,
  utf8Length,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { placeOf } from "../dialect/table-name.js";
import type { TableSyntax } from "../dialect/table-syntax.js";
import type { SqlSettings } from "../settings/config.js";

export interface TableNames {
  readonly table: Table;
  readonly name: string;
  /** By slot. */
  readonly columns: readonly string[];
}

export interface Names {
  /** By position. */
  readonly tables: readonly TableNames[];
  /** The table in which the store records what it has made. */
  readonly record: string;
  /** The tables that it adds for the first tracker. */
  readonly trackers: string;
  readonly changes: string;
  /** The table that counts changes for live queries, where the database can't announce them. */
  readonly counters: string;
}

export const RECORD_TABLE = "espalier_meta";
export const OWN_TABLES = [RECORD_TABLE, "espalier_trackers", "espalier_changes", "espalier_counters"];

export function quoteName(name: string): Sql {
  return `"${name.replaceAll('"', '""')}"`;
}

export function nameList(names: readonly string[]): Sql {
  return names.map(quoteName).join(", ");
}

/** Cuts a name to fit, and keeps it distinct with a hash of the whole. */
export function shortened(name: string, { longestName }: TableSyntax, suffix = ""): string {
  if (utf8Length(name + suffix) <= longestName) return name + suffix;
  const ending = suffix || `_${hash(name).toString(36)}`;
  const characters = [...name].slice(0, longestName);
  while (utf8Length(characters.join("") + ending) > longestName) characters.pop();
  return characters.join("") + ending;
}

function snakeCase(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_")
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** A foreign key's column ends in `_id`, or, if there are several, in the name of the one that it points to. */
function suffixOf({ foreignKey, mirrors }: Column): string {
  if (!foreignKey || !mirrors) return "";
  const type = foreignKey.relationship.choice ? `_${snakeCase(foreignKey.target.name)}` : "";
  return type + (foreignKey.columns.length === 1 ? "_id" : `_${snakeCase(mirrors.name)}${suffixOf(mirrors)}`);
}

export function nameTables(settings: SqlSettings, syntax: TableSyntax): Names {
  const tableName = (given: string | undefined, made: string): string =>
    given ?? shortened(settings.tablePrefix + made, syntax);
  const columnName = (given: string | undefined, made: string): string =>
    given ?? shortened(syntax.reservedColumns.includes(made) ? `${made}_` : made, syntax);

  const nameResource = (table: Resource): TableNames => {
    const made = (column: Column): string => snakeCase(column.name) + suffixOf(column);
    const columns = table.columns.map((column) => columnName(settings.columns.get(column)?.name, made(column)));
    return { table, name: tableName(settings.tableNames.get(table), snakeCase(table.name)), columns };
  };
  const nameJunction = (table: Junction): TableNames => {
    const given = settings.junctions.get(table);
    const [owner, related] = [snakeCase(table.relationship.owner.name), snakeCase(table.relationship.name)];
    const isNear = (column: Column): boolean => table.foreignKeys[0]?.columns.includes(column) === true;
    const far = related === owner ? `related_${related}` : related;
    const made = table.columns.map((column) => (isNear(column) ? owner : far) + suffixOf(column));
    const columns = table.columns.map((column) => columnName(given?.columns.get(column), made[column.slot] as string));
    return { table, name: tableName(given?.table, `${owner}_${related}`), columns };
  };

  const tables = settings.model.tables.map((table) =>
    table.kind === "resource" ? nameResource(table) : nameJunction(table),
  );
  const own = OWN_TABLES.map((name) => tableName(undefined, name));
  const [record, trackers, changes, counters] = own as [string, string, string, string];
  const owners = [...tables.map(({ table }) => table.name), ...own.map(() => "the store's own records")];
  checkNames([...tables.map(({ name }) => name), ...own], owners, "tableMapping", syntax);
  for (const { table, columns } of tables) {
    checkNames(
      columns,
      table.columns.map(({ name }) => `${table.name}.${name}`),
      table.kind === "resource" ? "columnMapping" : "junctionMapping",
      syntax,
    );
  }
  return { tables, record, trackers, changes, counters };
}

function checkNames(names: readonly string[], owners: readonly string[], setting: string, syntax: TableSyntax): void {
  const seen = new Map<string, number>();
  for (const [i, name] of names.entries()) {
    if (Object.values(placeOf(name)).some((part) => utf8Length(part) > syntax.longestName))
      throw invalidSchema(["config", setting], `The name ${quoted(name)} is over ${syntax.longestName} bytes.`);
    const earlier = seen.get(syntax.foldName(name));
    if (earlier !== undefined) {
      const message = `Both ${owners[earlier]} and ${owners[i]} would be stored as ${quoted(name)}.`;
      throw invalidSchema(["config", setting], message, `Give one of them another name in ${setting}.`);
    }
    seen.set(syntax.foldName(name), i);
  }
}
