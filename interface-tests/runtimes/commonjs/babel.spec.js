import { expect, test } from "@jest/globals";
import Database from "better-sqlite3";
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import { Pool } from "pg";
import scenario from "../programs/scenario.cjs";
import result from "../programs/scenario-result.json";
import schema from "../programs/schema.json";

test("runs on every store", async () => {
  const [pool, schemaName] = [new Pool({ connectionString: process.env.TEST_DATABASE_URL }), `jest_${process.pid}`];
  for (const store of [
    createMemoryStore(schema),
    createSQLiteStore(schema, new Database()),
    createPostgresStore(schema, pool, { schemaName }),
  ])
    expect(await scenario(store)).toStrictEqual(result);
  await pool.query(`DROP SCHEMA ${schemaName} CASCADE`);
  await pool.end();
}, 60_000);
