import {
  type Awaitable,
  andThen,
  type Batch,
  type Change,
  type Changed,
  type ChangeLog,
  EspalierError,
  type Explanation,
  type Lookup,
  lastly,
  type Plan,
  type Resource,
  type Row,
  type Session,
  type SetUpTools,
  type Supplied,
  type TransactionMode,
  type Values,
} from "@espalier/core/backend";
import type { Query } from "./catalog.js";
import { inDoubtIfLost } from "./database-error.js";
import type { Connection, Outcome, RawOutcome, RawStatement, StatementKind } from "./driver.js";
import type { Layout } from "./layout/layout.js";
import { OpenTables } from "./open-tables.js";
import { convertByOrigin } from "./raw/origins.js";
import { RowSets } from "./row-sets.js";
import type { SqlBackend } from "./sql-backend.js";
import { SqlLog } from "./track/sql-log.js";

const NO_PARAMS: readonly unknown[] = [];

export class SqlSession implements Session {
  readonly inCallerTransaction: boolean;
  private tables: OpenTables | undefined;
  /** How many transactions and savepoints this session has open. */
  private depth = 0;
  /** A rollback failed, so nothing is known of the transaction. */
  private isBroken = false;
  /** The depth at which a read-only transaction began. */
  private readOnlyFrom = Infinity;
  private prepares = true;
  private mayHaveWritten = false;

  constructor(
    private readonly backend: SqlBackend,
    private readonly connection: Connection,
  ) {
    this.inCallerTransaction = connection.inCallerTransaction;
    this.tables = backend.settledTables;
  }

  get isReady(): boolean {
    return this.tables !== undefined;
  }

  get layout(): Layout {
    return this.open.layout;
  }

  get log(): ChangeLog {
    return new SqlLog(this.backend.context, this);
  }

  async setUp(tools: SetUpTools): Promise<void> {
    this.tables = await this.backend.openTables(this, tools);
    this.prepares = true;
  }

  /** Works on tables that are still being set up. Statements aren't kept while their tables may yet change. */
  use(layout: Layout, { isFinal = true } = {}): void {
    this.tables = new OpenTables(layout);
    this.prepares = isFinal;
  }

  async raw(statement: RawStatement): Promise<RawOutcome> {
    this.mayHaveWritten = true;
    const run = (): Awaitable<RawOutcome> => this.connection.executeRaw(statement, this.readOnlyFrom < this.depth);
    return convertByOrigin(this.layout, await this.committing(this.observed(statement.sql, statement.params, run)));
  }

  readonly query: Query = (sql, params = NO_PARAMS) => andThen(this.execute(sql, params, "once"), ({ rows }) => rows);

  release(): void {
    this.connection.release(this.isBroken);
    if (!this.inCallerTransaction) this.backend.afterCall(this.mayHaveWritten);
  }

  interrupt(): void {
    this.connection.interrupt?.();
  }

  read(plan: Plan, values: Values, supplied?: Supplied): Awaitable<unknown[]> {
    const { sql, bind, decode, isOneRow } = this.open.read(plan, values);
    const outcome = this.execute(sql, bind(values, supplied), isOneRow ? "row" : "read");
    return outcome instanceof Promise ? outcome.then(({ rows }) => decode(rows)) : decode(outcome.rows);
  }

  async explain(plan: Plan, values: Values, supplied?: Supplied): Promise<Explanation> {
    const { dialect } = this.backend;
    const { sql, bind, notes } = this.open.read(plan, values);
    const params = bind(values, supplied);
    const { rows } = await this.execute(dialect.explain(sql), params, "once");
    return { sql, params, plan: [...dialect.planLines(rows), ...notes] };
  }

  async begin(options: TransactionMode & { readonly lockTimeout?: number }): Promise<void> {
    const { dialect, settings } = this.backend;
    await this.script(
      this.isInTransaction
        ? `SAVEPOINT espalier_${this.depth}`
        : dialect.begin(options, options.lockTimeout ?? settings.lockTimeout),
    );
    if (this.readOnlyFrom >= this.depth) this.readOnlyFrom = options.readOnly ? this.depth : Infinity;
    this.depth++;
  }

  async commit(): Promise<void> {
    if (this.depth > 1 || this.inCallerTransaction) await this.script(`RELEASE SAVEPOINT espalier_${this.depth - 1}`);
    else await this.script("COMMIT").catch(inDoubtIfLost);
    this.depth--;
  }

  async rollback(): Promise<void> {
    const savepoint = `SAVEPOINT espalier_${--this.depth}`;
    try {
      this.isBroken &&= this.isInTransaction;
      await this.script(this.isInTransaction ? `ROLLBACK TO ${savepoint}; RELEASE ${savepoint}` : "ROLLBACK");
    } catch (error) {
      this.isBroken = true;
      throw error;
    }
  }

  findRows(lookup: Lookup): Promise<Row[]> {
    return this.rowSets.find(lookup);
  }

  countRows(lookup: Pick<Lookup, "table" | "columns" | "keys">): Promise<number> {
    return this.rowSets.count(lookup);
  }

  reserveIds(resource: Resource, count: number, above: number): Promise<number[]> {
    return this.rowSets.reserveIds(resource, count, above);
  }

  write(batch: Batch): Promise<void> {
    return this.rowSets.write(batch);
  }

  change(change: Change, values: Values): Awaitable<Changed | undefined> {
    const rendered = this.open.change(change, this.isInTransaction ? undefined : this.backend.settings.lockTimeout);
    if (!rendered?.accepts(values)) return undefined;
    const { sql, bind, decodeRow } = rendered;
    return andThen(this.committing(this.execute(sql, bind(values), "write")), ({ rows, count }) => {
      try {
        return { count, results: decodeRow ? rows.map(decodeRow) : [] };
      } catch (error) {
        if (this.isInTransaction) throw error;
        const message = "The write was made, but its result can't be read.";
        throw new EspalierError("database", message, {
          hint: (error as EspalierError).issues[0]?.message,
          cause: error,
        });
      }
    });
  }

  private get open(): OpenTables {
    return this.tables as OpenTables;
  }

  private get rowSets(): RowSets {
    return new RowSets(this.layout, (sql, params, kind) => this.execute(sql, params, kind));
  }

  private get isInTransaction(): boolean {
    return this.depth > 0 || this.inCallerTransaction;
  }

  /** Outside a transaction, a statement is its own commit. */
  private committing<T>(outcome: Awaitable<T>): Awaitable<T> {
    return outcome instanceof Promise && !this.isInTransaction ? outcome.catch(inDoubtIfLost) : outcome;
  }

  private async script(sql: string): Promise<void> {
    await this.execute(sql, NO_PARAMS, "script");
  }

  private execute(sql: string, params: readonly unknown[], kind: StatementKind): Awaitable<Outcome> {
    this.mayHaveWritten ||= kind === "write";
    return this.observed(sql, params, () =>
      this.connection.execute(sql, params, this.prepares || kind === "script" ? kind : "once"),
    );
  }

  private observed<T>(sql: string, params: readonly unknown[], run: () => Awaitable<T>): Awaitable<T> {
    if (this.isBroken) throw new EspalierError("transaction_aborted", "The database has ended the transaction.");
    const { onStatement } = this.backend.settings;
    if (!onStatement) return run();
    const start = performance.now();
    const report = (): void => {
      try {
        onStatement({ sql, params, durationMs: performance.now() - start });
      } catch {
        // The statement has run. An observer's fault must not make a committed write look failed.
      }
    };
    return lastly(run, report);
  }
}
