// Runs a page's statements in the worker that has the file, and copes when another takes over.
import { type EspalierError, lockTimedOut, Turns } from "@espalier/core/backend";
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
import { translate, translateRaw } from "../errors.js";
import { errorOf, type Line } from "./line.js";
import type { Reply, Task } from "./protocol.js";

/** The causes of the errors of calls that lost their worker before they committed. */
const undone = new WeakSet<object>();

/** What a store has set up on the worker's connection, and so has to set up again on the next one's. */
interface Fittings {
  readonly statements: Set<string>;
  holder: string | undefined;
}

export class BrowserDriver implements Driver {
  private readonly turns = new Turns();
  private readonly fittings: Fittings = { statements: new Set(), holder: undefined };

  constructor(
    private readonly line: Line,
    private readonly lockTimeout: number,
  ) {}

  async connect(): Promise<Connection> {
    const { turns, line, lockTimeout } = this;
    await turns.take(lockTimeout);
    return new BrowserConnection(line, lockTimeout, this.fittings, () => turns.pass());
  }

  isRetryable(error: unknown): boolean {
    return undone.has((error as Error | undefined)?.cause as object);
  }

  close(): Promise<void> {
    return this.line.close();
  }
}

class BrowserConnection implements Connection {
  readonly inCallerTransaction = false;
  /** The worker at which it has its turn. */
  private holder: string | undefined;
  /** It has only read, so that any worker will do for what follows. */
  private isFresh = true;
  private isInTransaction = false;
  /** A task has gone unanswered, so a setting may not have been put back. */
  private hasMissed = false;

  constructor(
    private readonly line: Line,
    private readonly lockTimeout: number,
    private readonly fittings: Fittings,
    private readonly onRelease: () => void,
  ) {}

  execute(sql: string, params: readonly unknown[], kind: StatementKind): Promise<Outcome> {
    return this.executeWith(sql, params, kind, {});
  }

  async executeWith(
    sql: string,
    params: readonly unknown[],
    kind: StatementKind,
    { meter, fitsConnection }: Handling,
  ): Promise<Outcome> {
    const metering = meter && {
      timeLeft: meter.bounds.deadline - performance.now(),
      size: meter.bounds.size,
      allowance: meter.allowance - meter.visited,
    };
    const onlyReads = kind === "read" || kind === "row" || (kind === "once" && /^\s*(?:SELECT|EXPLAIN)\b/.test(sql));
    const reply = await this.send(
      { kind: "execute", sql, params, as: kind, metering },
      onlyReads,
      !this.isInTransaction,
    );
    if (fitsConnection) this.fittings.statements.add(sql);
    if (meter) meter.visited += reply.visited ?? 0;
    return resultOf(reply, translate) as Outcome;
  }

  async executeRaw(statement: RawStatement, readOnly: boolean): Promise<RawOutcome> {
    return resultOf(
      await this.send({ kind: "raw", statement, readOnly }, false, !this.isInTransaction),
      translateRaw,
    ) as RawOutcome;
  }

  async control(sql: string, purpose: Control): Promise<void> {
    const task: Task = { kind: "control", sql, purpose };
    if (purpose === "restore" || sql === "ROLLBACK") {
      this.isInTransaction &&= purpose === "restore";
      const reply = this.holder && (await this.ask(task));
      if (reply) resultOf(reply, translate);
      // The transaction and the settings end with the turn.
      else if (!this.isInTransaction) this.endTurn();
      return;
    }
    resultOf(await this.send(task, purpose === "begin", purpose === "commit"), translate);
    if (purpose !== "undo") [this.isInTransaction, this.isFresh] = [purpose === "begin", false];
  }

  release(): void {
    this.endTurn();
    this.onRelease();
  }

  private async send(task: Task, isRepeatable: boolean, mayCommit: boolean): Promise<Reply> {
    const { line } = this;
    for (;;) {
      if (this.isFresh && (!this.holder || this.holder !== line.holder)) await this.takeTurn();
      const [wasFresh, isSent] = [this.isFresh, this.holder === line.holder];
      this.isFresh &&= isRepeatable;
      const reply = await this.ask(task);
      if (reply) return reply;
      if (wasFresh && isRepeatable) continue;
      // No rollback follows a failed BEGIN. Its caller starts again, with any settings that it needs.
      if (task.kind === "control" && task.purpose === "begin") this.endTurn();
      throw lost(!(isSent && mayCommit && !isRepeatable));
    }
  }

  private async ask(task: Task): Promise<Reply | undefined> {
    const reply = await this.line.ask(this.holder as string, task);
    this.hasMissed ||= !reply;
    return reply;
  }

  /** A worker that seems to be gone may be there after all, and must not wait for this connection for ever. */
  private endTurn(): void {
    if (this.holder) this.line.tell(this.holder, { kind: "release", isAbrupt: this.hasMissed });
    [this.holder, this.isFresh, this.hasMissed] = [undefined, true, false];
  }

  private async takeTurn(): Promise<void> {
    this.endTurn();
    // The first wait is for a worker to start, which has a limit of its own.
    for (let deadline: number | undefined; !this.holder; ) {
      const holder = await this.line.reach();
      deadline ??= performance.now() + this.lockTimeout;
      const timeout = deadline - performance.now();
      const reply = await this.line.ask(holder, { kind: "connect", timeout: Math.max(0, timeout) });
      if (reply?.failure) throw errorOf(reply.failure);
      if (!reply && timeout < 0) throw lockTimedOut();
      this.holder = reply && holder;
    }
    await this.refit();
  }

  /** A statement may fail, since a newer schema may have dropped what it is for. */
  private async refit(): Promise<void> {
    const { fittings, holder } = this;
    if (fittings.holder === holder) return;
    for (const sql of fittings.statements)
      if (!(await this.ask({ kind: "execute", sql, params: [], as: "once" }))) return;
    fittings.holder = holder;
  }
}

function lost(isUndone: boolean): EspalierError {
  const cause = new Error("The tab that had the database has gone.");
  if (isUndone) undone.add(cause);
  return databaseError("unavailable", "the tab that had it has gone", cause, undefined, { isCertain: isUndone });
}

function resultOf({ result, failure }: Reply, explain: typeof translate): unknown {
  if (!failure) return result;
  const { message, code = "" } = failure.cause ?? {};
  throw code.startsWith("SQLITE_") ? explain(Object.assign(new Error(message), { code }), true) : errorOf(failure);
}
