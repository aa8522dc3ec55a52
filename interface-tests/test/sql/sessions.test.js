// Connections whose settings, or whose state, are not the default.
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import pg from "pg";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { eventually, expectError, follow, idsOf, library, range, shelf } from "../../src/fixtures.js";
import { isBuiltIn } from "../support/sqlite-driver.js";
import { onPostgres, openPool, openSQLite, postgresUrl } from "../support/stores.js";
import { FAMILY, postgresTables } from "../support/tables.js";

describe("PostgreSQL", () => {
  it("loses no write after pg's query_timeout has ended a transaction", async () => {
    const { owner, connect, rows } = await postgresTables(FAMILY);
    const { store, client } = await connect("", { query_timeout: 300 });
    await store.ready();
    await owner.query("BEGIN; UPDATE parents SET state = 'held' WHERE id = 1");
    const waiting = store.transaction(async (tx) => {
      await tx.create("parents", { id: 3 });
      await tx.update("parents", { id: 1, state: "late" });
    });
    await expectError(waiting, "timeout");
    await owner.query("COMMIT");
    await store.create("parents", { id: 4 });
    await client.end();
    expect(await rows("SELECT id, state FROM parents ORDER BY id")).toStrictEqual([
      [1, "held"],
      [2, "new"],
      [4, null],
    ]);
  });

  it("holds no lock after a write that a read-only session has refused", async () => {
    const { connect, rows } = await postgresTables("CREATE TABLE items (id serial PRIMARY KEY)");
    const { store, client } = await connect("SET default_transaction_read_only = on");
    await expectError(store.createMany("items", [{ id: 5000 }, {}]), "forbidden");
    expect(await rows(`SELECT FROM pg_locks WHERE locktype = 'advisory' AND pid = ${client.processID}`)).toHaveLength(
      0,
    );
  });

  it("reads and adds every digit, whatever extra_float_digits says", async () => {
    const { connect } = await postgresTables(`
      CREATE TABLE items (id int PRIMARY KEY, exact numeric, double float8);
      INSERT INTO items VALUES (1, 1234567890123456, 1234567890123456)`);
    const { store } = await connect("SET extra_float_digits = 0");
    await store.update("items", { id: 1, exact: { increment: 1 }, double: { increment: 1 } });
    const select = ["exact", "double", { sum: { $add: [{ $get: "double" }, 1] } }];
    expect(await store.query({ type: "items", id: 1, select })).toStrictEqual({
      exact: 1234567890123457,
      double: 1234567890123457,
      sum: 1234567890123458,
    });
  });

  it("says that a transaction was not committed, if its connection is cut while its callback is idle", async () => {
    const { connect, rows } = await postgresTables(FAMILY);
    for (const goesOn of [false, true]) {
      const { store, client } = await connect();
      const cut = store.transaction(async (tx) => {
        await tx.create("parents", { id: 3 });
        const ended = new Promise((resolve) => client.once("end", resolve));
        await rows(`SELECT pg_terminate_backend(${client.processID})`);
        await ended;
        if (goesOn) await tx.create("parents", { id: 4 });
      });
      expect((await expectError(cut, "unavailable")).outcomeUnknown).toBeFalsy();
    }
    expect(await rows("SELECT FROM parents")).toHaveLength(2);
  });

  it("writes straight after the caller's own COMMIT has failed", async () => {
    const { connect } = await postgresTables(FAMILY.replace("CASCADE", "CASCADE DEFERRABLE INITIALLY DEFERRED"));
    const { store, client } = await connect();
    for (const id of range(30, (i) => i + 3)) {
      await client.query("BEGIN; INSERT INTO children VALUES (99, 99)");
      await client.query("COMMIT").catch(() => store.create("parents", { id }));
    }
    expect(await store.count({ type: "parents" })).toBe(32);
  });

  it("finishes racing transactions under fake timers", async () => {
    const store = onPostgres(openPool(), library, { initialData: shelf });
    await Promise.all(range(3, () => store.transaction((tx) => tx.count({ type: "books" }))));
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const add = async (tx) => {
      const { stock } = await tx.query({ type: "books", id: 1 });
      await tx.update("books", { id: 1, stock: stock + 1 });
    };
    await Promise.all(range(3, () => store.transaction(add)));
    expect((await store.query({ type: "books", id: 1 })).stock).toBe(3);
  });

  it.each([
    ["as a replica", "SET session_replication_role = replica; INSERT INTO logs VALUES (1)"],
    ["to a table that inherits", "INSERT INTO old_logs VALUES (1)"],
  ])("tracks and watches a write %s", async (_, write) => {
    const { connect, found, owner } = await postgresTables("CREATE TABLE logs (id int PRIMARY KEY)");
    await owner.query("CREATE TABLE old_logs () INHERITS (logs)");
    const store = createPostgresStore(found.schema, (await connect()).client);
    const tracker = await store.trackers.create("sync", ["logs"]);
    const live = follow(store.watch({ type: "logs" }));
    await live.reaches([]);
    await connect(write);
    await live.reaches([{ id: 1 }]);
    expect(await tracker.changes()).toMatchObject([{ action: "create", id: 1 }]);
    await store.close();
  });

  it("refuses pg's binary mode, and pg-native, at once", async () => {
    const open = async (source) => createPostgresStore(library, source);
    const options = { connectionString: postgresUrl(), binary: true };
    for (const source of [new pg.Client(options), openPool(options), Object.assign(new pg.Client(), { native: {} })])
      await expectError(open(source), "invalid_schema", ["clientOrPool"]);
  });
});

// Node's own SQLite lets a connection write beside an open iterator.
if (!isBuiltIn) {
  it("names an open better-sqlite3 iterator as the cause of a refusal, and carries on", async () => {
    const db = openSQLite();
    const store = createSQLiteStore(library, db, { initialData: shelf });
    await store.ready();
    for (const { id } of db.prepare("SELECT id FROM tags").iterate()) {
      const { message, hint } = await expectError(store.createMany("tags", [{ id: `${id}2` }]), "database");
      expect(`${message} ${hint}`).toContain("iterate()");
    }
    await eventually(() => expect(db.inTransaction).toBe(false));
    await store.createMany("tags", [{ id: "zoo" }]);
    expect(await idsOf(store, "tags")).toStrictEqual(["art", "sea", "war", "zoo"]);
  });
}
