// Makes a database of @sqlite.org/sqlite-wasm look like one of better-sqlite3, as far as the driver needs.

import { obtain } from "@espalier/core/backend";
import { AdaptedStatement, toNumber } from "./adapted-statement.js";
import type { SQLiteDatabase, SQLiteStatement, WasmDatabase } from "./database.js";
import { FunctionErrors } from "./function-errors.js";
import { type Aggregate, Aggregates } from "./wasm-aggregates.js";

interface WasmStatement {
  readonly pointer: number;
  readonly columnCount: number;
  readonly parameterCount: number;
  bind(position: number, value: unknown): unknown;
  step(): boolean;
  get(index: number): unknown;
  getBlob(index: number): Uint8Array | null;
  getColumnName(index: number): string;
  isReadOnly(): boolean;
  reset(): unknown;
  finalize(): unknown;
}

/** The C interface, which a database doesn't lead to. Whoever has it gets raw SQL's origins, and is spared some work. */
export interface WasmCalls {
  sqlite3_get_autocommit(database: never): number;
  sqlite3_column_table_name(statement: number, index: number): string | null;
  sqlite3_column_origin_name(statement: number, index: number): string | null;
}

const adapters = new WeakMap<WasmDatabase, SQLiteDatabase>();
const unused = new FinalizationRegistry<WasmStatement>((statement) => {
  try {
    statement.finalize();
  } catch {
    // It has gone with its database.
  }
});

export function adaptWasm(database: WasmDatabase, calls?: WasmCalls): SQLiteDatabase {
  return obtain(adapters, database, () => new Adapter(database, calls));
}

class Adapter implements SQLiteDatabase {
  readonly memory: boolean;
  readonly aggregates = new Aggregates();
  private readonly errors = new FunctionErrors();
  private hasAggregates = false;
  private losesMarks: boolean | undefined;

  constructor(
    readonly database: WasmDatabase,
    readonly calls: WasmCalls | undefined,
  ) {
    this.memory = database.isOpen() && !database.dbFilename();
  }

  get open(): boolean {
    return this.database.isOpen();
  }

  get inTransaction(): boolean {
    if (!this.open) return false;
    if (this.calls) return !this.calls.sqlite3_get_autocommit(this.database as never);
    // Of all that SQLite refuses inside a transaction, this fails without the library printing a warning.
    const level = this.database.selectValue("PRAGMA synchronous");
    try {
      this.database.exec(`PRAGMA synchronous = ${Number(level)}`);
      return false;
    } catch {
      return true;
    }
  }

  /** Whether it drops a byte order mark from the start of a text. */
  get dropsMarks(): boolean {
    if (this.losesMarks !== undefined) return this.losesMarks;
    const probe = this.database.prepare("SELECT char(65279)") as WasmStatement;
    this.losesMarks = probe.step() && probe.get(0) === "";
    probe.finalize();
    return this.losesMarks;
  }

  prepare(sql: string): Statement {
    return new Statement(
      this,
      this.guarded(() => this.database.prepare(this.aggregates.rewrite(sql)) as WasmStatement),
    );
  }

  exec(sql: string): void {
    if (sql.trim() !== "") this.guarded(() => this.database.exec(sql));
  }

  function(name: string, { deterministic }: { deterministic: boolean }, body: (...values: never[]) => unknown): void {
    const xFunc = this.errors.noting(
      (_: unknown, ...values: unknown[]) => body(...(values.map(toNumber) as never[])) ?? null,
    );
    this.database.createFunction({ name, arity: -1, deterministic, xFunc } as never);
  }

  aggregate(name: string, aggregate: Aggregate): void {
    this.aggregates.define(name, aggregate);
    for (const [own, body] of this.hasAggregates ? [] : Object.entries(this.aggregates.functions))
      this.function(own, { deterministic: false }, body);
    this.hasAggregates = true;
  }

  /** Gives errors SQLite's own words, and their code where Node has it. */
  guarded<T>(work: () => T): T {
    try {
      return this.errors.rethrowing(work);
    } catch (cause) {
      const { message, resultCode: errcode } = cause as Error & { resultCode?: number };
      if (errcode === undefined) throw cause;
      throw Object.assign(new Error(message.replace(/^.*?result code \d+: /, ""), { cause }), { errcode });
    }
  }
}

class Statement extends AdaptedStatement implements SQLiteStatement {
  readonly reader: boolean;
  readonly readonly: boolean;

  constructor(
    private readonly adapter: Adapter,
    private readonly statement: WasmStatement,
  ) {
    super();
    this.reader = statement.columnCount > 0;
    this.readonly = statement.isReadOnly();
    unused.register(this, statement);
  }

  columns(): ReturnType<SQLiteStatement["columns"]> {
    const {
      statement,
      adapter: { calls },
    } = this;
    return Array.from({ length: statement.columnCount }, (_, i) => ({
      name: statement.getColumnName(i),
      table: calls?.sqlite3_column_table_name(statement.pointer, i) ?? null,
      column: calls?.sqlite3_column_origin_name(statement.pointer, i) ?? null,
    }));
  }

  all(...params: readonly unknown[]): unknown[][] {
    return [...this.iterate(...params)];
  }

  *iterate(...params: readonly unknown[]): Iterable<unknown[]> {
    const { statement, adapter } = this;
    if (params.length !== statement.parameterCount)
      throw new RangeError(`The statement takes ${statement.parameterCount} parameters`);
    const decoder = adapter.dropsMarks ? new TextDecoder("utf-8", { ignoreBOM: true }) : undefined;
    const cellAt = (_: unknown, i: number): unknown => {
      const cell = statement.get(i);
      if (decoder && typeof cell === "string") return decoder.decode(statement.getBlob(i) ?? undefined);
      return this.keepsBigInts ? cell : toNumber(cell);
    };
    try {
      for (const [i, value] of params.entries()) statement.bind(i + 1, value);
      while (adapter.guarded(() => statement.step())) yield Array.from({ length: statement.columnCount }, cellAt);
    } finally {
      adapter.aggregates.forget();
      try {
        statement.reset();
      } catch {
        // It only repeats the step's error.
      }
    }
  }

  run(...params: readonly unknown[]): { changes: number } {
    const { database } = this.adapter;
    const before = database.changes(true);
    this.all(...params);
    return { changes: database.changes(true) === before ? 0 : Number(database.changes()) };
  }
}
