import { createPostgresStore } from "@espalier/postgres-store";
import { describe, expect, it } from "vitest";
import { eventually, expectError, library, range, shelf } from "../../src/fixtures.js";
import { openClient, openPool, temporarySchema } from "../support/stores.js";

const schema = { resources: { ...library.resources, naps: {} } };

describe.each([
  ["a pool", (options) => openPool({ ...options, max: 1 })],
  ["a client", openClient],
])("on %s", (_, connect) => {
  /** Reading `naps` takes an hour, unless the server is told to stop. */
  async function sleepy(config) {
    const admin = await openClient();
    const schemaName = temporarySchema(admin);
    await admin.query(
      `CREATE SCHEMA ${schemaName}; CREATE VIEW ${schemaName}.naps AS SELECT pg_sleep(3600)::text AS id`,
    );
    const store = createPostgresStore(schema, await connect({ application_name: schemaName }), {
      schemaName,
      initialData: shelf,
      ...config,
    });
    await store.ready();
    const waiting =
      "SELECT 1 FROM pg_stat_activity WHERE application_name = $1 AND state = 'active' AND wait_event IS NOT NULL";
    const watcher = await openClient();
    const sleepers = (count) =>
      eventually(async () => expect((await watcher.query(waiting, [schemaName])).rowCount).toBe(count));
    async function aborted(call) {
      const controller = new AbortController();
      const running = call(controller.signal);
      await sleepers(1);
      controller.abort();
      await expectError(running, "timeout");
      await sleepers(0);
    }
    return { store, admin, schemaName, sleepers, aborted };
  }

  it("cancels a read on the server when its signal is aborted", async () => {
    const { store, aborted } = await sleepy();
    await aborted((signal) => store.query({ type: "naps" }, { signal }));
    expect(await store.count({ type: "books" })).toBe(4);
  });

  it("cancels a read that goes past queryTimeout", async () => {
    const { store, sleepers } = await sleepy({ queryTimeout: 500 });
    await expectError(store.query({ type: "naps" }), "timeout");
    await sleepers(0);
  });

  it("cancels a transaction's wait for a lock", async () => {
    const { store, admin, schemaName, aborted } = await sleepy({ lockTimeout: 3_600_000 });
    await admin.query(`BEGIN; SELECT 1 FROM ${schemaName}.books WHERE id = 1 FOR UPDATE`);
    const work = async (tx) => [await tx.delete("books", 4), await tx.update("books", { id: 1, title: "Late" })];
    await aborted((signal) => store.transaction(work, { signal }));
    await admin.query("COMMIT");
    expect(await store.count({ type: "books" })).toBe(4);
  });

  it("aborts the transaction of a read that is cancelled", async () => {
    const { store, aborted } = await sleepy();
    await expectError(
      store.transaction((tx) => aborted((signal) => tx.query({ type: "naps" }, { signal }))),
      "transaction_aborted",
    );
  });

  it("never cancels the statement after the one that it meant", async () => {
    const { store } = await sleepy();
    for (const i of range(60)) {
      const controller = new AbortController();
      const raced = store
        .query({ type: i % 2 ? "naps" : "books" }, { signal: controller.signal })
        .catch(({ code }) => expect(code).toBe("timeout"));
      setImmediate(() => controller.abort());
      await Promise.all([raced, store.sql.run("SELECT pg_sleep(0.005)")]);
    }
  });
});
