import { expect, it } from "vitest";
import {
  collect,
  dateTime,
  expectError,
  expectRefused,
  fieldOf,
  idsOf,
  integer,
  many,
  number,
  one,
  openValues,
  range,
  string,
} from "../fixtures.js";

const schema = {
  resources: {
    rates: {
      attributes: { value: { type: "number", minimum: 0 }, name: { type: "string", default: "?" } },
      relationships: {
        prices: many("prices", "rate"),
        country: one("countries", "rates"),
        peers: many("rates", "peers"),
        shops: many("shops", "accepts"),
      },
    },
    prices: { attributes: { id: integer, amount: number }, relationships: { rate: one("rates") } },
    countries: { attributes: { name: string }, relationships: { rates: many("rates") } },
    shops: { relationships: { accepts: many("rates") } },
  },
};
const data = {
  countries: [{ id: "uk", name: "United Kingdom" }],
  prices: [
    { id: 1, amount: 10, rate: "GBP" },
    { id: 2, amount: 4, rate: "eur" },
    { id: 3, amount: 1 },
  ],
  shops: [{ id: "s", accepts: ["GBP", "eur"] }],
};

export function sourceTests(open) {
  async function openRates() {
    const feed = {
      calls: 0,
      rows: [
        { id: "eur", value: 0.5, peers: ["GBP"] },
        { id: "GBP", value: 2, name: "Pound", country: "uk" },
      ],
      source: () => feed.rows,
    };
    const rates = () => {
      feed.calls++;
      return feed.source();
    };
    const store = await open(schema, data, { sources: { rates } });
    await store.ready();
    feed.calls = 0;
    return { store, feed };
  }

  it("selects, filters, sorts and groups a source like any type", async () => {
    const { store } = await openRates();
    expect(await store.query({ type: "rates" })).toStrictEqual([
      { id: "GBP", value: 2, name: "Pound" },
      { id: "eur", value: 0.5, name: "?" },
    ]);
    expect(await idsOf(store, "rates", { where: { id: { ilike: "gb_" } } })).toStrictEqual(["GBP"]);
    expect(await idsOf(store, "rates", { order: { value: "asc" }, limit: 1 })).toStrictEqual(["eur"]);
    expect(
      await store.query({ type: "rates", group: { by: [], aggregates: { sum: { $sum: "value" } } } }),
    ).toStrictEqual([{ sum: 2.5 }]);
  });

  it("relates a source and stored types in both directions", async () => {
    const { store } = await openRates();
    const select = {
      id: "id",
      worth: { $multiply: [{ $get: "amount" }, { $get: "rate.value" }] },
      where: "rate.country.name",
    };
    expect(await store.query({ type: "prices", select, order: { worth: "asc" } })).toStrictEqual([
      { id: 2, worth: 2, where: null },
      { id: 1, worth: 20, where: "United Kingdom" },
      { id: 3, worth: null, where: null },
    ]);
    expect(await store.query({ type: "rates", id: "GBP", select: ["prices", "peers", "shops"] })).toStrictEqual({
      prices: [1],
      peers: ["eur"],
      shops: ["s"],
    });
    expect(await idsOf(store, "countries", { where: { rates: { some: { prices: { exists: true } } } } })).toStrictEqual(
      ["uk"],
    );
  });

  it.each([
    [string, ["", "é", "🚀", '"quoted" \\', "[1]", null]],
    [number, [-1e300, 0.1 + 0.2, 5e-324, 3, 2 ** 60, null]],
    [integer, [-1, Number.MAX_SAFE_INTEGER]],
    [{ type: "boolean" }, [true, false, null]],
    [{ type: "string", format: "date" }, ["2024-02-29", "0001-01-01"]],
    [dateTime, ["2026-03-01T10:30:00.123+01:00"]],
    [{ type: "string", contentEncoding: "base64" }, ["", "AP8=", null]],
    [{}, [{ a: [1, null] }, "[1]", 1.5, true, null]],
  ])("gives the same values of %j as a stored type does", async (attribute, values) => {
    const stored = await openValues(open, attribute, values);
    const items = values.map((value, i) => ({ id: i + 1, value }));
    const sourced = await openValues(open, attribute, [], { initialData: undefined, sources: { items: () => items } });
    const query = { type: "items", order: { value: "asc" } };
    expect(await sourced.query(query)).toStrictEqual(await stored.query(query));
  });

  it("reads a source once for each call that needs it, and not otherwise", async () => {
    const { store, feed } = await openRates();
    await store.query({ type: "prices", select: ["amount", "rate"] });
    await store.update("prices", { id: 1, amount: 11 });
    expect(feed.calls).toBe(0);
    await store.page({ type: "rates", limit: 1, select: { peers: ["value"] } }, { total: true });
    expect(feed.calls).toBe(1);
    feed.source = async function* () {
      yield* range(1200, (i) => ({ id: `r${i}`, value: i }));
    };
    expect(await collect(store.stream({ type: "rates" }))).toHaveLength(1200);
    expect(feed.calls).toBe(2);
  });

  it("keeps the id of a row that has left the source, but finds nothing there", async () => {
    const { store, feed } = await openRates();
    feed.rows = [{ id: "GBP", country: "gone" }];
    expect(await store.query({ type: "prices", id: 2, select: { id: "rate", rate: ["value"] } })).toStrictEqual({
      id: "eur",
      rate: null,
    });
    expect(await store.query({ type: "shops", select: ["accepts", { n: { $count: "accepts" } }] })).toStrictEqual([
      { accepts: ["GBP"], n: 1 },
    ]);
    expect(await fieldOf(store, "rates", "GBP", "country.name")).toBe(null);
  });

  it.each([
    ["create", "rates", { id: "usd" }],
    ["update", "rates", { id: "eur", value: 1 }],
    ["delete", "rates", "eur"],
    ["deleteMany", { type: "rates", all: true }],
    ["load", { rates: [{ id: "usd" }] }],
    ["update", "countries", { id: "uk", rates: [] }],
    [
      "merge",
      { type: "prices", id: 1, relationships: { rate: { type: "rates", id: "eur", attributes: { value: 1 } } } },
    ],
  ])("forbids %s %j", async (method, ...args) => {
    const { store } = await openRates();
    await expectRefused(store, () => store[method](...args), "forbidden");
  });

  it("checks a link to a source when it is written, and lets a source hold nothing back", async () => {
    const { store } = await openRates();
    await expectRefused(store, () => store.create("prices", { rate: "usd" }), "not_found", ["rate"]);
    await expectRefused(store, () => store.createMany("prices", [{ rate: "eur" }, { rate: "usd" }]), "not_found", [
      1,
      "rate",
    ]);
    expect(await store.update("prices", { id: 3, rate: "eur" }, { select: ["rate.value"] })).toStrictEqual({
      "rate.value": 0.5,
    });
    await store.delete("countries", "uk");
    await store.delete("shops", "s");
    expect(await store.dump()).toMatchObject({ countries: [], shops: [] });
    expect(await store.dump()).not.toHaveProperty("rates");
  });

  it.each([
    [[{ id: "a", value: -1 }], [0, "value"]],
    [
      [{ id: "a" }, { id: "a" }],
      [1, "id"],
    ],
    [[{ value: 1 }], [0, "id"]],
    [[{ id: "a", valeu: 1 }], [0, "valeu"]],
    [[{ id: "a", prices: [1] }], [0, "prices"]],
    [["a"], [0]],
  ])("refuses the rows %j", async (rows, path) => {
    const { store, feed } = await openRates();
    feed.rows = rows;
    await expectError(store.query({ type: "rates" }), "invalid_resource", ["sources", "rates", ...path]);
  });

  it("fails only the query whose source throws, and keeps the cause", async () => {
    const { store, feed } = await openRates();
    const cause = new Error("The service is down.");
    feed.source = async function* () {
      yield { id: "eur" };
      throw cause;
    };
    await store.transaction(async (tx) => {
      expect((await expectError(tx.query({ type: "rates" }), "database")).cause).toBe(cause);
      await tx.update("prices", { id: 1, amount: 11 });
    });
    feed.source = async () => [{ id: "usd" }];
    expect([await idsOf(store, "rates"), await fieldOf(store, "prices", 1, "amount")]).toStrictEqual([["usd"], 11]);
  });

  it("holds no connection while a write waits for a source", async () => {
    const { store, feed } = await openRates();
    feed.source = async () => [{ id: `after ${await store.count({ type: "prices" })}` }];
    await store.create("prices", { id: 4, rate: "after 3" });
    expect([feed.calls, await fieldOf(store, "prices", 4, "rate")]).toStrictEqual([1, "after 3"]);
  });

  it("applies a policy to a source", async () => {
    const { store } = await openRates();
    const cheap = store.restrict({
      prices: { read: { rate: { value: { lt: 1 } } }, write: true },
      rates: { read: { id: "eur" } },
    });
    expect([await idsOf(cheap, "prices"), await idsOf(cheap, "rates")]).toStrictEqual([[2], ["eur"]]);
    await expectError(cheap.update("prices", { id: 2, rate: "GBP" }), "not_found");
  });

  it("refuses a source for no type, or one that is not a function", async () => {
    await expectError(open(schema, {}, { sources: { rate: () => [] } }), "invalid_schema", [
      "config",
      "sources",
      "rate",
    ]);
    await expectError(open(schema, {}, { sources: { rates: [] } }), "invalid_schema", ["config", "sources", "rates"]);
  });
}
