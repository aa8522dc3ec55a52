import {
  type Awaitable,
  Backoff,
  BoundedCache,
  EspalierError,
  type Meter,
  obtain,
  Turns,
} from "@espalier/core/backend";
import {
  type Connection,
  type Control,
  type Driver,
  databaseError,
  type Handling,
  type Outcome,
  type RawOutcome,
  type RawStatement,
  type StatementKind,
} from "@espalier/sql";
import { CleanUp } from "./clean-up.js";
import type { SQLiteDatabase, SQLiteStatement } from "./database.js";
import { isBusy, isIterating, translate, translateRaw } from "./errors.js";
import { defineFunctions, type Running } from "./functions.js";
import { runRaw } from "./raw.js";

const OLDEST_MINOR_VERSION = 42;
const MOST_STATEMENTS = 500;
const NOTHING: Outcome = { rows: [], count: 0 };

/** What every store on one connection shares. */
interface Shared extends Running {
  readonly turns: Turns;
  readonly statements: BoundedCache<string, SQLiteStatement>;
  readonly cleanUp: CleanUp;
  /** Undefined until the connection's first statement. */
  roundsJsonNumbers: boolean | undefined;
}

const countingStatements = new WeakMap<SQLiteStatement, boolean>();
/** Those with one column, which give bare values. The driver takes far longer to make a list than JavaScript does. */
const plucking = new WeakSet<SQLiteStatement>();
const sharedByDatabase = new WeakMap<SQLiteDatabase, Shared>();

/** There is one connection, so the driver hands out itself, to one caller at a time. */
export class SQLiteDriver implements Driver, Connection {
  inCallerTransaction = false;
  private readonly shared: Shared;
  /** The connection's own busy timeout, while it is switched off. */
  private busyTimeout: number | undefined;
  private neverBlocks = false;
  private readersWait: boolean | undefined;

  constructor(
    private readonly database: SQLiteDatabase,
    private readonly lockTimeout: number,
  ) {
    this.shared = obtain(sharedByDatabase, database, () => ({
      turns: new Turns(),
      statements: new BoundedCache(MOST_STATEMENTS),
      cleanUp: new CleanUp(database),
      roundsJsonNumbers: undefined,
      meter: undefined,
      sets: undefined,
    }));
  }

  /** Before version 3.52, SQLite's JSON keeps only 15 digits of a double. */
  get roundsJsonNumbers(): boolean {
    return this.shared.roundsJsonNumbers !== false;
  }

  connect(): Awaitable<Connection> {
    const turn = this.shared.turns.take(this.lockTimeout);
    return turn ? turn.then(() => this.start()) : this.start();
  }

  release(): void {
    try {
      if (this.busyTimeout) this.shared.cleanUp.run(`PRAGMA busy_timeout = ${this.busyTimeout}`, false);
    } catch {
      // It runs later, and the call's own outcome stands.
    }
    this.busyTimeout = undefined;
    this.shared.sets = undefined;
    this.shared.turns.pass();
  }

  control(sql: string, purpose: Control): Awaitable<unknown> {
    if (purpose === "begin" || purpose === "commit") return this.execute(sql, [], "script");
    // A savepoint can't be rolled back to once SQLite has ended the whole transaction.
    const isGone = purpose === "undo" && sql !== "ROLLBACK" && !this.database.inTransaction;
    if (isGone) throw databaseError("transaction_aborted", undefined, undefined);
    try {
      return this.shared.cleanUp.run(sql, purpose === "undo");
    } catch (error) {
      throw translate(error, this.database.open);
    }
  }

  execute(sql: string, params: readonly unknown[], kind: StatementKind): Awaitable<Outcome> {
    return this.patiently(kind, () => this.runNow(sql, params, kind), translate);
  }

  executeWith(sql: string, params: readonly unknown[], kind: StatementKind, { meter }: Handling): Awaitable<Outcome> {
    const run = (): Outcome => {
      this.shared.meter = meter;
      try {
        return this.runNow(sql, params, kind);
      } finally {
        this.shared.meter = undefined;
      }
    };
    return this.patiently(kind, run, translate);
  }

  executeRaw(statement: RawStatement, readOnly: boolean): Awaitable<RawOutcome> {
    return this.patiently("once", () => runRaw(this.database, statement, readOnly), translateRaw);
  }

  isRetryable(): boolean {
    return false;
  }

  close(): void {
    this.shared.statements.clear();
  }

  private start(): Connection {
    const { cleanUp, turns } = this.shared;
    try {
      if (cleanUp.isOwed) cleanUp.settle();
    } catch (error) {
      // A call must not join a transaction that is to be rolled back.
      if (cleanUp.owesRollback) {
        turns.pass();
        throw translate(error, this.database.open);
      }
    }
    this.inCallerTransaction = this.database.inTransaction;
    return this;
  }

  /** This waits for a statement, since even a question about nothing can find the file locked or damaged. */
  private getAcquainted(): void {
    const sample = 0.1 + 0.2;
    const [text, version] = this.runNow("SELECT json_quote(?), sqlite_version()", [sample], "once").rows[0] ?? [];
    if (Number(String(version).split(".")[1]) < OLDEST_MINOR_VERSION)
      throw new EspalierError(
        "database",
        `This is SQLite ${version}, and the store needs 3.${OLDEST_MINOR_VERSION} or later.`,
      );
    defineFunctions(this.database, this.shared);
    this.shared.roundsJsonNumbers = Number(text) !== sample;
  }

  private acquainted<T>(run: () => T): T {
    if (this.shared.roundsJsonNumbers === undefined) this.getAcquainted();
    return run();
  }

  private mayWait(kind: StatementKind): boolean {
    if (this.neverBlocks || this.shared.cleanUp.isOwed) return false;
    if (kind !== "read" && kind !== "row") return !this.database.memory;
    // A read always follows set-up's statements, so asking for the journal mode can't be what waits.
    this.readersWait ??= !this.database.memory && this.runNow("PRAGMA journal_mode", [], "once").rows[0]?.[0] !== "wal";
    return this.readersWait;
  }

  /** SQLite waits for a lock by sleeping, which would stop the event loop, and with it the lock's holder. */
  private stopBlocking(): void {
    const busyTimeout = Number(this.runNow("PRAGMA busy_timeout", [], "read").rows[0]?.[0]);
    try {
      if (busyTimeout) this.database.exec("PRAGMA busy_timeout = 0");
      else this.neverBlocks = true;
      this.busyTimeout = busyTimeout;
    } catch (error) {
      // Beside an open iterator a read works, and has its lock already.
      if (!isIterating(error)) throw error;
    }
  }

  private patiently<T>(kind: StatementKind, run: () => T, explain: typeof translate): Awaitable<T> {
    try {
      if (this.busyTimeout === undefined && this.mayWait(kind)) this.stopBlocking();
      return this.acquainted(run);
    } catch (error) {
      if (isBusy(error)) return this.runLater(run, explain, error);
      throw explain(error, this.database.open);
    }
  }

  private async runLater<T>(run: () => T, explain: typeof translate, busy: unknown): Promise<T> {
    const backoff = new Backoff(this.lockTimeout);
    for (;;) {
      await backoff.pause(busy);
      try {
        return this.acquainted(run);
      } catch (error) {
        if (!isBusy(error)) throw explain(error, this.database.open);
      }
    }
  }

  private runNow(sql: string, params: readonly unknown[], kind: StatementKind): Outcome {
    if (kind === "script") {
      this.database.exec(sql);
      return NOTHING;
    }
    const statement = kind === "once" ? this.prepare(sql) : this.shared.statements.obtain(sql, this.prepare);
    // The driver reads arguments more quickly than it reads a list.
    if (!statement.reader || (kind === "write" && this.onlyCounts(statement)))
      return { rows: [], count: statement.run(...params).changes };
    if (kind === "row") {
      const row = statement.get(...params);
      return row === undefined ? NOTHING : { rows: [plucking.has(statement) ? [row] : row], count: 1 };
    }
    const { meter } = this.shared;
    const rows =
      meter && meter.bounds.size !== Infinity ? readMetered(statement, params, meter) : readAll(statement, params);
    return { rows, count: rows.length };
  }

  /** With `PRAGMA count_changes`, a write that returns nothing gives a row with its count. */
  private onlyCounts(statement: SQLiteStatement): boolean {
    return obtain(countingStatements, statement, () => /^rows \w+ed$/.test(statement.columns()[0]?.name ?? ""));
  }

  private readonly prepare = (sql: string): SQLiteStatement => {
    const statement = (this.database.prepare(sql) as SQLiteStatement).safeIntegers(false);
    if (!statement.reader) return statement;
    if (!statement.pluck || statement.columns().length > 1) return statement.raw(true);
    plucking.add(statement);
    return statement.pluck(true);
  };
}

function readAll(statement: SQLiteStatement, params: readonly unknown[]): unknown[][] {
  const rows = statement.all(...params);
  return plucking.has(statement) ? rows.map((value) => [value]) : rows;
}

function readMetered(statement: SQLiteStatement, params: readonly unknown[], meter: Meter): unknown[][] {
  const rows: unknown[][] = [];
  for (const given of statement.iterate(...params)) {
    const row = plucking.has(statement) ? [given] : given;
    meter.holdRow(row);
    rows.push(row);
  }
  return rows;
}
