import {
  type Awaitable,
  andThen,
  atomically,
  type Backend,
  type Batch,
  type Explanation,
  type Lookup,
  type Plan,
  type Resource,
  type Row,
  type Session,
  type Settings,
  type SetUpTools,
  Turns,
  type Values,
} from "@espalier/core/backend";
import { compiled } from "./evaluate/select.js";
import { Database } from "./storage/database.js";

/** There is one connection, so the backend is its own session. */
export class MemoryBackend implements Backend, Session {
  readonly inCallerTransaction = false;
  isReady = false;
  database: Database;
  private readonly turns = new Turns();

  /** A fork starts from its `origin`, which may have to wait for a transaction to end. */
  constructor(
    private readonly settings: Settings,
    private readonly origin?: Awaitable<Database>,
  ) {
    this.database = origin instanceof Database ? origin : Database.empty(settings.model);
  }

  acquire(): Awaitable<Session> {
    return andThen(this.turns.take(this.settings.lockTimeout), () => this);
  }

  release(): void {
    this.turns.pass();
  }

  setUp({ seed }: SetUpTools): Awaitable<void> {
    const start = seed ? atomically(this, {}, seed).then(() => this.database) : (this.origin ?? this.database);
    return andThen(start, (database) => {
      this.database = database;
      this.isReady = true;
    });
  }

  read(plan: Plan, values: Values): unknown[] {
    return compiled(plan).answer({ tables: this.database.tables, values, prepared: [] });
  }

  explain(plan: Plan): Explanation {
    return { sql: null, params: [], plan: [...compiled(plan).notes] };
  }

  begin(): void {
    this.database.begin();
  }

  commit(): void {
    this.database.commit();
  }

  rollback(): void {
    this.database.rollback();
  }

  findRows({ table, columns, keys }: Lookup): Row[] {
    return this.database.find(table, columns, keys);
  }

  countRows({ table, columns, keys }: Pick<Lookup, "table" | "columns" | "keys">): number {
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
}
