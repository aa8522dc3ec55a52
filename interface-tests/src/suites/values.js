import { expect, it } from "vitest";
import {
  dateTime,
  expectRefused,
  idsOf,
  integer,
  many,
  number,
  one,
  openValues,
  range,
  string,
  valuesOf,
} from "../fixtures.js";

const date = { type: "string", format: "date" };
const bytes = { type: "string", contentEncoding: "base64" };

const KEPT = [
  [string, ["", " a ", "null", "[1]", 'q"\\', "\u0001\t\n", "🚀\uffff", "007"]],
  [integer, [0, -1, 2 ** 53 - 1, 1 - 2 ** 53]],
  [number, [0.1 + 0.2, 1, 5e-324, Number.MAX_VALUE, -1e23, 2 ** 63, 123456789.12345679]],
  [{ type: "boolean" }, [true, false]],
  [date, ["0001-01-01", "2024-02-29", "9999-12-31"]],
  [dateTime, ["0001-01-01T00:00:00.000Z", "2026-03-01T09:30:00.123Z", "9999-12-31T23:59:59.999Z"]],
  [bytes, ["", "AA==", "/+8=", btoa("x".repeat(200))]],
  [{}, ["[1]", [1], "null", { a: { b: [null, 0.1 + 0.2, 1e21] } }, 5, "5", true, "", [], {}]],
];

const REFUSED = [
  [string, ["a\0", "\ud800", 5]],
  [integer, [1.5, 2 ** 53, "1", 1n]],
  [number, [Number.NaN, Infinity, "1"]],
  [date, ["2023-02-29", "0000-01-01", "2024-2-1", "2024-02-01T00:00:00Z"]],
  [dateTime, ["2024-02-01T00:00:00", "0001-01-01T00:00:00+01:00", new Date(Number.NaN), "2024-02-01"]],
  [bytes, ["A", "A===", "é"]],
  [{}, [{ a: Number.NaN }, { "\0": 1 }, [undefined], new Map(), () => {}]],
];

export function valueTests(open) {
  it("judges multipleOf by the decimals as they are written", async () => {
    const store = await openValues(
      open,
      { type: "number", multipleOf: 0.01 },
      range(2000, (i) => i / 100),
    );
    expect(await valuesOf(store, { where: { value: { gt: 19.98 } } })).toStrictEqual([19.99]);
    await expectRefused(store, () => store.create("items", { value: 19.991 }), "invalid_resource", ["value"]);
  });

  it.each([
    { allOf: [dateTime] },
    { type: "string", allOf: [{ format: "date-time" }] },
    { $ref: "#/$defs/time", $defs: { time: dateTime } },
  ])("treats %j as a date-time", async (attribute) => {
    const store = await openValues(open, attribute, ["2026-01-01T00:30:00Z", "2026-01-01T01:00:00+01:00"]);
    expect(await valuesOf(store, { order: { value: "asc" } })).toStrictEqual([
      "2026-01-01T00:00:00.000Z",
      "2026-01-01T00:30:00.000Z",
    ]);
  });

  it.each(KEPT)("reads %j back the same at the root and three levels down", async (value, values) => {
    const nodes = {
      attributes: { id: integer, value },
      relationships: { parent: one("nodes"), children: many("nodes", "parent") },
    };
    const leaves = [...values, null].map((given, i) => ({ id: 10 + i, value: given, parent: 3 }));
    const store = await open(
      { resources: { nodes } },
      { nodes: [{ id: 1 }, { id: 2, parent: 1 }, { id: 3, parent: 2 }] },
    );
    for (const leaf of leaves) expect((await store.create("nodes", leaf)).attributes.value).toStrictEqual(leaf.value);

    const expected = leaves.map((leaf) => ({ value: leaf.value }));
    expect(await store.query({ type: "nodes", where: { parent: 3 }, select: ["value"] })).toStrictEqual(expected);
    const tree = await store.query({
      type: "nodes",
      id: 1,
      select: { children: [{ children: [{ children: ["value"] }] }] },
    });
    expect(tree.children[0].children[0].children).toStrictEqual(expected);
    for (const { id, value: eq } of leaves)
      expect(await idsOf(store, "nodes", { where: { parent: 3, value: { eq, in: [eq] } } })).toStrictEqual([id]);
  });

  it.each(REFUSED)("refuses what %j can't hold on every store", async (attribute, values) => {
    const store = await openValues(open, attribute, []);
    for (const value of values) {
      const { path } = await expectRefused(store, () => store.create("items", { value }), "invalid_resource");
      expect(path[0]).toBe("value");
    }
  });

  it("reads -0 as 0", async () => {
    expect(await valuesOf(await openValues(open, number, [-0]))).toStrictEqual([0]);
  });

  it("takes a date-time with any offset or as a Date, and a bare date in a filter", async () => {
    const store = await openValues(open, dateTime, ["2026-03-01T01:00:00+05:30", new Date(Date.UTC(2026, 2, 1))]);
    expect(await valuesOf(store)).toStrictEqual(["2026-02-28T19:30:00.000Z", "2026-03-01T00:00:00.000Z"]);
    expect(await idsOf(store, "items", { where: { value: { gte: "2026-03-01" } } })).toStrictEqual([2]);
    expect(
      await store.query({ type: "items", select: { day: { $datePart: ["day", { $get: "value" }] } } }),
    ).toStrictEqual([{ day: 28 }, { day: 1 }]);
  });

  it("treats a JSON attribute's value as data, even if it looks like an operation", async () => {
    const store = await openValues(open, {}, [1]);
    expect((await store.update("items", { id: 1, value: { increment: 1 } })).attributes.value).toStrictEqual({
      increment: 1,
    });
  });

  it("refuses an id or index entry over 2,000 bytes, and holds one of just that size", async () => {
    const store = await open({
      resources: { items: { attributes: { code: string, note: string }, indexes: [{ fields: ["code"] }] } },
    });
    // Text that compresses would hide a limit of the database's.
    const noise = (length) =>
      Array.from({ length }, (_, i) => String.fromCharCode(33 + (Math.floor(Math.abs(Math.sin(i)) * 1e6) % 90))).join(
        "",
      );
    await store.createMany("items", [
      { id: noise(2000), note: noise(9000) },
      { id: "a", code: noise(2000) },
    ]);
    await expectRefused(store, () => store.create("items", { id: "é".repeat(1001) }), "invalid_resource", ["id"]);
    await expectRefused(store, () => store.update("items", { id: "a", code: noise(2001) }), "invalid_resource", [
      "code",
    ]);
    await expectRefused(
      store,
      () => store.update("items", { id: noise(2000), code: noise(1000) }),
      "invalid_resource",
      ["code"],
    );
  });
}
