// Serves the stores of every tab, one at a time, from the worker that has the file.
import { EspalierError, Meter, SPENT, Turns } from "@espalier/core/backend";
import { SQLiteDriver } from "../driver.js";
import { codeOf } from "../errors.js";
import type { OpenFile } from "./file.js";
import type { Failure, Names, News, Reply, Request, Task } from "./protocol.js";

/** In milliseconds: how long a call that is under way gets to finish, when this worker's own store is closed. */
const GRACE = 2000;

export function failureOf(error: unknown, wasFull = false): Failure {
  const { name, message } = error as Error;
  if (!(error instanceof EspalierError))
    return {
      code: wasFull || name === "QuotaExceededError" ? "storage_full" : "unavailable",
      message: `The database can't be opened (${name}: ${message}).`,
    };
  const { code, issues, hint, cause } = error;
  const known =
    cause instanceof Error ? { message: cause.message, code: wasFull ? "SQLITE_FULL" : codeOf(cause) } : undefined;
  return { code, message: issues[0]?.message ?? message, hint, isSpent: error === SPENT, cause: known };
}

export class Holder {
  private readonly id = crypto.randomUUID();
  private readonly turns = new Turns();
  private readonly driver: SQLiteDriver;
  private readonly requests: BroadcastChannel;
  private readonly news: BroadcastChannel;
  /** Those of the stores that are alive. */
  private readonly channels = new Map<string, BroadcastChannel>();
  /** Whose turn it is. */
  private current: string | undefined;

  constructor(
    private readonly names: Names,
    private readonly file: OpenFile,
  ) {
    this.driver = new SQLiteDriver(file.database, 0);
    // Counts of changes start again with each connection, and so need something to tell two apart.
    file.database.function("espalier_holder", { deterministic: false, safeIntegers: false }, () => this.id);
    [this.requests, this.news] = [new BroadcastChannel(names.requests), new BroadcastChannel(names.news)];
    this.requests.onmessage = ({ data }): void => void this.answer(data);
    this.announce();
  }

  async stop(): Promise<void> {
    await this.turns.take(GRACE)?.catch(() => {});
    this.requests.close();
    this.file.close();
  }

  private announce(): void {
    this.news.postMessage({ holder: this.id } satisfies News);
  }

  private async answer({ client, id, holder, task }: Request): Promise<void> {
    if (!task) return this.announce();
    if (holder !== this.id) return;
    this.meet(client);
    if (task.kind === "release") return this.release(client, task.isAbrupt);
    const { metering } = task as Task & { kind: "execute" };
    const meter = metering && new Meter({ deadline: performance.now() + metering.timeLeft, size: metering.size });
    if (metering) meter?.startAttempt(metering.allowance);
    let outcome: Omit<Reply, "id">;
    try {
      outcome = { result: await this.run(client, task, meter) };
    } catch (error) {
      outcome = { failure: failureOf(error, this.file.wasFull()) };
    }
    const turnAt = task.kind === "connect" && !outcome.failure ? holder : undefined;
    this.channels.get(client)?.postMessage({ id, ...outcome, visited: meter?.visited, turnAt } satisfies Reply);
  }

  private async run(
    client: string,
    task: Exclude<Task, { kind: "release" }>,
    meter: Meter | undefined,
  ): Promise<unknown> {
    const { driver } = this;
    if (task.kind === "connect") {
      await this.turns.take(task.timeout);
      this.current = client;
      return this.channels.has(client) ? undefined : this.release(client);
    }
    if (this.current !== client) throw new EspalierError("unavailable", "The store's turn has ended.");
    if (task.kind === "control") return void (await driver.control(task.sql, task.purpose));
    return task.kind === "raw"
      ? driver.executeRaw(task.statement, task.readOnly)
      : driver.executeWith(task.sql, task.params, task.as, { meter });
  }

  /** The browser frees a store's lock when its tab goes, however that happens. */
  private meet(client: string): void {
    if (this.channels.has(client)) return;
    const channel = new BroadcastChannel(this.names.of(client));
    this.channels.set(client, channel);
    void navigator.locks.request(this.names.of(client), () => {
      channel.close();
      this.channels.delete(client);
      this.release(client, true);
    });
  }

  private release(client: string, isAbrupt = false): void {
    if (this.current !== client) return;
    this.current = undefined;
    const { database } = this.file;
    try {
      // It may have gone in the middle of a transaction, or of a migration.
      if (database.inTransaction) database.exec("ROLLBACK");
      if (isAbrupt) database.exec("PRAGMA foreign_keys = ON; PRAGMA legacy_alter_table = OFF");
    } finally {
      if (!database.inTransaction) this.turns.pass();
    }
  }
}
