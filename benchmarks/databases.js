// Builds the shop once for each database and size. Espalier makes the tables and indexes, and everyone uses them.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import pg from "pg";
import { postgresByHand } from "./contenders/postgres-by-hand.js";
import { sqliteByHand } from "./contenders/sqlite-by-hand.js";
import { makeData, PAYMENTS } from "./shop/data.js";
import { schema } from "./shop/schema.js";

const TIDY = `DELETE FROM payments WHERE id > ${PAYMENTS}`;
const opened = new Map();
const closers = [];

export function whenDone(close) {
  closers.push(close);
}

export async function closeAll() {
  for (const close of closers.splice(0).reverse()) await close();
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "espalier-benchmark-"));
  whenDone(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function openSQLite(scale, file) {
  const db = new Database(file);
  whenDone(() => db.close());
  db.pragma("journal_mode = WAL");
  const store = createSQLiteStore(schema, db);
  await store.load(makeData(scale));
  db.exec("ANALYZE");
  const reopen = (config) => createSQLiteStore(schema, db, config);
  return { store, reopen, connection: db, file, byHand: sqliteByHand(db), tidy: () => db.exec(TIDY) };
}

let schemas = 0;

/** A connection to an empty schema of its own. */
export async function connectPostgres() {
  const schemaName = `benchmark_${process.pid}_${schemas++}`;
  const settings = {
    connectionString: process.env.TEST_DATABASE_URL,
    options: `-c search_path=${schemaName} -c timezone=UTC`,
  };
  const client = new pg.Client(settings);
  await client.connect();
  whenDone(() => client.query(`DROP SCHEMA ${schemaName} CASCADE`).then(() => client.end()));
  await client.query(`CREATE SCHEMA ${schemaName}`);
  const openPool = (max) => {
    const pool = new pg.Pool({ ...settings, max, idleTimeoutMillis: 0 });
    whenDone(() => pool.end());
    return pool;
  };
  return { client, schemaName, openPool };
}

async function openPostgres(scale) {
  const { client, schemaName, openPool } = await connectPostgres();
  const store = createPostgresStore(schema, client, { schemaName });
  await store.load(makeData(scale));
  await client.query(`VACUUM ANALYZE ${[...Object.keys(schema.resources), "products_tags"]}`);
  const tidy = () => client.query(TIDY).then(() => client.query("VACUUM payments"));
  const reopen = (config) => createPostgresStore(schema, client, { schemaName, ...config });
  return { store, reopen, connection: client, schemaName, openPool, byHand: postgresByHand(client), tidy };
}

async function openMemory(scale) {
  const store = createMemoryStore(schema, { initialData: makeData(scale) });
  await store.ready();
  const reopen = (config) => createMemoryStore(schema, { initialData: makeData(scale), ...config });
  return { store, reopen, tidy: () => store.deleteMany({ type: "payments", where: { id: { gt: PAYMENTS } } }) };
}

const OPENERS = {
  memory: openMemory,
  SQLite: (scale) => openSQLite(scale, join(temporaryFolder(), "shop.sqlite")),
  "SQLite in memory": (scale) => openSQLite(scale, ":memory:"),
  PostgreSQL: openPostgres,
};

/** A measure that changes a shop for good names a `copy` of its own. */
export async function shopOn(database, scale = 1, copy = "") {
  const key = `${database} ${scale} ${copy}`;
  if (!opened.has(key)) opened.set(key, await OPENERS[database](scale));
  return opened.get(key);
}
