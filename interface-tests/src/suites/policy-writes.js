import { expect, it } from "vitest";
import { expectError, expectRefused, fieldOf, idsOf, library, many, one, range, shelf, string } from "../fixtures.js";

const own = { author: "ann" };
const annsPolicy = {
  authors: { read: true, write: { id: "ann" } },
  books: { read: true, write: own },
  tags: { read: true },
  profiles: { read: true, write: true },
};

const blog = {
  resources: {
    posts: { attributes: { owner: string } },
    comments: {
      attributes: { owner: string },
      relationships: { post: one("posts", undefined, { onDelete: "cascade" }) },
    },
    links: { attributes: { owner: string }, relationships: { post: one("posts") } },
  },
};

export function policyWriteTests(open) {
  const openAs = async (policy) => {
    const store = await open(library, shelf);
    return [store, store.restrict({ ...annsPolicy, ...policy })];
  };

  it("makes the writes that the policy allows", async () => {
    const [store, ann] = await openAs();
    await ann.create("books", { id: 5, author: "ann", tags: ["war"] });
    await ann.update("books", { id: 1, stock: { increment: 2 }, tags: { remove: ["sea"] } });
    await ann.upsert("books", { id: 6, author: "ann" });
    await ann.createMany("books", [{ id: 7, author: "ann" }]);
    await ann.merge({
      type: "authors",
      id: "ann",
      relationships: { books: { add: [{ type: "books", id: 8, attributes: { title: "New" } }] } },
    });
    await ann.delete("books", 2);
    expect(await ann.updateMany({ type: "books", where: own, set: { title: "Mine" } })).toBe(5);
    expect(await ann.deleteMany({ type: "books", where: { id: 6 } })).toBe(1);
    expect(await idsOf(store, "books", { where: { title: "Mine" } })).toStrictEqual([1, 5, 7, 8]);
  });

  it.each([{ or: [] }, { id: { in: [] } }, { not: {} }])("keeps a link to a row that %j can't read", async (read) => {
    const [store, ann] = await openAs({ tags: { read } });
    const before = await store.dump();
    await ann.update("books", { id: 1, tags: { remove: ["sea"] } });
    expect(await store.dump()).toStrictEqual(before);
  });

  it("keeps a rule that two writes at once could break together", async () => {
    const schema = {
      resources: {
        rooms: { attributes: { closed: { type: "boolean" } }, relationships: { bookings: many("bookings", "room") } },
        bookings: { relationships: { room: one("rooms", "bookings") } },
      },
    };
    const rooms = range(100, (n) => ({ id: `r${n}`, closed: false }));
    const store = await open(schema, { rooms });
    const clerk = store.restrict({
      rooms: { read: true, write: { or: [{ closed: false }, { bookings: { exists: false } }] } },
      bookings: { read: true, write: { room: { closed: false } } },
    });
    for (const { id } of rooms) {
      const calls = [clerk.create("bookings", { room: id }), clerk.update("rooms", { id, closed: true })];
      const outcomes = (await Promise.allSettled(calls)).map(({ reason }) => reason?.code ?? "done");
      expect(outcomes.sort()).toStrictEqual(["done", "forbidden"]);
    }
  });

  it("keeps the highest ids from a client, which would leave none for anybody else", async () => {
    const [store, ann] = await openAs();
    for (const call of ["create", "upsert"])
      await expectRefused(store, () => ann[call]("books", { id: 2 ** 53 - 1, author: "ann" }), "forbidden", ["id"]);
    await ann.create("books", { id: 2 ** 52 - 1, author: "ann" });
    await store.create("books", { id: 2 ** 52 + 5, author: "ann" });
    expect((await ann.upsert("books", { id: 2 ** 52 + 5, title: "Mine" })).attributes.title).toBe("Mine");
  });

  it.each([
    ["create", "books", { author: "bo" }],
    ["create", "books", { title: "No author" }],
    ["create", "tags", { id: "new" }],
    ["update", "books", { id: 3, title: "Theirs" }],
    ["update", "books", { id: 3 }],
    ["update", "books", { id: 3, author: "ann" }],
    ["update", "books", { id: 1, author: "bo" }],
    ["update", "books", { id: 3, tags: [] }],
    ["update", "authors", { id: "ann", books: { add: [3] } }],
    ["update", "authors", { id: "ann", books: [1] }],
    ["update", "authors", { id: "ann", spouse: "bo" }],
    ["update", "profiles", { id: "p2", author: "bo" }],
    ["upsert", "books", { id: 3, author: "ann" }],
    [
      "upsertMany",
      "books",
      [
        { id: 1, title: "Mine" },
        { id: 3, title: "Theirs" },
      ],
    ],
    ["createMany", "books", [{ author: "ann" }, { author: "bo" }]],
    ["delete", "books", 3],
    ["delete", "tags", "none"],
    ["updateMany", { type: "books", all: true, set: { title: "All" } }],
    ["deleteMany", { type: "books", where: { price: { lt: 1 } } }],
    ["load", { books: [{ id: 9, author: "ann" }], authors: [{ id: "bo", name: "Changed" }] }],
    ["merge", { type: "books", id: 1, relationships: { tags: [{ type: "tags", id: "new", attributes: {} }] } }],
  ])("forbids %s %j %j", async (method, ...args) => {
    const [store, ann] = await openAs();
    await expectRefused(store, () => ann[method](...args), "forbidden");
  });

  it("treats an unreadable row as missing", async () => {
    const [store, ann] = await openAs({ books: { read: own, write: true }, tags: { read: { id: "art" } } });
    const before = await store.dump();
    await expectError(ann.update("books", { id: 3, title: "Theirs" }), "not_found", ["id"]);
    await expectError(ann.update("books", { id: 2, tags: ["war"] }), "not_found", ["tags", 0]);
    await expectError(ann.update("authors", { id: "ann", books: { add: [3] } }), "not_found");
    await expectError(ann.upsert("books", { id: 3, title: "Theirs" }), "forbidden");
    await expectError(ann.delete("books", 3, { if: { title: "Salt" } }), "conflict");
    expect(await ann.delete("books", 3)).toStrictEqual({ type: "books", id: 3 });
    expect(await ann.delete("books", 3, { select: ["title"] })).toBe(null);
    expect(await ann.deleteMany({ type: "books", where: { title: "Salt" } })).toBe(0);
    expect(await store.dump()).toStrictEqual(before);
    expect(await ann.updateMany({ type: "books", all: true, set: { stock: 1 } })).toBe(2);
  });

  it("keeps the links to unreadable rows when a list is replaced", async () => {
    const [store, ann] = await openAs({ tags: { read: { id: { ne: "sea" } } } });
    const { relationships } = await ann.update("books", { id: 1, tags: ["war"] });
    expect(relationships.tags).toStrictEqual([{ type: "tags", id: "war" }]);
    await ann.update("books", { id: 1, tags: { remove: ["sea"] } });
    expect(await fieldOf(store, "books", 1, "tags")).toStrictEqual(["sea", "war"]);
  });

  it("forbids naming a hidden field, and leaves it out of the result", async () => {
    const [store, ann] = await openAs({
      books: { read: true, write: own, hide: ["price", "meta", "labels"] },
      authors: {},
    });
    await expectRefused(store, () => ann.update("books", { id: 1, price: 1 }), "forbidden", ["price"]);
    await expectError(ann.update("books", { id: 1, price: { increment: -11 } }), "forbidden");
    await expectError(ann.update("books", { id: 1 }, { if: { price: 10 } }), "forbidden");
    await expectError(ann.update("books", { id: 1 }, { select: ["price"] }), "forbidden");
    await expectError(ann.deleteMany({ type: "books", where: { price: 10 } }), "forbidden");
    expect(await ann.update("books", { id: 1, title: "Ebb", price: 1 }, { only: ["title"] })).toStrictEqual({
      type: "books",
      id: 1,
      attributes: { id: 1, title: "Ebb", stock: 0, published: "2020-02-29" },
      relationships: {},
    });
  });

  it.each(["comments", "links"])("forbids a delete that would change someone else's %s", async (type) => {
    const data = {
      posts: [
        { id: "p", owner: "me" },
        { id: "q", owner: "me" },
      ],
      [type]: [
        { id: "mine", owner: "me", post: "q" },
        { id: "theirs", owner: "you", post: "p" },
      ],
    };
    const store = await open(blog, data);
    const rule = { read: { owner: "me" }, write: { owner: "me" } };
    const me = store.restrict({ posts: rule, comments: rule, links: rule });
    await expectRefused(store, () => me.delete("posts", "p"), "forbidden");
    await me.delete("posts", "q");
    expect(await idsOf(store, type, { where: { post: { exists: true } } })).toStrictEqual(["theirs"]);
  });

  it("doesn't let a user join, from the other side, what a rule gives to members", async () => {
    const schema = {
      resources: {
        users: { relationships: { teams: many("teams") } },
        teams: { relationships: { members: many("users", "teams") } },
      },
    };
    const store = await open(schema, { users: [{ id: "me" }], teams: [{ id: "admins" }] });
    const me = store.restrict({
      users: { read: true, write: { id: "me" } },
      teams: { read: true, write: { members: { some: { id: "me" } } } },
    });
    await expectRefused(store, () => me.update("users", { id: "me", teams: ["admins"] }), "forbidden");
    await me.create("teams", { id: "own", members: ["me"] });
    expect(await fieldOf(store, "users", "me", "teams")).toStrictEqual(["own"]);
  });

  it("doesn't let a user join a read-only type that another type's rule looks through", async () => {
    const [store, ann] = await openAs({
      profiles: { read: { author: { books: { some: { tags: { some: { books: { some: { id: 1 } } } } } } } } },
    });
    await expectRefused(store, () => ann.update("books", { id: 1, tags: { add: ["war"] } }), "forbidden");
  });

  it("keeps a to-one to an unreadable row when the null that it read as is saved back", async () => {
    const [store, ann] = await openAs({ authors: { read: { id: "ann" } }, books: { read: true, write: true } });
    await ann.update("books", await ann.query({ type: "books", id: 3, select: ["id", "author"] }));
    expect(await fieldOf(store, "books", 3, "author")).toBe("bo");
    await expectError(ann.create("books", { id: 3 }), "conflict");
  });

  it("lets a type be created without being read", async () => {
    const store = await open(blog);
    const visitor = store.restrict({ posts: { write: true } });
    expect(await visitor.create("posts", { id: "p", owner: "me" }, { select: ["id"] })).toStrictEqual({ id: "p" });
    await expectError(visitor.update("posts", { id: "p", owner: "you" }), "not_found");
    await expectError(visitor.query({ type: "posts" }), "forbidden");
  });

  it("holds inside a transaction, which a forbidden write aborts", async () => {
    const [store, ann] = await openAs();
    const work = async (tx) => {
      await tx.update("books", { id: 1, title: "Mine" });
      await expectError(tx.update("books", { id: 1, author: "bo" }), "forbidden");
    };
    await expectRefused(store, () => ann.transaction(work), "transaction_aborted");
    await expectRefused(store, () => store.transaction((tx) => work(tx.restrict(annsPolicy))), "transaction_aborted");
  });

  it("needs both policies to allow a write, when it is restricted again", async () => {
    const [store, ann] = await openAs();
    const cheap = ann.restrict({
      books: { read: true, write: { price: { lt: 1 } } },
      tags: { read: true, write: true },
    });
    await cheap.update("books", { id: 2, title: "Both" });
    for (const id of [1, 3]) await expectRefused(store, () => cheap.update("books", { id, title: "One" }), "forbidden");
    await expectError(cheap.create("tags", { id: "new" }), "forbidden");
  });
}
