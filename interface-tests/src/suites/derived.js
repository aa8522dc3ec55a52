import { describe, expect, it } from "vitest";
import {
  collect,
  expectError,
  expectRefused,
  fieldOf,
  follow,
  idsOf,
  integer,
  many,
  one,
  range,
  string,
} from "../fixtures.js";

const through = (type, path, more) => ({ type, cardinality: "many", through: path, ...more });

const drive = {
  resources: {
    users: {
      attributes: { name: string },
      relationships: {
        folders: many("folders", "owner"),
        follows: many("users"),
        network: through("users", "follows", { repeat: true }),
        tags: through("tags", "folders.tags"),
        drafts: through("folders", "folders", { where: { name: { startsWith: "draft" } } }),
      },
    },
    folders: {
      attributes: { id: integer, name: string, size: integer, code: string },
      computed: { depth: { $count: "ancestors" } },
      relationships: {
        owner: one("users"),
        parent: one("folders", "children"),
        children: many("folders"),
        tags: many("tags"),
        ancestors: through("folders", "parent", { repeat: true }),
        descendants: through("folders", "children", { repeat: true }),
        bigDescendants: through("folders", "children", { repeat: true, where: { size: { gte: 4 } } }),
        grandparent: { type: "folders", cardinality: "one", through: "parent.parent" },
        language: { type: "languages", cardinality: "one", on: { code: "code" } },
        alike: { type: "folders", cardinality: "many", on: { code: "code", owner: "owner" } },
      },
    },
    languages: {
      attributes: { code: string, name: string },
      indexes: [{ fields: ["code"], unique: true }],
      relationships: { folders: { type: "folders", cardinality: "many", on: { code: "code" } } },
    },
    tags: {},
  },
};

// 1 has 2 and 5. 2 has 3, which has 4. 6 and 7 are each other's parent.
const files = {
  users: [
    { id: "ann", follows: ["bo"] },
    { id: "bo", follows: ["cy", "di"] },
    { id: "cy", follows: ["bo", "di"] },
    { id: "di" },
  ],
  folders: [
    { id: 1, name: "root", size: 1, owner: "ann", code: "en", tags: ["a", "b"] },
    { id: 2, name: "draft", size: 2, owner: "ann", code: "en", parent: 1, tags: ["b"] },
    { id: 3, name: "deep", size: 3, owner: "bo", code: "fr", parent: 2 },
    { id: 4, name: "deeper", size: 4, code: "xx", parent: 3 },
    { id: 5, name: "side", size: 5, parent: 1 },
    { id: 6, name: "yin", size: 6, parent: 7 },
    { id: 7, name: "yang", size: 7, parent: 6 },
  ],
  languages: [{ id: "l1", code: "en", name: "English" }, { id: "l2", code: "fr", name: "French" }, { id: "l3" }],
  tags: [{ id: "a" }, { id: "b" }],
};

export function derivedTests(open) {
  const folders = (store, where, more) => idsOf(store, "folders", { where, ...more });

  describe("on", () => {
    it("joins equal values, and never nulls", async () => {
      const store = await open(drive, files);
      const found = await store.query({
        type: "folders",
        ids: [1, 3, 4, 5],
        select: ["language", "language.name", "alike"],
      });
      expect(found).toStrictEqual([
        { language: "l1", "language.name": "English", alike: [1, 2] },
        { language: "l2", "language.name": "French", alike: [3] },
        { language: null, "language.name": null, alike: [] },
        { language: null, "language.name": null, alike: [] },
      ]);
      expect(await fieldOf(store, "languages", "l3", "folders")).toStrictEqual([]);
    });

    it("filters, sorts and groups", async () => {
      const store = await open(drive, files);
      expect(await folders(store, { language: { name: "French" } })).toStrictEqual([3]);
      expect(await folders(store, { language: null })).toStrictEqual([4, 5, 6, 7]);
      expect(await folders(store, { language: "l1" })).toStrictEqual([1, 2]);
      expect(await folders(store, { id: { lt: 5 } }, { order: { "language.name": "desc" } })).toStrictEqual([
        4, 3, 2, 1,
      ]);
      expect(
        await store.query({ type: "folders", group: { by: "language", aggregates: { n: { $count: null } } } }),
      ).toStrictEqual([
        { language: "l1", n: 2 },
        { language: "l2", n: 1 },
        { language: null, n: 4 },
      ]);
    });
  });

  describe("through", () => {
    it("gives each resource once, narrowed by where", async () => {
      const store = await open(drive, files);
      const select = { tags: true, n: { $count: "tags" }, drafts: ["name"] };
      expect(await store.query({ type: "users", id: "ann", select })).toStrictEqual({
        tags: ["a", "b"],
        n: 2,
        drafts: [{ name: "draft" }],
      });
      expect(
        await idsOf(store, "users", { where: { tags: { count: 2 }, drafts: { every: { size: 2 } } } }),
      ).toStrictEqual(["ann"]);
      expect(await fieldOf(store, "folders", 4, "grandparent.name")).toBe("draft");
      expect(await folders(store, { grandparent: 1 })).toStrictEqual([3]);
    });

    it("repeats to any depth, and a resource on a cycle reaches itself", async () => {
      const store = await open(drive, files);
      expect(
        await store.query({ type: "folders", ids: [1, 4, 6], select: ["ancestors", "descendants", "depth"] }),
      ).toStrictEqual([
        { ancestors: [], descendants: [2, 3, 4, 5], depth: 0 },
        { ancestors: [1, 2, 3], descendants: [], depth: 3 },
        { ancestors: [6, 7], descendants: [6, 7], depth: 2 },
      ]);
      expect(
        (await store.query({ type: "users", select: ["network"] })).map(({ network }) => network.join()),
      ).toStrictEqual(["bo,cy,di", "bo,cy,di", "bo,cy,di", ""]);
      expect(await fieldOf(store, "folders", 1, "bigDescendants")).toStrictEqual([4, 5]);
    });

    it("repeats in filters, aggregates, subqueries and cursors", async () => {
      const store = await open(drive, files);
      expect(await folders(store, { ancestors: { some: { id: 2 } } })).toStrictEqual([3, 4]);
      expect(await folders(store, { descendants: { none: { size: { gt: 3 } } } })).toStrictEqual([4, 5]);
      expect(await folders(store, { ancestors: { every: { owner: "ann" } } })).toStrictEqual([1, 2, 3, 5]);
      expect(await folders(store, { bigDescendants: { some: { name: { startsWith: "d" } } } })).toStrictEqual([
        1, 2, 3,
      ]);
      const select = {
        total: { $sum: "descendants.size" },
        descendants: { select: ["id"], order: { size: "desc" }, limit: 2 },
      };
      expect(await store.query({ type: "folders", id: 1, select })).toStrictEqual({
        total: 14,
        descendants: [{ id: 5 }, { id: 4 }],
      });
      const query = { type: "folders", select: ["id"], order: { depth: "desc" }, limit: 3 };
      const { items, next } = await store.page(query);
      expect([...items, ...(await store.page(query, { after: next })).items].map(({ id }) => id)).toStrictEqual([
        4, 7, 6, 3, 5, 2,
      ]);
      expect(await collect(store.stream({ type: "folders", id: 3, select: ["ancestors"] }))).toStrictEqual([
        { ancestors: [1, 2] },
      ]);
    });

    it("walks a chain of 3,000", async () => {
      const store = await open(drive, { folders: range(3000, (i) => ({ id: i + 1, parent: i || null })) });
      expect(await fieldOf(store, "folders", 3000, "depth")).toBe(2999);
      expect(await store.count({ type: "folders", where: { ancestors: { some: { id: 10 } } } })).toBe(2990);
    });

    it("picks the rows of a bulk write", async () => {
      const store = await open(drive, files);
      const where = { ancestors: { some: { id: 1 } } };
      expect(await store.updateMany({ type: "folders", where, set: { size: 0 } })).toBe(4);
      expect(await store.deleteMany({ type: "folders", where })).toBe(4);
      expect(await folders(store, {})).toStrictEqual([1, 6, 7]);
    });

    it("is followed by a live query", async () => {
      const store = await open(drive, files);
      const live = follow(store.watch({ type: "users", id: "ann", select: ["tags", "network"] }));
      await live.reaches({ tags: ["a", "b"], network: ["bo", "cy", "di"] });
      await store.update("folders", { id: 1, tags: [] });
      await live.reaches({ tags: ["b"], network: ["bo", "cy", "di"] });
      await store.update("users", { id: "di", follows: ["ann"] });
      await live.reaches({ tags: ["b"], network: ["ann", "bo", "cy", "di"] });
    });
  });

  it("can't be written, and is in no dump", async () => {
    const store = await open(drive, files);
    await expectRefused(store, () => store.update("folders", { id: 1, language: "l2" }), "invalid_resource");
    expect(Object.keys((await store.dump()).folders[0])).not.toContain("ancestors");
  });

  it.each([
    [{ cardinality: "one", on: { name: "name" } }, "on"],
    [{ cardinality: "many", on: { size: "name" } }, "on"],
    [{ cardinality: "many", through: "owner" }, "through"],
    [{ cardinality: "one", through: "children" }, "through"],
    [{ cardinality: "many", through: "bad" }, "through"],
    [{ cardinality: "one", through: "parent", repeat: true }, "cardinality"],
    [{ cardinality: "many", through: "children", where: { nothing: 1 } }, "where"],
    [{ cardinality: "many", through: "children", inverse: "parent" }, "inverse"],
  ])("refuses the definition %j", async (definition, key) => {
    const schema = structuredClone(drive);
    schema.resources.folders.relationships.bad = { type: "folders", ...definition };
    const error = await expectError(open(schema), "invalid_schema");
    expect(error.path.slice(0, 5)).toStrictEqual(["resources", "folders", "relationships", "bad", key]);
  });

  describe("under a policy", () => {
    it("allows the folders with an ancestor that one owns", async () => {
      const mine = { or: [{ owner: "bo" }, { ancestors: { some: { owner: "bo" } } }] };
      const store = await open(drive, files);
      const bo = store.restrict({ folders: { read: mine, write: mine } });
      expect(await folders(bo, {})).toStrictEqual([3, 4]);
      await bo.create("folders", { id: 8, parent: 4 });
      expect(await fieldOf(bo, "folders", 8, "ancestors")).toStrictEqual([3, 4]);
      await expectRefused(store, () => bo.update("folders", { id: 4, parent: null }), "forbidden");
      await expectRefused(store, () => bo.update("folders", { id: 4, parent: 8 }), "forbidden");
    });

    it("leads only over readable rows", async () => {
      const store = (await open(drive, files)).restrict({
        folders: { read: { id: { ne: 2 } } },
        users: { read: true },
        tags: { read: true },
      });
      expect(
        await store.query({ type: "folders", ids: [1, 3], select: ["descendants", "ancestors", "grandparent"] }),
      ).toStrictEqual([
        { descendants: [5], ancestors: [], grandparent: null },
        { descendants: [4], ancestors: [], grandparent: null },
      ]);
      expect(await folders(store, { ancestors: { some: { id: 1 } } })).toStrictEqual([5]);
      expect(await fieldOf(store, "users", "ann", "drafts")).toStrictEqual([]);
    });

    it.each([
      ["parent", "ancestors"],
      ["code", "language"],
      ["size", "bigDescendants"],
      ["descendants", "descendants"],
    ])("with %s hidden, forbids %s", async (hidden, name) => {
      const store = (await open(drive, files)).restrict({
        folders: { read: true, hide: [hidden] },
        languages: { read: true },
      });
      await expectError(store.query({ type: "folders", select: [name] }), "forbidden");
    });
  });

  describe("recurse", () => {
    it("repeats a subquery, and the last level lacks the key", async () => {
      const store = await open(drive, files);
      const select = {
        children: { select: ["id"], where: { id: { ne: 5 } }, recurse: 2 },
        up: { from: "parent", select: ["id"], recurse: 3 },
      };
      expect(await store.query({ type: "folders", ids: [1, 6], select })).toStrictEqual([
        { children: [{ id: 2, children: [{ id: 3 }] }], up: null },
        { children: [{ id: 7, children: [{ id: 6 }] }], up: { id: 7, up: { id: 6, up: { id: 7 } } } },
      ]);
    });

    it.each([
      [0, "invalid_query"],
      [1.5, "invalid_query"],
      ["2", "invalid_query"],
      [1e9, "limit_exceeded"],
    ])("refuses %j levels", async (recurse, code) => {
      const store = await open(drive, files);
      await expectError(store.query({ type: "folders", select: { children: { recurse } } }), code);
    });
  });
}
