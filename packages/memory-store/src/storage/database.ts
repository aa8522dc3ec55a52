import {
  type Column,
  type Key,
  type Model,
  type Row,
  type Step,
  type Table,
  tokenAt,
  tokenOf,
} from "@espalier/core/backend";
import { StoredTable } from "./stored-table.js";

export type RowChange = readonly [table: Table, before: Row | undefined, after: Row | undefined];
type Undo = RowChange | (() => void);

/** A store's tables, and the log that undoes its open transaction. */
export class Database {
  private log: Undo[] = [];
  /** The log's length when each open transaction or savepoint began. */
  private readonly marks: number[] = [];

  /** Called as soon as a row has changed, but not when that is undone. */
  onChange: ((change: RowChange) => void) | undefined;

  /** Each table is at its position in the model. */
  constructor(readonly tables: StoredTable[]) {}

  static empty({ tables }: Model): Database {
    return new Database(tables.map((table) => new StoredTable(table)));
  }

  /** Shares every table with the copy, until one of the two writes to it. */
  fork(): Database {
    for (const table of this.tables) table.isShared = true;
    return new Database([...this.tables]);
  }

  begin(): void {
    this.marks.push(this.log.length);
  }

  /** The tables that a commit would now change for good. Inside a savepoint there are none. */
  changedTables(): Set<Table> {
    return new Set(
      this.marks.length > 1 ? [] : this.log.flatMap((undo) => (typeof undo === "function" ? [] : [undo[0]])),
    );
  }

  commit(): void {
    this.marks.pop();
    if (this.marks.length === 0) this.log = [];
  }

  rollback(): void {
    for (const undo of this.log.splice(this.marks.pop() as number).reverse()) {
      if (typeof undo === "function") undo();
      else this.writable(undo[0]).replace(undo[2], undo[1]);
    }
  }

  /** Makes something outside the tables part of the open transaction. */
  onRollback(undo: () => void): void {
    this.log.push(undo);
  }

  /** `columns` are the table's key, a foreign key's columns, or an index's. */
  find(table: Table, columns: readonly Column[], keys: readonly Key[]): Row[] {
    const stored = this.tables[table.position] as StoredTable;
    if (columns === table.key)
      return keys.map((key) => stored.rows.get(tokenOf(key))).filter((row) => row !== undefined);
    const foreignKey = table.foreignKeys.find((candidate) => candidate.columns === columns);
    if (foreignKey) return keys.flatMap((key) => stored.pointingTo(foreignKey, tokenOf(key))?.chunks.flat() ?? []);

    return keys.flatMap((key) => stored.having(columns, key));
  }

  reserveIds(table: Table, count: number, above: number): number[] {
    const start = Math.max((this.tables[table.position] as StoredTable).highestId, above) + 1;
    return Array.from({ length: count }, (_, i) => start + i);
  }

  apply(step: Step): void {
    const { table } = step;
    const stored = this.writable(table);
    const replace = (before: Row | undefined, after: Row | undefined): void => {
      stored.replace(before, after);
      const change = [table, before, after] as const;
      this.log.push(change);
      this.onChange?.(change);
    };
    if (step.kind === "delete") {
      for (const row of this.find(table, step.columns, step.keys)) replace(row, undefined);
    } else if (step.kind === "update") {
      for (const cells of step.rows) {
        const before = stored.rows.get(tokenAt(cells, table.key)) as Row;
        const after = [...before];
        for (const { slot } of step.columns) after[slot] = cells[slot] ?? null;
        replace(before, after);
      }
    } else {
      for (const cells of step.rows) {
        const id = tokenAt(cells, table.key);
        if (typeof id === "number" && id > stored.highestId) stored.highestId = id;
        replace(
          undefined,
          table.columns.map(({ slot }) => cells[slot] ?? null),
        );
      }
    }
  }

  private writable({ position }: Table): StoredTable {
    const stored = this.tables[position] as StoredTable;
    if (stored.isShared) this.tables[position] = stored.copy();
    return this.tables[position] as StoredTable;
  }
}
