import { once } from "node:events";
import { connect, createServer } from "node:net";
import { createPostgresStore } from "@espalier/postgres-store";
import pg from "pg";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { eventually, expectError, follow, idsOf, integer, range, sleep } from "../../src/fixtures.js";
import { startOwnServer } from "../support/postgres-server.js";
import { openClient, openPool } from "../support/stores.js";

const schema = { resources: { events: { attributes: { id: integer, times: integer } } } };
let server;
beforeAll(async () => {
  server = await startOwnServer();
});
afterAll(() => server.stop());

const onServer = () => ({ connectionString: server.url });

async function cutConnections() {
  const client = new pg.Client(onServer());
  await client.connect();
  await client.query(
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'postgres' AND backend_type = 'client backend' AND pid <> pg_backend_pid()",
  );
  await client.end();
}

it.each([
  ["cut connections", cutConnections],
  ["restarts", () => server.halt().then(() => server.resume())],
  ["crashes", () => server.halt("SIGQUIT").then(() => server.resume())],
])("recovers from %s under load, and repeats no write", async (name, fault) => {
  const pool = openPool({ ...onServer(), max: 4 });
  const store = createPostgresStore(schema, pool, { schemaName: name });
  await store.ready();
  const live = follow(store.watch({ type: "events", group: { by: [], aggregates: { n: { $count: null } } } }));
  const [made, inDoubt, codes] = [[], [], new Set()];
  let [next, isRunning] = [0, true];
  const add = (on, id) => on.upsert("events", { id, times: { increment: 1 } });
  const calls = [
    (id) => add(store, id),
    (id) => store.transaction((tx) => add(tx, id)),
    (id) => store.count({ type: "events", where: { id } }).then(() => add(store, id)),
  ];
  const load = range(6, async (worker) => {
    while (isRunning) {
      const id = ++next;
      await calls[worker % 3](id).then(
        () => made.push(id),
        (error) => {
          codes.add(error.code);
          if (error.outcomeUnknown) inDoubt.push(id);
          return sleep(5);
        },
      );
    }
  });
  const progress = (before = made.length) => eventually(() => expect(made.length).toBeGreaterThan(before + 30));
  try {
    for (const _ of range(3)) await progress().then(fault);
    await progress();
  } finally {
    isRunning = false;
    await Promise.all(load);
  }

  const stored = await store.query({ type: "events" });
  expect([...codes]).toStrictEqual(["unavailable"]);
  expect(stored.filter(({ id }) => !inDoubt.includes(id)).map(({ id }) => id)).toStrictEqual(
    made.sort((a, b) => a - b),
  );
  expect(stored.filter(({ times }) => times !== 1)).toStrictEqual([]);
  await live.reaches([{ n: stored.length }]);
  await store.close();
  expect([pool.totalCount - pool.idleCount, pool.waitingCount]).toStrictEqual([0, 0]);
});

/** Passes everything on to the server, but once armed, hangs up in place of the answer to a statement that matches. */
async function startProxy() {
  const target = new URL(server.url);
  const proxy = { armedFor: undefined };
  const listener = createServer((client) => {
    const upstream = connect(Number(target.port), target.hostname);
    let isDoomed = false;
    client.on("data", (bytes) => {
      isDoomed ||= proxy.armedFor?.test(bytes.toString("latin1")) === true;
      if (isDoomed) proxy.armedFor = undefined;
      upstream.write(bytes);
    });
    upstream.on("data", (bytes) => (isDoomed ? client.destroy() : client.write(bytes)));
    for (const [socket, other] of [
      [client, upstream],
      [upstream, client],
    ])
      socket.on("error", () => {}).on("close", () => other.end());
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  onTestFinished(() => void listener.close());
  return Object.assign(proxy, {
    connectionString: Object.assign(new URL(target), { port: listener.address().port }).href,
  });
}

it("says when a write's outcome is unknown, and only then", async () => {
  const proxy = await startProxy();
  const store = createPostgresStore(schema, openPool({ connectionString: proxy.connectionString }), {
    schemaName: "doubt",
  });
  // A given id takes one statement only once the sequence has started.
  await store.delete(await store.create("events", {}).then(({ id }) => ({ type: "events", id })));
  const lose = async (statement, call) => {
    proxy.armedFor = statement;
    const { outcomeUnknown, message } = await expectError(call(), "unavailable");
    expect(message.includes("outcome is unknown")).toBe(outcomeUnknown);
    return outcomeUnknown;
  };
  expect([
    await lose(/INSERT/, () => store.create("events", { id: 1 })),
    await lose(/COMMIT/, () => store.transaction((tx) => tx.create("events", { id: 2 }))),
    await lose(/COMMIT/, () => store.createMany("events", [{ id: 3 }])),
    await lose(/INSERT/, () => store.sql.run("INSERT INTO doubt.events (id) VALUES (4)")),
    await lose(/INSERT/, () => store.transaction((tx) => tx.create("events", { id: 5 }))),
    await lose(/SELECT/, () => store.query({ type: "events" })),
  ]).toStrictEqual([true, true, true, true, false, false]);
  await eventually(async () => expect(await idsOf(store, "events")).toStrictEqual([1, 2, 3, 4]));
});

it("outlives the loss of an idle Client, and says that it is gone", async () => {
  const store = createPostgresStore(schema, await openClient(onServer()), { schemaName: "idle" });
  await store.ready();
  await cutConnections();
  await sleep(100);
  await expectError(store.query({ type: "events" }), "unavailable");
});
