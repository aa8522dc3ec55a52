// Adds or removes links with one statement, which also gives their owner.

import {
  ALWAYS,
  CodeUnit,
  type Column,
  columnAt,
  type ForeignKey,
  holderOf,
  type Relink,
  type Values,
} from "@espalier/core/backend";
import { parseList } from "../dialect/decode.js";
import type { Sql } from "../dialect/dialect.js";
import { columnIn, type Layout, tableIn } from "../layout/layout.js";
import { mayReadWritten } from "./change-fit.js";
import { conditionSql, whereSql } from "./condition.js";
import { expressionSql } from "./expression.js";
import { Frame, holdsValue } from "./frame.js";
import { type DecodeRow, insisting, testingProjector } from "./returning.js";
import { type Fitting, type Rendered, Statement } from "./statement.js";
import { oneOfSql } from "./value-tests.js";

export interface RenderedRelink extends Rendered, Fitting {
  readonly decodeRow: DecodeRow;
}

/** Whether the tables do nothing of their own about it, and keep the ids alike. */
function isPlain(layout: Layout, { relationship }: Relink): boolean {
  const { link, owner, target } = relationship;
  const holder = tableIn(layout, holderOf(relationship));
  const { isView, abortOnConflict, conduct } = holder.found;
  const isAlike = ({ columns, target: pointed }: ForeignKey): boolean =>
    columns.every((column, i) => {
      const [own, other] = [columnIn(holder, column), columnIn(tableIn(layout, pointed), pointed.key[i] as Column)];
      return (
        own.codec.storedAs === other.codec.storedAs && own.found.type === other.found.type && !own.found.isComputed
      );
    });
  const foreignKeys = link.kind === "junction" ? [link.near, link.far] : [link.foreignKey];
  return (
    !tableIn(layout, owner).columns.some(({ coder }) => coder) &&
    !(isView || abortOnConflict || holder.intervenes || conduct?.hasHeirs || conduct?.checksLate) &&
    [owner, target].every(
      (table) =>
        tableIn(layout, table).isUnique(table.key) &&
        !tableIn(layout, table).hasRoundedKey &&
        !tableIn(layout, table).found.isView,
    ) &&
    holder.isUnique(holderOf(relationship).key) &&
    (holder.isOwn || foreignKeys.every(isAlike))
  );
}

/** `lockTimeout` is given outside a transaction. */
export function renderRelink(
  layout: Layout,
  relink: Relink,
  sample: Values,
  lockTimeout: number | undefined,
): RenderedRelink | undefined {
  const { relationship, adds, where, targets, count, returning } = relink;
  if (!isPlain(layout, relink) || mayReadWritten(layout, holderOf(relationship), [where, returning])) return undefined;
  const statement = new Statement(layout, { sample });
  const [owner, counted] = [Frame.of(statement, relationship.owner), Frame.of(statement, relationship.target)];
  const found = whereSql(counted, targets);
  const waits = lockTimeout === undefined ? undefined : layout.dialect.limitWaits?.(lockTimeout);
  const areThere = adds ? `(SELECT count(*) FROM ${counted.from}${found}) = ${expressionSql(owner, count)}` : undefined;
  const ownerWhere = whereSql(owner, where, waits, areThere);
  const ownerSql = (column: Column): Sql => `(SELECT ${owner.stored(column).sql} FROM ${owner.from}${ownerWhere})`;
  const write = writeSql(statement, relink, ownerSql, `EXISTS (SELECT 1 FROM ${owner.from}${ownerWhere})`);

  const alias = statement.newAlias();
  const [shown, unit] = [Frame.inPlace(statement, relationship.owner, alias), new CodeUnit()];
  const tests = lockTimeout === undefined ? undefined : new Set<Sql>();
  const projector = testingProjector(statement, unit, tests);
  const { writesInWith } = layout.dialect;
  const { sql: cells, decoder } = writesInWith
    ? projector.columns(shown, returning)
    : projector.array(shown, returning);
  const guard = insisting(statement, tests);
  const from = `FROM ${tableIn(layout, relationship.owner).sql} AS ${alias}`;
  const decode = unit.evaluate<DecodeRow>(decoder);
  // Without WITH, the owner comes once for each link that changes, and so not at all if none does.
  const text = writesInWith
    ? `WITH ${statement.newAlias()} AS (${write}) SELECT ${cells}${guard ? `, ${guard}` : ""} ${from}${whereSql(shown, where, areThere)}`
    : `${write} RETURNING (SELECT ${guard ? `CASE WHEN ${guard} THEN ${cells} END` : cells} ${from}${whereSql(shown, ALWAYS, ...keyTests(shown, relationship.owner.key, relink))})`;
  return {
    ...statement.finish(text),
    fits: statement.fitting(),
    decodeRow: writesInWith ? decode : ([cell]) => decode(parseList(cell)),
  };
}

function keyTests(frame: Frame, columns: readonly Column[], { key }: Relink): Sql[] {
  return key.map((value, i) => holdsValue(frame.stored(columns[i] as Column), expressionSql(frame, value)));
}

function writeSql(statement: Statement, relink: Relink, ownerSql: (column: Column) => Sql, isThere: Sql): Sql {
  const { relationship, adds, targets, list } = relink;
  const { link, owner, target } = relationship;
  const holder = tableIn(statement.layout, holderOf(relationship));
  const row = Frame.inPlace(statement, holderOf(relationship), holder.qualifier);
  const name = (column: Column): Sql => columnIn(holder, column).sql;
  if (link.kind !== "junction") {
    const { columns } = link.foreignKey;
    const sets = columns.map((column, i) => `${name(column)} = ${adds ? ownerSql(owner.key[i] as Column) : "NULL"}`);
    return `UPDATE ${holder.sql} SET ${sets.join(", ")}${whereSql(row, targets, isThere, ...(adds ? [] : keyTests(row, columns, relink)))}`;
  }
  const far = link.far.columns[0] as Column;
  const related = Frame.of(statement, target);
  const id = related.stored(target.key[0] as Column).sql;
  if (adds) {
    const where = whereSql(related, targets, isThere);
    const cells = [...owner.key.map(ownerSql), id].join(", ");
    return `INSERT INTO ${holder.sql} (${[...link.near.columns, far].map(name).join(", ")}) SELECT ${cells} FROM ${related.from}${where} ON CONFLICT DO NOTHING`;
  }
  const tests = [
    isThere,
    ...keyTests(row, link.near.columns, relink),
    oneOfSql(row, { kind: "oneOf", value: columnAt([], far), list }),
  ];
  if (targets.kind !== "oneOf") {
    const shown = conditionSql(related, targets);
    tests.push(`${row.stored(far).sql} IN (SELECT ${id} FROM ${related.from} WHERE ${shown})`);
  }
  return `DELETE FROM ${holder.sql} WHERE ${tests.join(" AND ")}`;
}
