import { expect, it } from "vitest";
import { expectRefused, idsOf, integer, many, one, string } from "../fixtures.js";

const schema = {
  resources: {
    orders: {
      attributes: { note: string },
      relationships: { lines: { ...many("lines", "order"), deleteOrphans: true }, buyer: one("buyers") },
    },
    lines: { attributes: { count: integer }, relationships: { order: one("orders", "lines", { required: true }) } },
    marks: { relationships: { line: one("lines", undefined, { onDelete: "cascade" }) } },
    buyers: { attributes: { name: string, type: string } },
  },
};
const data = {
  orders: [{ id: "a" }, { id: "b" }],
  lines: [
    { id: "1", order: "a" },
    { id: "2", order: "a" },
    { id: "3", order: "b" },
  ],
  marks: [{ id: "m", line: "1" }],
};
const linesOf = async (store) =>
  (await store.query({ type: "lines", select: ["id", "order"] })).map(({ id, order }) => id + order);

export function flatTreeTests(open) {
  it("merges flat rows, in which an object is a row and anything else an id", async () => {
    const store = await open(schema, data);
    const tree = {
      id: "c",
      buyer: { name: "Ann", type: "firm" },
      lines: ["3", { id: "4", count: 2 }, { id: "2", count: { increment: 1 } }],
    };
    expect(await store.merge("orders", tree, { select: { buyer: ["name", "type"], lines: "*" } })).toStrictEqual({
      buyer: { name: "Ann", type: "firm" },
      lines: [
        { id: "2", count: 1 },
        { id: "3", count: null },
        { id: "4", count: 2 },
      ],
    });
    expect(
      await store.merge("orders", [{ id: "a", lines: { add: [{ id: "5" }] } }, { id: "d" }], { select: ["lines"] }),
    ).toStrictEqual([{ lines: ["1", "5"] }, { lines: [] }]);
  });

  it("refuses a whole flat tree for one fault, at its place", async () => {
    const store = await open(schema, data);
    await expectRefused(store, () => store.merge("orders", { lines: [{}, { cuont: 1 }] }), "invalid_resource", [
      "lines",
      1,
      "cuont",
    ]);
    await expectRefused(store, () => store.merge("orders", { lines: [{}, "9"] }), "not_found", ["lines", 1]);
    const mine = store.restrict({ orders: { read: true, write: true }, buyers: { read: true } });
    await expectRefused(store, () => mine.merge("orders", { buyer: { name: "Bo" } }), "forbidden");
  });

  it.each([
    [["2a", "3b"], "update", "orders", { id: "a", lines: ["2"] }],
    [["2a", "3b"], "update", "orders", { id: "a", lines: { remove: ["1", "3"] } }],
    [["3b", "4a"], "merge", "orders", { id: "a", lines: [{ id: "4" }] }],
    [
      ["2b", "3b"],
      "upsertMany",
      "orders",
      [
        { id: "a", lines: [] },
        { id: "b", lines: { add: ["2"] } },
      ],
    ],
    [[], "updateMany", { type: "orders", all: true, set: { lines: [] } }],
  ])("leaves %j after %s of %j %j, and cascades from the orphans", async (left, method, ...args) => {
    const store = await open(schema, data);
    await store[method](...args);
    expect(await linesOf(store)).toStrictEqual(left);
    expect(await idsOf(store, "marks")).toStrictEqual([]);
  });

  it("returns no resource that the same write deletes as an orphan", async () => {
    const children = { ...many("folders", "parent"), deleteOrphans: true };
    const parent = one("folders", "children", { onDelete: "cascade" });
    const store = await open(
      { resources: { folders: { relationships: { children, parent } } } },
      {
        folders: [{ id: "a" }, { id: "b", parent: "a" }, { id: "c", parent: "b" }, { id: "ring", parent: "ring" }],
      },
    );
    const emptied = (id) => ({ id, children: [] });
    for (const write of [
      () => store.update("folders", emptied("ring")),
      () => store.merge("folders", [emptied("a"), { id: "c" }]),
      () => store.upsertMany("folders", [emptied("a"), { id: "b" }], { select: ["id"] }),
    ])
      await expectRefused(store, write, "constraint");

    const all = { type: "folders", all: true, set: { children: [] } };
    expect(await store.updateMany(all, { select: ["id"] })).toStrictEqual([{ id: "a" }]);
    expect(await idsOf(store, "folders")).toStrictEqual(["a"]);
  });

  it("keeps a child that moves, and one that a policy doesn't show or protects", async () => {
    const store = await open(schema, data);
    const orders = { read: true, write: true };
    await expectRefused(
      store,
      () => store.restrict({ orders, lines: { read: true } }).update("orders", { id: "b", lines: [] }),
      "forbidden",
    );
    await store
      .restrict({ orders, lines: { read: { id: "2" }, write: true } })
      .update("orders", { id: "a", lines: [] });
    await store.update("lines", { id: "3", order: "a" });
    expect(await linesOf(store)).toStrictEqual(["1a", "3a"]);
  });
}
