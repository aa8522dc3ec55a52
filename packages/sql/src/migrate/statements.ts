// The SQL for a plan's changes to tables.

import { isDecimalType, scaleOf, type ValueType } from "@espalier/core/backend";
import type { CatalogTable } from "../dialect/catalog.js";
import { type Dialect, needed, type Sql } from "../dialect/dialect.js";
import type { ColumnShape, TableShape } from "../dialect/shape.js";
import type { Alteration } from "../dialect/table-syntax.js";
import { choiceChecks, createTableSql, foreignKeySql } from "../layout/ddl.js";
import { quoteName } from "../layout/names.js";
import { findTable, type Survey } from "../layout/survey.js";
import { goesWithDecimals } from "./verify.js";

export function creationSql({ dialect }: Survey, shapes: readonly TableShape[]): Sql[] {
  if (!dialect.tables.addsForeignKeysLater) return shapes.map((shape) => createTableSql(dialect, shape));
  return [
    ...shapes.map((shape) => createTableSql(dialect, { ...shape, foreignKeys: [] })),
    ...shapes.flatMap((shape) =>
      [
        ...shape.foreignKeys.map((foreignKey) => foreignKeySql(dialect, foreignKey)),
        ...choiceChecks(shape).map(([, check]) => check),
      ].map((constraint) => `ALTER TABLE ${dialect.tables.qualified(shape.name)} ADD ${constraint}`),
    ),
  ];
}

export function alteration(
  survey: Survey,
  from: TableShape,
  to: TableShape | undefined,
  validatesLater = false,
): Alteration {
  const { dialect } = survey;
  if (!to) return { sql: [`DROP TABLE ${dialect.tables.qualified(from.name)}`], rebuilds: false };
  return dialect.tables.alter({
    dialect,
    from,
    to,
    found: findTable(survey, from.name),
    validatesLater,
    converted: (a, b) => convertedSql(survey, findTable(survey, from.name), a, b),
  });
}

/** A column's values in another's form. They have been checked to be the same as JSON, which is the way between. */
function convertedSql(
  { dialect: { operators, values, tables } }: Survey,
  found: CatalogTable | undefined,
  from: ColumnShape,
  to: ColumnShape,
): Sql {
  const stored = found?.columns.find(({ name }) => name === from.name);
  const column = quoteName(from.name);
  let value =
    (stored && tables.codec(stored, from.type, from.encoding, { isPlain: !from.isOverridden })?.read(column)) ?? column;
  if ((from.type === "bytes") !== (to.type === "bytes")) value = values.typed("NULL", to.type);
  else if (isDecimalType(from.type) || isDecimalType(to.type))
    value = acrossDecimal({ operators, values }, value, from.type, to.type);
  else if (from.type !== to.type) {
    const isTime = from.type === "date" || from.type === "dateTime";
    const json =
      from.type === "json"
        ? value
        : isTime
          ? operators.toJson(values.output(value, from.type, false), "string")
          : operators.toJson(value, from.type);
    const scalar =
      to.type === "boolean" ? "boolean" : to.type === "integer" || to.type === "number" ? "number" : "string";
    value = to.type === "json" ? json : values.typed(`(${operators.fromJson(json, scalar)})`, to.type);
  }
  return tables.writeAs(value, to.type, to.encoding);
}

/** Only nulls are left to convert, unless the other type is a quantity or a string. */
function acrossDecimal(
  { operators, values }: Pick<Dialect, "operators" | "values">,
  value: Sql,
  from: ValueType,
  to: ValueType,
): Sql {
  if (![from, to].every(goesWithDecimals)) return values.typed("NULL", to);
  if (isDecimalType(to)) return needed(operators.round, "decimals")(value, from, scaleOf(to), to);
  return to === "string" ? values.output(value, from, false) : operators.fromDouble(operators.toDouble(value, from));
}
