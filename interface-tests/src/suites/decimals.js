import { expect, it } from "vitest";
import {
  decimal,
  expectError,
  expectRefused,
  fieldOf,
  follow,
  idsOf,
  integer,
  many,
  number,
  one,
  openValues,
  range,
  valuesOf,
} from "../fixtures.js";

const schema = {
  resources: {
    orders: {
      attributes: { id: decimal(0), fee: decimal(2, { default: "0" }), weight: number },
      relationships: { lines: many("lines", "order") },
    },
    lines: {
      attributes: {
        id: integer,
        price: decimal(2, { minimum: 0, maximum: "999.99" }),
        rate: decimal(3),
        count: integer,
      },
      relationships: { order: one("orders") },
      indexes: [{ fields: ["price"] }],
    },
  },
};
const [BIG, NEXT] = ["9007199254740993", "9007199254740992"];
const data = {
  orders: [{ id: BIG, fee: "1.5", weight: 2 }, { id: NEXT }, { id: 5 }],
  lines: [
    { id: 1, price: "19.90", rate: "0.075", count: 3, order: BIG },
    { id: 2, price: 0.1, rate: "-1", count: 1, order: BIG },
    { id: 3, price: 100n, count: 2, order: NEXT },
    { id: 4 },
  ],
};
const NINES = "9".repeat(36);
const SORTED = [
  `-${NINES}.99`,
  "-10.00",
  "-9.99",
  "-0.01",
  "0.00",
  "0.01",
  "9.99",
  "10.00",
  `${NINES}.98`,
  `${NINES}.99`,
];
const get = (name) => ({ $get: name });

export function decimalTests(open) {
  it("keeps every digit, with exactly the scale's after the point", async () => {
    const store = await openValues(open, decimal(2), [
      "19.9",
      "+007",
      "-0",
      ".5",
      "1.2300",
      0.1,
      1e21,
      12n,
      `${NINES}.99`,
      null,
    ]);
    expect(await valuesOf(store)).toStrictEqual([
      "19.90",
      "7.00",
      "0.00",
      "0.50",
      "1.23",
      "0.10",
      "1000000000000000000000.00",
      "12.00",
      `${NINES}.99`,
      null,
    ]);
  });

  it.each([
    ["1.005"],
    [0.1 + 0.2],
    [`1${NINES}`],
    ["1e3"],
    [""],
    [" 1"],
    ["1,5"],
    ["NaN"],
    [Infinity],
    [true],
    [[1]],
    [{ $get: "id" }],
  ])("refuses to write %j", async (value) => {
    const store = await openValues(open, decimal(2), ["1"]);
    await expectRefused(store, () => store.create("items", { value }), "invalid_resource", ["value"]);
    await expectRefused(store, () => store.update("items", { id: 1, value }), "invalid_resource", ["value"]);
  });

  it.each([[[]], [[{ fields: ["value"] }]], [[{ fields: ["value"], unique: true }]]])(
    "sorts, bounds and pages by value, with the indexes %j",
    async (indexes) => {
      const items = { attributes: { id: integer, value: decimal(2) }, indexes };
      const store = await open({ resources: { items } }, { items: SORTED.toReversed().map((value) => ({ value })) });
      const order = { value: "asc" };
      const found = (value) => valuesOf(store, { where: { value }, order });
      expect(await valuesOf(store, { order })).toStrictEqual(SORTED);
      expect(await found({ gt: "-9.995", lte: 9.999 })).toStrictEqual(["-9.99", "-0.01", "0.00", "0.01", "9.99"]);
      expect(await found({ gt: `${NINES}.98` })).toStrictEqual([`${NINES}.99`]);
      expect(await found({ lt: 1e300, gt: 10n })).toStrictEqual(SORTED.slice(-2));
      expect(await found([10, "-0.010", "0.001"])).toStrictEqual(["-0.01", "10.00"]);
      expect(await found("9.991")).toStrictEqual([]);
      expect(await found({ ne: "9.991" })).toStrictEqual(SORTED);
      expect(await valuesOf(store, { order, after: { value: -10 }, limit: 2 })).toStrictEqual(["-9.99", "-0.01"]);
      const query = { type: "items", order: { value: "desc" }, select: ["value"], limit: 3 };
      const second = await store.page(query, { after: (await store.page(query)).next });
      expect(second.items).toStrictEqual([{ value: "9.99" }, { value: "0.01" }, { value: "0.00" }]);
    },
  );

  it("takes two spellings of a value for the same one", async () => {
    const items = { attributes: { value: decimal(2) }, indexes: [{ fields: ["value"], unique: true }] };
    const store = await open({ resources: { items } }, { items: [{ id: "a", value: "1.5" }] });
    await expectRefused(store, () => store.create("items", { value: 1.5 }), "conflict");
    expect((await store.upsert("items", { value: "01.500" }, { by: ["value"] })).id).toBe("a");
  });

  it.each([
    [{ $multiply: [get("price"), get("count")] }, "59.70"],
    [{ $multiply: [get("price"), get("rate")] }, "1.49250"],
    [{ $multiply: [get("price"), 0.1] }, "1.990"],
    [{ $add: [get("price"), get("rate"), "0.0001", 2n] }, "21.9751"],
    [{ $subtract: [get("rate"), get("price")] }, "-19.825"],
    [{ $add: [get("order"), 1] }, "9007199254740994"],
    [{ $add: [get("price"), null] }, null],
    [{ $coalesce: [{ $multiply: [get("price"), null] }, get("price")] }, "19.90"],
    [{ $round: [get("rate"), 2] }, "0.08"],
    [{ $round: [{ $subtract: [0, get("rate")] }, 2] }, "-0.08"],
    [{ $round: [get("price"), -1] }, "20"],
    [{ $round: [get("price"), 3] }, "19.900"],
    [{ $round: [1.005, 2] }, 1.01],
    [{ $divide: [get("price"), 2] }, 9.95],
    [{ $coalesce: [get("price"), get("rate")] }, "19.900"],
    [{ $if: { if: { $gt: [get("price"), get("count")] }, then: 1, else: get("price") } }, "1.00"],
  ])("computes case %# exactly", async (value, result) => {
    expect(await fieldOf(await open(schema, data), "lines", 1, value)).toBe(result);
  });

  it("compares a computed value that is too large for the other's scale", async () => {
    const store = await openValues(open, decimal(0), [`${NINES}99`, `-${NINES}99`, null]);
    const large = { $multiply: [get("value"), `${NINES}99`] };
    expect(await idsOf(store, "items", { where: { $gt: [large, "0.5"] } })).toStrictEqual([1]);
    expect(await idsOf(store, "items", { where: { $lt: [large, "0.5"] } })).toStrictEqual([2]);
    expect(await fieldOf(store, "items", 1, { $multiply: [large, 10] })).toBe(null);
  });

  it("folds them exactly", async () => {
    const store = await open(schema, data);
    const select = {
      sum: { $sum: "lines.price" },
      worth: { $sum: { from: "lines", value: { $multiply: [get("price"), get("count")] } } },
      least: { $min: "lines.rate" },
      mean: { $avg: "lines.price" },
    };
    expect(await store.query({ type: "orders", select, order: { sum: "desc" } })).toStrictEqual([
      { sum: "100.00", worth: "200.00", least: null, mean: 100 },
      { sum: "20.00", worth: "59.80", least: "-1.000", mean: 10 },
      { sum: "0.00", worth: "0.00", least: null, mean: null },
    ]);
    const group = { by: "order", aggregates: { most: { $max: "price" } }, where: { most: { gt: 3 } } };
    expect(await store.query({ type: "lines", group })).toStrictEqual([
      { order: NEXT, most: "100.00" },
      { order: BIG, most: "19.90" },
    ]);
    const large = await openValues(open, decimal(2), [`${NINES}.99`, "0.02"]);
    expect(
      await large.query({ type: "items", group: { by: [], aggregates: { sum: { $sum: "value" } } } }),
    ).toStrictEqual([{ sum: `1${"0".repeat(36)}.01` }]);
  });

  it.each([
    [{ select: { x: { $add: [get("fee"), get("weight")] } } }],
    [{ where: { $gt: [get("fee"), get("weight")] } }],
    [{ where: { fee: { contains: "1" } } }],
    [{ where: { fee: "cheap" } }],
    [{ select: { x: { $concat: [get("fee")] } } }],
  ])("refuses the query %j", async (clauses) => {
    await expectError((await open(schema, data)).query({ type: "orders", ...clauses }), "invalid_query");
  });

  it("increments exactly, and holds the result to its bounds", async () => {
    const store = await open(schema, data);
    await Promise.all(range(10, () => store.update("lines", { id: 4, price: { increment: 0.1 } })));
    expect(await fieldOf(store, "lines", 4, "price")).toBe("1.00");
    for (const increment of ["-1.01", 999, "0.001"])
      await expectRefused(store, () => store.update("lines", { id: 4, price: { increment } }), "invalid_resource");
    await expectRefused(
      store,
      () => store.updateMany({ type: "lines", all: true, set: { price: { increment: -1 } } }),
      "invalid_resource",
    );
    const full = await openValues(open, decimal(2), [`${NINES}.99`]);
    await expectRefused(full, () => full.update("items", { id: 1, value: { increment: 0.01 } }), "invalid_resource");
  });

  it("has no room before the point at the largest scale, and still trades unique values there", async () => {
    const items = {
      attributes: { id: integer, value: decimal(38) },
      requiredAttributes: ["value"],
      indexes: [{ fields: ["value"], unique: true }],
    };
    const store = await open({ resources: { items } }, { items: [{ value: 0.1 }, { value: 0.2 }] });
    await store.upsertMany("items", [
      { id: 1, value: 0.2 },
      { id: 2, value: 0.1 },
    ]);
    expect(await idsOf(store, "items", { order: { value: "asc" } })).toStrictEqual([2, 1]);
    const optional = await openValues(open, decimal(38), [0.5]);
    for (const increment of [1, 10n ** 38n])
      await expectRefused(
        optional,
        () => optional.update("items", { id: 1, value: { increment } }),
        "invalid_resource",
      );
  });

  it("uses big integers as ids", async () => {
    const store = await open(schema, data);
    expect(await idsOf(store, "orders")).toStrictEqual(["5", NEXT, BIG]);
    expect(await fieldOf(store, "orders", BigInt(BIG), "lines")).toStrictEqual([1, 2]);
    expect(await idsOf(store, "lines", { where: { order: BigInt(NEXT) } })).toStrictEqual([3]);
    const ids = await store.createMany("orders", [{}, { lines: [4] }]);
    expect(BigInt(ids[0]) < BigInt(ids[1]) && BigInt(ids[1]) < 2n ** 63n).toBe(true);
    expect(await fieldOf(store, "lines", 4, "order")).toBe(ids[1]);
    expect(await store.delete("orders", BigInt(BIG))).toStrictEqual({ type: "orders", id: BIG });
    expect(await idsOf(store, "lines", { where: { order: null } })).toStrictEqual([1, 2]);
  });

  it("carries them through dumps, logs, live queries, policies and sources", async () => {
    const store = await open(schema, data);
    expect(await (await open(schema, await store.dump())).dump()).toStrictEqual(await store.dump());
    const tracker = await store.trackers.create("all", ["lines"]);
    const live = follow(store.watch({ type: "orders", id: BIG, select: { sum: { $sum: "lines.price" } } }));
    const written = await store.update("lines", { id: 2, price: "0.2", rate: `${"9".repeat(35)}.001` });
    expect((await tracker.changes()).map(({ resource }) => resource)).toStrictEqual([written]);
    await live.reaches({ sum: "20.10" });
    const cheap = store.restrict({ lines: { read: { price: { lt: 19.901 } } } });
    expect(await idsOf(cheap, "lines")).toStrictEqual([1, 2]);
    const sourced = await open(schema, { orders: data.orders }, { sources: { lines: () => data.lines } });
    expect(await fieldOf(sourced, "orders", BIG, { $sum: "lines.price" })).toBe("20.00");
    expect(await idsOf(sourced, "lines", { order: { price: "asc" } })).toStrictEqual([2, 1, 3, 4]);
  });
}
