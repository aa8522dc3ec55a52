import { describe, expect, it } from "vitest";
import { decimal, expectError, expectRefused, idsOf, integer, number, range, valuesOf } from "../../src/fixtures.js";
import { DATABASES } from "../support/databases.js";

const items = (value, indexes) => ({ resources: { items: { attributes: { id: integer, value }, indexes } } });
const BIG = "9223372036854775807";

describe.each(DATABASES)("%s", (name, connect) => {
  async function openBills() {
    const database = await connect();
    await database.run(`
      CREATE TABLE payers (id BIGINT PRIMARY KEY, age INTEGER);
      CREATE TABLE bills (id INTEGER PRIMARY KEY, total NUMERIC(12, 2), payer_id BIGINT REFERENCES payers);
      INSERT INTO payers VALUES (${BIG}, 30), (9, 40);
      INSERT INTO bills VALUES (1, 19.9, ${BIG}), (2, -3, 9), (3, 0.1, ${BIG}), (4, NULL, NULL);`);
    const found = await database.introspect({ exact: true });
    return { database, found, store: database.open(found.schema, found.config) };
  }

  it("introspects numeric and bigint columns as decimals, when asked to", async () => {
    const { found } = await openBills();
    expect(found.schema.resources.payers.attributes).toStrictEqual({ id: decimal(0), age: integer });
    expect(found.schema.resources.bills.attributes.total).toStrictEqual(decimal(2));
  });

  it("reads and writes those columns exactly", async () => {
    const { database, store } = await openBills();
    expect(await store.query({ type: "payers", select: ["id", { sum: { $sum: "bills.total" } }] })).toStrictEqual([
      { id: "9", sum: "-3.00" },
      { id: BIG, sum: "20.00" },
    ]);
    expect(
      await idsOf(store, "bills", {
        where: { total: { gte: "0.1", lte: "19.9" }, payer: BIG },
        order: { total: "desc" },
      }),
    ).toStrictEqual([1, 3]);
    expect(await idsOf(store, "payers", { where: { id: { lt: `${BIG}0`, nin: ["9", `${BIG}0`] } } })).toStrictEqual([
      BIG,
    ]);
    await store.update("bills", { id: 3, total: { increment: "0.2" }, payer: 9 });
    expect((await database.rows("SELECT id FROM bills WHERE total = 0.3 AND payer_id = 9")).flat()).toStrictEqual([3]);
    await expectRefused(store, () => store.update("bills", { id: 1, total: "1234567890123456.78" }), "constraint");
    await expectRefused(store, () => store.create("payers", { id: "9223372036854775808" }), "constraint");
  });

  it("refuses to read a value that has more digits than the scale", async () => {
    const database = await connect();
    await database.run(
      "CREATE TABLE items (id INTEGER PRIMARY KEY, value NUMERIC); INSERT INTO items VALUES (1, 1.5), (2, 1.005)",
    );
    const store = database.open(items(decimal(2)));
    expect(await valuesOf(store, { ids: [1] })).toStrictEqual(["1.50"]);
    expect((await expectError(valuesOf(store), "database")).message).toMatch(/items.value/);
  });

  it("lets other programs read and write its own columns", async () => {
    const database = await connect();
    const store = database.open(items(decimal(2), [{ fields: ["value"] }]));
    await store.create("items", { value: "-10.5" });
    await database.run("INSERT INTO items (id, value) VALUES (2, '9.75'), (3, '-9.00')");
    expect(await valuesOf(store, { order: { value: "asc" } })).toStrictEqual(["-10.50", "-9.00", "9.75"]);
    expect(await database.rows("SELECT CAST(value AS TEXT) FROM items WHERE id = 1")).toStrictEqual([["-10.50"]]);
  });

  it("finds a value, a range and a page in the index", async () => {
    const database = await connect();
    const store = database.open(items(decimal(2), [{ fields: ["value"] }]));
    await store.createMany(
      "items",
      range(20_000, (i) => ({ value: (i - 9000) / 100 })),
    );
    await database.run("ANALYZE items");
    for (const clauses of [
      { where: { value: "-1.5" } },
      { where: { value: { gt: 1, lt: 1.2 } }, order: { value: "asc" } },
      { order: { value: "desc" }, after: { value: 3, id: 5 }, limit: 10 },
      { order: { value: "asc" }, after: { value: 3, id: 5 }, limit: 10 },
    ]) {
      const plan = (await store.explain({ type: "items", ...clauses })).plan.join("\n");
      expect(plan).toMatch(name === "SQLite" ? /SEARCH .*items_value.*<expr>/ : /Index Cond: .*value/);
      expect(plan).not.toMatch(/Seq Scan|SCAN t0$/m);
    }
  });

  it.each([
    [number, [19.9, -0.01, 1e20, null], ["19.90", "-0.01", "100000000000000000000.00", null], 0.125],
    [integer, [-7, Number.MAX_SAFE_INTEGER], ["-7.00", "9007199254740991.00"]],
    [decimal(3), ["1.250"], ["1.25"], "1.251"],
  ])("converts %j once all its values fit", async (before, values, after, unfit) => {
    const database = await connect();
    const indexes = [{ fields: ["value"], unique: true }];
    const old = database.open(items(before, indexes), { initialData: { items: values.map((value) => ({ value })) } });
    await old.create("items", { id: 99, value: unfit });
    const store = database.open(items(decimal(2), indexes));
    await expectError(store.ready(), "migration_required");
    if (unfit) await expectRefused(old, () => store.migrations.apply(), "migration_required");
    await old.delete("items", 99);
    await store.migrations.apply();
    expect(await valuesOf(store)).toStrictEqual(after);
    expect(await store.migrations.plan()).toStrictEqual([]);
    await expectRefused(store, () => store.create("items", { value: after[0] }), "conflict");
  });

  it("adds one with a default to rows that exist", async () => {
    const database = await connect();
    await database.open({ resources: { items: { attributes: { id: integer } } } }).create("items", {});
    expect(await valuesOf(database.open(items(decimal(2, { default: "-1.5" }))))).toStrictEqual(["-1.50"]);
  });
});
