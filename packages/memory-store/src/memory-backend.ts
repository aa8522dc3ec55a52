import {
  type Awaitable,
  andThen,
  atomically,
  type Backend,
  type Batch,
  type Bounds,
  type Explanation,
  type KeyLookup,
  type Lookup,
  type Plan,
  type Resource,
  type Row,
  type Session,
  type Settings,
  type SetUpTools,
  type Supplied,
  type Table,
  Turns,
  UNBOUNDED,
  type Values,
} from "@espalier/core/backend";
import { directionOf } from "./evaluate/access.js";
import { chooseAccesses } from "./evaluate/choose-access.js";
import { type Run, startRun } from "./evaluate/run.js";
import { compiled } from "./evaluate/select.js";
import { MemoryLog } from "./memory-log.js";
import { Database } from "./storage/database.js";
import { withSupplied } from "./storage/supplied.js";

/** All that a store holds. */
export interface Contents {
  readonly database: Database;
  readonly log: MemoryLog;
}

/** There is one connection, so the backend is its own session. */
export class MemoryBackend implements Backend, Session {
  readonly inCallerTransaction = false;
  isReady = false;
  log: MemoryLog;
  private database: Database;
  private readonly races: Run["races"] = new WeakMap();
  private readonly turns = new Turns();
  private readonly observers = new Map<() => void, ReadonlySet<Table>>();

  /** A fork starts from its `origin`, which may have to wait for a transaction to end. */
  constructor(
    private readonly settings: Settings,
    private readonly origin?: Awaitable<Contents>,
  ) {
    this.database = origin && !(origin instanceof Promise) ? origin.database : Database.empty(settings.model);
    this.log = origin && !(origin instanceof Promise) ? origin.log : new MemoryLog(this.database);
  }

  fork(): Contents {
    const database = this.database.fork();
    return { database, log: this.log.copyFor(database) };
  }

  acquire(): Awaitable<Session> {
    return andThen(this.turns.take(this.settings.lockTimeout), () => this);
  }

  release(): void {
    this.turns.pass();
  }

  setUp({ seed }: SetUpTools): Awaitable<void> {
    const start = seed ? atomically(this, {}, seed).then(() => undefined) : this.origin;
    return andThen(start, (contents) => {
      if (contents) [this.database, this.log] = [contents.database, contents.log];
      this.isReady = true;
    });
  }

  read(plan: Plan, values: Values, supplied?: Supplied, bounds = UNBOUNDED): unknown[] {
    return compiled(plan).answer(this.runOf(values, supplied, bounds));
  }

  explain(plan: Plan, values: Values, supplied?: Supplied, bounds = UNBOUNDED): Explanation {
    const run = this.runOf(values, supplied, bounds);
    return { sql: null, params: [], plan: compiled(plan).notes.map((note) => note(run)) };
  }

  seeksOrder({ lists: [{ rows }] }: Plan): boolean {
    const { source, where, order } = rows;
    if (source.kind !== "resource") return false;
    return chooseAccesses(source.resource, where, order, true).some((access) => directionOf(access, order));
  }

  begin(): void {
    this.database.begin();
  }

  commit(): void {
    const changed = this.observers.size > 0 ? [...this.database.changedTables()] : undefined;
    this.database.commit();
    if (changed)
      for (const [onCommit, tables] of this.observers) if (changed.some((table) => tables.has(table))) onCommit();
  }

  observe(tables: ReadonlySet<Table>, onCommit: () => void): () => void {
    this.observers.set(onCommit, tables);
    return () => void this.observers.delete(onCommit);
  }

  rollback(): void {
    this.database.rollback();
  }

  findRows({ table, columns, keys }: Lookup): Row[] {
    return this.database.find(table, columns, keys);
  }

  countRows({ table, columns, keys }: KeyLookup): number {
    return this.database.find(table, columns, keys).length;
  }

  reserveIds(resource: Resource, count: number, above: number): number[] {
    return this.database.reserveIds(resource, count, above);
  }

  write({ steps }: Batch): void {
    for (const step of steps) this.database.apply(step);
  }

  isRetryable(): boolean {
    return false;
  }

  close(): void {}

  private runOf(values: Values, supplied: Supplied | undefined, bounds: Bounds): Run {
    const tables = supplied ? withSupplied(this.database.tables, supplied) : this.database.tables;
    return startRun(tables, values, bounds, this.races);
  }
}
