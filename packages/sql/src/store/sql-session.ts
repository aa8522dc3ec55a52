import {
  type Awaitable,
  andThen,
  atomically,
  type Batch,
  type Bounds,
  type Change,
  type Changed,
  type ChangeLog,
  EspalierError,
  type Explanation,
  type HouseRules,
  hasCode,
  type KeyLookup,
  type Lookup,
  type Plan,
  type Relink,
  type Resource,
  type Row,
  recovering,
  type SetUpTools,
  type Supplied,
  type Table,
  type TransactionMode,
  traceStatement,
  UNBOUNDED,
  type Values,
} from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import { inDoubtIfLost, located } from "../dialect/database-error.js";
import type {
  Connection,
  Control,
  Handling,
  Outcome,
  RawOutcome,
  RawStatement,
  StatementKind,
} from "../dialect/driver.js";
import { type Layout, tableIn } from "../layout/layout.js";
import type { TableSession } from "../layout/table-session.js";
import { convertByOrigin } from "../raw/origins.js";
import type { RawSession } from "../raw/raw-sql.js";
import type { Desk } from "../read/plan-reader.js";
import type { Bound } from "../render/keyed.js";
import type { RenderedRead } from "../render/read.js";
import type { Fitting } from "../render/statement.js";
import { SqlLog } from "../track/sql-log.js";
import { reserveIds } from "../write/counters.js";
import { countRows, findRows } from "../write/find-rows.js";
import { changeInOneStatement, type Render, relinkInOneStatement, type ShortCutBench } from "../write/short-cuts.js";
import { SqlHouse } from "../write/sql-house.js";
import { describeStatement, reporting } from "./observers.js";
import { OpenTables } from "./open-tables.js";
import type { SqlBackend } from "./sql-backend.js";

const NO_PARAMS: readonly unknown[] = [];

export class SqlSession implements TableSession, RawSession, ShortCutBench, Desk {
  readonly inCallerTransaction: boolean;
  readonly takesChecks = true;
  readonly takesAnyChange = true;
  private tables: OpenTables | undefined;
  /** How many transactions and savepoints this session has open. */
  private depth = 0;
  /** The error of a rollback that failed, so that nothing is known of the transaction. */
  private breakage: unknown;
  private isSerializable = false;
  private mayHaveAltered = false;
  /** The depth at which a read-only transaction began. */
  private readOnlyFrom = Infinity;
  private prepares = true;
  private mayHaveWritten = false;

  constructor(
    private readonly backend: SqlBackend,
    private readonly connection: Connection,
  ) {
    this.inCallerTransaction = connection.inCallerTransaction;
    this.tables = backend.isInDoubt ? undefined : backend.settledTables;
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

  get house(): HouseRules {
    const locksRows = this.backend.dialect.lockRows !== "";
    return new SqlHouse(this, this.open.rules, locksRows && !this.isSerializable, locksRows);
  }

  async setUp(tools: SetUpTools): Promise<void> {
    this.tables = await this.backend.openTables(this, tools);
    this.prepares = true;
  }

  use(layout: Layout, { isFinal = true } = {}): void {
    this.tables = new OpenTables(layout, this.backend.settings.model);
    this.prepares = isFinal;
  }

  async raw(statement: RawStatement): Promise<RawOutcome> {
    this.mayHaveWritten = true;
    if (/^\W*(?:analy[sz]e|vacuum)\b/i.test(statement.sql)) this.tables?.spreads.forget();
    if (statement.mayAlter) this.doubtCatalog();
    const run = (): Awaitable<RawOutcome> => this.connection.executeRaw(statement, this.readOnlyFrom < this.depth);
    return convertByOrigin(
      this.layout,
      await this.committing(this.observed(statement.sql, statement.params, run, "raw")),
    );
  }

  readonly query: Query = (sql, params = NO_PARAMS) => andThen(this.execute(sql, params, "once"), ({ rows }) => rows);

  readonly prepared: Query = (sql, params = NO_PARAMS) =>
    andThen(this.execute(sql, params, "read"), ({ rows }) => rows);

  async fitConnection(sql: string): Promise<void> {
    await this.execute(sql, NO_PARAMS, "once", { fitsConnection: true });
  }

  doubtCatalog(): void {
    this.mayHaveAltered = true;
  }

  release(): void {
    this.backend.isInDoubt ||= this.mayHaveAltered;
    this.connection.release(this.breakage !== undefined);
    if (!this.inCallerTransaction) this.backend.afterCall(this.mayHaveWritten);
  }

  interrupt(): void {
    this.connection.interrupt?.();
  }

  read(plan: Plan, values: Values, supplied?: Supplied, bounds = UNBOUNDED): Awaitable<unknown[]> {
    return this.searching(() => this.open.reader(plan).read(this, values, supplied, bounds));
  }

  readEach(plan: Plan, values: readonly Values[], bounds: Bounds): Promise<(() => unknown[])[]> {
    return this.open.reader(plan).readEach(this, values, bounds);
  }

  seeksOrder(plan: Plan): boolean {
    return this.open.reader(plan).seeksOrder;
  }

  runRead(
    { subject, sql, isOneRow }: RenderedRead,
    params: readonly unknown[],
    handling: Handling | undefined,
  ): Awaitable<Outcome> {
    return this.about("read of", subject, sql, params, isOneRow ? "row" : "read", handling);
  }

  readonly unobserved: Desk["unobserved"] = (sql, params = NO_PARAMS, handling = undefined) =>
    andThen(this.send(sql, params, "read", handling), ({ rows }) => rows);

  async explain(plan: Plan, values: Values, supplied?: Supplied, bounds = UNBOUNDED): Promise<Explanation> {
    const { dialect } = this.backend;
    const { sql, bind, notes } = await this.open.reader(plan).explained(this, values, supplied, bounds);
    const params = bind(values, supplied);
    const { rows } = await this.execute(dialect.explain(sql), params, "once");
    return { sql, params, plan: [...dialect.planLines(rows), ...notes] };
  }

  async begin(options: TransactionMode & { readonly lockTimeout?: number }): Promise<void> {
    const { dialect, settings } = this.backend;
    if (this.isInTransaction) await this.script(`SAVEPOINT espalier_${this.depth}`);
    else {
      await this.control(dialect.begin(options, options.lockTimeout ?? settings.lockTimeout), "begin");
      this.isSerializable = options.isolation !== "read committed";
    }
    if (this.readOnlyFrom >= this.depth) this.readOnlyFrom = options.readOnly ? this.depth : Infinity;
    this.depth++;
  }

  async commit(): Promise<void> {
    if (this.depth > 1 || this.inCallerTransaction) await this.script(`RELEASE SAVEPOINT espalier_${this.depth - 1}`);
    else await this.control("COMMIT", "commit").catch(inDoubtIfLost);
    this.depth--;
  }

  async rollback(): Promise<void> {
    const savepoint = `SAVEPOINT espalier_${--this.depth}`;
    try {
      if (!this.isInTransaction) this.breakage = undefined;
      await this.control(this.isInTransaction ? `ROLLBACK TO ${savepoint}; RELEASE ${savepoint}` : "ROLLBACK", "undo");
    } catch (error) {
      this.breakage = error;
      throw error;
    }
  }

  attempt<T>(work: () => Promise<T>): Promise<T> {
    return atomically(this, { isolation: "read committed" }, work);
  }

  async aside(work: () => Promise<void>): Promise<void> {
    await this.begin({});
    const failure = await work().then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    await this.rollback();
    if (failure) throw failure.error;
  }

  readonly restore = (sql: string): Promise<void> => this.control(sql, "restore").catch(() => {});

  findRows(lookup: Lookup): Promise<Row[]> {
    return findRows(this, lookup);
  }

  countRows(lookup: KeyLookup): Promise<number> {
    return countRows(this, lookup);
  }

  reserveIds(resource: Resource, count: number, above: number): Promise<number[]> {
    return reserveIds(this, resource, count, above);
  }

  write(batch: Batch): Promise<void> {
    const { house } = this;
    return house.deferring(batch, async () => {
      for (const step of batch.steps) await house.apply(step);
    });
  }

  change(change: Change, values: Values): Awaitable<Changed | undefined> {
    return this.searching(() => changeInOneStatement(this, change, values));
  }

  relink(relink: Relink, values: Values): Awaitable<Changed | undefined> {
    return relinkInOneStatement(this, relink, values);
  }

  textFor<Write extends Change | Relink, Text extends Fitting>(
    render: Render<Write, Text>,
    write: Write,
    values: Values,
  ): Text | undefined {
    return this.open.write(render, write, values, this.isInTransaction ? undefined : this.backend.settings.lockTimeout);
  }

  run(table: Table, { sql, params }: Bound, kind: StatementKind, handling?: Handling): Awaitable<Outcome> {
    return this.about("write to", table, sql, params, kind, handling);
  }

  async script(sql: string): Promise<void> {
    await this.execute(sql, NO_PARAMS, "script");
  }

  /** A newer schema may have dropped the tables of a search index. The work then runs again without them. */
  private searching<T>(work: () => Awaitable<T>): Awaitable<T> {
    if (!this.open.hasSearchTables) return work();
    return recovering(work, (error) => {
      if (!hasCode(error, "migration_required")) throw error;
      this.doubtCatalog();
      this.use({ ...this.layout, tables: this.layout.tables.map((table) => ({ ...table, search: undefined })) });
      return work();
    });
  }

  private get open(): OpenTables {
    return this.tables as OpenTables;
  }

  get isInTransaction(): boolean {
    return this.depth > 0 || this.inCallerTransaction;
  }

  /** Outside a transaction, a statement is its own commit. */
  private committing<T>(outcome: Awaitable<T>): Awaitable<T> {
    return outcome instanceof Promise && !this.isInTransaction ? outcome.catch(inDoubtIfLost) : outcome;
  }

  private async control(sql: string, purpose: Control): Promise<void> {
    const { connection } = this;
    await this.observed(sql, NO_PARAMS, () =>
      connection.control ? connection.control(sql, purpose) : connection.execute(sql, NO_PARAMS, "script"),
    );
  }

  private about(
    doing: "read of" | "write to",
    table: Table,
    sql: string,
    params: readonly unknown[],
    kind: StatementKind,
    handling: Handling | undefined,
  ): Awaitable<Outcome> {
    try {
      const outcome = this.execute(sql, params, kind, handling, table);
      return outcome instanceof Promise
        ? outcome.catch((error) => Promise.reject(located(error, doing, table)))
        : outcome;
    } catch (error) {
      throw located(error, doing, table);
    }
  }

  private execute(
    sql: string,
    params: readonly unknown[],
    given: StatementKind,
    handling?: Handling,
    table?: Table,
  ): Awaitable<Outcome> {
    const kind = this.prepares || given === "script" ? given : "once";
    this.mayHaveWritten ||= given === "write";
    return this.observed(sql, params, () => this.send(sql, params, kind, handling), table);
  }

  private send(sql: string, params: readonly unknown[], kind: StatementKind, handling?: Handling): Awaitable<Outcome> {
    const { connection } = this;
    return handling && connection.executeWith
      ? connection.executeWith(sql, params, kind, handling)
      : connection.execute(sql, params, kind);
  }

  private observed<T>(
    sql: string,
    params: readonly unknown[],
    run: () => Awaitable<T>,
    subject?: Table | "raw",
  ): Awaitable<T> {
    if (this.breakage !== undefined) {
      if (hasCode(this.breakage, "unavailable")) throw this.breakage;
      throw new EspalierError("transaction_aborted", "The database has ended the transaction.");
    }
    const { settings, dialect } = this.backend;
    const { onStatement, tracer } = settings;
    const reported = onStatement ? () => reporting(onStatement, sql, params, run) : run;
    if (!tracer) return reported();
    const table = typeof subject === "object" ? tableIn(this.layout, subject).found.name : undefined;
    return traceStatement(tracer, describeStatement(dialect, sql, table, subject === "raw"), reported);
  }
}
