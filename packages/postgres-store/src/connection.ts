import type { EspalierError } from "@espalier/core/backend";
import type { Connection, Outcome, RawOutcome, RawStatement, StatementKind } from "@espalier/sql";
import { cancel } from "./cancel.js";
import type { ClientInternals, QueryResult } from "./client.js";
import { isStaleStatement, translate, translateRaw } from "./errors.js";
import { PreparedStatements } from "./prepared.js";
import { parseRaw } from "./raw-values.js";

// Every cell stays text, whatever parsers the program has given to pg.
const keepText = (text: string): string => text;
const AS_TEXT = { getTypeParser: () => keepText };

export interface Lease {
  readonly client: ClientInternals;
  readonly inCallerTransaction: boolean;
  readonly prepares: boolean;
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
    if (!running || this.cancelling) return;
    let isRunning = true;
    const end = (): void => {
      isRunning = false;
    };
    running.then(end, end);
    // This lets a statement that has already ended say so.
    this.cancelling = Promise.resolve()
      .then(() => cancel(this.client, () => isRunning))
      .then((hasEnded) => {
        if (!hasEnded && this.lease.isExpendable) this.client.connection?.stream?.destroy();
        this.cancelling = undefined;
      });
  }

  async execute(text: string, values: readonly unknown[], kind: StatementKind, isRetry = false): Promise<Outcome> {
    const isRead = kind === "read" || kind === "row";
    const prepared = isRead || kind === "write" ? this.prepared : undefined;
    this.mayHaveWritten ||= !isRead;
    try {
      if (prepared?.needsUpkeep) await prepared.upkeep((sql, params) => this.send(sql, params));
      const { rows = [], rowCount } = await this.send(text, values, prepared?.nameOf(text));
      return { rows, count: rowCount ?? 0 };
    } catch (cause) {
      if (prepared && isStaleStatement(cause) && !isRetry) {
        prepared.forgetAll(cause);
        // Inside a transaction this fails too, and the whole transaction has to run again.
        return this.execute(text, values, kind, true).catch((error) =>
          Promise.reject(error.code === "transaction_aborted" ? translate(cause) : error),
        );
      }
      throw this.failure(translate(cause, !isRead));
    }
  }

  async executeRaw({ sql: text, params: values }: RawStatement): Promise<RawOutcome> {
    let results: QueryResult[];
    this.mayHaveWritten = true;
    try {
      results = [await this.send(text, values)].flat();
    } catch (cause) {
      throw this.failure(translateRaw(cause));
    }
    const { fields = [], rows = [] } = results.at(-1) ?? {};
    const writes = results.filter(({ command }) => ["INSERT", "UPDATE", "DELETE", "MERGE"].includes(command ?? ""));
    return {
      names: fields.map(({ name }) => name),
      rows: rows.map((row) => fields.map(({ dataTypeID }, i) => parseRaw(row[i], dataTypeID))),
      changes: writes.reduce((sum, { rowCount }) => sum + (rowCount ?? 0), 0),
    };
  }

  private failure(error: EspalierError): EspalierError {
    this.isLost ||= error.code === "unavailable";
    return error;
  }

  private send(text: string, values?: readonly unknown[], name?: string): Promise<QueryResult> {
    if (this.cancelling) return this.cancelling.then(() => this.send(text, values, name));
    const result = this.client.query({ name, text, values, rowMode: "array", types: AS_TEXT });
    this.running = result;
    return result;
  }
}
