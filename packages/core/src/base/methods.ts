/** A store's methods that give one answer. */
export const READS = ["query", "first", "count", "page", "dump"] as const;
export const WRITES = [
  "create",
  "update",
  "upsert",
  "delete",
  "merge",
  "createMany",
  "upsertMany",
  "updateMany",
  "deleteMany",
  "load",
] as const;
