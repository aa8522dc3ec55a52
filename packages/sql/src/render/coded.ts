// Attributes that a user's codec stores. Their values are converted on the way to the database, and back.

import type { Expression, Json, Parameter } from "@espalier/core/backend";
import type { Bind, Sql } from "../dialect/dialect.js";
import type { Coder } from "../layout/coder.js";
import type { ColumnLayout } from "../layout/layout.js";
import { expressionSql, storedOf } from "./expression.js";
import type { Frame } from "./frame.js";
import type { Statement } from "./statement.js";

type Coded = ColumnLayout & { readonly coder: Coder };

/** The column behind a value, if it has a coder. A policy may have put a guard around it. */
export function codedColumn({ layout }: Statement, value: Expression): Coded | undefined {
  const inner = value.kind === "if" ? value.yes : value;
  return inner.kind === "column" ? (layout.coded?.get(inner.column) as Coded | undefined) : undefined;
}

/** The value with the type that it has in the database. */
export function asStored(statement: Statement, value: Expression): Expression {
  const type = codedColumn(statement, value)?.type;
  if (!type) return value;
  return value.kind === "if"
    ? { ...value, type, yes: asStored(statement, value.yes), no: { kind: "null", type } }
    : ({ ...value, type } as Expression);
}

/** A parameter, in the form that a column's own codec takes. */
export function storedParameter(
  statement: Statement,
  { coder, type }: ColumnLayout,
  { index, type: given }: Parameter,
): Sql {
  return coder
    ? statement.derived(type, (values) => coder.toStored((values[index] ?? null) as Json))
    : statement.parameter(index, given);
}

/** Undefined unless the test is of such a column. The database's own equality decides. */
export function codedTest(frame: Frame, value: Expression, operand: Parameter | number): Sql | undefined {
  const { statement } = frame;
  const column = codedColumn(statement, value);
  if (!column) return undefined;
  const { coder, codec, type } = column;
  const stored = type === "json" ? undefined : storedOf(frame, value);
  const [left, write] = stored
    ? [stored.sql, codec.write]
    : [expressionSql(frame, asStored(statement, value)), undefined];
  if (typeof operand === "number") {
    const list: Bind<readonly Json[]> = (make) =>
      statement.binder<Json[]>(operand)((items) => make(items.map(coder.toStored)));
    return statement.dialect.operators.isOneOf(left, type, list, write);
  }
  const right = storedParameter(statement, column, operand);
  return `${left} = ${write?.(right) ?? right}`;
}
