import { expect, it } from "vitest";
import { collect, expectError, expectRefused, library, shelf } from "../fixtures.js";

const QUERIES = [
  [{ type: "bookz" }, ["type"]],
  [{ wehre: {} }, ["wehre"]],
  [{ id: undefined }, ["id"]],
  [{ ids: undefined }, ["ids"]],
  [{ id: "1" }, ["id"]],
  [{ where: { title: undefined } }, ["where", "title"]],
  [{ where: { title: {} } }, ["where", "title"]],
  [{ where: { title: { eq: { ne: null } } } }, ["where", "title", "eq"]],
  [{ where: { title: { in: ["a", undefined] } } }, ["where", "title", "in", 1]],
  [{ where: { price: { gt: "5" } } }, ["where", "price", "gt"]],
  [{ where: { price: { gt: null } } }, ["where", "price", "gt"]],
  [{ where: { price: { contains: "5" } } }, ["where", "price", "contains"]],
  [{ where: { published: "yesterday" } }, ["where", "published"]],
  [{ where: { tags: "sea" } }, ["where", "tags"]],
  [{ select: ["tags.id"] }, ["select", 0]],
  [{ select: { title: "price" }, order: { title: "asc" } }, ["order", "title"]],
  [{ select: { x: { $concat: [{ $get: "price" }] } } }, ["select", "x", "$concat", 0]],
  [{ order: { price: "up" } }, ["order", "price"]],
  [{ order: { price: "asc" }, after: { id: 1 } }, ["after", "id"]],
  [{ limit: -1 }, ["limit"]],
  [{ offset: 1.5 }, ["offset"]],
  [{ select: "*", group: { by: [] } }, ["select"]],
];

const WRITES = [
  ["create", ["authors", {}], ["name"]],
  ["create", ["authors", { name: null }], ["name"]],
  ["create", ["authors", { name: "" }], ["name"]],
  ["create", ["authors", { name: "Di", email: "di" }], ["email"]],
  ["create", [{ type: "books", attributes: { labels: ["a", 5] } }], ["attributes", "labels", 1]],
  ["create", [{ type: "books", attributes: { author: "ann" } }], ["attributes", "author"]],
  ["create", [{ type: "books", title: "Flat" }], ["title"]],
  ["create", ["books", { author: { type: "tags", id: "sea" } }], ["author", "type"]],
  ["create", ["books", { tags: "sea" }], ["tags"]],
  ["create", ["books", { stock: { increment: 1 } }], ["stock"]],
  ["create", ["bookz", {}], ["type"]],
  ["update", ["books", { title: "No id" }], ["id"]],
  ["update", [{ type: "books", id: 1, attributes: { id: 2 } }], ["attributes", "id"]],
  ["update", ["books", { id: 1, tags: { add: ["sea"], remove: ["sea"] } }], ["tags", "remove", 0]],
  ["delete", ["books", undefined], ["id"]],
  ["createMany", ["books", [{}, null]], [1]],
  ["load", [{ books: [{ id: 1, price: -1 }] }], ["books", 0, "price"]],
];

export function inputTests(open) {
  it.each(QUERIES)("refuses the query %o", async (clauses, path) => {
    await expectError((await open(library, shelf)).query({ type: "books", ...clauses }), "invalid_query", path);
  });

  it.each(WRITES)("refuses %s of %j", async (method, args, path) => {
    const store = await open(library, shelf);
    await expectRefused(store, () => store[method](...args), "invalid_resource", path);
  });

  it("says where a name is wrong, and what was meant", async () => {
    const store = await open(library, shelf);
    const error = await expectError(
      store.query({ type: "authors", select: { books: { order: { titel: "asc" } } } }),
      "invalid_query",
    );
    expect(error.message).toBe(
      'invalid_query at select.books.order.titel: "books" has no field "titel". Did you mean "title"?',
    );
    expect(error.hint).toBe('Did you mean "title"?');
  });

  it("lists every issue", async () => {
    const store = await open(library, shelf);
    const { issues } = await expectError(store.create("books", { title: 1, price: -1, titel: "" }), "invalid_resource");
    expect(issues.map(({ path }) => path)).toStrictEqual([["title"], ["price"], ["titel"]]);
    const missing = await expectError(store.create("authors", { email: "di" }), "invalid_resource");
    expect(missing.issues.map(({ path }) => path)).toStrictEqual([["email"], ["name"]]);
  });

  it("checks the values of a shape that it has seen", async () => {
    const store = await open(library, shelf);
    expect(await store.count({ type: "books", where: { title: "Moss" } })).toBe(1);
    expect(await store.count({ type: "books", where: { title: null } })).toBe(0);
    for (const title of [undefined, 5, "\0"])
      await expectError(store.count({ type: "books", where: { title } }), "invalid_query");
  });

  it("keeps values out of its messages", async () => {
    const store = await open(library, shelf);
    const clash = await expectError(store.create("authors", { name: "Di", email: "ann@example.com" }), "conflict", [
      "email",
    ]);
    const unfit = await expectError(store.create("authors", { name: "Di", email: "secret" }), "invalid_resource");
    expect(clash.message + unfit.message).not.toMatch(/ann@|secret/);
  });

  it("reports a bad streamed query where the caller awaits", async () => {
    await expectError(collect((await open(library, shelf)).stream({ type: "bookz" })), "invalid_query");
  });

  it("refuses an undefined condition in a builder or an if", async () => {
    const store = await open(library, shelf);
    await expectError(store.from("books").where(undefined).run(), "invalid_query");
    await expectRefused(store, () => store.delete("books", 1, { if: undefined }), "invalid_query", ["options", "if"]);
  });

  it("refuses an unknown setting, and calls after close", async () => {
    await expectError(open(library, shelf, { lockTimeOut: 5 }), "invalid_schema", ["config", "lockTimeOut"]);
    const store = await open(library, shelf);
    await store.ready();
    await store.close();
    await expectError(store.count({ type: "books" }), "unavailable");
  });
}
