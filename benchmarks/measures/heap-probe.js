// Does one job, and prints the most heap that was live during it.
import { join } from "node:path";
import Database from "better-sqlite3";
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import pg from "pg";

const [folder, database, job, countText] = process.argv.slice(2);
const count = Number(countText);
const FIELDS = Array.from({ length: 17 }, (_, i) => `f${i}`);
const schema = {
  resources: { rows: { attributes: Object.fromEntries(["id", ...FIELDS].map((name) => [name, { type: "integer" }])) } },
};
const schemaName = `heap_${process.pid}`;

const client =
  database === "PostgreSQL" ? new pg.Client({ connectionString: process.env.TEST_DATABASE_URL }) : undefined;
await client?.connect();
const db = database === "SQLite" ? new Database(join(folder, "rows.sqlite")) : undefined;
const store = client
  ? createPostgresStore(schema, client, { schemaName })
  : db
    ? createSQLiteStore(schema, db)
    : createMemoryStore(schema);
await store.ready();

let heap = 0;
function sample() {
  globalThis.gc();
  heap = Math.max(heap, process.memoryUsage().heapUsed);
}

if (job === "stream") {
  const numbers = `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count}) SELECT i, i FROM n`;
  await (client?.query(`INSERT INTO ${schemaName}.rows (id, f0) ${numbers}; ANALYZE ${schemaName}.rows`) ??
    db.exec(`INSERT INTO rows (id, f0) ${numbers}`));
  let seen = 0;
  for await (const _ of store.stream({ type: "rows" })) if (++seen % 20_011 === 0) sample();
  if (seen !== count) throw new Error(`The stream gave ${seen} rows.`);
} else {
  for (let n = 1; n <= count; n++) {
    // Multiplying by an odd number shuffles the subsets, so that early shapes are no smaller than late ones.
    await store.query({ type: "rows", id: n, select: FIELDS.filter((_, bit) => ((n * 40_503) >> bit) & 1) });
    if (n % 997 === 0) sample();
  }
}

const prepared = (await client?.query("SELECT 1 FROM pg_prepared_statements"))?.rowCount;
await client?.query(`DROP SCHEMA ${schemaName} CASCADE`);
await client?.end();
console.log(JSON.stringify({ heap, prepared }));
