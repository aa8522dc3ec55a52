import type { Dialect, Sql } from "../dialect/dialect.js";
import type { ColumnShape, ForeignKeyShape, TableShape } from "../dialect/shape.js";
import { nameList, quoteName } from "./names.js";

export function columnSql(dialect: Dialect, column: ColumnShape): Sql {
  const { name, sqlType, nullable, fill, type } = column;
  const fallback = fill === undefined ? "" : ` DEFAULT ${dialect.values.literal(fill, type)}`;
  return `${quoteName(name)} ${sqlType}${nullable ? "" : " NOT NULL"}${fallback}`;
}

export function referencesSql({ tables }: Dialect, { target, targetColumns, action }: ForeignKeyShape): Sql {
  return `REFERENCES ${tables.qualified(target)} (${nameList(targetColumns)}) ON DELETE ${action} DEFERRABLE INITIALLY IMMEDIATE`;
}

export function foreignKeySql(dialect: Dialect, foreignKey: ForeignKeyShape): Sql {
  return `FOREIGN KEY (${nameList(foreignKey.columns)}) ${referencesSql(dialect, foreignKey)}`;
}

/** `others` are further columns, as SQL. */
export function createTableSql(dialect: Dialect, shape: TableShape, others: readonly Sql[] = []): Sql {
  const syntax = dialect.tables;
  const columns = shape.columns.map((column) => {
    if (!shape.hasCounter || column.name !== shape.key[0]) return columnSql(dialect, column);
    return `${quoteName(column.name)} ${syntax.counterColumn(quoteName(column.name), column.isOverridden ? column.sqlType : undefined)}`;
  });
  const key = shape.hasCounter ? [] : [`PRIMARY KEY (${nameList(shape.key)})`];
  const parts = [
    ...columns,
    ...others,
    ...key,
    ...shape.foreignKeys.map((foreignKey) => foreignKeySql(dialect, foreignKey)),
  ];
  return `CREATE TABLE ${syntax.qualified(shape.name)} (${parts.join(", ")})${syntax.tableOptions(shape.hasCounter)}`;
}
