import { expect, it } from "vitest";
import {
  expectError,
  expectRefused,
  fieldOf,
  idsOf,
  integer,
  library,
  openValues,
  range,
  shelf,
  string,
} from "../fixtures.js";

const BLANK_BOOK = { title: null, price: null, stock: 0, published: null, meta: null, labels: null };

export function crudTests(open) {
  it("creates alike in both forms, returning every attribute and to-one, and the to-manys that it set", async () => {
    const store = await open(library, shelf);
    const expected = (id) => ({
      type: "books",
      id,
      attributes: { ...BLANK_BOOK, id, title: "Rain" },
      relationships: { author: { type: "authors", id: "cy" } },
    });
    expect(await store.create("books", { id: 8, title: "Rain", author: "cy" })).toStrictEqual(expected(8));
    const relationships = { author: { type: "authors", id: "cy" } };
    expect(await store.create({ type: "books", id: 9, attributes: { title: "Rain" }, relationships })).toStrictEqual(
      expected(9),
    );
    expect((await store.create("books", { tags: ["war", "art"] })).relationships).toStrictEqual({
      author: null,
      tags: [
        { type: "tags", id: "art" },
        { type: "tags", id: "war" },
      ],
    });
  });

  it("applies a default to an absent attribute only", async () => {
    const store = await open(library, shelf);
    expect((await store.create("books", { stock: undefined })).attributes.stock).toBe(0);
    expect((await store.create("books", { id: 20, stock: null })).attributes.stock).toBe(null);
    expect((await store.upsert("books", { id: 20, title: "Kept" })).attributes.stock).toBe(null);
  });

  it("makes string ids that are rising UUIDv7s", async () => {
    const store = await open(library);
    const ids = [
      (await store.create("tags", {})).id,
      ...(await store.createMany(
        "tags",
        range(50, () => ({})),
      )),
      (await store.upsert("tags", {})).id,
    ];
    expect(await idsOf(store, "tags")).toStrictEqual(ids);
    expect(ids[0]).toMatch(/^[0-9a-f]{8}-[0-9a-f]{4}-7[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/);
  });

  it("makes an integer id above every id that the type has had", async () => {
    const store = await open(library);
    await store.create("books", { id: 10 });
    expect((await store.create("books", {})).id).toBeGreaterThan(10);
    await store.upsertMany("books", [{ id: 50 }]);
    await store.delete("books", 50);
    expect((await store.create("books", {})).id).toBeGreaterThan(50);
    const [generated] = await store.createMany("books", [{}, { id: 90 }]);
    expect(generated).toBeGreaterThan(90);
  });

  it("says so when the integer ids have run out", async () => {
    const store = await open(library, { books: [{ id: Number.MAX_SAFE_INTEGER }] });
    await expectRefused(store, () => store.create("books", {}), "limit_exceeded");
  });

  it("uses another attribute as the id", async () => {
    const store = await open({
      resources: { lands: { idAttribute: "code", attributes: { code: string, name: string } } },
    });
    await store.create("lands", { code: "no" });
    expect(await store.update("lands", { id: "no", name: "Norway" })).toStrictEqual({
      type: "lands",
      id: "no",
      attributes: { code: "no", name: "Norway" },
      relationships: {},
    });
    expect(await store.query({ type: "lands", id: "no" })).toStrictEqual({ code: "no", name: "Norway" });
  });

  it("refuses a second resource with the same id", async () => {
    const store = await open(library, shelf);
    await expectRefused(store, () => store.create("books", { id: 1 }), "conflict", ["id"]);
  });

  it("updates only what it names, and takes its own result back", async () => {
    const store = await open(library, shelf);
    const updated = await store.update("authors", { id: "ann", name: undefined, email: null });
    expect(updated.attributes).toStrictEqual({ id: "ann", name: "Ann", email: null });
    expect(updated.relationships).toStrictEqual({
      profile: { type: "profiles", id: "p1" },
      spouse: null,
      mentor: null,
    });
    expect(await store.update(updated)).toStrictEqual(updated);
    expect(await store.update("authors", { id: "ann" })).toStrictEqual(updated);
  });

  it("does not find a missing resource to update, or to link to", async () => {
    const store = await open(library, shelf);
    await expectRefused(store, () => store.update("books", { id: 99, title: "x" }), "not_found", ["id"]);
    await expectRefused(store, () => store.update("books", { id: 1, title: "x", author: "zed" }), "not_found", [
      "author",
    ]);
    await expectRefused(
      store,
      () => store.create({ type: "books", relationships: { tags: ["sea", "zed"] } }),
      "not_found",
      ["relationships", "tags", 1],
    );
  });

  it("keeps the rest when an upsert names one attribute of a row that has required ones", async () => {
    const store = await open(library, shelf);
    expect((await store.upsert("authors", { id: "bo", email: "bo@example.com" })).attributes).toStrictEqual({
      id: "bo",
      name: "Bo",
      email: "bo@example.com",
    });
    await expectRefused(
      store,
      () => store.upsert("authors", { id: "di", email: "di@example.com" }),
      "invalid_resource",
      ["name"],
    );
  });

  it("upserts by a unique index", async () => {
    const store = await open(library, shelf);
    const by = ["email"];
    expect((await store.upsert("authors", { email: "ann@example.com", name: "Anne" }, { by })).id).toBe("ann");
    await store.upsert("authors", { email: "di@example.com", name: "Di", id: "bo" }, { by, only: ["name"] });
    expect(await store.count({ type: "authors", where: { name: ["Anne", "Di"] } })).toBe(2);
    await expectRefused(
      store,
      () => store.upsert("authors", { id: "bo", email: "ann@example.com" }, { by }),
      "conflict",
    );
    await expectRefused(store, () => store.upsert("authors", { name: "Ed" }, { by }), "invalid_resource", ["email"]);
    await expectRefused(store, () => store.upsert("authors", { name: "Ed" }, { by: ["name"] }), "invalid_query", [
      "options",
      "by",
    ]);
  });

  it.each([
    ["an id", { id: "di", name: "Di" }, undefined],
    ["a unique index", { email: "di@example.com", name: "Di" }, { by: ["email"] }],
    ["an id, with links", { id: "di", name: "Di", books: [4] }, undefined],
    ["a unique index, with links", { email: "di@example.com", name: "Di", friends: ["bo"] }, { by: ["email"] }],
  ])("makes one row of 20 upserts at once by %s", async (_, row, options) => {
    const store = await open(library, shelf);
    const results = await Promise.all(range(20, () => store.upsert("authors", row, options)));
    expect(await idsOf(store, "authors", { where: { name: "Di" } })).toStrictEqual([
      ...new Set(results.map(({ id }) => id)),
    ]);
    expect(await store.count({ type: "authors" })).toBe(4);
  });

  it("deletes in both forms, and does not mind what is not there", async () => {
    const store = await open(library, shelf);
    expect(await store.delete({ type: "books", id: 1 })).toStrictEqual({ type: "books", id: 1 });
    expect(await store.delete("books", 1)).toStrictEqual({ type: "books", id: 1 });
    expect(await store.delete("books", 4, { select: ["title"] })).toStrictEqual({ title: "Anon" });
    expect(await idsOf(store, "books")).toStrictEqual([2, 3]);
  });

  it("increments atomically, from 0 for a null, in doubles", async () => {
    const store = await open(library, shelf);
    await Promise.all(range(20, () => store.update("books", { id: 1, stock: { increment: 2 } })));
    expect(await fieldOf(store, "books", 1, "stock")).toBe(40);
    expect((await store.update("books", { id: 2, price: { increment: 0.2 } })).attributes.price).toBe(
      0.30000000000000004,
    );
    expect((await store.update("books", { id: 4, price: { increment: 3 } })).attributes.price).toBe(3);
    for (const stock of [5, 10])
      expect((await store.upsert("books", { id: 7, stock: { increment: 5 } })).attributes.stock).toBe(stock);
  });

  it("validates the result of an increment", async () => {
    const store = await open(library, shelf);
    await expectRefused(store, () => store.update("books", { id: 2, price: { increment: -1 } }), "invalid_resource", [
      "price",
    ]);
    const full = await openValues(open, integer, [Number.MAX_SAFE_INTEGER]);
    await expectRefused(full, () => full.update("items", { id: 1, value: { increment: 1 } }), "invalid_resource", [
      "value",
    ]);
  });

  it("returns the shape that select asks for, as it is after the write", async () => {
    const store = await open(library, shelf);
    const select = ["title", { author: { select: { n: { $count: "books" } } } }];
    expect(await store.create("books", { title: "Rain", author: "ann" }, { select })).toStrictEqual({
      title: "Rain",
      author: { n: 3 },
    });
    await expectRefused(store, () => store.create("books", {}, { select: ["titel"] }), "invalid_query", [
      "options",
      "select",
      0,
    ]);
  });

  it("drops fields with only and except", async () => {
    const store = await open(library, shelf);
    const select = ["id", "title", "price"];
    expect(
      await store.update("books", { id: 1, title: "New", price: 0, admin: true }, { only: ["title"], select }),
    ).toStrictEqual({ id: 1, title: "New", price: 10 });
    expect(
      await store.update("books", { id: 1, title: "Newer", price: 0 }, { except: ["price"], select }),
    ).toStrictEqual({ id: 1, title: "Newer", price: 10 });
    expect((await store.create("books", { id: 1, title: "Other" }, { only: ["title"] })).id).toBeGreaterThan(4);
    await expectRefused(store, () => store.update("books", { id: 1 }, { except: ["prize"] }), "invalid_query", [
      "options",
      "except",
      0,
    ]);
  });

  it("still finds the resource by an id that except lists", async () => {
    const store = await open(library, shelf);
    const options = { except: ["id"], select: ["id", "title"] };
    expect(await store.update("books", { id: 1, title: "New" }, options)).toStrictEqual({ id: 1, title: "New" });
    expect((await store.create("books", { id: 1, title: "Other" }, options)).id).toBeGreaterThan(4);
  });

  it("writes only if a condition still holds", async () => {
    const store = await open(library, shelf);
    const claim = () => store.update("books", { id: 1, stock: { increment: 1 } }, { if: { stock: 0 } });
    const outcomes = await Promise.allSettled(range(5, claim));
    expect(outcomes.map(({ reason }) => reason?.code ?? "won").sort()).toStrictEqual([
      ...range(4, () => "conflict"),
      "won",
    ]);
    await expectRefused(store, () => store.delete("authors", "ann", { if: { books: { exists: false } } }), "conflict", [
      "options",
      "if",
    ]);
    await expectError(store.delete("books", 99, { if: {} }), "conflict");
    await expectError(store.update("books", { id: 99 }, { if: {} }), "not_found");
    await store.delete("authors", "cy", { if: { books: { exists: false } } });
    expect(await idsOf(store, "authors")).toStrictEqual(["ann", "bo"]);
  });
}
