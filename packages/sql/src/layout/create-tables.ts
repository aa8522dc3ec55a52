import type { Column, ForeignKey, Table } from "@espalier/core/backend";
import type { Sql } from "../dialect.js";
import { findColumn, findTable, hasUniqueIndex, type Survey } from "./layout.js";
import { quoteName, type TableNames } from "./names.js";
import { columnRecord, type TableRecord } from "./records.js";

/** The statements that create the given tables, with their keys. */
export function createTables(survey: Survey, missing: readonly TableNames[]): Sql[] {
  const syntax = survey.dialect.tables;
  const later: Sql[] = [];
  const statements = missing.map(({ table, name }) => {
    const counter = table.kind === "resource" && table.generatedId === "counter" ? table.key[0] : undefined;
    const parts = table.columns.map((column) => {
      const [columnName, override] = [columnList(survey, table, [column]), overrideOf(survey, table, column)];
      if (column === counter) return `${columnName} ${syntax.counterColumn(columnName, override)}`;
      const type = override ?? syntax.columnType(column.type, survey.settings.columns.get(column)?.encoding);
      return `${columnName} ${type}${column.nullable ? "" : " NOT NULL"}`;
    });
    if (!counter) parts.push(`PRIMARY KEY (${columnList(survey, table, table.key)})`);
    for (const clause of table.foreignKeys.flatMap((foreignKey) => foreignKeyClause(survey, foreignKey) ?? [])) {
      if (syntax.addsForeignKeysLater) later.push(`ALTER TABLE ${syntax.qualified(name)} ADD ${clause}`);
      else parts.push(clause);
    }
    return `CREATE TABLE ${syntax.qualified(name)} (${parts.join(", ")})${syntax.tableOptions(counter !== undefined)}`;
  });
  return [...statements, ...later];
}

export function recordOf(survey: Survey, { table, columns }: TableNames): TableRecord {
  return {
    holds: table.name,
    columns: table.columns.map((column) => ({
      ...columnRecord(survey.settings, column, columns[column.slot] as string),
      isOverridden: overrideOf(survey, table, column) === undefined ? undefined : true,
    })),
  };
}

export function namesOf({ names }: Survey, { position }: Table): TableNames {
  return names.tables[position] as TableNames;
}

export function columnList(survey: Survey, table: Table, columns: readonly Column[]): Sql {
  return columns.map(({ slot }) => quoteName(namesOf(survey, table).columns[slot] as string)).join(", ");
}

/** The SQL type that a column needs, if not the usual one. A foreign key has its target's. */
function overrideOf(survey: Survey, table: Table, column: Column): Sql | undefined {
  const given = survey.settings.columnTypes.get(column);
  const foreignKey = table.foreignKeys.find(({ columns }) => columns.includes(column));
  if (given !== undefined || !foreignKey) return given;

  const { target, columns } = foreignKey;
  const key = target.key[columns.indexOf(column)] as Column;
  const { name, columns: names } = namesOf(survey, target);
  const found = findTable(survey, name);
  const record = survey.records.tables.get(name)?.columns?.find((entry) => entry.name === names[key.slot]);
  if (!found) return survey.settings.columnTypes.get(key);
  return record && !record.isOverridden ? undefined : findColumn(survey, found, names[key.slot] as string)?.type;
}

function foreignKeyClause(survey: Survey, foreignKey: ForeignKey): Sql | undefined {
  const { table, columns, target, onDelete } = foreignKey;
  const { name, columns: names } = namesOf(survey, target);
  const found = findTable(survey, name);
  if (
    found &&
    !hasUniqueIndex(
      survey,
      found,
      target.key.map(({ slot }) => names[slot] as string),
    )
  )
    return undefined;

  // The store applies each onDelete itself. These actions are for other writers, and a cascade
  // that can come round again is left out because databases follow those by recursion, to a limit.
  const action =
    onDelete === "unlink"
      ? "SET NULL"
      : onDelete === "cascade" && !isInCascadeCycle(foreignKey)
        ? "CASCADE"
        : "NO ACTION";
  const references = `${survey.dialect.tables.qualified(name)} (${columnList(survey, target, target.key)})`;
  return `FOREIGN KEY (${columnList(survey, table, columns)}) REFERENCES ${references} ON DELETE ${action} DEFERRABLE INITIALLY IMMEDIATE`;
}

function isInCascadeCycle({ table, target }: ForeignKey): boolean {
  const reached = new Set<Table>([target]);
  for (const { foreignKeys } of reached)
    for (const next of foreignKeys) if (next.onDelete === "cascade") reached.add(next.target);
  return reached.has(table);
}
