// Runs on Node, Bun and Deno, and prints each store's result.
import process from "node:process";
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import pg from "pg";
import scenario from "./scenario.cjs";
import schema from "./schema.json" with { type: "json" };

async function main() {
  const [pool, schemaName] = [
    new pg.Pool({ connectionString: process.env.TEST_DATABASE_URL }),
    `runtime_${process.pid}`,
  ];
  const stores = [createMemoryStore(schema), createPostgresStore(schema, pool, { schemaName })];
  if (process.argv[2]) {
    const { Database, DatabaseSync = Database } = await import(process.argv[2]);
    stores.push(createSQLiteStore(schema, new DatabaseSync(":memory:")));
  }
  for (const store of stores) console.log(JSON.stringify(await scenario(store)));
  await pool.query(`DROP SCHEMA ${schemaName} CASCADE`);
  await pool.end();
}

main();
