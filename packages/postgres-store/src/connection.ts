import { BoundedCache, type EspalierError, obtain } from "@espalier/core/backend";
import type { Connection, Outcome, RawOutcome, RawStatement, StatementKind } from "@espalier/sql";
import type { ClientInternals, QueryResult } from "./client.js";
import { isStaleStatement, translate, translateRaw } from "./errors.js";
import { parseRaw } from "./raw-values.js";

const MOST_STATEMENTS = 200;
const DEALLOCATED_TOGETHER = 20;
// Another copy of this module may prepare statements on the same connection.
const NAME_PREFIX = `espalier_${Math.random().toString(36).slice(2, 8)}_`;
let namesMade = 0;

// Every cell stays text, whatever parsers the program has given to pg.
const keepText = (text: string): string => text;
const AS_TEXT = { getTypeParser: () => keepText };

/** The statements that are prepared on one connection. */
class PreparedStatements {
  readonly forgotten: string[] = [];
  readonly names = new BoundedCache<string, string>(MOST_STATEMENTS, (name) => this.forgotten.push(name));
}

const preparedByClient = new WeakMap<ClientInternals, PreparedStatements>();
const newPrepared = (): PreparedStatements => new PreparedStatements();
const newName = (): string => NAME_PREFIX + namesMade++;

export class PostgresConnection implements Connection {
  private isLost = false;
  private readonly prepared: PreparedStatements;
  // With no listener, a dropped connection would end the process.
  private readonly onError = (): void => {
    this.isLost = true;
  };

  constructor(
    private readonly client: ClientInternals,
    readonly inCallerTransaction: boolean,
    private readonly giveBack: (isBroken: boolean) => void,
  ) {
    this.prepared = obtain(preparedByClient, client, newPrepared);
    client.on("error", this.onError);
  }

  release(isBroken: boolean): void {
    // A lost connection may still report more errors.
    if (!this.isLost) this.client.removeListener("error", this.onError);
    this.giveBack(isBroken || this.isLost);
  }

  async execute(text: string, values: readonly unknown[], kind: StatementKind, isRetry = false): Promise<Outcome> {
    const name = kind !== "script" && kind !== "once" ? this.prepared.names.obtain(text, newName) : undefined;
    try {
      if (name && this.prepared.forgotten.length >= DEALLOCATED_TOGETHER) await this.deallocate();
      const { rows = [], rowCount } = await this.client.query({ name, text, values, rowMode: "array", types: AS_TEXT });
      return { rows, count: rowCount ?? 0 };
    } catch (cause) {
      if (isStaleStatement(cause) && !isRetry) {
        this.prepared.names.clear();
        // Inside a transaction this fails too, and the whole transaction has to run again.
        return this.execute(text, values, kind, true).catch((error) =>
          Promise.reject(error.code === "transaction_aborted" ? translate(cause) : error),
        );
      }
      throw this.failure(translate(cause, kind !== "read" && kind !== "row"));
    }
  }

  async executeRaw({ sql: text, params: values }: RawStatement): Promise<RawOutcome> {
    let results: QueryResult[];
    try {
      results = [await this.client.query({ text, values, rowMode: "array", types: AS_TEXT })].flat();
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

  /** Asks the server which names it still has, since dropping one that it lacks would abort a transaction. */
  private async deallocate(): Promise<void> {
    const { forgotten } = this.prepared;
    const text = "SELECT name FROM pg_prepared_statements WHERE name = ANY ($1::text[])";
    const { rows = [] } = await this.client.query({ text, values: [forgotten], rowMode: "array", types: AS_TEXT });
    if (rows.length > 0) await this.client.query({ text: rows.map(([name]) => `DEALLOCATE ${name}`).join("; ") });
    for (const name of forgotten.splice(0)) delete this.client.connection?.parsedStatements?.[name];
  }
}
