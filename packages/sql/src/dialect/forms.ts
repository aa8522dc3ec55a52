/** How a column holds times, where it isn't the store's own way. */
export type Encoding = "epoch-ms" | "epoch-s" | "sql-text";

export type IndexType = "btree" | "hash" | "gin" | "brin";

/** How many of its units make a second. Undefined unless it counts from 1970. */
export function perSecondOf(encoding: Encoding | undefined): number | undefined {
  return encoding === "epoch-ms" ? 1000 : encoding === "epoch-s" ? 1 : undefined;
}
