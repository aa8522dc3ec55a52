import {
  type Attribute,
  type Column,
  type ForeignKey,
  fullName,
  isDecimalType,
  type Relationship,
  type Table,
} from "@espalier/core/backend";
import { needed, type Sql } from "../dialect/dialect.js";
import type { ColumnShape, ForeignKeyShape, LinkShape, TableShape } from "../dialect/shape.js";
import { indexName, wantedIndexes } from "./indexes.js";
import { columnNames, findColumn, findTable, hasUniqueIndex, keptType, namesOf, type Survey } from "./survey.js";

/** The table as the store would create it now. */
export function wantedShape(survey: Survey, table: Table): TableShape {
  const { model } = survey.settings;
  return {
    name: namesOf(survey, table).name,
    holds: table.name,
    renamedFrom: table.kind === "resource" ? model.formerNames.get(table.name) : undefined,
    isJunction: table.kind === "junction",
    columns: table.columns.map((column) => columnShape(survey, table, column)),
    key: columnNames(survey, table, table.key),
    hasCounter: table.kind === "resource" && table.generatedId === "counter",
    foreignKeys: table.foreignKeys.flatMap((foreignKey) => foreignKeyShape(survey, foreignKey) ?? []),
    indexes: wantedIndexes(survey, table).map((index) => indexName(survey, table, index)),
    links: sidesIn(table).map((side) => linkShape(survey, side)),
    rules: table.kind === "resource" ? table.rules?.schema : undefined,
  };
}

/** Every side of the relationships that a table holds. */
export function sidesIn({ foreignKeys }: Table): Relationship[] {
  return [...new Set(foreignKeys.flatMap(({ relationship }) => [relationship, relationship.inverse ?? relationship]))];
}

function columnShape(survey: Survey, table: Table, column: Column): ColumnShape {
  const { model, columns } = survey.settings;
  const encoding = columns.get(column)?.encoding;
  const override = overrideOf(survey, column);
  const choice = column.foreignKey?.relationship.choice;
  const type = keptType(survey, table, column);
  const { tables } = survey.dialect;
  return {
    name: namesOf(survey, table).columns[column.slot] as string,
    field: column.name,
    renamedFrom: table.kind === "resource" ? model.formerNames.get(`${table.name}.${column.name}`) : undefined,
    type,
    encoding,
    sqlType:
      override ??
      (isDecimalType(type) ? needed(tables.decimalColumnType, "decimals")(type) : tables.columnType(type, encoding)),
    isOverridden: override === undefined ? undefined : true,
    nullable: column.nullable,
    choice: choice && (choice.required ? "required" : "optional"),
    isLaterPart: choice && column.foreignKey?.columns[0] !== column ? true : undefined,
    schema: (column as Partial<Attribute>).schema,
  };
}

/** The SQL type that a column needs, if not the usual one. A foreign key has its target's. */
export function overrideOf(survey: Survey, column: Column): Sql | undefined {
  const given = survey.settings.columnTypes.get(column);
  const target = column.foreignKey?.target;
  if (given !== undefined || !target || target.isSource || !column.mirrors) return given;
  const found = foundTable(survey, target);
  if (!found) return overrideOf(survey, column.mirrors);
  return findColumn(survey, found, columnNames(survey, target, [column.mirrors])[0] as string)?.type;
}

/** The table, if it exists and someone else made it. */
function foundTable(survey: Survey, table: Table): ReturnType<typeof findTable> {
  const { name } = namesOf(survey, table);
  return survey.records.shapes.has(name) ? undefined : findTable(survey, name);
}

function foreignKeyShape(survey: Survey, foreignKey: ForeignKey): ForeignKeyShape | undefined {
  const { table, columns, target, onDelete } = foreignKey;
  if (target.isSource) return undefined;
  const [found, targetColumns] = [foundTable(survey, target), columnNames(survey, target, target.key)];
  if (found && !hasUniqueIndex(survey, found, targetColumns)) return undefined;
  // The store applies each onDelete itself. These actions are for other writers, and a cascade
  // that can come round again is left out because databases follow those by recursion, to a limit.
  const cascades = onDelete === "cascade" && !isInCascadeCycle(foreignKey);
  const action = onDelete === "unlink" ? "SET NULL" : cascades ? "CASCADE" : "NO ACTION";
  return { columns: columnNames(survey, table, columns), target: namesOf(survey, target).name, targetColumns, action };
}

function isInCascadeCycle({ table, target }: ForeignKey): boolean {
  const reached = new Set<Table>([target]);
  for (const { foreignKeys } of reached) {
    for (const next of foreignKeys) if (next.onDelete === "cascade") reached.add(next.target);
  }
  return reached.has(table);
}

function linkShape(survey: Survey, side: Relationship): LinkShape {
  const { link } = side;
  const { table } = link.kind === "junction" ? link.near : link.foreignKey;
  const ends = link.kind === "junction" ? [link.near.columns, link.far.columns] : [table.key, link.foreignKey.columns];
  const [owner = [], target = []] = (link.kind === "inverse" ? ends.reverse() : ends).map((columns) =>
    columnNames(survey, table, columns),
  );
  return {
    name: fullName(side),
    renamedFrom: survey.settings.model.formerNames.get(`${side.owner.name}.${side.name}`),
    owner,
    target,
    isRequired: side.required,
    isMirrored: side.inverse === side,
  };
}
