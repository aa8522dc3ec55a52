// Tells the drivers apart, by what their databases have.
import { expected, hasMethods, invalidSchema } from "@espalier/core/backend";
import { adapt } from "./built-in.js";
import { adaptBun } from "./bun.js";
import type { AnySQLiteDatabase, BuiltInDatabase, SQLiteDatabase, WasmDatabase } from "./database.js";
import { adaptWasm } from "./wasm.js";

const SUPPORTED = "Use better-sqlite3, node:sqlite, bun:sqlite or @sqlite.org/sqlite-wasm.";
const NO_FUNCTIONS = "it has no custom functions, which exact sums and patterns need";

/** Each with the methods that give it away. */
const UNSUPPORTED: readonly (readonly [name: string, methods: readonly string[], reason: string])[] = [
  ["Cloudflare D1", ["prepare", "batch", "exec"], `it refuses BEGIN, and ${NO_FUNCTIONS}`],
  ["@libsql/client", ["execute", "batch"], NO_FUNCTIONS],
  ["libsql", ["prepare", "sync"], NO_FUNCTIONS],
  ["sql.js", ["create_function"], "it is another build than SQLite's own"],
  ["sqlite3", ["serialize", "parallelize"], NO_FUNCTIONS],
  ["expo-sqlite", ["execAsync"], NO_FUNCTIONS],
];

export function readDatabase(database: AnySQLiteDatabase | undefined): SQLiteDatabase {
  const has = (...methods: readonly string[]): boolean => hasMethods(database, ...methods);
  const refuse = (message: string, hint = SUPPORTED): never => {
    throw invalidSchema(["database"], message, hint);
  };
  const [name, , reason] = UNSUPPORTED.find(([, methods]) => has(...methods)) ?? [];
  if (name) return refuse(`${name} is not supported: ${reason}.`);
  if (!database || !has("prepare")) return refuse(expected("an open SQLite database", database));
  if (has("createFunction", "dbFilename")) return adaptWasm(database as WasmDatabase);
  if (has("query", "fileControl"))
    return has("function", "aggregate")
      ? adaptBun(database as never)
      : refuse(`This version of bun:sqlite is not supported: ${NO_FUNCTIONS}.`, "Use a later Bun.");
  if ("inTransaction" in database) return database as SQLiteDatabase;
  if (has("aggregate", "location")) return adapt(database as BuiltInDatabase);
  return refuse(
    "This version of node:sqlite lacks what the store needs.",
    "Use Node 22.16 or later, or better-sqlite3.",
  );
}
