import { expect, it } from "vitest";
import { collect, expectError, idsOf, integer, library, one, shelf } from "../fixtures.js";

const everything = { authors: { read: true }, books: { read: true }, tags: { read: true }, profiles: { read: true } };
const thrown = async (call) => call();

export function policyReadTests(open) {
  const restricted = async (policy, options) =>
    (await open(library, shelf)).restrict({ ...everything, ...policy }, options);

  it("shows only the readable rows to every kind of read", async () => {
    const store = await restricted({ books: { read: { author: "ann" } } });
    const query = { type: "books", select: ["id"], order: { id: "desc" } };
    expect(await store.query(query)).toStrictEqual([{ id: 2 }, { id: 1 }]);
    expect(await store.query({ type: "books", id: 3 })).toBe(null);
    expect(await store.first(query)).toStrictEqual({ id: 2 });
    expect(await store.count({ type: "books" })).toBe(2);
    expect(await collect(store.stream(query))).toStrictEqual([{ id: 2 }, { id: 1 }]);
    expect(await store.from("books").select(["id"]).run()).toStrictEqual([{ id: 1 }, { id: 2 }]);
    expect(await store.transaction((tx) => tx.count({ type: "books" }))).toBe(2);
    const { next, total } = await store.page({ ...query, limit: 1 }, { total: true });
    expect(total).toBe(2);
    expect(await store.page({ ...query, limit: 1 }, { after: next })).toMatchObject({ items: [{ id: 1 }], next: null });
  });

  it("hides a row from subqueries, ids, filters, orders and aggregates", async () => {
    const store = await restricted({ books: { read: { price: { lt: 5 } } } });
    const select = { id: "id", ids: "books", n: { $count: "books" }, worth: { $sum: "books.price" }, books: ["title"] };
    expect(await store.query({ type: "authors", id: "ann", select })).toStrictEqual({
      id: "ann",
      ids: [2],
      n: 1,
      worth: 0.1,
      books: [{ title: "Moss" }],
    });
    expect(await idsOf(store, "authors", { where: { books: { some: { title: "Tides" } } } })).toStrictEqual([]);
    expect(await idsOf(store, "authors", { where: { books: { every: { price: { lt: 1 } } } } })).toStrictEqual([
      "ann",
      "bo",
      "cy",
    ]);
    expect(await idsOf(store, "tags", { where: { books: { count: 1 } } })).toStrictEqual(["art", "sea"]);
  });

  it("reads a link to an unreadable row as null", async () => {
    const store = await restricted({ authors: { read: { id: { ne: "ann" } } } });
    const select = { author: "author", name: "author.name", whole: { from: "author", select: ["id"] } };
    expect(await store.query({ type: "books", id: 1, select })).toStrictEqual({
      author: null,
      name: null,
      whole: null,
    });
    expect(await idsOf(store, "books", { where: { author: "ann" } })).toStrictEqual([]);
    expect(await idsOf(store, "books", { where: { author: null } })).toStrictEqual([1, 2, 4]);
    expect(await idsOf(store, "books", { order: { "author.name": "asc" } })).toStrictEqual([3, 1, 2, 4]);
    expect(
      await store.query({ type: "books", group: { by: "author", aggregates: { n: { $count: null } } } }),
    ).toStrictEqual([
      { author: "bo", n: 1 },
      { author: null, n: 3 },
    ]);
  });

  it("shows such a link where it is part of its row's id, also to a group's aggregates", async () => {
    const lines = {
      idAttribute: ["order", "number"],
      attributes: { number: integer },
      relationships: { order: one("orders") },
    };
    const whole = await open(
      { resources: { orders: {}, lines } },
      { orders: [{ id: "a" }], lines: [{ order: "a", number: 1 }] },
    );
    const store = whole.restrict({ lines: { read: true }, orders: { read: { id: "b" } } });
    const select = { order: "order", reached: { $count: "order" } };
    expect(await store.query({ type: "lines", select })).toStrictEqual([{ order: "a", reached: 0 }]);
    const aggregates = { n: { $count: "order" }, last: { $max: "order.id" } };
    expect(await store.query({ type: "lines", group: { by: [], aggregates } })).toStrictEqual([{ n: 1, last: "a" }]);
    // Even a condition that every order meets needs one to be there.
    expect(await store.count({ type: "lines", where: { order: { id: { nin: [] } } } })).toBe(0);
  });

  it("doesn't pass through an unreadable row on the way to readable ones", async () => {
    const store = await restricted({ books: { read: { id: 2 } } });
    expect(await store.query({ type: "authors", id: "ann", select: { n: { $count: "books.tags" } } })).toStrictEqual({
      n: 1,
    });
    expect(
      await store.query({ type: "authors", group: { by: [], aggregates: { n: { $count: "books.tags" } } } }),
    ).toStrictEqual([{ n: 1 }]);
  });

  it("lets the policy's own conditions see every row and field", async () => {
    const store = (await open(library, shelf)).restrict({
      books: { read: { price: { gt: 0.15 }, author: { name: "Bo" } }, hide: ["price"] },
    });
    expect(await idsOf(store, "books")).toStrictEqual([3]);
  });

  it("forbids a type that the policy leaves out, wherever it is named", async () => {
    const store = (await open(library, shelf)).restrict({ books: { read: true }, tags: { read: false } });
    await expectError(store.query({ type: "authors" }), "forbidden", ["type"]);
    await expectError(store.count({ type: "tags" }), "forbidden", ["type"]);
    await expectError(store.query({ type: "books", select: ["author"] }), "forbidden", ["select", 0]);
    await expectError(store.query({ type: "books", where: { tags: { exists: true } } }), "forbidden", [
      "where",
      "tags",
    ]);
    expect(Object.keys(await store.dump())).toStrictEqual(["books"]);
  });

  it.each([
    { select: ["price"] },
    { select: { n: { $add: [{ $get: "price" }, 0] } } },
    { where: { price: { gt: 1 } } },
    { where: { author: { books: { some: { price: 10 } } } } },
    { where: { "meta.colour": "blue" } },
    { order: { price: "asc" } },
    { group: { by: "price" } },
    { group: { by: [], aggregates: { n: { $max: "price" } } } },
    { select: { n: { $sum: "author.books.price" } } },
  ])("forbids naming a hidden field in %j", async (clauses) => {
    const store = await restricted({ books: { read: true, hide: ["price", "meta"] } });
    await expectError(store.query({ type: "books", ...clauses }), "forbidden");
  });

  it("leaves hidden fields out of a star, a dump and a hint", async () => {
    const store = await restricted({ books: { read: { id: 4 }, hide: ["price", "meta", "labels", "tags"] } });
    const book = { id: 4, title: "Anon", stock: 0, published: null };
    expect(await store.query({ type: "books" })).toStrictEqual([book]);
    expect((await store.dump()).books).toStrictEqual([{ ...book, author: null }]);
    expect((await expectError(store.query({ type: "books", select: ["prise"] }), "invalid_query")).hint).toBe(
      undefined,
    );
  });

  it("hides both sides of a hidden relationship", async () => {
    const store = await restricted({ books: { read: true, hide: ["author"] } });
    await expectError(store.query({ type: "authors", select: ["books"] }), "forbidden");
  });

  it("gives away nothing by overflowing on an unreadable row", async () => {
    const store = await restricted({ books: { read: { tags: { none: { id: "sea" } } } } });
    const where = { $gt: [{ $multiply: [{ $get: "price" }, 1e308] }, 0] };
    expect(await idsOf(store, "books", { where })).toStrictEqual([2]);
  });

  it("keeps two stores with the same shape of policy apart", async () => {
    const store = await open(library, shelf);
    const policy = { books: { read: { author: "ann" } } };
    const anns = store.restrict(policy);
    policy.books.read.author = "bo";
    const bos = store.restrict(policy);
    expect([await idsOf(anns, "books"), await idsOf(bos, "books"), await idsOf(store, "books")]).toStrictEqual([
      [1, 2],
      [3],
      [1, 2, 3, 4],
    ]);
  });

  it("can only narrow when it is restricted again", async () => {
    const store = await restricted(
      { books: { read: { author: "ann" }, hide: ["price"] }, tags: {} },
      { limits: { depth: 1 } },
    );
    const wider = store.restrict(everything, { limits: { depth: 5 } });
    expect(await idsOf(wider, "books")).toStrictEqual([1, 2]);
    await expectError(wider.query({ type: "tags" }), "forbidden");
    await expectError(wider.query({ type: "books", select: ["price"] }), "forbidden");
    await expectError(wider.query({ type: "books", select: ["author.mentor.name"] }), "limit_exceeded");
    expect(await idsOf(store.restrict({ books: { read: { title: ["Moss", "Salt"] } } }), "books")).toStrictEqual([2]);
    await expectError(
      thrown(() => store.restrict({ books: { read: { price: { gt: 1 } } } })),
      "forbidden",
    );
    expect(await idsOf(store.restrict({ authors: { read: { books: { exists: true } } } }), "authors")).toStrictEqual([
      "ann",
    ]);
  });

  it("has no way round the policy", async () => {
    const store = await restricted({});
    const ways = (front) =>
      ["sql", "trackers", "migrations", "explain", "indexAdvice", "fork"].filter((name) => name in front);
    expect([ways(store), await store.transaction(ways)]).toStrictEqual([[], []]);
  });

  it.each([
    [{ books: { read: { author: undefined } } }, ["policy", "books", "read", "author"]],
    [{ books: { read: undefined } }, ["policy", "books", "read"]],
    [{ books: { read: true, hide: undefined } }, ["policy", "books", "hide"]],
    [{ books: undefined }, ["policy", "books"]],
    [{ book: {} }, ["policy", "book"]],
    [{ books: { raed: true } }, ["policy", "books", "raed"]],
    [{ books: { write: { price: "low" } } }, ["policy", "books", "write", "price"]],
    [{ books: { hide: ["prise"] } }, ["policy", "books", "hide", 0]],
    [{ books: { hide: ["id"] } }, ["policy", "books", "hide", 0]],
    [undefined, ["policy"]],
  ])("refuses the policy %j", async (policy, path) => {
    const store = await open(library);
    await expectError(
      thrown(() => store.restrict(policy)),
      "invalid_query",
      path,
    );
  });

  it("refuses a query whose limits allow too many rows", async () => {
    const store = await restricted({}, { limits: { rows: 100 } });
    const nested = (outer, inner) => ({
      type: "authors",
      limit: outer,
      select: { books: { select: ["id"], limit: inner } },
    });
    expect(await store.query(nested(10, 9))).toHaveLength(3);
    await expectError(store.query(nested(10, 10)), "limit_exceeded");
    await expectError(store.page(nested(10, 10)), "limit_exceeded");
    await expectError(store.dump(), "limit_exceeded");
    const cycle = (levels) =>
      levels === 0 ? ["id"] : { books: { limit: 4, select: { author: { select: cycle(levels - 1) } } } };
    await expectError(store.query({ type: "authors", id: "ann", select: cycle(8) }), "limit_exceeded");
  });

  it("needs a limit on every list, where rows are limited", async () => {
    const store = await open(library, shelf, { limits: { rows: 100 } });
    await expectError(store.query({ type: "books" }), "limit_exceeded", ["limit"]);
    await expectError(collect(store.stream({ type: "books" })), "limit_exceeded", ["limit"]);
    await expectError(store.query({ type: "books", limit: 1, group: { by: "title" } }), "limit_exceeded", [
      "group",
      "limit",
    ]);
    await expectError(store.query({ type: "books", id: 1, select: { tags: { select: ["id"] } } }), "limit_exceeded", [
      "select",
      "tags",
      "limit",
    ]);
    await expectError(store.query({ type: "books", id: 1, select: ["tags"] }), "limit_exceeded", ["select", 0]);
    await expectError(store.update("books", { id: 1 }, { select: { tags: { limit: 101 } } }), "limit_exceeded");
    expect(await store.count({ type: "books" })).toBe(4);
    expect(await store.first({ type: "books", select: ["id"] })).toStrictEqual({ id: 1 });
    expect(await store.query({ type: "books", group: { by: [], aggregates: { n: { $count: null } } } })).toStrictEqual([
      { n: 4 },
    ]);
  });
}
