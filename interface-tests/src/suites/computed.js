import { expect, it } from "vitest";
import { expectError, expectRefused, fieldOf, follow, idsOf, library, shelf } from "../fixtures.js";

const { authors, books } = library.resources;
const schema = {
  resources: {
    ...library.resources,
    authors: {
      ...authors,
      computed: {
        bookCount: { $count: "books" },
        label: { $concat: [{ $get: "name" }, "!"] },
        twice: { $multiply: [{ $get: "bookCount" }, 2] },
      },
    },
    books: {
      ...books,
      computed: { cost: { $coalesce: [{ $get: "price" }, 0] }, siblings: { $get: "author.bookCount" } },
    },
  },
};

export function computedTests(open) {
  it("selects, filters, sorts, groups and folds one like an attribute", async () => {
    const store = await open(schema, shelf);
    expect(
      await store.query({
        type: "authors",
        select: ["label", "twice"],
        where: { bookCount: { gt: 0 } },
        order: { bookCount: "asc" },
      }),
    ).toStrictEqual([
      { label: "Bo!", twice: 2 },
      { label: "Ann!", twice: 4 },
    ]);
    expect(
      await store.query({ type: "books", group: { by: "siblings", aggregates: { sum: { $sum: "cost" } } } }),
    ).toStrictEqual([
      { siblings: 1, sum: 0.2 },
      { siblings: 2, sum: 10.1 },
      { siblings: null, sum: 0 },
    ]);
    expect(await fieldOf(store, "tags", "sea", { $max: "books.author.bookCount" })).toBe(2);
    const query = { type: "authors", select: ["id"], order: { bookCount: "asc" }, limit: 2 };
    expect((await store.page(query, { after: (await store.page(query)).next })).items).toStrictEqual([{ id: "ann" }]);
  });

  it("is null over a path that leads nowhere", async () => {
    const store = await open(schema, shelf);
    expect(await store.query({ type: "authors", select: { n: "mentor.bookCount" } })).toStrictEqual([
      { n: null },
      { n: 2 },
      { n: 1 },
    ]);
    expect(await idsOf(store, "books", { where: { "author.bookCount": { lt: 2 } } })).toStrictEqual([3]);
  });

  it("stays out of a star and a dump, and can't be written", async () => {
    const store = await open(schema, shelf);
    expect(await store.query({ type: "authors", id: "bo" })).toStrictEqual({ id: "bo", name: "Bo", email: null });
    expect((await store.dump()).authors[0]).not.toHaveProperty("label");
    await expectRefused(store, () => store.update("authors", { id: "bo", label: "x" }), "invalid_resource", ["label"]);
  });

  it("serves a write's condition and select, and a live query", async () => {
    const store = await open(schema, shelf);
    const live = follow(store.watch({ type: "authors", id: "cy", select: ["bookCount"] }));
    expect(
      await store.update("authors", { id: "cy", books: [4] }, { if: { bookCount: 0 }, select: ["twice"] }),
    ).toStrictEqual({ twice: 2 });
    await live.reaches({ bookCount: 1 });
    expect(await store.deleteMany({ type: "books", where: { siblings: 1 } })).toBe(2);
  });

  it("sees only readable rows, and is hidden with what it names", async () => {
    const store = await open(schema, shelf);
    const shown = store.restrict({
      authors: { read: { bookCount: { gt: 1 } }, hide: ["name"] },
      books: { read: { price: { gt: 1 } }, hide: ["cost"] },
    });
    expect(await shown.query({ type: "authors", select: ["id", "bookCount"] })).toStrictEqual([
      { id: "ann", bookCount: 1 },
    ]);
    await expectError(shown.query({ type: "authors", where: { label: "Ann!" } }), "forbidden", ["where", "label"]);
    await expectError(shown.query({ type: "books", order: { cost: "asc" } }), "forbidden");
    await expectError(
      store.restrict({ authors: { read: true } }).query({ type: "authors", select: ["twice"] }),
      "forbidden",
    );
  });
}
