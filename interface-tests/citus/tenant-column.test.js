// Tables that their owner has distributed by a tenant column.
import { createMemoryStore } from "@espalier/memory-store";
import { createPostgresStore, introspectPostgres } from "@espalier/postgres-store";
import { describe, expect, it } from "vitest";
import {
  collect,
  dateTime,
  decimal,
  expectError,
  expectRefused,
  follow,
  integer,
  many,
  one,
  range,
  string,
} from "../src/fixtures.js";
import { openClient, openPool, temporarySchema } from "../test/support/stores.js";

const TABLES = [
  ["countries (code text PRIMARY KEY, name text)"],
  ["companies (id text PRIMARY KEY, name text, country_code text REFERENCES countries)", "id"],
  [
    "campaigns (company_id text, id int, name text, budget numeric(10, 2), parent_id int, PRIMARY KEY (company_id, id))",
    "company_id",
  ],
  [
    "ads (company_id text, campaign_id int, id int, name text, views int, seen timestamptz, PRIMARY KEY (company_id, campaign_id, id))",
    "company_id",
  ],
];
const LINKS = `
  ALTER TABLE campaigns ADD FOREIGN KEY (company_id) REFERENCES companies ON DELETE CASCADE;
  ALTER TABLE ads ADD FOREIGN KEY (company_id, campaign_id) REFERENCES campaigns ON DELETE CASCADE`;

const schema = {
  resources: {
    countries: {
      idAttribute: "code",
      attributes: { code: string, name: string },
      relationships: { companies: many("companies", "country") },
    },
    companies: {
      attributes: { name: string },
      relationships: { country: one("countries", "companies"), campaigns: many("campaigns", "company") },
    },
    campaigns: {
      idAttribute: ["company", "id"],
      attributes: { id: integer, name: string, budget: decimal(2), parentId: integer },
      relationships: {
        company: one("companies", "campaigns", { onDelete: "cascade" }),
        ads: many("ads", "campaign"),
        parent: { type: "campaigns", cardinality: "one", on: { company: "company", parentId: "id" } },
        ancestors: { type: "campaigns", cardinality: "many", through: "parent", repeat: true },
        namesakes: { type: "campaigns", cardinality: "many", on: { name: "name" } },
      },
    },
    ads: {
      idAttribute: ["campaign", "id"],
      attributes: { id: integer, name: string, views: integer, seen: dateTime },
      relationships: { campaign: one("campaigns", "ads", { onDelete: "cascade" }) },
    },
  },
};
const columnMapping = { "companies.country": "country_code", "ads.campaign": ["company_id", "campaign_id"] };

const COMPANIES = range(12, (i) => `c${i}`);
const data = {
  countries: [{ code: "fr", name: "France" }],
  companies: COMPANIES.map((id) => ({ id, name: `Firm ${id}`, country: "fr" })),
  campaigns: COMPANIES.flatMap((company) =>
    range(4, (id) => ({ company, id, name: `Drive ${id}`, budget: `${id}.50`, parentId: id ? id - 1 : null })),
  ),
  ads: COMPANIES.flatMap((company, n) =>
    range(12, (i) => ({
      campaign: [company, i % 4],
      id: i,
      name: `Ad ${i}`,
      views: i * n,
      seen: "2026-01-02T03:04:05.000Z",
    })),
  ),
};

async function start() {
  const client = await openClient();
  const schemaName = temporarySchema(client);
  await client.query(
    `SET citus.enable_schema_based_sharding = off; SET citus.shard_count = 6; CREATE SCHEMA ${schemaName}; SET search_path = ${schemaName}`,
  );
  for (const [table, column] of TABLES) {
    await client.query(`CREATE TABLE ${table}`);
    const name = table.split(" ")[0];
    await client.query(
      column ? `SELECT create_distributed_table('${name}', '${column}')` : `SELECT create_reference_table('${name}')`,
    );
  }
  await client.query(LINKS);
  const config = { schemaName, columnMapping, createTables: false };
  const store = createPostgresStore(schema, client, config);
  await store.load(data);

  const { rows } = await client.query(
    "SELECT shardid, shardminvalue FROM pg_dist_shard WHERE shardminvalue IS NOT NULL",
  );
  const rangeOf = new Map(rows.map(({ shardid, shardminvalue }) => [shardid, shardminvalue]));
  const reached = new Set();
  client.on("notice", ({ message }) => {
    for (const [, shard] of message.matchAll(/(?:companies|campaigns|ads)_(\d{6,})/g)) reached.add(rangeOf.get(shard));
  });
  await client.query("SET citus.log_remote_commands = on");
  /** Gives the call's result, and how many shards of each table it has been to. */
  async function traced(call) {
    reached.clear();
    return [await call(store), reached.size];
  }
  return { client, config, store, traced, memory: createMemoryStore(schema, { initialData: data }) };
}

const tree = {
  name: true,
  country: ["name"],
  campaigns: {
    order: { budget: "desc" },
    limit: 3,
    select: {
      name: true,
      views: { $sum: "ads.views" },
      ancestors: ["id"],
      ads: {
        where: { views: { gt: 3 } },
        limit: 2,
        select: { seen: true, campaign: { select: { parent: ["name"], company: ["name"] } } },
      },
    },
  },
};

const READS = {
  "a tree by id": (store) => store.query({ type: "companies", id: "c3", select: tree }),
  "a composite id": (store) =>
    store.query({
      type: "ads",
      id: ["c3", 1, 5],
      select: ["*", { campaign: { select: { company: { select: tree } } } }],
    }),
  "a filter over relationships": (store) =>
    store.query({
      type: "campaigns",
      where: { company: "c3", or: [{ ads: { some: { views: 15 } } }, { ancestors: { some: { id: 2 } } }] },
      order: { "parent.name": "desc" },
      limit: 5,
    }),
  "a page with a total": (store) =>
    store
      .page({ type: "campaigns", where: { company: "c3" }, select: { ads: ["name"] }, limit: 2 }, { total: true })
      .then(({ items, total }) => [items, total]),
  groups: (store) =>
    store.query({
      type: "campaigns",
      where: { company: "c3" },
      group: { by: "name", aggregates: { ads: { $count: "ads" } } },
    }),
  "a stream": (store) =>
    collect(store.stream({ type: "campaigns", where: { company: "c3" }, select: { ads: ["id"] } })),
  "a policy": (store) =>
    store
      .restrict({
        campaigns: { read: { company: "c3" } },
        companies: { read: { id: "c3" } },
        ads: { read: { campaign: { company: "c3" } } },
      })
      .query({ type: "campaigns", select: { ads: ["id"] } }),
  "a lock": (store) =>
    store.transaction((tx) =>
      tx.query({ type: "campaigns", where: { company: "c3" }, select: ["name"] }, { lock: true }),
    ),
};

const WRITES = {
  "a create": (store) => store.create("ads", { campaign: ["c3", 1], id: 99, seen: "2026-05-06T00:00:00.000Z" }),
  "an update": (store) => store.update("ads", { campaign: ["c3", 1], id: 5, views: { increment: 2 }, name: "New" }),
  "an update of a parent": (store) => store.update("companies", { id: "c3", name: "New" }),
  "an upsert": (store) => store.upsert("campaigns", { company: "c3", id: 1, budget: "9.99" }),
  "a delete that cascades": (store) => store.delete("companies", "c3"),
  "a bulk update": (store) =>
    store.updateMany({
      type: "campaigns",
      where: { company: "c3", ads: { some: { views: 15 } } },
      set: { name: "Hot" },
    }),
  "a bulk delete": (store) =>
    store.deleteMany({ type: "campaigns", where: { company: "c3" }, order: { budget: "desc" }, limit: 2 }),
  "many creates": (store) =>
    store.createMany(
      "ads",
      range(3, (i) => ({ campaign: ["c3", i], id: 50 + i })),
    ),
  "a nested merge": (store) =>
    store.merge("companies", {
      id: "c3",
      campaigns: range(5, (id) => ({
        id,
        name: "Merged",
        ...(id === 4 && {
          ads: [
            { id: 1, name: "A" },
            { id: 2, name: "B" },
          ],
        }),
      })),
    }),
  "a new tenant": (store) =>
    store.merge("companies", { id: "new", country: "fr", campaigns: [{ id: 1, ads: [{ id: 1, name: "A" }] }] }),
};

describe("a call that names its tenant goes to one shard", () => {
  it("for each kind of read", async () => {
    const { traced, memory } = await start();
    for (const [name, read] of Object.entries(READS)) {
      // From its sixth run, a prepared statement may get another plan.
      for (let run = 0; run < 7; run++)
        expect.soft(await traced(read).catch(String), name).toStrictEqual([await read(memory), 1]);
    }
  });

  it.each(Object.entries(WRITES))("for %s", async (_, write) => {
    const { store, traced, memory } = await start();
    expect(await traced(write)).toStrictEqual([await write(memory), 1]);
    expect(await store.dump()).toStrictEqual(await memory.dump());
  });

  it("on tables as introspection describes them, also for reads that start together", async () => {
    const { client, config } = await start();
    const found = await introspectPostgres(client, { schemaName: config.schemaName });
    const store = createPostgresStore(found.schema, openPool(), found.config);
    const select = { campaigns: { limit: 1, select: { ads: { limit: 1, select: ["views"] } } } };
    await store.ready();
    expect(await Promise.all(COMPANIES.map((id) => store.query({ type: "companies", id, select })))).toStrictEqual(
      COMPANIES.map(() => ({ campaigns: [{ ads: [{ views: 0 }] }] })),
    );
  });
});

describe("a call across tenants", () => {
  it("goes to every shard, where Citus can run it", async () => {
    const { store, traced, memory } = await start();
    const top = (each) =>
      each.query({ type: "ads", order: { views: "desc" }, limit: 3, select: ["views", { campaign: ["name"] }] });
    expect(await traced(top)).toStrictEqual([await top(memory), 6]);
    const rows = COMPANIES.map((company) => ({ company, id: 1, name: company }));
    for (const each of [store, memory])
      await each.transaction((tx) => Promise.all(rows.map((row) => tx.upsert("campaigns", row))));
    expect(await store.dump()).toStrictEqual(await memory.dump());
  });

  it("is refused with a hint otherwise, and is never cut down to one tenant", async () => {
    const { store } = await start();
    for (const query of [
      { type: "campaigns", select: { ancestors: ["id"] } },
      { type: "campaigns", where: { company: "c3" }, select: { namesakes: ["id"] } },
      { type: "companies", id: "c3", select: { country: { select: { companies: ["id"] } } } },
    ]) {
      const { message, hint } = await expectError(store.query(query), "database");
      expect([message, hint]).toStrictEqual([
        expect.stringContaining("Citus can't run this"),
        expect.stringContaining("Name one tenant"),
      ]);
    }
  });
});

it("refuses a tracker, and keeps a live query up all the same", async () => {
  const { config, store } = await start();
  const other = createPostgresStore(schema, openPool(), { ...config, createTables: true });
  await expectRefused(store, () => other.trackers.create("log", ["ads"]), "forbidden");
  const live = follow(other.watch({ type: "companies", id: "c3", select: ["name"] }));
  await live.reaches({ name: "Firm c3" });
  await store.update("companies", { id: "c3", name: "New" });
  await live.reaches({ name: "New" });
});
