import { type EspalierError, type Meter, SIZE_OF_A_VALUE } from "@espalier/core/backend";
import {
  type Connection,
  type Control,
  databaseError,
  type Handling,
  type Outcome,
  type RawOutcome,
  type RawStatement,
  type StatementKind,
} from "@espalier/sql";
import { cancel } from "./cancel.js";
import { isUnconfirmedCommit } from "./citus.js";
import { type ClientInternals, type QueryResult, runningOn } from "./client.js";
import {
  isDriverTimeout,
  isFromServer,
  isStaleStatement,
  refusesSerializable,
  translate,
  translateCommit,
  translateRaw,
} from "./errors.js";
import { HAS_JIT, isSlowToCompile, type JitSuspects, WITHOUT_JIT } from "./jit.js";
import { PreparedStatements } from "./prepared.js";
import { parseRaw } from "./raw-values.js";

// Every cell stays text, whatever parsers the program has given to pg.
const keepText = (text: string): string => text;
const AS_USUAL: Handling = {};
const AS_TEXT = { getTypeParser: () => keepText };

/** In place of a shorter `query_timeout`, after which pg would drop a rollback unsent. */
const PATIENCE_FOR_ROLLBACK = 10_000;

const hasJit = new WeakMap<object, boolean>();

export interface Lease {
  readonly client: ClientInternals;
  readonly inCallerTransaction: boolean;
  readonly prepares: boolean;
  readonly suspects: JitSuspects;
  /** The connection is a pool's, which can replace it. */
  readonly isExpendable: boolean;
  giveBack(isBroken: boolean, mayHaveWritten: boolean): void;
}

export class PostgresConnection implements Connection {
  readonly inCallerTransaction: boolean;
  private readonly client: ClientInternals;
  private readonly prepared: PreparedStatements | undefined;
  private isLost = false;
  private mayHaveWritten = false;
  private isInTransaction = false;
  private isInterrupted = false;
  private running: Promise<unknown> | undefined;
  /** A cancel request that is still on its way could hit the next statement, so that waits for it. */
  private cancelling: Promise<void> | undefined;
  // With no listener, a dropped connection would end the process.
  private readonly onError = (): void => {
    this.isLost = true;
  };

  constructor(private readonly lease: Lease) {
    this.client = lease.client;
    this.inCallerTransaction = lease.inCallerTransaction;
    this.prepared = lease.prepares ? PreparedStatements.on(lease.client) : undefined;
    this.client.on("error", this.onError);
  }

  release(isBroken: boolean): void {
    if (this.cancelling) {
      void this.cancelling.then(() => this.release(isBroken));
      return;
    }
    // A lost connection may still report more errors.
    if (!this.isLost) this.client.removeListener("error", this.onError);
    this.lease.giveBack(isBroken || this.isLost, this.mayHaveWritten);
  }

  interrupt(): void {
    const { running } = this;
    this.isInterrupted = true;
    if (!running || this.cancelling || this.client.cannotCancel) return;
    let isRunning = true;
    const end = (): void => {
      isRunning = false;
    };
    running.then(end, end);
    this.cancelWhile(() => isRunning);
  }

  async control(text: string, purpose: Control): Promise<void> {
    this.mayHaveWritten = true;
    if (purpose === "begin" || purpose === "commit" || text === "ROLLBACK") this.isInTransaction = purpose === "begin";
    if (purpose === "begin") return this.begin(text);
    return purpose === "commit" ? this.commit(text) : this.undo(text);
  }

  private async begin(text: string): Promise<void> {
    try {
      for (const line of text.split("\n")) await this.send(line);
    } catch (cause) {
      const error = this.failure(translate(cause), text);
      // The transaction may have begun all the same.
      await this.undo("ROLLBACK").catch(() => {});
      if (!refusesSerializable(cause) || !text.includes("SERIALIZABLE")) throw error;
      // A standby can't write, and its snapshot is as good for reading.
      await this.begin(text.replace("SERIALIZABLE", "REPEATABLE READ"));
    }
  }

  /** PostgreSQL takes a COMMIT without complaint even where the owner's own statements have ended or failed the transaction. */
  private async commit(text: string): Promise<void> {
    const { client } = this;
    const hasEnded = client.readyForQuery === true && client.getTransactionStatus?.() === "I";
    const warnings: unknown[] = [];
    const onWarning = (warning: unknown): void => void warnings.push(warning);
    client.on("notice", onWarning);
    const { command } = await this.send(text)
      .catch((cause) => Promise.reject(this.failure(translateCommit(cause, warnings), text)))
      .finally(() => client.removeListener("notice", onWarning));
    const unconfirmed = warnings.find(isUnconfirmedCommit);
    if (unconfirmed) throw this.failure(translateCommit(unconfirmed, warnings), text);
    if (command === "ROLLBACK" || hasEnded)
      throw databaseError("transaction_aborted", "another statement on the connection failed or ended it", undefined);
  }

  /** If the server can't be told, hanging up makes it roll back. */
  private async undo(text: string, isRetry = false): Promise<void> {
    const { query_timeout: given } = this.client.connectionParameters ?? {};
    try {
      await this.cancelling;
      await this.client.query({ text, query_timeout: given ? Math.max(given, PATIENCE_FOR_ROLLBACK) : undefined });
    } catch (cause) {
      if (!isRetry && !isDriverTimeout(cause)) return this.undo(text, true);
      // A savepoint that the server can't find leaves its transaction failed or gone.
      if (text !== "ROLLBACK" && isFromServer(cause)) throw this.failure(translate(cause), text);
      this.isLost = true;
      this.client.connection?.stream?.destroy();
      throw translate(cause);
    }
  }

  private cancelWhile(isRunning: () => boolean): void {
    // This lets a statement that has already ended say so.
    this.cancelling = Promise.resolve()
      .then(() => cancel(this.client, isRunning))
      .then((hasEnded) => {
        if (!hasEnded && this.lease.isExpendable) this.client.connection?.stream?.destroy();
        this.cancelling = undefined;
      });
  }

  execute(text: string, values: readonly unknown[], kind: StatementKind): Promise<Outcome> {
    return this.executeWith(text, values, kind, AS_USUAL);
  }

  async executeWith(
    text: string,
    values: readonly unknown[],
    kind: StatementKind,
    handling: Handling,
    isRetry = false,
  ): Promise<Outcome> {
    const { meter, replans } = handling;
    const isRead = kind === "read" || kind === "row";
    const prepared = (isRead || kind === "write") && !replans ? this.prepared : undefined;
    this.mayHaveWritten ||= !isRead;
    try {
      if (prepared?.needsUpkeep) await prepared.upkeep((sql, params) => this.send(sql, params));
      const run = (): Promise<QueryResult> => this.send(text, values, prepared?.nameOf(text), meter);
      const mayAvoidJit = !this.inCallerTransaction && (isRead || this.isInTransaction);
      const { suspects } = this.lease;
      const start = performance.now();
      const { rows = [], rowCount } = await (mayAvoidJit && (isSlowToCompile(text) || suspects.has(text))
        ? this.sparingJit(text, values, run)
        : run());
      if (isRead) suspects.noteRun(text, performance.now() - start);
      return { rows, count: rowCount ?? 0 };
    } catch (cause) {
      if (prepared && isStaleStatement(cause) && !isRetry) {
        prepared.forgetAll(cause);
        // Inside a transaction this fails too, and the whole transaction has to run again.
        return this.executeWith(text, values, kind, handling, true).catch((error) =>
          Promise.reject(error.code === "transaction_aborted" ? translate(cause) : error),
        );
      }
      throw this.failure(translate(cause, !isRead), text);
    }
  }

  private async sparingJit(
    text: string,
    values: readonly unknown[],
    run: () => Promise<QueryResult>,
  ): Promise<QueryResult> {
    this.isInterrupted = false;
    const runUnlessStopped = (): Promise<QueryResult> => {
      const result = run();
      if (this.isInterrupted) this.interrupt();
      return result;
    };
    const explain = async (): Promise<string> => (await this.send(`EXPLAIN ${text}`, values)).rows?.join("\n") ?? "";
    if (!hasJit.has(this.client)) hasJit.set(this.client, (await this.send(HAS_JIT)).rows?.[0]?.[0] === "t");
    const isCompiled =
      hasJit.get(this.client) && (isSlowToCompile(text) || (await this.lease.suspects.isCompiled(text, explain)));
    if (!isCompiled) return runUnlessStopped();
    if (this.isInTransaction) return this.send(WITHOUT_JIT).then(runUnlessStopped);
    try {
      await this.send(`BEGIN; ${WITHOUT_JIT}`);
      return await runUnlessStopped();
    } finally {
      await this.undo("ROLLBACK");
    }
  }

  async executeRaw({ sql: text, params: values }: RawStatement): Promise<RawOutcome> {
    let results: QueryResult[];
    this.mayHaveWritten = true;
    try {
      results = [await this.send(text, values)].flat();
    } catch (cause) {
      throw this.failure(translateRaw(cause), text);
    }
    const { fields = [], rows = [] } = results.at(-1) ?? {};
    const writes = results.filter(({ command }) => ["INSERT", "UPDATE", "DELETE", "MERGE"].includes(command ?? ""));
    return {
      names: fields.map(({ name }) => name),
      rows: rows.map((row) => fields.map(({ dataTypeID }, i) => parseRaw(row[i], dataTypeID))),
      changes: writes.reduce((sum, { rowCount }) => sum + (rowCount ?? 0), 0),
    };
  }

  private failure(error: EspalierError, text: string): EspalierError {
    if (isDriverTimeout(error.cause) && !this.cancelling) this.cancelWhile(() => runningOn(this.client) === text);
    this.isLost ||= error.code === "unavailable";
    return error;
  }

  private send(text: string, values?: readonly unknown[], name?: string, meter?: Meter): Promise<QueryResult> {
    if (this.cancelling) return this.cancelling.then(() => this.send(text, values, name, meter));
    if (meter && meter.bounds.size !== Infinity) return this.sendMetered({ name, text, values }, meter);
    const result = this.client.query({ name, text, values, rowMode: "array", types: AS_TEXT });
    this.running = result;
    return result;
  }

  /** Once the cells come to too much, it drops them as they arrive, and has the server stop. */
  private async sendMetered(query: object, meter: Meter): Promise<QueryResult> {
    let refusal: unknown;
    const count = (cell: string): string => {
      try {
        if (!refusal) meter.hold(Math.max(cell.length, SIZE_OF_A_VALUE));
      } catch (error) {
        refusal = error;
        this.interrupt();
      }
      return refusal ? "" : cell;
    };
    const running = this.client.query({ ...query, rowMode: "array", types: { getTypeParser: () => count } });
    this.running = running;
    const result = await running.catch((error) => Promise.reject(refusal ?? error));
    if (refusal) throw refusal;
    return result;
  }
}
