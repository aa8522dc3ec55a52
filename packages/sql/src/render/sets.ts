// A recurring condition as a set: the ids of the rows that meet it, which the statement makes before all else.
import type { Resource } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import type { KeyPart, SetSyntax, SetToMake } from "../dialect/planning.js";
import { whereSql } from "./condition.js";
import { Frame } from "./frame.js";
import type { Recurring } from "./recurring.js";
import type { Statement } from "./statement.js";

/** From now on, the statement looks these conditions up. Gives what has to follow its cells, which are of one row. */
export function makeSets(statement: Statement, recurring: readonly Recurring[]): Sql {
  const syntax = statement.dialect.sets as SetSyntax;
  const sets = recurring.map(([condition, resource]): SetToMake => {
    const itemIn = (row: Frame): Sql => syntax.item(storedKey(row, resource));
    const [name, frame] = [statement.newAlias(), Frame.scanning(statement, resource)];
    const [item, where] = [itemIn(frame), whereSql(frame, condition)];
    statement.lookups.set(condition, (row) => syntax.has(name, itemIn(row)));
    return { name, item, rest: `FROM ${frame.from}${where}` };
  });
  return syntax.make(sets);
}

/** As it is stored, since two ids may read the same. */
function storedKey(row: Frame, { key }: Resource): KeyPart[] {
  // A junction stands in for the key's own columns, and may spell them otherwise. A copy of one is read from the row itself.
  return key.map((column) => row.stored({ ...column })).map(({ sql, layout }) => ({ sql, column: layout.found }));
}
