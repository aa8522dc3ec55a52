// What holds across nodes. These crash a worker, so they need a superuser, and a cluster that is there for tests.
import { createPostgresStore } from "@espalier/postgres-store";
import { expect, it, vi } from "vitest";
import { expectError, integer, range, sleep, string } from "../src/fixtures.js";
import { allAutomatic, fillShop, leftovers } from "../test/support/deploys.js";
import { openClient, openPool, temporarySchema } from "../test/support/stores.js";

const schema = {
  resources: {
    accounts: { idAttribute: ["tenant", "n"], attributes: { tenant: integer, n: integer, balance: integer } },
    entries: { idAttribute: ["tenant", "key"], attributes: { tenant: integer, key: string } },
  },
};

/** Also gives a tenant on each of two workers. */
async function start() {
  const [client, pool] = [await openClient(), openPool()];
  const schemaName = temporarySchema(pool);
  await client.query(`SET citus.enable_schema_based_sharding = off; SET citus.shard_count = 4;
    CREATE SCHEMA ${schemaName}; SET search_path = ${schemaName};
    CREATE TABLE accounts (tenant int, n int, balance int, PRIMARY KEY (tenant, n));
    CREATE TABLE entries (tenant int, key text, PRIMARY KEY (tenant, key));
    SELECT create_distributed_table('accounts', 'tenant'), create_distributed_table('entries', 'tenant')`);
  const { rows } = await client.query(`SELECT min(tenant) AS tenant FROM generate_series(1, 50) AS tenant
    JOIN pg_dist_placement ON shardid = get_shard_id_for_distribution_column('accounts', tenant) GROUP BY groupid`);
  const tenants = rows.map(({ tenant }) => tenant).slice(0, 2);
  const store = createPostgresStore(schema, pool, { schemaName, createTables: false });
  await store.load({ accounts: tenants.flatMap((tenant) => range(2, (n) => ({ tenant, n, balance: 100 }))) });
  const total = async (on = store) =>
    (await on.query({ type: "accounts" })).reduce((sum, { balance }) => sum + balance, 0);
  return { schemaName, store, tenants, total };
}

/** Two transactions each take 150 out of one of two accounts, if the two together have that much. Gives what is left. */
async function withdrawTwice(store, ids) {
  const balances = (on) => Promise.all(ids.map((id) => on.query({ type: "accounts", id })));
  const sum = async (on) => (await balances(on)).reduce((all, { balance }) => all + balance, 0);
  const arrived = [0, 0];
  const meet = async (place) => {
    arrived[place]++;
    await vi.waitUntil(() => arrived[place] >= 2, { interval: 2, timeout: 20_000 });
  };
  await Promise.all(
    ids.map((id) =>
      store.transaction(async (tx) => {
        const isCovered = (await sum(tx)) >= 150;
        await meet(0);
        if (isCovered) await tx.update("accounts", { id, balance: { increment: -150 } }).finally(() => meet(1));
      }),
    ),
  );
  return sum(store);
}

it("keeps transactions within a tenant serializable, and retries them", async () => {
  const { store, tenants } = await start();
  expect(
    await withdrawTwice(
      store,
      range(2, (n) => [tenants[0], n]),
    ),
  ).toBe(50);
});

it("does not keep transactions across workers serializable", async () => {
  const { store, tenants } = await start();
  expect(
    await withdrawTwice(
      store,
      tenants.map((tenant) => [tenant, 0]),
    ),
  ).toBe(-100);
});

it("has no snapshot across workers", async () => {
  const { store, tenants } = await start();
  const balance = async (on, tenant) => (await on.query({ type: "accounts", id: [tenant, 0] })).balance;
  const seen = await store.transaction(
    async (tx) => {
      const first = await balance(tx, tenants[0]);
      await store.transaction((other) =>
        Promise.all(tenants.map((tenant, i) => other.update("accounts", { id: [tenant, 0], balance: i * 200 }))),
      );
      return [first, await balance(tx, tenants[1])];
    },
    { readOnly: true },
  );
  expect(seen).toStrictEqual([100, 200]);
});

it("stops waiting for a row on a worker at lockTimeout", async () => {
  const { schemaName, store, tenants } = await start();
  const id = [tenants[0], 0];
  const hasty = createPostgresStore(schema, openPool(), {
    schemaName,
    createTables: false,
    lockTimeout: 300,
  });
  await hasty.update("accounts", { id, balance: 1 });
  await store.transaction(async (tx) => {
    await tx.update("accounts", { id, balance: 2 });
    const update = (on) => on.update("accounts", { id, balance: 3 });
    for (const call of [() => update(hasty), () => hasty.transaction(update)])
      expect((await expectError(call(), "timeout")).cause.code).toBe("55P03");
  });
});

it("keeps every acknowledged write, and half of none, while workers crash", { timeout: 0 }, async () => {
  const { schemaName, store, tenants, total } = await start();
  // A session can keep a dead connection to a worker. A pool drops it after an error.
  const admin = openPool();
  const outcomes = new Map();
  let isDone = false;
  const writers = range(6, async (writer) => {
    for (let i = 0; !isDone; i++) {
      const key = `${writer} ${i}`;
      // One statement, a transaction on one worker, and one on both.
      const involved = [[tenants[i % 2]], [tenants[i % 2]], tenants][writer % 3];
      const transfer = async (tx) => {
        for (const tenant of involved) await tx.create("entries", { tenant, key });
        await tx.update("accounts", { id: [involved[0], 0], balance: { increment: -1 } });
        await tx.update("accounts", { id: [involved.at(-1), 1], balance: { increment: 1 } });
      };
      const call =
        writer % 3 === 0
          ? store.create("entries", { tenant: involved[0], key })
          : store.transaction(transfer, { isolation: "read committed" });
      const error = await call.then(
        () => undefined,
        (thrown) => thrown,
      );
      outcomes.set(key, { error, rows: involved.length });
      if (error) await sleep(20);
    }
  });
  const recover = () =>
    vi.waitFor(
      () => admin.query(`SELECT recover_prepared_transactions(), (SELECT count(*) FROM ${schemaName}.accounts)`),
      {
        timeout: 60_000,
        interval: 100,
      },
    );
  for (let round = 0; round < Number(process.env.KILL_ROUNDS ?? 6); round++) {
    await sleep(300);
    // The shell's parent is a backend. Its death takes the whole server down, and through recovery.
    await admin.query(`SELECT master_run_on_worker(ARRAY[nodename], ARRAY[nodeport], ARRAY[$$COPY (SELECT 1) TO PROGRAM 'kill -9 $PPID'$$], FALSE)
      FROM (SELECT * FROM pg_dist_node WHERE groupid > 0 ORDER BY nodeid OFFSET ${round % 2} LIMIT 1) AS worker`);
    await recover();
  }
  isDone = true;
  await Promise.all(writers);
  await recover();

  const stored = new Map();
  for (const { key } of await vi.waitFor(() => store.query({ type: "entries" }), { timeout: 20_000 }))
    stored.set(key, (stored.get(key) ?? 0) + 1);
  const allowed = ({ error, rows }) => (!error ? [rows] : error.outcomeUnknown ? [0, rows] : [0]);
  expect([...outcomes].filter(([key, outcome]) => !allowed(outcome).includes(stored.get(key) ?? 0))).toStrictEqual([]);
  expect(await vi.waitFor(total, { timeout: 20_000 })).toBe(400);
  const errors = [...outcomes.values()].flatMap(({ error }) => error ?? []);
  console.log({
    writes: outcomes.size,
    failed: errors.length,
    inDoubt: errors.filter(({ outcomeUnknown }) => outcomeUnknown).length,
  });
  expect(
    errors
      .filter(({ code }) => code !== "unavailable" && code !== "timeout")
      .map(({ message, cause }) => `${message} ${cause?.message}`),
  ).toStrictEqual([]);
  expect(errors.length).toBeGreaterThan(0);
});

it("migrates a tenant's schema of some size", async () => {
  const pool = openPool();
  const schemaName = temporarySchema(pool);
  const old = await fillShop(pool, { schemaName });
  const before = await old.dump();
  const store = createPostgresStore(allAutomatic(), pool, { schemaName });
  expect((await store.migrations.plan()).flatMap(({ sql }) => sql).join()).toContain("CONCURRENTLY");
  await store.ready();
  expect([await old.dump(), await leftovers(pool, schemaName), await store.migrations.drift()]).toStrictEqual([
    before,
    [],
    [],
  ]);
});

it("names the setting that a tracker needs", async () => {
  const client = await openClient();
  await client.query("SET citus.enable_unsafe_triggers = off");
  const store = createPostgresStore(schema, client, { schemaName: temporarySchema(client) });
  expect((await expectError(store.trackers.create("log", ["entries"]), "database")).hint).toContain(
    "citus.enable_unsafe_triggers",
  );
});

it("logs the rows that a TRUNCATE takes from a tenant's schema", async () => {
  const pool = openPool();
  const config = { schemaName: temporarySchema(pool), initialData: { entries: [{ tenant: 1, key: "a" }] } };
  const tracker = await createPostgresStore(schema, pool, config).trackers.create("log", ["entries"]);
  await pool.query(`TRUNCATE ${config.schemaName}.entries`);
  expect((await tracker.changes()).map(({ action, id }) => [action, id])).toStrictEqual([["delete", [1, "a"]]]);
});
