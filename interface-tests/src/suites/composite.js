import { expect, it } from "vitest";
import { collect, expectError, expectRefused, fieldOf, integer, many, one, string } from "../fixtures.js";

const schema = {
  resources: {
    orders: {
      attributes: { id: integer },
      relationships: { lines: many("lines", "order"), invoice: one("invoices", "order") },
    },
    lines: {
      idAttribute: ["order", "code"],
      attributes: { code: string, count: integer },
      relationships: {
        order: one("orders", "lines", { onDelete: "cascade" }),
        notes: many("notes", "line"),
        days: many("days", "lines"),
      },
    },
    notes: { attributes: { id: integer }, relationships: { line: one("lines") } },
    days: {
      idAttribute: ["day", "shift"],
      attributes: { day: { type: "string", format: "date" }, shift: integer },
      relationships: { lines: many("lines") },
    },
    parts: {
      idAttribute: ["line", "n"],
      attributes: { n: integer },
      relationships: { line: one("lines", undefined, { onDelete: "cascade" }) },
    },
    labels: { idAttribute: "line", relationships: { line: one("lines", undefined, { onDelete: "cascade" }) } },
    invoices: { idAttribute: "order", attributes: { total: integer }, relationships: { order: one("orders") } },
  },
};

const DAY = ["2024-02-29", 1];
const data = {
  orders: [{ id: 1 }, { id: 2 }],
  lines: [
    { order: 2, code: "a", count: 3 },
    { order: 1, code: "b", count: 2, days: [DAY] },
    { order: 1, code: 'B"é', count: 1 },
  ],
  notes: [{ id: 1, line: [1, "b"] }, { id: 2, line: [2, "a"] }, { id: 3 }, { id: 4, line: [1, "b"] }],
  days: [{ id: DAY }],
  parts: [{ line: [1, "b"], n: 7 }],
};

const QUERIES = [
  [
    { type: "lines", id: [1, "b"], select: ["*", "order", "notes", "days"] },
    { code: "b", count: 2, order: 1, notes: [1, 4], days: [DAY] },
  ],
  [
    {
      type: "lines",
      ids: [
        [2, "a"],
        [1, 'B"é'],
        [2, "b"],
      ],
      select: ["count"],
    },
    [{ count: 1 }, { count: 3 }],
  ],
  [
    { type: "orders", id: 1, select: ["lines"] },
    {
      lines: [
        [1, 'B"é'],
        [1, "b"],
      ],
    },
  ],
  [{ type: "lines", after: { order: 1, code: 'B"é' }, select: ["count"] }, [{ count: 2 }, { count: 3 }]],
  [{ type: "notes", where: { line: [1, "b"] }, select: ["id"] }, [{ id: 1 }, { id: 4 }]],
  [{ type: "notes", where: { line: [[2, "a"], null] }, select: ["line"] }, [{ line: [2, "a"] }, { line: null }]],
  [
    { type: "notes", where: { line: { ne: [1, "b"] } }, select: ["line.count"] },
    [{ "line.count": 3 }, { "line.count": null }],
  ],
  [{ type: "notes", where: { line: { order: 2 } }, select: { line: ["code"] } }, [{ line: { code: "a" } }]],
  [{ type: "notes", order: { line: "desc" }, after: { line: [2, "a"] }, select: ["id"] }, [{ id: 4 }, { id: 1 }]],
  [
    { type: "notes", group: { by: "line", aggregates: { n: { $count: null } } } },
    [
      { line: [1, "b"], n: 2 },
      { line: [2, "a"], n: 1 },
      { line: null, n: 1 },
    ],
  ],
  [{ type: "orders", id: 1, select: { n: { $countDistinct: "lines.notes.line" } } }, { n: 1 }],
  [{ type: "days", ids: [DAY], select: { lines: ["count"] } }, [{ lines: [{ count: 2 }] }]],
  [{ type: "parts", id: [1, "b", 7], select: ["line"] }, { line: [1, "b"] }],
];

export function compositeTests(open) {
  it.each(QUERIES)("answers %j", async (query, expected) => {
    expect(await (await open(schema, data)).query(query)).toStrictEqual(expected);
  });

  it("refuses an id of the wrong shape", async () => {
    const store = await open(schema, data);
    for (const id of [1, [1], ["1", "b"], [1, null]])
      await expectError(store.query({ type: "lines", id }), "invalid_query");
    await expectRefused(store, () => store.create("lines", { code: "c" }), "invalid_resource", ["order"]);
    await expectRefused(store, () => store.update("lines", { order: 1, count: 1 }), "invalid_resource", ["code"]);
  });

  it("pages and streams by the whole id", async () => {
    const store = await open(schema, data);
    const query = { type: "lines", select: ["count"], limit: 2 };
    expect((await store.page(query, { after: (await store.page(query)).next })).items).toStrictEqual([{ count: 3 }]);
    expect(await collect(store.stream(query))).toStrictEqual([{ count: 1 }, { count: 2 }]);
  });

  it("writes by the id's fields or by the list", async () => {
    const store = await open(schema, data);
    const created = await store.create("lines", { order: 2, code: "b" });
    expect(created).toStrictEqual({
      type: "lines",
      id: [2, "b"],
      attributes: { code: "b", count: null },
      relationships: { order: { type: "orders", id: 2 } },
    });
    await store.update(created);
    await store.update("lines", { id: [2, "b"], count: { increment: 4 }, days: { add: [DAY] } });
    expect(
      await store.upsertMany("lines", [{ order: 2, code: "b", count: { increment: 1 } }, { id: [2, "c"] }]),
    ).toStrictEqual([
      [2, "b"],
      [2, "c"],
    ]);
    expect(await store.createMany("lines", [{ order: 1, code: "z" }])).toStrictEqual([[1, "z"]]);
    expect(await store.updateMany({ type: "lines", where: { order: 2 }, set: { count: { increment: 10 } } })).toBe(3);
    expect(await fieldOf(store, "lines", [2, "b"], "count")).toBe(15);
    expect(await store.delete("lines", [2, "b"])).toStrictEqual({ type: "lines", id: [2, "b"] });
    await expectRefused(store, () => store.create("lines", { order: 1, code: "b" }), "conflict");
    await expectRefused(store, () => store.create("lines", { order: 9, code: "b" }), "not_found");
    await expectRefused(store, () => store.update("notes", { id: 3, line: [2, "b"] }), "not_found", ["line"]);
  });

  it("gives a list id to a type that shares a composite one", async () => {
    const store = await open(schema, data);
    const ids = [
      [1, 'B"é'],
      [1, "b"],
    ];
    expect(
      await store.createMany(
        "labels",
        ids.map((line) => ({ line })),
      ),
    ).toStrictEqual(ids);
    await store.delete("labels", ids[0]);
    expect(await store.query({ type: "labels", select: ["line"] })).toStrictEqual([{ line: [1, "b"] }]);
  });

  it("never changes an id through a relationship", async () => {
    const store = await open(schema, data);
    await expectRefused(store, () => store.update("orders", { id: 2, lines: { add: [[1, "b"]] } }), "invalid_resource");
    await expectRefused(store, () => store.update("orders", { id: 2, lines: [] }), "constraint");
    await expectRefused(
      store,
      () => store.update({ type: "lines", id: [1, "b"], relationships: { order: 2 } }),
      "invalid_resource",
    );
  });

  it("takes a nested resource's id from its parent in a merge", async () => {
    const store = await open(schema, data);
    const relationships = {
      lines: [{ type: "lines", attributes: { code: "x" } }],
      invoice: { type: "invoices", attributes: { total: 5 } },
    };
    const { id, relationships: linked } = await store.merge({ type: "orders", relationships });
    expect(linked).toStrictEqual({ lines: [{ type: "lines", id: [id, "x"] }], invoice: { type: "invoices", id } });
    expect((await store.upsert("invoices", { order: id, total: 6 })).id).toBe(id);
  });

  it("cascades and unlinks, and loads its own dump", async () => {
    const store = await open(schema, data);
    expect(await (await open(schema, await store.dump())).dump()).toStrictEqual(await store.dump());
    await store.delete("orders", 1);
    expect(await store.dump()).toMatchObject({
      lines: [{ code: "a" }],
      parts: [],
      days: [{ lines: [] }],
      notes: [{ line: null }, { line: [2, "a"] }, {}, { line: null }],
    });
  });
}
