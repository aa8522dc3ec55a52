// Opens empty stores of each kind. Whatever a test opens is removed when the test ends.
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createMemoryStore } from "@espalier/memory-store";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import pg from "pg";
import { inject, onTestFinished } from "vitest";
import { Database } from "./sqlite-driver.js";

export const postgresUrl = () => inject("postgresUrl");

export function openSQLite(file = ":memory:", options = {}) {
  const db = new Database(file, options);
  onTestFinished(() => void db.close());
  return db;
}

export function temporaryFile() {
  const folder = mkdtempSync(join(tmpdir(), "espalier-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "data.sqlite");
}

export function openPool(options = {}) {
  const pool = new pg.Pool({ connectionString: postgresUrl(), ...options });
  onTestFinished(() => pool.end());
  return pool;
}

export async function openClient(options = {}) {
  const client = new pg.Client({ connectionString: postgresUrl(), ...options });
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

/** A name for a PostgreSQL schema, which is dropped through the given connection. */
export function temporarySchema(connection) {
  const name = `test_${randomBytes(6).toString("hex")}`;
  onTestFinished(() => connection.query(`DROP SCHEMA IF EXISTS ${name} CASCADE`));
  return name;
}

export function onPostgres(connection, schema, config) {
  return createPostgresStore(schema, connection, { schemaName: temporarySchema(connection), ...config });
}

export const STORES = {
  memory: (schema, config) => createMemoryStore(schema, config),
  SQLite: (schema, config) => createSQLiteStore(schema, openSQLite(), config),
  "PostgreSQL pool": (schema, config) => onPostgres(openPool(), schema, config),
  "PostgreSQL client": async (schema, config) => onPostgres(await openClient(), schema, config),
};
