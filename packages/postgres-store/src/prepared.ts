import { BoundedCache, obtain } from "@espalier/core/backend";
import type { ClientInternals, QueryResult } from "./client.js";
import { isMissingStatement, poolerLosesStatements } from "./errors.js";

const MOST_STATEMENTS = 200;
const DEALLOCATED_TOGETHER = 20;
// Another copy of this module may prepare statements on the same connection.
const NAME_PREFIX = `espalier_${Math.random().toString(36).slice(2, 8)}_`;
let namesMade = 0;

type Run = (text: string, values?: readonly unknown[]) => Promise<QueryResult>;

const preparedByClient = new WeakMap<ClientInternals, PreparedStatements>();
const newName = (): string => NAME_PREFIX + namesMade++;

/** The statements that are prepared on one connection. */
export class PreparedStatements {
  private readonly forgotten: string[] = [];
  private readonly names = new BoundedCache<string, string>(MOST_STATEMENTS, (name) => this.forgotten.push(name));
  /** The error that said a statement was missing, until the reason is known. */
  private loss: unknown;

  private constructor(private readonly client: ClientInternals) {}

  static on(client: ClientInternals): PreparedStatements {
    return preparedByClient.get(client) ?? obtain(preparedByClient, client, () => new PreparedStatements(client));
  }

  nameOf(text: string): string {
    return this.names.obtain(text, newName);
  }

  /** Starts again, after an error that says they can't be trusted. */
  forgetAll(cause: unknown): void {
    this.names.clear();
    if (isMissingStatement(cause)) this.loss = cause;
  }

  get needsUpkeep(): boolean {
    return this.loss !== undefined || this.forgotten.length >= DEALLOCATED_TOGETHER;
  }

  async upkeep(run: Run): Promise<void> {
    const { loss } = this;
    if (loss !== undefined) {
      // Preparing them again behind a pooler would work for a while, and fill its server connections with statements.
      const { rows = [] } = await run("SELECT pg_backend_pid()");
      this.loss = undefined;
      if (Number(rows[0]?.[0]) !== this.client.processID) throw poolerLosesStatements(loss);
    }
    // Dropping a statement that the server lacks would abort a transaction.
    const { rows = [] } = await run("SELECT name FROM pg_prepared_statements WHERE name = ANY ($1::text[])", [
      this.forgotten,
    ]);
    if (rows.length > 0) await run(rows.map(([name]) => `DEALLOCATE ${name}`).join("; "));
    for (const name of this.forgotten.splice(0)) delete this.client.connection?.parsedStatements?.[name];
  }
}
