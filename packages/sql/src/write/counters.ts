// Hands out integer ids, and keeps a table's counter above those that are given.
import type { Cells, Column, Json, Resource, Table } from "@espalier/core/backend";
import { refusesNonInteger } from "../dialect/codecs.js";
import { parseList } from "../dialect/decode.js";
import { checkWritable, columnIn, tableIn } from "../layout/layout.js";
import { bound } from "../render/keyed.js";
import { Statement } from "../render/statement.js";
import type { Workbench } from "./workbench.js";

export async function reserveIds(
  bench: Workbench,
  resource: Resource,
  count: number,
  above: number,
): Promise<number[]> {
  const { layout } = bench;
  const syntax = layout.dialect.tables;
  const table = tableIn(layout, resource);
  checkWritable(table, resource);
  const id = columnIn(table, resource.key[0] as Column);
  await raiseCounter(bench, resource, resource.key[0] as Column, above, count);

  const statement = new Statement(layout);
  const listing = syntax.nextIds(id.found, statement.parameter(0, "integer"));
  const highest = `SELECT (SELECT max(${id.sql}) FROM ${table.sql}), ${syntax.highestPastId(table.found, statement.constant) ?? "NULL"}`;
  const [cells = []] = (await bench.run(resource, bound(statement, listing ?? highest, [count]), "read")).rows;
  if (listing) return parseList(cells[0]) as number[];
  const start = Math.max(above, ...cells.map(Number)) + 1;
  return Array.from({ length: count }, (_, i) => start + i);
}

export async function raiseCounters(bench: Workbench, table: Table, rows: readonly Cells[]): Promise<void> {
  for (const column of table.key) {
    if (columnIn(tableIn(bench.layout, table), column).found.counter?.sequence === undefined) continue;
    let highest: number | bigint = 0;
    for (const { [column.slot]: id } of rows) {
      const value = typeof id === "string" && !refusesNonInteger(id) ? BigInt(id) : id;
      if ((typeof value === "number" || typeof value === "bigint") && value > highest) highest = value;
    }
    await raiseCounter(bench, table, column, highest, rows.length);
  }
}

async function raiseCounter(
  bench: Workbench,
  table: Table,
  column: Column,
  id: number | bigint,
  rows: number,
): Promise<void> {
  const { layout } = bench;
  const syntax = layout.dialect.tables;
  const statement = new Statement(layout);
  const { found, codec } = columnIn(tableIn(layout, table), column);
  const sql = id > 0 ? syntax.raiseCounter(found, codec.write(statement.parameter(0, column.type))) : undefined;
  if (!sql) return;
  const value: Json = typeof id === "bigint" ? String(id) : id;
  const {
    rows: [[raised] = []],
  } = await bench.run(table, bound(statement, `SELECT ${sql}`, [value]), "write");
  if (raised === null) await bench.aside(async () => syntax.forceCounter?.(bench.query, found, String(id), rows));
}
