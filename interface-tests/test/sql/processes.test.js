import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import { expect, it } from "vitest";
import { integer, many, range } from "../../src/fixtures.js";
import { openPool, openSQLite, postgresUrl, temporaryFile, temporarySchema } from "../support/stores.js";

const [WORKERS, ROUNDS] = [5, 20];
const schema = {
  resources: {
    accounts: {
      attributes: { id: integer, balance: integer },
      relationships: { paid: many("transfers", "from"), received: many("transfers", "to") },
    },
    transfers: {
      attributes: { id: integer },
      relationships: { from: { type: "accounts", cardinality: "one" }, to: { type: "accounts", cardinality: "one" } },
    },
  },
};

async function checkTransfers(place, store) {
  const initialData = { accounts: range(3, (id) => ({ id, balance: 100 })) };
  const script = fileURLToPath(new URL("transfer-worker.js", import.meta.url));
  const start = (worker) =>
    promisify(execFile)(process.execPath, [
      script,
      JSON.stringify({ schema, initialData, worker, rounds: ROUNDS, ...place }),
    ]);
  await Promise.all(range(WORKERS, start));

  const accounts = await store.query({
    type: "accounts",
    select: ["balance", { paid: { $count: "paid" }, received: { $count: "received" } }],
  });
  expect(accounts.map(({ balance, paid, received }) => balance + paid - received)).toStrictEqual([100, 100, 100]);
  expect(accounts.reduce((total, { balance }) => total + balance, 0)).toBe(300);
  expect(await store.count({ type: "transfers" })).toBe(WORKERS * ROUNDS);
}

it.each(["delete", "wal"])(
  "keeps the total of transfers from several processes, on SQLite in %s mode",
  async (mode) => {
    const file = temporaryFile();
    const db = openSQLite(file);
    db.pragma(`journal_mode = ${mode}`);
    await checkTransfers({ file }, createSQLiteStore(schema, db));
  },
);

it("keeps the total of transfers from several processes, on PostgreSQL", async () => {
  const pool = openPool();
  const schemaName = temporarySchema(pool);
  await checkTransfers({ url: postgresUrl(), schemaName }, createPostgresStore(schema, pool, { schemaName }));
});

const older = { resources: { accounts: { attributes: { id: integer, balance: integer } } } };

it.each(["SQLite", "PostgreSQL"])(
  "applies a change of schema once when several processes open it on %s",
  async (name) => {
    const [file, pool] = [temporaryFile(), openPool()];
    const schemaName = temporarySchema(pool);
    const open = (given, config) =>
      name === "SQLite"
        ? createSQLiteStore(given, openSQLite(file), config)
        : createPostgresStore(given, pool, { ...config, schemaName });
    const accounts = { ...older.resources.accounts, requiredAttributes: ["balance"] };
    await open({ resources: { accounts } }).load({ accounts: range(3, (id) => ({ id, balance: 50 })) });
    const migrations = [
      { name: "double", up: `UPDATE ${name === "SQLite" ? "" : `${schemaName}.`}accounts SET balance = balance * 2` },
    ];
    await checkTransfers(
      { migrations, ...(name === "SQLite" ? { file } : { url: postgresUrl(), schemaName }) },
      open(schema),
    );
  },
);
