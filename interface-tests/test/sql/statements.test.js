import { describe, expect, it } from "vitest";
import { library, range, shelf } from "../../src/fixtures.js";
import { DATABASES, watched } from "../support/databases.js";

describe.each(DATABASES)("%s", (_, connect) => {
  async function open() {
    const opened = watched(await connect(), library, { initialData: shelf });
    await opened.store.ready();
    return opened;
  }

  it("reads with one statement, whose text depends on the shape alone", async () => {
    const { store, statementsOf } = await open();
    const query = (name, limit) => ({
      type: "authors",
      where: { name: { ne: name }, books: { some: { "meta.colour": { in: [name] } } } },
      select: ["mentor.name", { n: { $count: "books.tags" }, books: { select: { tags: "*" }, limit } }],
    });
    const [first, second] = [
      await statementsOf(() => store.query(query("Robert'); --", 1))),
      await statementsOf(() => store.query(query("x", 7))),
    ];
    expect(first).toStrictEqual([
      { sql: second[0].sql, params: expect.arrayContaining(["Robert'); --", 1]), durationMs: expect.any(Number) },
    ]);
    expect(first[0].sql).not.toMatch(/Robert|colour/);
    expect(await store.explain(query("x", 7))).toMatchObject({ sql: second[0].sql, params: second[0].params });
  });

  it("reads a page, its neighbours and its total with one statement", async () => {
    const { store, statementsOf } = await open();
    const { next } = await store.page({ type: "books", limit: 1 });
    expect(
      await statementsOf(() => store.page({ type: "books", limit: 1 }, { after: next, total: true })),
    ).toHaveLength(1);
  });

  it.each([
    ["create", "books", { title: "Rain", author: "bo" }],
    ["create", "authors", { name: "Di", email: "di@example.com" }],
    ["update", "books", { id: 1, price: { increment: 1 }, author: "bo" }, { if: { stock: 0 } }],
    ["upsert", "books", { id: 9, title: "Rain" }],
    ["upsert", "authors", { id: "bo", email: "bo@example.com" }],
    ["upsert", "authors", { email: "ann@example.com", name: "Anne" }, { by: ["email"] }],
    ["delete", "books", 4],
    ["updateMany", { type: "books", where: { price: { lt: 1 } }, set: { title: "Cheap" } }],
    ["updateMany", { type: "books", all: true, set: { price: { increment: 1 } } }],
    ["updateMany", { type: "authors", where: { name: "Ann" }, set: { email: null } }],
    ["update", "books", { id: 2, tags: { add: ["sea", "art", "war"] } }],
    ["update", "tags", { id: "art", books: { remove: [1, 3] } }],
    ["update", "authors", { id: "bo", books: { add: [1, 4] } }],
    ["update", "authors", { id: "ann", books: { remove: [1, 3] } }],
  ])("makes a plain %s of %j with one statement", async (method, ...args) => {
    const { store, statementsOf } = await open();
    expect(await statementsOf(() => store[method](...args))).toHaveLength(1);
  });

  const POLICY = {
    authors: { read: { name: { ne: "Cy" } } },
    books: { read: true, write: { author: { name: "Ann" }, stock: { lt: 9 } } },
    tags: { read: { id: { ne: "war" } } },
  };
  const UNDER_POLICY = [
    ["create", "books", { title: "Rain", author: "ann" }],
    ["update", "books", { id: 1, stock: { increment: 1 } }],
    ["upsert", "books", { id: 1, author: "ann" }],
    ["update", "books", { id: 2, tags: { add: ["sea"] } }],
    ["update", "books", { id: 2, tags: { remove: ["art"] } }],
    ["delete", "books", 2],
    ["updateMany", { type: "books", where: { id: { lt: 3 } }, set: { title: "Hers" } }],
    ["deleteMany", { type: "books", where: { id: { lt: 3 } } }],
  ];

  it.each(UNDER_POLICY)("makes a %s of %j under a policy with one statement", async (method, ...args) => {
    const { store, statementsOf } = await open();
    expect(await statementsOf(() => store.restrict(POLICY)[method](...args))).toHaveLength(1);
  });

  it("deletes by other rows without reading the matches", async () => {
    const { store, statementsOf } = await open();
    const statements = await statementsOf(() =>
      store.deleteMany({ type: "books", where: { author: { name: "Ann" } } }),
    );
    expect(statements.map(({ sql }) => sql.split(" ")[0])).toStrictEqual([
      "BEGIN",
      "SAVEPOINT",
      "DELETE",
      "RELEASE",
      "COMMIT",
    ]);
  });

  it("writes in bulk with statements that follow batches, not rows", async () => {
    const { store, statementsOf } = await open();
    const rows = range(5000, (i) => ({ id: 10 + i, title: "t", author: "bo", tags: ["sea"] }));
    for (const write of [
      () => store.createMany("books", rows),
      () =>
        store.upsertMany(
          "books",
          rows.map((row) => ({ ...row, title: "u", tags: ["art"] })),
        ),
      () => store.updateMany({ type: "books", all: true, set: { stock: { increment: 1 } } }),
      () => store.deleteMany({ type: "books", all: true }),
    ]) {
      expect((await statementsOf(write)).length).toBeLessThan(100);
    }
  });

  it("sends nothing for bad input, and outlives an observer that throws", async () => {
    const { store, statementsOf } = await open();
    expect(await statementsOf(() => store.query({ type: "books", limit: -1 }).catch(() => {}))).toStrictEqual([]);
    const onStatement = () => {
      throw new Error("On purpose");
    };
    expect(await (await connect()).open(library, { initialData: shelf, onStatement }).count({ type: "books" })).toBe(4);
  });
});
