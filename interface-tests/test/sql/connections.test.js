import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import pg from "pg";
import { describe, expect, it } from "vitest";
import { expectError, idsOf, library, range, shelf, sleep } from "../../src/fixtures.js";
import { onPostgres, openClient, openPool, openSQLite, temporaryFile, temporarySchema } from "../support/stores.js";

describe("SQLite", () => {
  it.each(["delete", "wal"])(
    "lets two connections in one process finish their transactions, in %s mode",
    async (mode) => {
      const file = temporaryFile();
      // If a wait blocked the event loop, the lock's holder could never go on, and this would run out first.
      const connections = [openSQLite(file, { timeout: 3000 }), openSQLite(file, { timeout: 3000 })];
      connections[0].pragma(`journal_mode = ${mode}`);
      const stores = connections.map((db) => createSQLiteStore(library, db, { lockTimeout: 2000 }));
      const work = (store, i) =>
        store.transaction(async (tx) => {
          await tx.create("tags", { id: `${i}a` });
          await sleep(30);
          await tx.create("tags", { id: `${i}b` });
        });
      await Promise.all(stores.map(work));
      expect(await idsOf(stores[0], "tags")).toStrictEqual(["0a", "0b", "1a", "1b"]);
      expect(connections[1].pragma("busy_timeout", { simple: true })).toBe(3000);
    },
  );

  it("works with foreign keys off and big integers on, and leaves the connection open", async () => {
    const db = openSQLite();
    db.defaultSafeIntegers?.(true);
    db.pragma("foreign_keys = OFF");
    const store = createSQLiteStore(library, db, { initialData: shelf });
    await expectError(store.create("books", { author: "zed" }), "not_found");
    await store.delete("authors", "ann");
    expect(await store.query({ type: "books", id: 1, select: ["id", "author"] })).toStrictEqual({
      id: 1,
      author: null,
    });
    await store.close();
    expect(Number(db.pragma("foreign_keys", { simple: true }))).toBe(0);
  });
});

describe("PostgreSQL", () => {
  it("survives the server dropping a checked-out connection", async () => {
    const application_name = `dropped_${process.pid}`;
    const [pool, admin] = [openPool({ max: 1, application_name }), await openClient()];
    const store = onPostgres(pool, library, { initialData: shelf });
    const dropped = store.transaction(async (tx) => {
      await tx.delete("books", 4);
      await admin.query("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = $1", [
        application_name,
      ]);
      await sleep(50);
      await tx.delete("books", 3);
    });
    await expectError(dropped, "unavailable");
    expect(await store.count({ type: "books" })).toBe(4);
    expect([pool.totalCount, pool.idleCount]).toStrictEqual([1, 1]);
  });

  it("times out when the pool has no connection to give", async () => {
    const store = onPostgres(openPool({ max: 1 }), library, { lockTimeout: 200 });
    await expectError(
      store.transaction(() => store.count({ type: "tags" })),
      "timeout",
    );
    expect(await store.count({ type: "tags" })).toBe(0);
  });

  it("goes on after a column's type changes, or its statements are dropped", async () => {
    const [client, other] = [await openClient(), await openClient()];
    const schemaName = temporarySchema(other);
    const store = createPostgresStore(library, client, { schemaName, initialData: shelf });
    const title = (from) => from.query({ type: "books", id: 1, select: ["title"] });
    await title(store);
    await other.query(`ALTER TABLE ${schemaName}.books ALTER title TYPE VARCHAR(99)`);
    expect(await title(store)).toStrictEqual({ title: "Tides" });
    await other.query(`ALTER TABLE ${schemaName}.books ALTER title TYPE TEXT`);
    expect(await store.transaction(title)).toStrictEqual({ title: "Tides" });
    await client.query("DEALLOCATE ALL");
    expect(await title(store)).toStrictEqual({ title: "Tides" });
  });

  it("keeps a bounded number of prepared statements", async () => {
    const client = await openClient();
    const store = onPostgres(client, library);
    for (const length of range(400))
      await store.count({ type: "books", where: { or: range(length, (stock) => ({ stock })) } });
    expect((await client.query("SELECT 1 FROM pg_prepared_statements")).rowCount).toBeLessThanOrEqual(220);
  });

  it("depends on neither pg's type parsers nor the session's settings", async () => {
    const types = { getTypeParser: () => () => "wrong" };
    const client = await openClient({ types });
    await client.query(
      "SET DateStyle = 'SQL, DMY'; SET TimeZone = 'Asia/Kathmandu'; SET standard_conforming_strings = off; SET bytea_output = 'escape'",
    );
    const parser = pg.types.getTypeParser(pg.types.builtins.DATE);
    const store = onPostgres(client, library, { initialData: shelf });
    expect(await store.query({ type: "books", id: 2, select: ["price", "published", "labels"] })).toStrictEqual({
      price: 0.1,
      published: "2021-06-01",
      labels: ["new"],
    });
    expect(pg.types.getTypeParser(pg.types.builtins.DATE)).toBe(parser);
  });

  it("finds the caller's transaction on a client that keeps no status", async () => {
    const client = Object.assign(await openClient(), { getTransactionStatus: undefined });
    const store = onPostgres(client, library);
    await store.createMany("tags", [{ id: "kept" }]);
    await client.query("BEGIN");
    await store.createMany("tags", [{ id: "undone" }]);
    await client.query("ROLLBACK");
    expect(await idsOf(store, "tags")).toStrictEqual(["kept"]);
  });

  it("creates each kind of index", async () => {
    const client = await openClient();
    const schemaName = temporarySchema(client);
    const indexConfig = {
      "books.title": { type: "hash" },
      "books.labels": { type: "gin" },
      "books.published": { type: "brin" },
    };
    await createPostgresStore(library, client, { schemaName, indexConfig }).ready();
    const { rows } = await client.query("SELECT indexdef FROM pg_indexes WHERE schemaname = $1", [schemaName]);
    for (const part of ["hash (title)", "gin (labels)", "brin (published)"])
      expect(rows.map(({ indexdef }) => indexdef).join()).toContain(part);
  });
});
