// Makes bun:sqlite look like better-sqlite3, as far as the driver needs.

import { obtain } from "@espalier/core/backend";
import { AdaptedStatement } from "./adapted-statement.js";
import type { BunDatabase, SQLiteDatabase, SQLiteStatement } from "./database.js";

interface BunStatement {
  readonly columnNames: readonly string[];
  readonly readonly: boolean;
  safeIntegers(isOn: boolean): unknown;
  values(params: readonly unknown[]): unknown[][];
  run(params: readonly unknown[]): unknown;
}

const adapters = new WeakMap<BunDatabase, SQLiteDatabase>();

export function adaptBun(database: BunDatabase & Pick<SQLiteDatabase, "function" | "aggregate">): SQLiteDatabase {
  const inTransaction = (): boolean | undefined => {
    try {
      return database.inTransaction;
    } catch {
      return undefined;
    }
  };
  return obtain(adapters, database, () => ({
    get open() {
      return inTransaction() !== undefined;
    },
    get inTransaction() {
      return inTransaction() === true;
    },
    memory: database.filename === ":memory:" || database.filename === "",
    prepare: (sql) => new Statement(database, database.prepare(sql) as BunStatement),
    exec: (sql) => database.exec(sql),
    function: (name, options, body) => database.function(name, options, body),
    aggregate: (name, options) => database.aggregate(name, options),
  }));
}

class Statement extends AdaptedStatement implements SQLiteStatement {
  readonly reader: boolean;
  readonly readonly: boolean;

  constructor(
    private readonly database: BunDatabase,
    private readonly statement: BunStatement,
  ) {
    super();
    this.reader = statement.columnNames.length > 0;
    this.readonly = statement.readonly;
  }

  columns(): ReturnType<SQLiteStatement["columns"]> {
    return this.statement.columnNames.map((name) => ({ name, table: null, column: null }));
  }

  override safeIntegers(isOn: boolean): this {
    this.statement.safeIntegers(isOn);
    return this;
  }

  all(...params: readonly unknown[]): unknown[][] {
    return this.statement.values(params);
  }

  /** Bun's own gives objects, in which two columns of one name would be one. */
  iterate(...params: readonly unknown[]): Iterable<unknown[]> {
    return this.all(...params);
  }

  /** Bun's own count takes in what triggers and cascades have changed. */
  run(...params: readonly unknown[]): { changes: number } {
    const { changes } = this.statement.run(params) as { changes: number | bigint };
    return {
      changes: changes ? Number((this.database.query("SELECT changes()") as BunStatement).values([])[0]?.[0]) : 0,
    };
  }
}
