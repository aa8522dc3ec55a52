import { Database } from "bun:sqlite";
import { createSQLiteStore } from "espalier/sqlite";
import { onTestFinished } from "vitest";
import { runInterfaceTests } from "../suite/index.js";

runInterfaceTests("bun:sqlite", (schema, config) => {
  const db = new Database(":memory:");
  onTestFinished(() => db.close());
  return createSQLiteStore(schema, db, config);
});
