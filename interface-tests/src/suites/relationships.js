import { expect, it } from "vitest";
import { expectRefused, fieldOf, library, shelf } from "../fixtures.js";

/** One field of every resource of a type, in id order. */
async function column(store, type, field) {
  return (await store.query({ type, select: { found: field } })).map(({ found }) => found);
}

export function relationshipTests(open) {
  it("moves a child to another parent, from either side", async () => {
    const store = await open(library, shelf);
    await store.update("books", { id: 1, author: "bo" });
    expect(await column(store, "authors", "books")).toStrictEqual([[2], [1, 3], []]);
    await store.update("authors", { id: "cy", books: [2, 3] });
    expect(await column(store, "authors", "books")).toStrictEqual([[], [1], [2, 3]]);
    await store.update("authors", { id: "cy", books: [3, 4] });
    expect(await column(store, "books", "author")).toStrictEqual(["bo", null, "cy", "cy"]);
  });

  it("takes over a one-to-one partner, from either side", async () => {
    const store = await open(library, shelf);
    await store.update("authors", { id: "bo", profile: "p1" });
    expect(await column(store, "authors", "profile")).toStrictEqual([null, "p1", null]);
    await store.update("profiles", { id: "p2", author: "bo" });
    expect(await column(store, "profiles", "author")).toStrictEqual([null, "bo"]);
    await store.create("authors", { id: "di", name: "Di", profile: "p2" });
    expect(await column(store, "authors", "profile")).toStrictEqual([null, null, null, "p2"]);
  });

  it("replaces or edits a many-to-many", async () => {
    const store = await open(library, shelf);
    await store.update("books", { id: 1, tags: ["war", "sea", "war"] });
    expect(await column(store, "tags", "books")).toStrictEqual([[2], [1, 3], [1]]);
    const { relationships } = await store.update("tags", { id: "sea", books: { add: [3, 4], remove: [1, 2, 99] } });
    expect(relationships).toStrictEqual({});
    expect(await column(store, "books", "tags")).toStrictEqual([["war"], ["art"], ["sea"], ["sea"]]);
  });

  it("removes from a one-to-many only what is in it", async () => {
    const store = await open(library, shelf);
    await store.update("authors", { id: "ann", books: { add: [4], remove: [1, 3] } });
    expect(await column(store, "books", "author")).toStrictEqual([null, "ann", "bo", "ann"]);
  });

  it("keeps a self-inverse to-one mutual", async () => {
    const store = await open(library, shelf);
    await store.update("authors", { id: "ann", spouse: "bo" });
    expect(await column(store, "authors", "spouse")).toStrictEqual(["bo", "ann", null]);
    await store.update("authors", { id: "cy", spouse: "bo" });
    expect(await column(store, "authors", "spouse")).toStrictEqual([null, "cy", "bo"]);
    await store.delete("authors", "bo");
    expect(await column(store, "authors", "spouse")).toStrictEqual([null, null]);
  });

  it("keeps a self-inverse to-many mutual", async () => {
    const store = await open(library, shelf);
    await store.update("authors", { id: "ann", friends: ["ann", "bo", "cy"] });
    await store.update("authors", { id: "bo", friends: ["cy"] });
    expect(await column(store, "authors", "friends")).toStrictEqual([["ann", "cy"], ["cy"], ["ann", "bo"]]);
  });

  it("lets many resources share a one-way link, and unlinks what is deleted", async () => {
    const store = await open(library, shelf);
    await store.updateMany({ type: "authors", all: true, set: { favourites: [1, 2], mentor: "ann" } });
    await store.delete("books", 1);
    await store.delete("authors", "ann");
    expect(await store.query({ type: "authors", select: ["favourites", "mentor"] })).toStrictEqual([
      { favourites: [2], mentor: null },
      { favourites: [2], mentor: null },
    ]);
    expect(await column(store, "tags", "books")).toStrictEqual([[2], [3], []]);
  });

  it("links a new resource to itself", async () => {
    const store = await open(library);
    expect((await store.create("authors", { id: "di", name: "Di", mentor: "di" })).relationships.mentor).toStrictEqual({
      type: "authors",
      id: "di",
    });
  });

  it("merges a tree of new, changed and existing resources", async () => {
    const store = await open(library, shelf);
    const books = [
      {
        type: "books",
        attributes: { title: "Rain" },
        relationships: {
          tags: [
            { type: "tags", id: "sky", attributes: {} },
            { type: "tags", id: "sea" },
          ],
        },
      },
      { type: "books", id: 4, attributes: { price: 4 } },
    ];
    const profile = { type: "profiles", attributes: { bio: "New" } };
    const root = await store.merge({ type: "authors", attributes: { name: "Di" }, relationships: { books, profile } });
    expect(root.relationships.books).toHaveLength(2);
    expect(
      await store.query({
        type: "authors",
        id: root.id,
        select: ["profile.bio", { books: ["title", "price", "tags"] }],
      }),
    ).toStrictEqual({
      "profile.bio": "New",
      books: [
        { title: "Anon", price: 4, tags: [] },
        { title: "Rain", price: null, tags: ["sea", "sky"] },
      ],
    });
  });

  it("merges a list of trees, of any types, in order", async () => {
    const store = await open(library, shelf);
    const roots = await store.merge(
      [
        { type: "tags", id: "sky" },
        { type: "books", id: 1, relationships: { tags: { add: ["sky"] } } },
      ],
      { select: ["id"] },
    );
    expect(roots).toStrictEqual([{ id: "sky" }, { id: 1 }]);
    expect(await fieldOf(store, "tags", "sky", "books")).toStrictEqual([1]);
  });

  it("merges nothing if any part is bad, missing or contradictory", async () => {
    const store = await open(library, shelf);
    const merge = (book) => () =>
      store.merge({
        type: "authors",
        attributes: { name: "Di" },
        relationships: { books: [{ type: "books", ...book }] },
      });
    const at = ["relationships", "books", 0];
    await expectRefused(store, merge({ attributes: { price: -1 } }), "invalid_resource", [
      ...at,
      "attributes",
      "price",
    ]);
    await expectRefused(store, merge({ id: 99 }), "not_found", at);
    await expectRefused(store, merge({ id: 1, relationships: { author: "bo" } }), "invalid_resource");
  });
}
