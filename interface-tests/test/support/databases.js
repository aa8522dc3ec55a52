// One connection to each SQL database, behind the same few functions.
import { createPostgresStore, introspectPostgres } from "@espalier/postgres-store";
import { createSQLiteStore, introspectSQLite } from "@espalier/sqlite-store";
import { openClient, openSQLite, temporarySchema } from "./stores.js";

export async function connectSQLite() {
  const db = openSQLite();
  const rows = async (sql) => db.prepare(sql).all().map(Object.values);
  return {
    run: async (sql) => void db.exec(sql),
    execute: async (sql, params) => db.prepare(sql).run(...params),
    rows,
    tables: async () =>
      (await rows("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY 1")).flat(),
    triggers: async () => (await rows("SELECT name FROM sqlite_schema WHERE type = 'trigger'")).flat(),
    introspect: (options) => introspectSQLite(db, options),
    open: (schema, config) => createSQLiteStore(schema, db, config),
  };
}

export async function connectPostgres() {
  const client = await openClient();
  const name = temporarySchema(client);
  await client.query(`CREATE SCHEMA ${name}; SET search_path = ${name}`);
  const rows = async (text) => (await client.query({ text, rowMode: "array" })).rows;
  return {
    run: async (sql) => void (await client.query(sql)),
    execute: (sql, params) => client.query(sql, params),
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
