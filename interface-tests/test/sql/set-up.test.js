import { describe, expect, it } from "vitest";
import {
  dateTime,
  expectError,
  idsOf,
  integer,
  library,
  many,
  one,
  range,
  shelf,
  sleep,
  string,
} from "../../src/fixtures.js";
import { DATABASES, watched } from "../support/databases.js";

const orders = {
  resources: {
    lineItems: {
      attributes: { unitPrice: integer, placedAt: dateTime },
      relationships: { soldBy: one("shops"), giftTags: many("shops") },
    },
    shops: {},
  },
};
const isDdl = ({ sql }) => /^(CREATE|ALTER|DROP)/.test(sql);

describe.each(DATABASES)("%s", (_, connect) => {
  it("creates snake_case tables with a prefix, and records the format", async () => {
    const database = await connect();
    await database
      .open(orders, { tablePrefix: "app_" })
      .load({ shops: [{ id: "s" }], lineItems: [{ id: "l", soldBy: "s", giftTags: ["s"] }] });
    expect(await database.tables()).toStrictEqual([
      "app_espalier_meta",
      "app_line_items",
      "app_line_items_gift_tags",
      "app_shops",
    ]);
    expect(await database.rows("SELECT id, unit_price, sold_by_id FROM app_line_items")).toStrictEqual([
      ["l", null, "s"],
    ]);
    expect(await database.rows("SELECT line_items_id, gift_tags_id FROM app_line_items_gift_tags")).toStrictEqual([
      ["l", "s"],
    ]);
    expect(await database.rows("SELECT value FROM app_espalier_meta WHERE key = 'format'")).toStrictEqual([["1"]]);
    await expect(database.run("UPDATE app_line_items SET sold_by_id = 'none'")).rejects.toThrow(/foreign key/i);
  });

  it("creates tables by the mappings", async () => {
    const database = await connect();
    const { store, statementsOf } = watched(database, orders, {
      tableMapping: { lineItems: "Line Item" },
      columnMapping: { "lineItems.soldBy": "ShopId", "lineItems.placedAt": { column: "At", encoding: "epoch-ms" } },
      junctionMapping: { "lineItems.giftTags": { table: "gifts", localColumn: "item", foreignColumn: "shop" } },
      columnTypeOverrides: { "shops.id": "VARCHAR(20)" },
      indexConfig: { "lineItems.unitPrice": { type: "btree" } },
    });
    const ddl = (await statementsOf(() => store.ready())).map(({ sql }) => sql).join("\n");
    expect(ddl).toMatch(/"ShopId" VARCHAR\(20\)/);
    for (const column of ["unit_price", "ShopId", "shop"])
      expect(ddl).toMatch(new RegExp(`CREATE INDEX .* \\("${column}"`));
    await store.load({
      shops: [{ id: "s" }],
      lineItems: [{ id: "l", soldBy: "s", giftTags: ["s"], placedAt: "1970-01-01T00:00:01.5Z" }],
    });
    expect(
      await database.rows('SELECT CAST("At" AS INTEGER), "ShopId", shop FROM "Line Item" JOIN gifts ON item = id'),
    ).toStrictEqual([[1500, "s", "s"]]);
  });

  it("runs no DDL when opened again, very long names included, and loads initial data only once", async () => {
    const database = await connect();
    const long = "é".repeat(40);
    const resource = {
      attributes: { [`${long}A`]: string, [`${long}B`]: string },
      relationships: { [long]: many(`${long}1`) },
      indexes: [{ fields: [`${long}A`] }],
    };
    const schema = { resources: { [`${long}1`]: resource, [`${long}2`]: resource } };
    const config = { initialData: { [`${long}1`]: [{ id: "a" }] } };
    await database.open(schema, config).delete(`${long}1`, "a");
    const { store, statementsOf } = watched(database, schema, config);
    expect((await statementsOf(() => store.ready())).filter(isDdl)).toStrictEqual([]);
    expect(await store.count({ type: `${long}1` })).toBe(0);
  });

  it("creates nothing if the initial data is refused", async () => {
    const database = await connect();
    await expectError(database.open(library, { initialData: { books: [{ author: "zed" }] } }).ready(), "not_found");
    expect(await database.tables()).toStrictEqual([]);
  });

  it("runs no DDL with createTables: false, and works once the tables are there", async () => {
    const database = await connect();
    const store = database.open(library, { createTables: false });
    expect((await expectError(store.ready(), "migration_required", ["resources", "authors"])).issues).toHaveLength(7);
    expect(await database.tables()).toStrictEqual([]);
    await database.open(library, { initialData: shelf }).ready();
    expect(await store.count({ type: "books" })).toBe(4);
  });

  it("refuses a format that it does not know", async () => {
    const database = await connect();
    await database.open(orders).ready();
    await database.run("UPDATE espalier_meta SET value = '999' WHERE key = 'format'");
    await expectError(database.open(orders).ready(), "migration_required");
  });

  it.each([
    [{ tableMapping: { lineItem: "x" } }],
    [{ tableMapping: { lineItems: "shops" } }],
    [{ columnMapping: { "lineItems.giftTags": "x" } }],
    [{ columnMapping: { "lineItems.unitPrice": "placed_at" } }],
    [{ columnMapping: { "lineItems.unitPrice": { encoding: "epoch-s" } } }],
    [{ junctionMapping: { "lineItems.soldBy": {} } }],
    [{ columnTypeOverrides: { "shops.id": "TEXT); DROP TABLE x; --" } }],
    [{ indexConfig: { "shops.id": { type: "rtree" } } }],
  ])("refuses the config %j", async (config) => {
    const database = await connect();
    await expectError((async () => database.open(orders, config))(), "invalid_schema");
  });

  it("stays inside the caller's transaction, and works after a rollback that undid its tables", async () => {
    const database = await connect();
    const store = database.open(library, { initialData: shelf });
    for (const _round of range(2)) {
      await database.run("BEGIN");
      await store.create("tags", { id: "sky" });
      await store.transaction((tx) => tx.delete("tags", "war"));
      expect(await idsOf(store, "tags")).toStrictEqual(["art", "sea", "sky"]);
      await database.run("ROLLBACK");
      expect(await database.tables()).toStrictEqual([]);
    }
    expect(await idsOf(store, "tags")).toStrictEqual(["art", "sea", "war"]);
  });

  it("keeps the caller's other writes when it catches a failed one and commits", async () => {
    const database = await connect();
    await database.run("CREATE TABLE tags (id TEXT PRIMARY KEY CHECK (id <> 'bad'))");
    const store = database.open({ resources: { tags: {} } });
    await database.run("BEGIN; INSERT INTO tags VALUES ('a')");
    await expectError(store.create("tags", { id: "a" }), "conflict");
    await expectError(store.create("tags", { id: "bad" }), "constraint");
    await store.create("tags", { id: "b" });
    await database.run("COMMIT");
    expect(await idsOf(store, "tags")).toStrictEqual(["a", "b"]);
  });

  it("makes two stores on one connection take turns, in the order that they asked", async () => {
    const database = await connect();
    const stores = [database.open(library), database.open(orders)];
    const events = [];
    const visit = (i) =>
      stores[i % 2].transaction(async () => {
        events.push(`${i} in`);
        await sleep(5);
        events.push(`${i} out`);
      });
    await Promise.all(range(4, visit));
    expect(events).toStrictEqual(range(4, (i) => [`${i} in`, `${i} out`]).flat());
  });
});
