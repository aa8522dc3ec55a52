import { Backoff } from "@espalier/core/backend";
import type { SQLiteDatabase } from "./database.js";

const PATIENCE = 10_000;

interface Debt {
  readonly sql: string;
  readonly isRollback: boolean;
}

/** The rollbacks and settings that a connection refused, as it does while an iterator is open. They run as soon as they can. */
export class CleanUp {
  private readonly debts: Debt[] = [];
  private isRetrying = false;

  constructor(private readonly database: SQLiteDatabase) {}

  get isOwed(): boolean {
    return this.debts.length > 0;
  }

  get owesRollback(): boolean {
    return this.debts.some(({ isRollback }) => isRollback);
  }

  /** Throws if it has to be left for later. */
  run(sql: string, isRollback: boolean): void {
    this.debts.push({ sql, isRollback });
    try {
      this.settle();
    } catch {
      try {
        this.settle();
      } catch (error) {
        void this.retry();
        throw error;
      }
    }
  }

  settle(): void {
    const { database, debts } = this;
    for (let [debt] = debts; debt; [debt] = debts) {
      try {
        // After some errors SQLite has rolled back by itself.
        if (database.open && (!debt.isRollback || database.inTransaction)) database.exec(debt.sql);
      } catch (error) {
        if (!/^no such savepoint/.test((error as Error).message)) throw error;
      }
      debts.shift();
    }
  }

  private async retry(): Promise<void> {
    if (this.isRetrying) return;
    this.isRetrying = true;
    const backoff = new Backoff(PATIENCE);
    const paused = (): Promise<boolean> =>
      backoff.pause(undefined).then(
        () => true,
        () => false,
      );
    while (this.isOwed && (await paused())) {
      try {
        this.settle();
      } catch {
        // The store's next call tries too.
      }
    }
    this.isRetrying = false;
  }
}
