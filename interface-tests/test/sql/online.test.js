// Migrations on PostgreSQL, while others use the tables.
import { createPostgresStore } from "@espalier/postgres-store";
import { describe, expect, it } from "vitest";
import { decimal, eventually, expectError, fieldOf, string } from "../../src/fixtures.js";
import { AUTOMATIC, allAutomatic, fillShop, leftovers, ORDERS, shop, structureOf } from "../support/deploys.js";
import { openClient, openPool, temporarySchema } from "../support/stores.js";

const ROWS_READ = `
  SELECT seq_tup_read + COALESCE(idx_tup_fetch, 0) AS rows, EXISTS (
    SELECT FROM pg_locks WHERE pid = pg_backend_pid() AND relation = relid AND mode ~ '^(Share|ShareRowExclusive|AccessExclusive)Lock') AS "isLocked"
  FROM pg_stat_xact_user_tables WHERE schemaname = $1 AND relname = 'orders'`;

async function start() {
  const pool = openPool();
  const schemaName = temporarySchema(pool);
  const old = await fillShop(pool, { schemaName });
  const open = (schema, config, connection = pool) =>
    createPostgresStore(schema, connection, { schemaName, ...config });

  /** Gives a session in the middle of a transaction. */
  async function busyWith(statement) {
    const client = await openClient({ application_name: "report" });
    await client.query(`BEGIN; SET LOCAL search_path = ${schemaName}; ${statement}`);
    return client;
  }

  /** A client that counts the orders which its transactions read, if they end holding a lock that others would wait for. */
  async function auditedClient() {
    const client = await openClient();
    const query = client.query.bind(client);
    const look = async () => (await query(ROWS_READ, [schemaName])).rows[0];
    let before;
    client.readUnderLock = 0;
    client.query = async (statement) => {
      if (statement.text === "COMMIT") {
        const { rows, isLocked } = await look();
        if (isLocked) client.readUnderLock += rows - before.rows;
      }
      const result = await query(statement);
      if (statement.text.startsWith("BEGIN")) before = await look();
      return result;
    };
    return client;
  }

  async function expectAsIfNew(schema) {
    const fresh = temporarySchema(pool);
    await open(schema, { schemaName: fresh }).ready();
    expect(await structureOf(pool, schemaName)).toStrictEqual(await structureOf(pool, fresh));
    expect(await leftovers(pool, schemaName)).toStrictEqual([]);
    expect(await open(schema).migrations.drift()).toStrictEqual([]);
  }

  const waitsIn = (pattern) =>
    eventually(async () => {
      const waiting = "SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query ~ $1 AND query ~ $2";
      expect((await pool.query(waiting, [pattern, schemaName])).rowCount).toBeGreaterThan(0);
    });
  return { pool, schemaName, old, open, busyWith, auditedClient, expectAsIfNew, waitsIn };
}

const withColour = shop((orders) => Object.assign(orders.attributes, { colour: string }));
const uniqueCode = (orders) => orders.indexes.push({ fields: ["code"], unique: true });

describe("behind an open transaction", () => {
  it("lets others read and write, and goes through once that has ended", async () => {
    const { old, open, busyWith, waitsIn } = await start();
    const report = await busyWith("SELECT count(*) FROM orders");
    const store = open(withColour, { lockTimeout: 100_000 });
    const opening = store.ready();
    for (let id = 0; id < 3; id++) {
      await waitsIn("LOCK TABLE");
      await old.update("orders", { id, total: 5 });
      expect(await fieldOf(old, "orders", id, "total")).toBe(5);
    }
    await report.query("COMMIT");
    await opening;
    expect(await fieldOf(store, "orders", 1, "colour")).toBe(null);
  });

  it.each([
    ["a column", withColour, "SELECT 'a secret' FROM orders"],
    ["an index", shop(AUTOMATIC["an index"]), "UPDATE orders SET note = 'a secret' WHERE id = 1"],
  ])("names what has kept it from adding %s, and tries again at the next call", async (_, schema, statement) => {
    const { open, busyWith, expectAsIfNew } = await start();
    const report = await busyWith(statement);
    const store = open(schema, { lockTimeout: 1500 });
    const { message, hint } = await expectError(store.ready(), "timeout");
    expect(message).toMatch(
      new RegExp(`process ${report.processID} \\("report", idle in transaction.*a lock on "orders"`),
    );
    expect(message + hint).not.toMatch(/secret|`tx`/);
    await report.query("ROLLBACK");
    // Other tests' transactions may hold an index build up.
    await eventually(() => store.ready());
    await expectAsIfNew(schema);
  });

  it("keeps a second store from opening until the unique index is there", async () => {
    const { pool, schemaName, old, open, waitsIn } = await start();
    const schema = shop(AUTOMATIC["an attribute with a unique index"]);
    const snapshot = await openClient();
    await snapshot.query("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1");
    const first = open(schema, { lockTimeout: 100_000 }).ready();
    await waitsIn("CONCURRENTLY");
    const second = open(schema, { lockTimeout: 200 });
    const found = second.ready().then(() => leftovers(pool, schemaName));
    await old.create("orders", { id: ORDERS, total: 1 });
    await snapshot.query("COMMIT");
    await first;
    expect(await found).toStrictEqual([]);
    await second.update("orders", { id: 1, token: "t" });
    await expectError(second.update("orders", { id: 2, token: "t" }), "conflict");
  });
});

describe("on a table of some size", () => {
  it.each([...Object.entries(AUTOMATIC).map(([name, edit]) => [name, shop(edit)]), ["all of those", allAutomatic()]])(
    "reads no row under a lock to add %s",
    async (_, schema) => {
      const { old, open, auditedClient, expectAsIfNew } = await start();
      const [before, client] = [await old.dump(), await auditedClient()];
      const store = open(schema, { lockTimeout: 100_000 }, client);
      expect((await store.migrations.plan()).filter(({ blocks, automatic }) => blocks || !automatic)).toStrictEqual([]);
      await store.ready();
      expect(client.readUnderLock).toBe(0);
      expect(await old.dump()).toStrictEqual(before);
      await expectAsIfNew(schema);
    },
  );

  it.each([
    ["a unique index", uniqueCode],
    ["a required attribute", (orders) => orders.requiredAttributes.push("code")],
    ["a required relationship", (orders) => Object.assign(orders.relationships.user, { required: true })],
    ["a stricter keyword", (orders) => Object.assign(orders.attributes, { code: { ...string, maxLength: 9 } })],
    [
      "a required attribute, beside new ones of every type",
      (orders) => {
        orders.requiredAttributes.push("code");
        Object.assign(orders.attributes, {
          text: string,
          count: { type: "integer" },
          weight: { type: "number" },
          price: decimal(2),
          isPaid: { type: "boolean" },
          day: { ...string, format: "date" },
          time: { ...string, format: "date-time" },
          bytes: { ...string, contentEncoding: "base64" },
          extra: { type: "object" },
          seal: { ...string, contentEncoding: "base64", default: "YQ==" },
        });
      },
    ],
    [
      "a rename with a unique index",
      (orders) => {
        orders.attributes.tag = { ...string, renamedFrom: "code" };
        delete orders.attributes.code;
        orders.indexes.push({ fields: ["tag"], unique: true });
      },
    ],
  ])("reads no row under a lock to apply %s", async (_, edit) => {
    const { open, auditedClient, expectAsIfNew } = await start();
    const client = await auditedClient();
    const { migrations } = open(shop(edit), { lockTimeout: 100_000 }, client);
    const steps = await migrations.plan();
    expect(steps.filter(({ blocks }) => blocks)).toStrictEqual([]);
    expect(await migrations.apply()).toStrictEqual(steps);
    expect(client.readUnderLock).toBe(0);
    await expectAsIfNew(shop(edit));
  });

  it("says that a conversion blocks, as it does", async () => {
    const { open, auditedClient } = await start();
    const client = await auditedClient();
    const { migrations } = open(
      shop((orders) => Object.assign(orders.attributes, { total: decimal(2) })),
      {},
      client,
    );
    const converting = (await migrations.plan()).find(({ description }) => description.startsWith("Convert"));
    expect(converting.blocks).toStrictEqual([{ table: "orders", access: "reads and writes" }]);
    await migrations.apply();
    expect(client.readUnderLock).toBeGreaterThanOrEqual(ORDERS);
  });

  it.each([
    ["a unique index", (orders) => orders.indexes.push({ fields: ["note"] }, { fields: ["total"], unique: true })],
    ["a required attribute", (orders) => [uniqueCode(orders), orders.requiredAttributes.push("note")]],
  ])("leaves nothing behind if the rows don't fit %s", async (_, edit) => {
    const { old, open, expectAsIfNew } = await start();
    await old.update("orders", { id: ORDERS - 1, note: null });
    await expectError(open(shop(edit), { lockTimeout: 100_000 }).migrations.apply(), "migration_required");
    await expectAsIfNew(shop());
  });

  it("loses no write while a column is widened, and logs none of its own", async () => {
    const { old, open } = await start();
    const tracker = await old.trackers.create("audit", ["orders"]);
    const schema = shop(AUTOMATIC["a wider type"]);
    const store = open(schema, { lockTimeout: 100_000 });
    const sum = async () =>
      (await old.query({ type: "orders", select: ["total"] })).reduce((all, { total }) => all + total, 0);
    const before = await sum();
    let [isOpen, writes] = [false, 0];
    const opening = store.ready().finally(() => {
      isOpen = true;
    });
    for (; !isOpen; writes++) {
      if (writes % 2) await old.create("orders", { total: 1 });
      else await old.update("orders", { id: (writes * 613) % ORDERS, total: { increment: 1 } });
    }
    await opening;
    expect([await sum(), (await tracker.changes()).length]).toStrictEqual([before + writes, writes]);
    await store.update("orders", { id: 1, total: 0.5 });
    expect(await fieldOf(store, "orders", 1, "total")).toBe(0.5);
  });

  it("widens in place, and says so, where something of the user's hangs on the column", async () => {
    const { pool, schemaName, open } = await start();
    await pool.query(`CREATE INDEX mine ON ${schemaName}.orders (total, id)`);
    const store = open(shop(AUTOMATIC["a wider type"]));
    expect((await store.migrations.plan())[0].blocks).toStrictEqual([{ table: "orders", access: "reads and writes" }]);
    await store.ready();
    expect((await structureOf(pool, schemaName)).join()).toContain("CREATE INDEX mine");
  });

  it("leaves the session as it found it", async () => {
    const { open } = await start();
    const client = await openClient();
    await client.query("SET lock_timeout = '7s'");
    await open(allAutomatic(), { lockTimeout: 100_000 }, client).ready();
    const state =
      "SELECT current_setting('lock_timeout') AS wait, count(*)::int AS locks FROM pg_locks WHERE pid = pg_backend_pid() AND locktype = 'advisory'";
    expect((await client.query(state)).rows).toStrictEqual([{ wait: "7s", locks: 0 }]);
  });
});

it("checks a new relationship's rows, though an old search index goes only after it is there", async () => {
  const { open, pool, schemaName } = await start();
  await open(shop((orders) => Object.assign(orders, { search: { note: 1 } }))).ready();
  const schema = shop((orders) => {
    orders.relationships.agent = { type: "users", cardinality: "one" };
    orders.search = { code: 1 };
  });
  await open(schema).ready();
  expect(await leftovers(pool, schemaName)).toStrictEqual([]);
});
