import {
  type Change,
  type Column,
  type Condition,
  columnAt,
  conjunctsOf,
  groupBy,
  joinOf,
  type Link,
  type Parameter,
  type Plan,
  type Relationship,
  type Rows,
  relationshipsWithin,
  type Table,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { columnIn, type Layout, tableIn } from "../layout/layout.js";
import { Frame } from "./frame.js";
import { fixedBy } from "./order.js";
import type { Statement } from "./statement.js";
import { comparisonSql } from "./value-tests.js";

// A sharded database sends a statement to one shard only if each table in it is filtered by a constant tenant.

/** The column that decides which shard a row is on. */
function shardColumn(layout: Layout, table: Table): Column | undefined {
  const stored = tableIn(layout, table);
  const name = stored.found.sharding?.column;
  return name === undefined
    ? undefined
    : [...table.key, ...table.columns].find((column) => columnIn(stored, column).found.name === name);
}

export function isOnShards(layout: Layout, tables: Iterable<Table>): boolean {
  return [...tables].some((table) => tableIn(layout, table).found.sharding !== undefined);
}

function placeIn(layout: Layout, table: Table, columns: readonly Column[]): number {
  const stored = tableIn(layout, table);
  const name = stored.found.sharding?.column;
  return name === undefined ? -1 : columns.findIndex((column) => columnIn(stored, column).found.name === name);
}

/** Whether a join leads only to rows of the tenant that it starts from, or to a table that has no tenants. */
export function keeps(
  layout: Layout,
  from: Table,
  own: readonly Column[],
  to: Table,
  other: readonly Column[],
): boolean {
  const place = placeIn(layout, to, other);
  return (
    tableIn(layout, to).found.sharding?.column === undefined || (place >= 0 && place === placeIn(layout, from, own))
  );
}

function keepsTenant(layout: Layout, relationship: Relationship): boolean {
  const { owner, target, derivation } = relationship;
  const join = joinOf(relationship);
  if (join) return keeps(layout, owner, join.own, target, join.other);
  // A walk's hops are looked at one by one.
  if (derivation) return true;
  const { near, far } = relationship.link as Link & { kind: "junction" };
  return (
    keeps(layout, owner, owner.key, near.table, near.columns) &&
    keeps(layout, far.table, far.columns, target, target.key)
  );
}

/** The value that a condition asks of its table's shard column. */
function tenantIn(layout: Layout, table: Table, where: Condition): Parameter | undefined {
  const column = shardColumn(layout, table);
  const test = column && conjunctsOf(where).find((part) => part.kind === "compare" && fixedBy(part) === column);
  return (test as (Condition & { kind: "compare" }) | undefined)?.right as Parameter | undefined;
}

export function isOfTenant(frame: Frame, column: Column, tenant: Parameter): Sql {
  return comparisonSql(frame, "eq", columnAt([], column), tenant);
}

/** The part of a condition that picks the shard, to repeat where the rest is tested in a subquery. */
export function tenantTests(frame: Frame, table: Table, where: Condition): Sql[] {
  const { layout } = frame.statement;
  const tenant = tenantIn(layout, table, where);
  return tenant ? [isOfTenant(frame, shardColumn(layout, table) as Column, tenant)] : [];
}

/** From now on, the statement sees only the tenant's rows. It does nothing if any of the `parts` may lead to another's. */
export function confineTo(statement: Statement, tenant: Parameter | undefined, parts: object): void {
  const { layout } = statement;
  if (!tenant || !relationshipsWithin(parts).every((relationship) => keepsTenant(layout, relationship))) return;
  const tables = layout.tables.map((stored) => {
    const table = stored.columns[0]?.owner as Table;
    const column = stored.found.sharding && shardColumn(layout, table);
    if (!column) return stored;
    const columns = [...new Set(stored.columns.map(({ sql }) => sql))].join(", ");
    let sql: Sql | undefined;
    return {
      ...stored,
      // Written only if it is used, since it binds a value.
      get sql(): Sql {
        sql ??= `(SELECT ${columns} FROM ${stored.sql} WHERE ${isOfTenant(Frame.inPlace(statement, table, undefined), column, tenant)})`;
        return sql;
      },
    };
  });
  statement.layout = { ...layout, tables };
}

/** The tenant that all of a plan's lists ask for. */
export function tenantOf(layout: Layout, { lists }: Plan): Parameter | undefined {
  const tenantOfRows = ({ source, where }: Rows): Parameter | undefined =>
    source.kind === "groups"
      ? tenantOfRows(source.input)
      : source.kind === "resource"
        ? tenantIn(layout, source.resource, where)
        : undefined;
  const [first, ...others] = lists.map(({ rows }) => tenantOfRows(rows));
  return others.every((other) => other?.index === first?.index) ? first : undefined;
}

/** Splits rows by their value in the table's shard column, if that is among the `columns`, and gives its place there. */
export function byTenant<Item>(
  layout: Layout,
  table: Table,
  columns: readonly Column[],
  items: readonly Item[],
  valueAt: (item: Item, place: number) => unknown,
): [place: number, groups: Iterable<readonly Item[]>] {
  const place = placeIn(layout, table, columns);
  return [place, place < 0 ? [items] : groupBy(items, (item) => valueAt(item, place)).values()];
}

/** Rows that point to the changed one have to be its tenant's too. Those that it needs are found, or else it does nothing. */
export function tenantOfChange(
  layout: Layout,
  { resource, where, inserts, unreferenced }: Change,
): Parameter | undefined {
  if (!unreferenced.every(({ table, columns }) => keeps(layout, resource, resource.key, table, columns)))
    return undefined;
  const [, given] = inserts.find(([column]) => column === shardColumn(layout, resource)) ?? [];
  return given?.kind === "parameter" ? given : tenantIn(layout, resource, where);
}
