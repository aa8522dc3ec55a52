import { expect, it } from "vitest";
import { expectRefused, fieldOf, idsOf, library, range, shelf } from "../fixtures.js";

export function bulkTests(open) {
  it("creates many, and returns the ids in input order", async () => {
    const store = await open(library, shelf);
    const ids = await store.createMany("books", [
      { title: "a" },
      { id: 7, title: "b", tags: ["sea"] },
      { title: "c", author: "cy" },
    ]);
    expect(await Promise.all(ids.map((id) => fieldOf(store, "books", id, "title")))).toStrictEqual(["a", "b", "c"]);
    expect(await store.createMany("books", [])).toStrictEqual([]);
  });

  it("lets a row link to a later one", async () => {
    const store = await open(library);
    await store.createMany(
      "authors",
      range(600, (i) => ({ id: `a${i}`, name: "A", mentor: `a${599 - i}` })),
    );
    expect(await fieldOf(store, "authors", "a0", "mentor")).toBe("a599");
  });

  it.each([
    [{ name: "" }, "invalid_resource", "name"],
    [{ name: "Z", email: "ann@example.com" }, "conflict", "email"],
    [{ name: "Z", email: "a7@example.com" }, "conflict", "email"],
    [{ name: "Z", id: "ann" }, "conflict", "id"],
    [{ name: "Z", mentor: "zed" }, "not_found", "mentor"],
  ])("stores none of 20,000 rows if the last is %j, and names it", async (last, code, field) => {
    const store = await open(library, shelf);
    const rows = [...range(19_999, (i) => ({ name: "A", email: `a${i}@example.com` })), last];
    await expectRefused(store, () => store.createMany("authors", rows), code, [19_999, field]);
  });

  it("applies an upsert's later row after the earlier", async () => {
    const store = await open(library, shelf);
    const rows = [
      { id: 9, title: "a", stock: 1 },
      { id: 1, stock: 4 },
      { id: 9, stock: { increment: 2 }, author: "cy" },
    ];
    expect(await store.upsertMany("books", rows)).toStrictEqual([9, 1, 9]);
    expect(await store.query({ type: "books", ids: [1, 9], select: ["title", "stock", "author"] })).toStrictEqual([
      { title: "Tides", stock: 4, author: "ann" },
      { title: "a", stock: 3, author: "cy" },
    ]);
  });

  it("upserts many by a unique index, with a repeated key", async () => {
    const store = await open(library, shelf);
    const rows = [
      { email: "di@example.com", name: "D" },
      { email: "ann@example.com" },
      { email: "di@example.com", name: "Di" },
    ];
    const [first, ...rest] = await store.upsertMany("authors", rows, { by: ["email"] });
    expect(rest).toStrictEqual(["ann", first]);
    expect(await fieldOf(store, "authors", first, "name")).toBe("Di");
  });

  it("updates and deletes what matches, and counts it", async () => {
    const store = await open(library, shelf);
    expect(await store.updateMany({ type: "books", where: { price: { lt: 1 } }, set: { title: "Cheap" } })).toBe(2);
    expect(
      await store.updateMany({
        type: "books",
        where: { author: { name: "Ann" } },
        set: { stock: { increment: 2 }, tags: { add: ["war"] } },
      }),
    ).toBe(2);
    expect(await store.updateMany({ type: "books", where: { price: 99 }, set: { title: "None" } })).toBe(0);
    expect(
      await idsOf(store, "books", { where: { title: "Cheap", stock: 2, tags: { some: { id: "war" } } } }),
    ).toStrictEqual([2]);
    expect(await store.deleteMany({ type: "books", where: { tags: { some: { id: "sea" } } } })).toBe(2);
    expect(await store.deleteMany({ type: "books", all: true })).toBe(2);
  });

  it("changes no row if one would become invalid", async () => {
    const store = await open(library, shelf);
    const set = { price: { increment: -0.15 } };
    await expectRefused(
      store,
      () => store.updateMany({ type: "books", where: { price: { gt: 0 } }, set }),
      "invalid_resource",
      ["set", "price"],
    );
    await expectRefused(
      store,
      () => store.updateMany({ type: "books", all: true, set: { id: 9 } }),
      "invalid_resource",
      ["set", "id"],
    );
  });

  it.each([
    [undefined],
    [{ author: undefined }],
    [{}],
    [{ id: {} }],
    [{ and: [] }],
    [{ not: { or: [] } }],
    [{ id: { nin: [] } }],
    [{ or: [{ id: 1 }, { $eq: [1, 1] }] }],
  ])("refuses to change every row by way of where: %o", async (where) => {
    const store = await open(library, shelf);
    await expectRefused(store, () => store.deleteMany({ type: "books", where }), "invalid_query");
    await expectRefused(store, () => store.updateMany({ type: "books", where, set: { title: "x" } }), "invalid_query");
  });

  it("loads its own dump into another store", async () => {
    const store = await open(library, shelf);
    await store.update("authors", { id: "ann", spouse: "bo", friends: ["cy"], favourites: [3], mentor: "cy" });
    const dump = await store.dump();
    expect(dump.authors[0]).toStrictEqual({
      id: "ann",
      name: "Ann",
      email: "ann@example.com",
      profile: "p1",
      spouse: "bo",
      friends: ["cy"],
      mentor: "cy",
      favourites: [3],
    });
    const copy = await open(library);
    await copy.load(Object.fromEntries(Object.entries(dump).reverse()));
    await copy.load(dump);
    expect(await copy.dump()).toStrictEqual(dump);
  });

  it("refuses data whose two sides disagree", async () => {
    const store = await open(library, shelf);
    await expectRefused(
      store,
      () => store.load({ authors: [{ id: "cy", books: [1] }], books: [{ id: 1, author: "bo" }] }),
      "invalid_resource",
    );
  });
}
