import type { Json, ValueType } from "@espalier/core/backend";
import type { Dialect, Sql } from "../dialect/dialect.js";
import type { Encoding } from "../dialect/forms.js";
import { type ColumnShape, exclusiveColumns, type ForeignKeyShape, type TableShape } from "../dialect/shape.js";
import { nameList, quoteName } from "./names.js";

export function columnSql(dialect: Dialect, column: ColumnShape): Sql {
  const { name, sqlType, nullable } = column;
  const fill = fillSql(dialect, column);
  return `${quoteName(name)} ${sqlType}${nullable ? "" : " NOT NULL"}${fill === undefined ? "" : ` DEFAULT ${fill}`}`;
}

export function fillSql(dialect: Dialect, { fill, type, encoding }: ColumnShape): Sql | undefined {
  return fill === undefined ? undefined : storedLiteral(dialect, fill, type, encoding);
}

/** SQLite adds a column only with a constant for its default, so the value is converted here. */
function storedLiteral({ values, tables }: Dialect, value: Json, type: ValueType, encoding: Encoding | undefined): Sql {
  if (encoding === "epoch-ms" || encoding === "epoch-s")
    return values.literal(Math.floor(Date.parse(value as string) / (encoding === "epoch-s" ? 1000 : 1)), "integer");
  if (encoding) return values.literal((value as string).replace("T", " ").replace(/(?:\.000)?Z$/, ""), "string");
  return values.literal(value, tables.sortedForm?.("", type) === undefined ? type : "string");
}

export function referencesSql({ tables }: Dialect, { target, targetColumns, action }: ForeignKeyShape): Sql {
  return `REFERENCES ${tables.qualified(target)} (${nameList(targetColumns)}) ON DELETE ${action} DEFERRABLE INITIALLY IMMEDIATE`;
}

export function foreignKeySql(dialect: Dialect, foreignKey: ForeignKeyShape): Sql {
  return `FOREIGN KEY (${nameList(foreignKey.columns)}) ${referencesSql(dialect, foreignKey)}`;
}

/** The checks that keep other programs from setting two types of one to-one, each with its name. */
export function choiceChecks(shape: TableShape): [name: Sql, definition: Sql][] {
  return exclusiveColumns(shape).map((columns, i) => {
    const count = columns.map((column) => `CAST(${quoteName(column)} IS NOT NULL AS INTEGER)`).join(" + ");
    return [`espalier_one_type_${i}`, `CONSTRAINT espalier_one_type_${i} CHECK (${count} <= 1)`];
  });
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
    ...(dialect.tables.addsForeignKeysLater ? [] : choiceChecks(shape).map(([, check]) => check)),
  ];
  return `CREATE TABLE ${syntax.qualified(shape.name)} (${parts.join(", ")})${syntax.tableOptions(shape.hasCounter)}`;
}
