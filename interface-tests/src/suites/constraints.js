import { expect, it } from "vitest";
import { expectRefused, fieldOf, idsOf, integer, many, one, openValues, range, string } from "../fixtures.js";

const attributes = { id: integer };

function blog(rules) {
  return {
    resources: {
      users: { attributes, relationships: { posts: many("posts", "user") } },
      posts: { attributes, relationships: { user: one("users", "posts", rules) } },
      notes: { attributes, relationships: { post: one("posts", undefined, { required: true, onDelete: "cascade" }) } },
    },
  };
}
const BLOG = {
  users: [{ id: 1 }, { id: 2 }],
  posts: [
    { id: 1, user: 1 },
    { id: 2, user: 2 },
  ],
  notes: [
    { id: 1, post: 1 },
    { id: 2, post: 2 },
  ],
};

function seats(index, requiredAttributes) {
  return {
    resources: {
      seats: {
        attributes: { id: integer, row: string, place: integer, gone: { type: "boolean" } },
        requiredAttributes,
        indexes: [{ unique: true, ...index }],
      },
    },
  };
}

export function constraintTests(open) {
  it("cascades through several types", async () => {
    const store = await open(blog({ onDelete: "cascade" }), BLOG);
    await store.delete("users", 1);
    expect(await store.dump()).toStrictEqual({
      users: [{ id: 2 }],
      posts: [{ id: 2, user: 2 }],
      notes: [{ id: 2, post: 2 }],
    });
  });

  it.each([[{ onDelete: "restrict" }], [{ required: true }]])("restricts a delete under %j", async (rules) => {
    const store = await open(blog(rules), BLOG);
    await expectRefused(store, () => store.delete("users", 1), "constraint");
    await expectRefused(store, () => store.deleteMany({ type: "users", all: true }), "constraint");
    await store.delete("posts", 1);
    await store.delete("users", 1);
    expect(await idsOf(store, "users")).toStrictEqual([2]);
  });

  it("keeps a required link", async () => {
    const store = await open(blog({ required: true }), BLOG);
    await expectRefused(store, () => store.create("posts", {}), "invalid_resource", ["user"]);
    await expectRefused(store, () => store.update("posts", { id: 1, user: null }), "invalid_resource", ["user"]);
    await expectRefused(store, () => store.update("users", { id: 1, posts: [] }), "constraint");
    await store.update("users", { id: 1, posts: [1, 2] });
    await store.merge({ type: "users", relationships: { posts: [{ type: "posts", id: 3, attributes: {} }] } });
    expect(await store.count({ type: "posts" })).toBe(3);
  });

  it("keeps a one-to-one that both sides require", async () => {
    const rules = { required: true, onDelete: "cascade" };
    const schema = {
      resources: {
        locks: { attributes, relationships: { key: one("keys", "lock", rules) } },
        keys: { attributes, relationships: { lock: one("locks", "key", rules) } },
      },
    };
    const store = await open(schema, {
      locks: [
        { id: 1, key: 1 },
        { id: 2, key: 2 },
      ],
      keys: [{ id: 1 }, { id: 2 }],
    });
    for (const type of ["locks", "keys"]) await expectRefused(store, () => store.create(type, {}), "invalid_resource");
    await expectRefused(store, () => store.update("locks", { id: 1, key: 2 }), "constraint");
    await store.delete("locks", 1);
    await store.delete("keys", 2);
    expect(await store.dump()).toStrictEqual({ locks: [], keys: [] });
  });

  it("loads and cascades a cycle of required links", async () => {
    const link = (type) => ({
      attributes,
      relationships: { next: one(type, undefined, { required: true, onDelete: "cascade" }) },
    });
    const store = await open({ resources: { hens: link("eggs"), eggs: link("hens") } });
    await store.load({
      hens: range(4, (id) => ({ id, next: id })),
      eggs: range(4, (id) => ({ id, next: id === 3 ? 3 : (id + 1) % 3 })),
    });
    await store.delete("hens", 0);
    expect(await store.dump()).toStrictEqual({ hens: [{ id: 3, next: 3 }], eggs: [{ id: 3, next: 3 }] });
  });

  it("cascades down a chain of 20,000", async () => {
    const schema = {
      resources: { links: { attributes, relationships: { parent: one("links", undefined, { onDelete: "cascade" }) } } },
    };
    const store = await open(schema, { links: range(20_000, (id) => ({ id, parent: id === 19_999 ? null : id + 1 })) });
    await store.delete("links", 19_998);
    expect(await idsOf(store, "links")).toStrictEqual([19_999]);
  });

  it("lets a delete take a restricting resource along", async () => {
    const schema = blog({ onDelete: "cascade" });
    schema.resources.notes.relationships.user = one("users", undefined, { onDelete: "restrict" });
    const store = await open(schema, {
      ...BLOG,
      notes: [
        { id: 1, post: 1, user: 1 },
        { id: 2, post: 1, user: 2 },
      ],
    });
    await expectRefused(store, () => store.delete("users", 2), "constraint");
    expect(await store.deleteMany({ type: "users", where: { id: 1 } })).toBe(1);
    expect(await store.count({ type: "notes" })).toBe(0);
  });

  it("enforces a unique index, in which nulls never collide", async () => {
    const store = await open(seats({ fields: ["row", "place"] }), {
      seats: [
        { id: 1, row: "A", place: 1 },
        { id: 2, row: "A" },
        { id: 3, row: "A" },
      ],
    });
    await store.create("seats", { row: "a", place: 1 });
    await expectRefused(store, () => store.create("seats", { row: "A", place: 1 }), "conflict", ["row"]);
    await expectRefused(store, () => store.update("seats", { id: 2, place: 1 }), "conflict", ["row"]);
    await expectRefused(
      store,
      () => store.updateMany({ type: "seats", where: { place: null }, set: { place: 5 } }),
      "conflict",
    );
  });

  it("enforces a partial index only where its condition holds", async () => {
    const store = await open(seats({ fields: ["place"], where: { gone: { ne: true }, row: { in: ["A", "it's"] } } }));
    await store.createMany("seats", [
      { id: 1, row: "A", place: 1 },
      { id: 2, row: "A", place: 1, gone: true },
      { id: 3, row: "B", place: 1 },
    ]);
    await expectRefused(store, () => store.update("seats", { id: 2, gone: false }), "conflict");
    await expectRefused(store, () => store.create("seats", { row: "it's", place: 1 }), "conflict");
    expect((await store.upsert("seats", { row: "A", place: 1 }, { by: ["place"] })).id).toBe(1);
  });

  it.each([[[]], [["place"]]])(
    "judges uniqueness by the outcome of a whole call, with required %j",
    async (required) => {
      const store = await open(seats({ fields: ["place"] }, required), {
        seats: range(5, (id) => ({ id, place: id })),
      });
      await store.updateMany({ type: "seats", all: true, set: { place: { increment: 1 } } });
      await store.upsertMany("seats", [
        { id: 9, place: 1 },
        { id: 0, place: 0 },
      ]);
      expect((await store.query({ type: "seats" })).map(({ place }) => place)).toStrictEqual([0, 2, 3, 4, 5, 1]);
    },
  );

  it("swaps unique values, required or not", async () => {
    const [rows, swap] = [
      [
        { id: 1, place: 1 },
        { id: 2, place: 2 },
      ],
      [
        { id: 1, place: 2 },
        { id: 2, place: 1 },
      ],
    ];
    const optional = await open(seats({ fields: ["place"] }), { seats: rows });
    await optional.upsertMany("seats", swap);
    expect(await fieldOf(optional, "seats", 1, "place")).toBe(2);
    const required = await open(seats({ fields: ["place"] }, ["place"]), { seats: rows });
    await required.upsertMany("seats", swap);
    expect(await required.query({ type: "seats", select: ["id", "place"] })).toStrictEqual(swap);
  });

  it.each([
    [integer, [1, 2, 3]],
    [{ type: "string", maxLength: 1 }, ["a", "b", "c"]],
    [{ type: "string", format: "date" }, ["2026-01-01", "2026-01-02", "2026-01-03"]],
  ])("rotates positions of %j that are required and unique in their list", async (position, positions) => {
    const entries = {
      attributes: { id: integer, position },
      requiredAttributes: ["position"],
      relationships: { list: one("lists", undefined, { required: true }) },
      indexes: [{ fields: ["list", "position"], unique: true }],
    };
    const rotated = (by) => positions.map((_, i) => ({ id: i + 1, position: positions[(i + by) % 3], list: "a" }));
    const store = await open({ resources: { lists: {}, entries } }, { lists: [{ id: "a" }], entries: rotated(0) });
    await store.upsertMany("entries", rotated(1));
    expect((await store.dump()).entries).toStrictEqual(rotated(1));
  });

  it("checks cross-field rules against the resource as it will be", async () => {
    const schema = { required: ["from"], properties: { to: { minimum: { $data: "1/from" } } } };
    const store = await open(
      { resources: { spans: { attributes: { id: integer, from: integer, to: integer }, schema } } },
      { spans: [{ id: 1, from: 1, to: 5 }] },
    );
    await expectRefused(store, () => store.create("spans", { to: 1 }), "invalid_resource", ["from"]);
    await expectRefused(store, () => store.create("spans", { from: 2, to: 1 }), "invalid_resource", ["to"]);
    await expectRefused(store, () => store.update("spans", { id: 1, from: { increment: 5 } }), "invalid_resource", [
      "to",
    ]);
    await expectRefused(
      store,
      () => store.updateMany({ type: "spans", all: true, set: { to: 0 } }),
      "invalid_resource",
      ["set", "to"],
    );
    expect((await store.update("spans", { id: 1, from: 9, to: null })).attributes.from).toBe(9);
  });

  it("refuses a delete that would make another resource break its rules", async () => {
    const schema = blog({});
    schema.resources.posts = {
      ...schema.resources.posts,
      attributes: { id: integer, state: string },
      schema: { dependencies: { state: ["user"] } },
    };
    const store = await open(schema, { users: [{ id: 1 }], posts: [{ id: 1, user: 1, state: "live" }] });
    await expectRefused(store, () => store.delete("users", 1), "constraint");
  });

  it("checks an enum, and a schema inside JSON", async () => {
    const store = await openValues(
      open,
      { type: "object", properties: { size: { enum: ["S", "M"] } }, required: ["size"] },
      [{ size: "S" }],
    );
    await expectRefused(store, () => store.create("items", { value: { size: "L" } }), "invalid_resource", [
      "value",
      "size",
    ]);
  });
}
