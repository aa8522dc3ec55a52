// A recurring condition as a set of the rows that meet it, which the statement makes before all else.
import { type Column, columnsRead } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import type { KeyPart, SetSyntax, SetToMake } from "../dialect/planning.js";
import { hasUniqueKey } from "../layout/index-facts.js";
import type { Layout } from "../layout/layout.js";
import { whereSql } from "./condition.js";
import { Frame } from "./frame.js";
import type { Recurring } from "./recurring.js";
import type { Statement } from "./statement.js";

/** From now on, the statement looks these conditions up. Gives what has to follow its cells, which are of one row. */
export function makeSets(statement: Statement, recurring: readonly Recurring[]): Sql {
  const syntax = statement.dialect.sets as SetSyntax;
  const sets = recurring.map(([condition, resource]): SetToMake => {
    const key = decidingColumns(statement.layout, [condition, resource]);
    const itemIn = (row: Frame): Sql => syntax.item(asStored(row, key));
    const [name, frame] = [statement.newAlias(), Frame.scanning(statement, resource)];
    const [item, where] = [itemIn(frame), whereSql(frame, condition)];
    statement.lookups.set(condition, (row) => syntax.has(name, itemIn(row)));
    return { name, item, rest: `FROM ${frame.from}${where}` };
  });
  return syntax.make(sets);
}

/** Rows that agree in these either all meet the condition, or all fail it. */
function decidingColumns(layout: Layout, [condition, resource]: Recurring): readonly Column[] {
  if (hasUniqueKey(layout, resource)) return resource.key;
  const read = columnsRead(condition);
  return resource.columns.filter((column) => resource.key.includes(column) || read.has(column));
}

/** Two stored values may read the same. */
function asStored(row: Frame, columns: readonly Column[]): KeyPart[] {
  // A junction stands in for the id's own columns, and may spell them otherwise. A copy of one is read from the row itself.
  return columns.map((column) => row.stored({ ...column })).map(({ sql, layout }) => ({ sql, column: layout.found }));
}
