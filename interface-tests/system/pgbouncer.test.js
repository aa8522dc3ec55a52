import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createPostgresStore } from "@espalier/postgres-store";
import { afterAll, beforeAll, expect, it } from "vitest";
import { eventually, expectError, library, range, shelf } from "../src/fixtures.js";
import { runInterfaceTests } from "../src/index.js";
import { allAutomatic, fillShop, leftovers } from "../test/support/deploys.js";
import { freePort, ServerProcess, serverFolder, USER } from "../test/support/server-process.js";
import { openClient, openPool, postgresUrl, temporarySchema } from "../test/support/stores.js";

const { folder, remove } = serverFolder();
let pooler;

beforeAll(async () => {
  const [server, port] = [new URL(postgresUrl()), await freePort()];
  const [user, password] = [server.username, server.password].map(decodeURIComponent);
  writeFileSync(join(folder, "users.txt"), `"${user}" "${password}"\n`);
  // Taking the server's connections in rotation shows at once what depends on a session.
  const settings = `[databases]
* = host=${server.hostname} port=${server.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
server_round_robin = 1
`;
  writeFileSync(join(folder, "pgbouncer.ini"), settings);
  const url = Object.assign(new URL(server), { hostname: "127.0.0.1", port }).href;
  pooler = new ServerProcess(process.env.TEST_PGBOUNCER, ["pgbouncer.ini"], { ...USER, cwd: folder }, url);
  await pooler.resume();
});
afterAll(() => pooler.halt("SIGKILL").then(remove));

async function throughPooler(schema, config) {
  const pool = openPool({ connectionString: pooler.url });
  await Promise.all(range(4, () => pool.query("SELECT pg_sleep(0.002)")));
  return createPostgresStore(schema, pool, { schemaName: temporarySchema(pool), ...config });
}

runInterfaceTests("PgBouncer in transaction mode", (schema, config) =>
  throughPooler(schema, { ...config, preparedStatements: false }),
);

it.each([
  ["a query", (store) => store.count({ type: "books" })],
  ["a transaction", (store) => store.transaction((tx) => tx.count({ type: "books" }))],
])("names the setting when %s finds its prepared statement gone", async (_, call) => {
  const store = await throughPooler(library, { initialData: shelf });
  const many = async () => {
    for (const _ of range(20)) await call(store);
  };
  expect((await expectError(many(), "database")).hint).toContain("preparedStatements: false");
});

it("builds indexes concurrently, once, while several stores open together", async () => {
  const pool = openPool({ connectionString: pooler.url });
  const config = { schemaName: temporarySchema(pool), preparedStatements: false };
  const old = await fillShop(pool, config);
  const [before, statements] = [await old.dump(), []];
  const onStatement = ({ sql }) => statements.push(sql);
  const stores = range(3, () => createPostgresStore(allAutomatic(), pool, { ...config, onStatement }));
  await Promise.all(stores.map((store) => store.ready()));
  const builds = statements.filter((sql) => sql.includes("INDEX CONCURRENTLY"));
  expect(builds.length).toBeGreaterThan(0);
  expect([...new Set(builds)]).toStrictEqual(builds);
  expect([
    await old.dump(),
    await leftovers(pool, config.schemaName),
    await stores[0].migrations.drift(),
  ]).toStrictEqual([before, [], []]);
});

it("cancels a statement through the pooler", async () => {
  const [store, admin] = [await throughPooler(library, { preparedStatements: false }), await openClient()];
  const sleepers = (count) =>
    eventually(async () =>
      expect(
        (await admin.query("SELECT 1 FROM pg_stat_activity WHERE query = 'SELECT pg_sleep(3600)' AND state = 'active'"))
          .rowCount,
      ).toBe(count),
    );
  const controller = new AbortController();
  const running = store.transaction((tx) => tx.sql.run("SELECT pg_sleep(3600)"), { signal: controller.signal });
  await sleepers(1);
  controller.abort();
  await expectError(running, "timeout");
  await sleepers(0);
});
