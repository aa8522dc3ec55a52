/** What a transaction is begun as. */
export interface TransactionMode {
  /** The default is `"serializable"`. Memory and SQLite are always serializable. */
  readonly isolation?: "serializable" | "read committed" | undefined;
  /** Makes every write in the transaction `forbidden`. */
  readonly readOnly?: boolean | undefined;
}

/** How a store would run a query. */
export interface Explanation {
  /** The statement, or null in memory. */
  readonly sql: string | null;
  /** The values bound to the statement. */
  readonly params: readonly unknown[];
  /** The database's plan, a line at a time. In memory, how each list's rows are found. */
  readonly plan: readonly string[];
}
