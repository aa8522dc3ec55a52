import { createPostgresStore } from "@espalier/postgres-store";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { collect, eventually, expectError, follow, idsOf, library, range, shelf } from "../../src/fixtures.js";
import { startOwnServer } from "../support/postgres-server.js";
import { openClient, openPool, temporarySchema } from "../support/stores.js";

let primary;
let standbys;
beforeAll(async () => {
  primary = await startOwnServer();
  standbys = [await primary.addStandby(), await primary.addStandby()];
});
afterAll(() => primary.stop());

// Which server has answered, as a type to query.
const schema = { resources: { ...library.resources, servers: {} } };
const portOf = ({ url }) => new URL(url).port;

async function replicated(servers = standbys) {
  const [pool, ...replicas] = [primary, ...servers].map(({ url }) => openPool({ connectionString: url }));
  const schemaName = temporarySchema(pool);
  await pool.query(
    `CREATE SCHEMA ${schemaName}; CREATE VIEW ${schemaName}.servers AS SELECT current_setting('port') AS id`,
  );
  const store = createPostgresStore(schema, pool, { schemaName, replicas, initialData: shelf });
  const serverOf = async (from) => (await from.first({ type: "servers" })).id;
  const settlesOn = (...wanted) =>
    eventually(async () => {
      const ports = new Set();
      for (const _ of range(4)) ports.add(await serverOf(store));
      expect(ports).toStrictEqual(new Set(wanted.map(portOf)));
    });
  await settlesOn(...servers);
  return { store, pool, schemaName, replicas, serverOf, settlesOn };
}

it("spreads reads over the replicas, but not those of a transaction or a live query", async () => {
  const { store, serverOf } = await replicated();
  expect(standbys.map(portOf)).toContain((await collect(store.stream({ type: "servers" })))[0].id);
  expect(await store.transaction(serverOf, { readOnly: true })).toBe(portOf(primary));
  await follow(store.watch({ type: "servers" })).reaches([{ id: portOf(primary) }]);
  await store.close();
});

it("always reads its own writes", async () => {
  const { store, schemaName } = await replicated();
  const writes = [
    (id) => store.create("tags", { id }),
    (id) => store.transaction((tx) => tx.createMany("tags", [{ id }])),
    (id) => store.sql.run(`INSERT INTO ${schemaName}.tags VALUES (?)`, [id]),
  ];
  await Promise.all(
    range(6, async (worker) => {
      for (const id of range(40, (i) => `${worker} ${i}`)) {
        await writes[worker % 3](id);
        expect(await store.query({ type: "tags", id })).toStrictEqual({ id });
      }
    }),
  );
});

it("leaves a replica that lags, whoever wrote, and comes back to it", async () => {
  const { store, pool, schemaName, replicas, settlesOn } = await replicated([standbys[0]]);
  const replay = (action) => replicas[0].query(`SELECT pg_wal_replay_${action}()`);
  onTestFinished(() => replay("resume"));
  await replay("pause");
  await store.delete("tags", "war");
  expect(await idsOf(store, "tags")).toStrictEqual(["art", "sea"]);
  await replay("resume");
  await settlesOn(standbys[0]);

  await replay("pause");
  await pool.query(`DELETE FROM ${schemaName}.tags`);
  await settlesOn(primary);
});

it("fails no read when replicas die under load, and uses them again afterwards", async () => {
  const { store, settlesOn } = await replicated();
  let isRunning = true;
  const load = Promise.all(
    range(3, async () => {
      while (isRunning) expect(await store.count({ type: "books" })).toBe(4);
    }),
  );
  await standbys[0].halt("SIGQUIT");
  await settlesOn(standbys[1]);
  await standbys[1].halt("SIGQUIT");
  isRunning = false;
  await load;
  await settlesOn(primary);
  for (const standby of standbys) await standby.resume();
  await settlesOn(...standbys);
});

it("reads in transactions on a standby, and refuses to write there", async () => {
  const { store, schemaName, replicas } = await replicated([standbys[0]]);
  const onStandby = createPostgresStore(schema, replicas[0], { schemaName });
  expect((await onStandby.dump()).books).toStrictEqual((await store.dump()).books);
  expect(await onStandby.transaction((tx) => tx.count({ type: "books" }), { readOnly: true })).toBe(4);
  await expectError(onStandby.create("tags", { id: "new" }), "forbidden");
  await expectError(onStandby.createMany("books", [{ id: 9, tags: ["sea"] }]), "forbidden");
});

it("refuses replicas that aren't pools, or whose primary isn't", async () => {
  const [pool, client] = [openPool(), await openClient()];
  const open = async (source, replicas) => createPostgresStore(library, source, { replicas });
  await expectError(open(pool, [client]), "invalid_schema", ["config", "replicas"]);
  await expectError(open(client, [pool]), "invalid_schema", ["config", "replicas"]);
});
