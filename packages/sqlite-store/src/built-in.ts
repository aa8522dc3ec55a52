// Makes Node's built-in SQLite look like better-sqlite3, as far as the driver needs.

import { obtain } from "@espalier/core/backend";
import { AdaptedStatement, toNumber } from "./adapted-statement.js";
import type { BuiltInDatabase, SQLiteDatabase, SQLiteStatement } from "./database.js";
import { FunctionErrors } from "./function-errors.js";

interface BuiltInStatement {
  columns(): ReturnType<SQLiteStatement["columns"]>;
  setReadBigInts(isOn: boolean): void;
  setReturnArrays(isOn: boolean): void;
  all(...params: readonly unknown[]): unknown[][];
  iterate(...params: readonly unknown[]): Iterator<unknown[]>;
  run(...params: readonly unknown[]): { readonly changes: number | bigint };
}

// By extended result code, or else by its low byte.
const CODES: Readonly<Record<number, string>> = {
  1: "ERROR",
  3: "PERM",
  5: "BUSY",
  6: "LOCKED",
  8: "READONLY",
  10: "IOERR",
  11: "CORRUPT",
  13: "FULL",
  14: "CANTOPEN",
  18: "TOOBIG",
  19: "CONSTRAINT",
  20: "MISMATCH",
  26: "NOTADB",
  517: "BUSY_SNAPSHOT",
  787: "CONSTRAINT_FOREIGNKEY",
  1811: "CONSTRAINT_TRIGGER",
  1555: "CONSTRAINT_PRIMARYKEY",
  2067: "CONSTRAINT_UNIQUE",
};

const adapters = new WeakMap<BuiltInDatabase, SQLiteDatabase>();

export function builtInCode(error: unknown): string | undefined {
  const { errcode } = error as { errcode?: number };
  return errcode === undefined ? undefined : `SQLITE_${CODES[errcode] ?? CODES[errcode & 0xff] ?? errcode}`;
}

const withNumbers =
  (body: (...values: never[]) => unknown) =>
  (...values: unknown[]): unknown =>
    body(...(values.map(toNumber) as never[]));

/** Stores on one connection take turns, so they get one adapter. */
export function adapt(database: BuiltInDatabase): SQLiteDatabase {
  return obtain(adapters, database, () => adapterOf(database, new FunctionErrors()));
}

function adapterOf(database: BuiltInDatabase, errors: FunctionErrors): SQLiteDatabase {
  return {
    get open() {
      return database.isOpen;
    },
    get inTransaction() {
      return database.isOpen && database.isTransaction;
    },
    memory: database.isOpen && !database.location(),
    prepare: (sql) => new Statement(database, errors, sql),
    exec: (sql) => errors.rethrowing(() => database.exec(sql)),
    function: (name, options, body) =>
      database.function(
        name,
        { ...options, useBigIntArguments: true } as never,
        errors.noting(withNumbers(body)) as never,
      ),
    aggregate(name, options: Record<"step" | "result", (...values: never[]) => unknown>) {
      database.aggregate(name, {
        ...options,
        useBigIntArguments: true,
        varargs: true,
        step: errors.noting(withNumbers(options.step)),
        result: errors.noting(options.result),
      } as never);
    },
  };
}

class Statement extends AdaptedStatement implements SQLiteStatement {
  readonly reader: boolean;
  private statement: BuiltInStatement;

  private isSpoilt = false;

  constructor(
    private readonly database: BuiltInDatabase,
    private readonly errors: FunctionErrors,
    private readonly sql: string,
  ) {
    super();
    this.statement = this.prepare();
    this.reader = this.columns().length > 0;
  }

  /** Node doesn't say, but the statement's program does. */
  get readonly(): boolean {
    if (/^\s*EXPLAIN\b/i.test(this.sql)) return true;
    const program = new Statement(this.database, this.errors, `EXPLAIN ${this.sql}`).all();
    return !program.some(([, opcode, , writes]) => (opcode === "Transaction" && writes !== 0) || opcode === "Vacuum");
  }

  columns(): ReturnType<SQLiteStatement["columns"]> {
    return this.statement.columns();
  }

  all(...params: readonly unknown[]): unknown[][] {
    const rows = this.errors.rethrowing(() => this.ready.all(...params));
    return this.keepsBigInts ? rows : rows.map((row) => row.map(toNumber));
  }

  *iterate(...params: readonly unknown[]): Iterable<unknown[]> {
    const rows = this.ready.iterate(...params);
    const next = (): IteratorResult<unknown[]> => this.errors.rethrowing(() => rows.next());
    try {
      for (const row of { [Symbol.iterator]: () => ({ next, return: rows.return?.bind(rows) }) } as Iterable<unknown[]>)
        yield this.keepsBigInts ? row : row.map(toNumber);
    } catch (error) {
      // Node would report the failure again at the statement's next run.
      this.isSpoilt = true;
      throw error;
    }
  }

  run(...params: readonly unknown[]): { changes: number } {
    return { changes: Number(this.errors.rethrowing(() => this.ready.run(...params)).changes) };
  }

  private get ready(): BuiltInStatement {
    if (this.isSpoilt) [this.statement, this.isSpoilt] = [this.prepare(), false];
    return this.statement;
  }

  private prepare(): BuiltInStatement {
    const statement = this.database.prepare(this.sql) as BuiltInStatement;
    statement.setReadBigInts(true);
    statement.setReturnArrays(true);
    return statement;
  }
}
