import {
  type Awaitable,
  type Batch,
  EspalierError,
  type Json,
  type Lookup,
  quoted,
  type Resource,
  type Row,
  tokenAt,
} from "@espalier/core/backend";
import { decodeFound, parseList } from "./decode.js";
import type { Outcome, StatementKind } from "./driver.js";
import { type Layout, tableIn } from "./layout/layout.js";
import {
  type Bound,
  countStatements,
  idStatement,
  lookupStatements,
  raiseCounter,
  stepStatements,
} from "./render/steps.js";

type Execute = (sql: string, params: readonly unknown[], kind: StatementKind) => Awaitable<Outcome>;

/** Fetches and stores sets of rows, for the writes that one statement can't make. */
export class RowSets {
  constructor(
    private readonly layout: Layout,
    private readonly execute: Execute,
  ) {}

  async find(lookup: Lookup): Promise<Row[]> {
    const found: Row[] = [];
    const { columns, hasRoundedKey } = tableIn(this.layout, lookup.table);
    for (const { sql, params } of lookupStatements(this.layout, lookup)) {
      for (const cells of (await this.execute(sql, params, "read")).rows) {
        const row: Json[] = [];
        const id = lookup.table.key.map((column) => cells[lookup.wanted.indexOf(column)]);
        for (const [i, { slot, type }] of lookup.wanted.entries())
          row[slot] = decodeFound(cells[i], type, columns[slot]?.place ?? "", false, id);
        found.push(row);
      }
    }
    if (
      hasRoundedKey &&
      lookup.lock &&
      new Set(found.map((row) => tokenAt(row, lookup.table.key))).size < found.length
    ) {
      const message = `Several rows of ${quoted(lookup.table.name)} have this id, once its time is cut to the millisecond.`;
      throw new EspalierError("database", message, { hint: "Use another id, or raw SQL." });
    }
    return found;
  }

  async count(lookup: Pick<Lookup, "table" | "columns" | "keys">): Promise<number> {
    let count = 0;
    for (const { sql, params } of countStatements(this.layout, lookup))
      count += Number((await this.execute(sql, params, "read")).rows[0]?.[0]);
    return count;
  }

  async reserveIds(resource: Resource, count: number, above: number): Promise<number[]> {
    const { layout } = this;
    await this.run(raiseCounter(layout, resource, above));
    const { sql, params, listsIds } = idStatement(layout, resource, count);
    const [cells = []] = (await this.execute(sql, params, "read")).rows;
    if (listsIds) return parseList(cells[0]) as number[];
    const start = Math.max(above, ...cells.map(Number)) + 1;
    return Array.from({ length: count }, (_, i) => start + i);
  }

  async write({ steps, deferred }: Batch): Promise<void> {
    const { layout } = this;
    const tables = [...new Set(deferred.map(({ table }) => tableIn(layout, table).found))];
    const [defer, check] = (tables.length > 0 ? layout.dialect.tables.deferForeignKeys(tables) : undefined) ?? [];
    if (defer) await this.script(defer);
    try {
      for (const step of steps) await this.run(stepStatements(layout, step));
    } catch (error) {
      // On SQLite, a rollback to a savepoint would leave the checks put off.
      if (check) await this.script(check).catch(() => {});
      throw error;
    }
    if (check) await this.script(check);
  }

  private async run(statements: Iterable<Bound>): Promise<void> {
    for (const { sql, params } of statements) await this.execute(sql, params, "write");
  }

  private async script(sql: string): Promise<void> {
    await this.execute(sql, [], "script");
  }
}
