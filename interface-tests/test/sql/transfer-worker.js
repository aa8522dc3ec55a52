// One of several processes that open the same database at once, and move money between its accounts.
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import pg from "pg";
import { Database } from "../support/sqlite-driver.js";

const { schema, initialData, migrations, file, url, schemaName, worker, rounds } = JSON.parse(process.argv[2]);
const pool = url && new pg.Pool({ connectionString: url, max: 3 });
const config = { initialData, migrations, lockTimeout: 60_000 };
const store = pool
  ? createPostgresStore(schema, pool, { ...config, schemaName })
  : createSQLiteStore(schema, new Database(file), config);

async function transfer(from, to) {
  await store.transaction(async (tx) => {
    const [payer, payee] = [
      await tx.query({ type: "accounts", id: from }),
      await tx.query({ type: "accounts", id: to }),
    ];
    await tx.update("accounts", { id: from, balance: payer.balance - 1 });
    await tx.update("accounts", { id: to, balance: payee.balance + 1 });
    await tx.create("transfers", { from, to });
  });
}

await Promise.all(Array.from({ length: rounds }, (_, i) => transfer((worker + i) % 3, (worker + i + 1 + (i % 2)) % 3)));
await pool?.end();
