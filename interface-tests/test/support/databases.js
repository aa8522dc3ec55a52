// One connection to each SQL database, behind the same few functions.
import { createPostgresStore, introspectPostgres } from "@espalier/postgres-store";
import { createSQLiteStore, introspectSQLite } from "@espalier/sqlite-store";
import { temporarySchema } from "./stores.js";

const { openSQLite, openPostgres } = await import(
  process.env.TEST_WASM ? "./wasm-databases.js" : "./native-databases.js"
);

export async function connectSQLite() {
  const { db, run, rows: rowsNow } = openSQLite();
  const rows = async (sql) => rowsNow(sql);
  return {
    run: async (sql) => void run(sql),
    execute: async (sql, params) => run(sql, params),
    rows,
    tables: async () =>
      (await rows("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY 1")).flat(),
    triggers: async () => (await rows("SELECT name FROM sqlite_schema WHERE type = 'trigger'")).flat(),
    introspect: (options) => introspectSQLite(db, options),
    open: (schema, config) => createSQLiteStore(schema, db, config),
  };
}

export async function connectPostgres() {
  const { db: client, run, rows } = await openPostgres();
  const name = temporarySchema(client);
  await run(`CREATE SCHEMA ${name}; SET search_path = ${name}`);
  return {
    run: async (sql) => void (await run(sql)),
    execute: run,
    rows,
    tables: async () => (await rows(`SELECT tablename FROM pg_tables WHERE schemaname = '${name}' ORDER BY 1`)).flat(),
    triggers: async () =>
      (await rows(`SELECT trigger_name FROM information_schema.triggers WHERE trigger_schema = '${name}'`)).flat(),
    introspect: (options) => introspectPostgres(client, options),
    open: (schema, config) => createPostgresStore(schema, client, config),
  };
}

export const DATABASES = [
  ["SQLite", connectSQLite],
  ["PostgreSQL", connectPostgres],
];

/** Opens a store, with a function that gives the statements that some work runs. */
export function watched(database, schema, config) {
  let log = [];
  const store = database.open(schema, { ...config, onStatement: (event) => log.push(event) });
  const statementsOf = async (work) => {
    log = [];
    await work();
    return log;
  };
  return { store, statementsOf };
}
