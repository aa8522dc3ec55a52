/** How a column holds times, where it isn't the store's own way. */
export type Encoding = "epoch-ms" | "epoch-s" | "sql-text";

export type IndexType = "btree" | "hash" | "gin" | "brin";
