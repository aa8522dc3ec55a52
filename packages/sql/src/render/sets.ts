// A recurring condition as a set: the ids of the rows that meet it, which the statement makes before all else.
import type { Resource } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import type { SetSyntax, SetToMake } from "../dialect/planning.js";
import { storedType } from "../layout/layout.js";
import { whereSql } from "./condition.js";
import { Frame, read } from "./frame.js";
import type { Recurring } from "./recurring.js";
import type { Statement } from "./statement.js";

/** From now on, the statement looks these conditions up. Gives what has to follow its cells, which are of one row. */
export function makeSets(statement: Statement, recurring: readonly Recurring[]): Sql {
  const syntax = statement.dialect.sets as SetSyntax;
  const sets = recurring.map(([condition, resource]): SetToMake => {
    const [name, frame] = [statement.newAlias(), Frame.scanning(statement, resource)];
    const [item, where] = [idSql(frame, resource), whereSql(frame, condition)];
    statement.lookups.set(condition, (row) => syntax.has(name, idSql(row, resource)));
    return { name, item, rest: `FROM ${frame.from}${where}` };
  });
  return syntax.make(sets);
}

function idSql(frame: Frame, { key }: Resource): Sql {
  const { values, operators } = frame.statement.dialect;
  const parts = key.map((column) => {
    // A junction stands in for the key's own columns, and may spell them otherwise. A copy is read from the row itself.
    const stored = frame.stored({ ...column });
    return values.output(read(stored), storedType(stored.layout, column), true);
  });
  return operators.jsonList(parts);
}
