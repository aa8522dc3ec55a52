import { createMemoryStore } from "@espalier/memory-store";
import { expect, it } from "vitest";
import { idsOf, library, range, shelf, sleep } from "../src/fixtures.js";

it("forks into a copy that neither side's writes reach", async () => {
  const store = createMemoryStore(library, { initialData: shelf });
  const early = store.fork();
  const query = { type: "books", where: { author: "ann", price: { gt: 0 } }, order: { price: "asc" } };
  expect(await idsOf(store, "books", query)).toStrictEqual([2, 1]);
  const fork = store.fork();
  await store.update("books", { id: 3, author: "ann" });
  await fork.delete("books", 2);
  expect(await Promise.all([store, fork, early, fork.fork()].map((each) => idsOf(each, "books", query)))).toStrictEqual(
    [[2, 3, 1], [1], [2, 1], [1]],
  );
  expect((await fork.create("books", {})).id).toBe(5);
});

it("forks what is committed, never an open transaction", async () => {
  const store = createMemoryStore(library);
  let fork;
  const transaction = store.transaction(async (tx) => {
    await tx.create("tags", { id: "a" });
    fork = store.fork();
    await sleep(5);
    throw new Error("On purpose");
  });
  await expect(transaction).rejects.toThrow();
  expect(await idsOf(fork, "tags")).toStrictEqual([]);
});

it.each([
  [{ id: 1 }, "books by id"],
  [{ where: { author: "ann" } }, "books by relationship author"],
  [{ where: { price: { gt: 1 } }, order: { price: "desc" } }, "books by index (price)"],
  [{ where: { price: [1, 2] } }, "books by index (price), then sort"],
  [{ where: { author: { email: "a" } } }, "books.author, back from authors by index (email), then sort"],
  [{ order: { price: "desc" }, limit: 1 }, "books: scan in order of index (price)"],
  [{ where: { title: "x" } }, "books: scan in order of id"],
])("explains %j as %s", async (clauses, line) => {
  expect(await createMemoryStore(library).explain({ type: "books", ...clauses })).toStrictEqual({
    sql: null,
    params: [],
    plan: [line],
  });
});

it("keeps its indexes right through thousands of changes and a rollback", async () => {
  const store = createMemoryStore(library, { initialData: { authors: shelf.authors } });
  const byPrice = () => idsOf(store, "books", { where: { price: { gte: 100 } }, order: { price: "desc" } });
  const byAuthor = () => idsOf(store, "books", { where: { author: "ann" } });
  await Promise.all([byPrice(), byAuthor()]);
  await store.createMany(
    "books",
    range(3000, (i) => ({ id: (i * 7) % 3000, price: (i * 7) % 3000, author: "ann" })),
  );
  await store.deleteMany({ type: "books", where: { id: { gte: 1000, lt: 2500 } } });
  const undone = store.transaction(async (tx) => {
    await tx.updateMany({ type: "books", all: true, set: { price: 0, author: "bo" } });
    throw new Error("On purpose");
  });
  await expect(undone).rejects.toThrow();
  const kept = range(3000).filter((id) => id < 1000 || id >= 2500);
  expect(await byAuthor()).toStrictEqual(kept);
  expect(await byPrice()).toStrictEqual(kept.slice(100).reverse());
});
