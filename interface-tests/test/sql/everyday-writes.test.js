import { describe, expect, it } from "vitest";
import { dateTime, decimal, expectError, integer, range, sleep, string } from "../../src/fixtures.js";
import { DATABASES, watched } from "../support/databases.js";
import { onPostgres, openPool } from "../support/stores.js";

const attributes = {
  id: integer,
  key: string,
  state: string,
  cap: integer,
  left: integer,
  price: decimal(2),
  prefs: { type: "object" },
};
const stamps = { updatedAt: { ...dateTime, auto: "updated" }, version: { ...integer, auto: "version" } };
const indexes = [{ fields: ["key"], unique: true, ignoreCase: true }];
const schema = { resources: { jobs: { attributes: { ...attributes, ...stamps }, indexes } } };
const initialData = { jobs: range(4, (i) => ({ id: i + 1, key: `K${i + 1}`, state: "ready", cap: 5, price: 1 })) };
const [by, ready] = [["key"], { type: "jobs", where: { state: "ready" }, limit: 1 }];
const claim = [
  { ...ready, set: { state: "run" } },
  { select: ["id"], skipLocked: true },
];

describe.each(DATABASES)("%s", (_, connect) => {
  it.each([
    ["create", "jobs", { key: "new", price: "2.5" }],
    ["update", "jobs", { id: 1, price: { increment: "0.01" } }, { if: { version: 1 } }],
    ["update", "jobs", { key: "k1", state: "run" }, { by }],
    ["upsert", "jobs", { key: "k1", state: "run" }, { by }],
    ["delete", "jobs", { key: "k1" }, { by }],
    ["update", "jobs", { id: 1 }, { compute: { left: { $get: "cap" }, price: { $multiply: [{ $get: "price" }, 3] } } }],
    ["update", "jobs", { id: 1, "prefs.look.theme": "dark", "prefs.size": 1 }],
    [
      "updateMany",
      { type: "jobs", all: true, set: { "prefs.a": 1 }, compute: { left: { $subtract: [{ $get: "cap" }, 1] } } },
    ],
    ["updateMany", ...claim],
    ["updateMany", { ...claim[0], where: { state: "none" } }, claim[1]],
    ["deleteMany", { ...ready, order: { price: "desc" } }, claim[1]],
  ])("makes %s of %j %j with one statement", async (method, ...args) => {
    const { store, statementsOf } = watched(await connect(), schema, { initialData });
    await store.ready();
    expect(await statementsOf(() => store[method](...args))).toHaveLength(1);
  });

  it("fills new auto attributes in the rows that exist, and in those that older code adds", async () => {
    const database = await connect();
    const old = database.open({ resources: { jobs: { attributes, indexes } } }, { initialData });
    await old.ready();
    const store = database.open(schema, { now: () => new Date(0) });
    await store.ready();
    await old.create("jobs", { id: 9 });
    const filled = { updatedAt: "1970-01-01T00:00:00.000Z", version: 1 };
    expect(await store.query({ type: "jobs", ids: [1, 9], select: Object.keys(stamps) })).toStrictEqual([
      filled,
      filled,
    ]);
    expect(await database.open(schema).migrations.plan()).toStrictEqual([]);
  });

  it("gives raw rows as lists, so that a repeated name loses nothing", async () => {
    const store = (await connect()).open(schema, { initialData });
    expect(
      await store.sql.rows("SELECT a.id, b.id FROM jobs a JOIN jobs b ON b.id = a.id + ? WHERE a.id = 1", [2]),
    ).toStrictEqual({ names: ["id", "id"], rows: [[1, 3]] });
    expect(await store.sql.rows("SELECT id FROM jobs WHERE id = 0")).toStrictEqual({ names: ["id"], rows: [] });
  });

  it("has no afterCommit inside the caller's own transaction, whose end it can't see", async () => {
    const database = await connect();
    const store = database.open(schema);
    await store.ready();
    await database.run("BEGIN");
    await expectError(
      store.transaction((tx) => tx.afterCommit(() => {})),
      "invalid_query",
    );
    await database.run("ROLLBACK");
  });
});

describe("while PostgreSQL has a row locked", () => {
  it.each([[["id"]], [["id", { n: { $concat: [{ $get: "key" }, "!"] } }]]])(
    "skipLocked passes over it, and other writers wait",
    async (select) => {
      const store = onPostgres(openPool(), schema, { initialData, lockTimeout: 300 });
      await store.transaction(async (tx) => {
        await tx.first(ready, { lock: true });
        expect(await store.updateMany(claim[0], { select, skipLocked: true })).toMatchObject([{ id: 2 }]);
        const restricted = store.restrict({ jobs: { read: true, write: { cap: 5 } } });
        expect(await restricted.deleteMany(ready, { select, skipLocked: true })).toMatchObject([{ id: 3 }]);
        await expectError(store.update("jobs", { id: 1, cap: 1 }), "timeout");
      });
    },
  );

  it("a second lock waits, and takes the next match if the first has stopped being one", async () => {
    const store = onPostgres(openPool(), schema, { initialData });
    const take = () =>
      store.transaction(
        async (tx) => {
          const { id } = await tx.first(ready, { lock: true });
          await sleep(20);
          return (await tx.update("jobs", { id, state: "run" })).id;
        },
        { isolation: "read committed" },
      );
    expect((await Promise.all(range(4, take))).sort()).toStrictEqual([1, 2, 3, 4]);
  });
});
