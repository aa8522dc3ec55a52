import type { Rows } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { CEILINGS, countsOf } from "./ceilings.js";
import type { Statement } from "./statement.js";

/** Beside reading thousands of rows, planning costs nothing. */
export function planningCeiling(statement: Statement, rows: Rows): number | undefined {
  const ceiling = statement.dialect.plansForLimit ? statement.ceilingOf(rows) : undefined;
  return ceiling === CEILINGS.at(-1) ? undefined : ceiling;
}

export function sliceSql(statement: Statement, rows: Rows): Sql {
  const { limit, offset } = rows;
  if (!limit && !offset) return "";
  const most = limit ? reachSql(statement, { ...rows, offset: undefined }) : statement.dialect.values.noLimit;
  return ` LIMIT ${most}${offset ? ` OFFSET ${statement.parameter(offset.index, "integer")}` : ""}`;
}

/** How many rows a slice reads, with those that it skips. */
export function reachSql(statement: Statement, rows: Rows): Sql {
  return countsOf(rows)
    .map(({ index }) => statement.parameter(index, "integer"))
    .join(" + ");
}
