import { describe, expect, it } from "vitest";
import {
  dateTime,
  expectError,
  expectRefused,
  fieldOf,
  follow,
  idsOf,
  integer,
  many,
  one,
  string,
} from "../fixtures.js";

const schema = {
  resources: {
    users: {
      attributes: {
        name: string,
        email: string,
        bio: string,
        role: { ...string, default: "member" },
        pay: integer,
        prefs: { type: "object" },
      },
      relationships: { posts: many("posts", "author"), teams: many("teams", "members"), desk: one("desks", "user") },
      computed: { shout: { $upper: { $get: "email" } } },
      search: { name: 1, bio: 2 },
      indexes: [{ fields: ["email"], unique: true }],
    },
    posts: {
      attributes: {
        id: integer,
        title: string,
        isDraft: { type: "boolean", default: true },
        version: { ...integer, auto: "version" },
        madeAt: { ...dateTime, auto: "created" },
      },
      relationships: { author: one("users", "posts"), notes: { ...many("notes", "post"), deleteOrphans: true } },
    },
    notes: { attributes: { by: string }, relationships: { post: one("posts", "notes", { onDelete: "cascade" }) } },
    teams: { relationships: { members: many("users", "teams") } },
    desks: { relationships: { user: one("users", "desk") } },
  },
};
const data = {
  users: [
    { id: "ann", name: "Ann", email: "a@x", bio: "sails", pay: 5, teams: ["red"], desk: "d1" },
    { id: "bo", name: "Bo", email: "b@x", bio: "sails too", pay: 7, role: "admin", teams: ["blue"], prefs: { a: 1 } },
  ],
  posts: [
    { id: 1, title: "Tides", author: "ann" },
    { id: 2, title: "Moss", author: "ann", isDraft: false },
    { id: 3, title: "Salt", author: "bo" },
  ],
  notes: [{ id: "n1", by: "bo", post: 1 }],
  teams: [{ id: "red" }, { id: "blue" }, { id: "green" }],
  desks: [{ id: "d1" }, { id: "d2" }],
};
const me = { id: "ann" };

export function policyFieldTests(open) {
  /** Everything is allowed, but for what the rules say. */
  async function openWith(rules) {
    const store = await open(schema, data);
    const policy = Object.keys(schema.resources).map((type) => [type, { read: true, write: true, ...rules[type] }]);
    return [store, store.restrict(Object.fromEntries(policy))];
  }
  const refuses = (rules, calls) =>
    it.each(calls)("refuses %s of %j with %j", async (method, ...args) => {
      const [store, client] = await openWith(rules);
      await expectRefused(store, () => client[method](...args), "forbidden");
    });

  describe("by action", () => {
    const mine = { author: "ann" };
    const rules = {
      posts: { create: { ...mine, isDraft: true }, update: mine, delete: { ...mine, isDraft: true } },
      notes: { delete: { by: "ann" } },
      teams: { create: false },
      desks: { update: false },
    };

    refuses(rules, [
      ["create", "posts", { author: "ann", isDraft: false }],
      ["upsert", "posts", { id: 9, author: "ann", isDraft: false }],
      ["upsert", "teams", { id: "new" }],
      ["createMany", "teams", [{}]],
      ["load", { teams: [{ id: "new" }] }],
      ["merge", "users", { id: "ann", teams: [{ id: "new" }] }],
      ["update", "posts", { id: 1, author: "bo" }],
      ["update", "users", { id: "ann", posts: { add: [3] } }],
      ["update", "users", { id: "bo", desk: "d2" }],
      ["updateMany", { type: "posts", all: true, set: { title: "x" } }],
      ["updateMany", { type: "desks", where: { id: "none" }, set: {} }],
      ["delete", "posts", 2],
      ["delete", "posts", 1],
      ["delete", "users", "bo"],
      ["deleteMany", { type: "posts", where: { isDraft: false } }],
      ["update", "posts", { id: 1, notes: [] }],
    ]);

    it("judges each row by what happens to it", async () => {
      const [store, ann] = await openWith(rules);
      await ann.upsert("posts", { id: 4, author: "ann" });
      await ann.upsert("posts", { id: 2, title: "Published, and changed", author: "ann" });
      await ann.upsert("teams", { id: "red", members: ["bo"] });
      await ann.create("desks", { id: "d3", user: "bo" });
      await ann.update("notes", { id: "n1", by: "ann" });
      await ann.delete("posts", 1);
      expect([await idsOf(store, "posts"), await idsOf(store, "notes")]).toStrictEqual([[2, 3, 4], []]);
    });

    it("needs no other action than the one that it takes", async () => {
      const store = await open(schema, data);
      const only = (action) =>
        store.restrict({
          users: { read: true, [action]: true },
          posts: { read: true, update: true },
          desks: { update: true },
        });
      await only("create").upsert("users", { id: "cy", email: "c@x" });
      await only("update").upsert("users", { id: "cy", name: "Cy" });
      await expectRefused(store, () => only("create").upsert("users", { id: "cy", name: "No" }), "forbidden");
      await expectRefused(store, () => only("update").delete("users", "nobody"), "forbidden", ["type"]);
      expect(await only("delete").delete("users", { email: "c@x" }, { by: "email", select: ["name"] })).toStrictEqual({
        name: "Cy",
      });
    });

    it("allows only what both of two policies do", async () => {
      const [store, outer] = await openWith({ teams: { delete: false, readOnly: ["id"] } });
      const inner = outer.restrict({ teams: { read: true, write: true } });
      await expectRefused(store, () => inner.delete("teams", "green"), "forbidden");
      await expectRefused(store, () => inner.create("teams", { id: "new" }), "forbidden", ["id"]);
      await inner.create("teams", {});
    });
  });

  describe("readOnly", () => {
    const rules = {
      users: { readOnly: ["role", "id", "pay", "prefs", "teams"] },
      posts: { readOnly: ["author"] },
      desks: { readOnly: ["user"] },
    };

    refuses(rules, [
      ["update", "users", { id: "ann", role: "admin" }],
      ["update", "users", { id: "ann", pay: { increment: 1 } }],
      ["update", "users", { id: "bo", "prefs.a": 2 }],
      ["update", "users", me, { compute: { role: { $get: "name" } } }],
      ["updateMany", { type: "users", all: true, set: { role: "admin" } }],
      ["updateMany", { type: "users", all: true, compute: { pay: { $add: [{ $get: "pay" }, 1] } } }],
      ["upsert", "users", { email: "a@x", role: "admin" }, { by: "email" }],
      ["upsert", "users", { id: "cy" }],
      ["create", "users", { role: "admin" }],
      ["create", "users", { role: null }],
      ["create", "users", { teams: ["red"] }],
      ["createMany", "users", [{}, { id: "cy" }]],
      ["load", { users: [{ id: "ann", role: "admin" }] }],
      ["merge", "posts", { id: 1, author: { id: "ann", role: "admin" } }],
      ["update", "posts", { id: 1, author: "bo" }],
      ["create", "posts", { author: "ann" }],
      ["update", "users", { id: "ann", posts: { add: [3] } }],
      ["update", "users", { id: "ann", posts: [] }],
      ["update", "users", { id: "ann", teams: { add: ["blue"] } }],
      ["update", "teams", { id: "red", members: { remove: ["ann"] } }],
      ["update", "users", { id: "bo", desk: "d2" }],
      ["delete", "teams", "red"],
      ["deleteMany", { type: "teams", all: true }],
      ["delete", "users", "bo"],
      ["update", "posts", { id: 1, version: 7 }],
      ["create", "posts", { madeAt: "2001-01-01T00:00:00Z" }],
    ]);

    it("takes stored values back, and goes on counting versions", async () => {
      const [store, ann] = await openWith(rules);
      const { users, posts } = await ann.dump();
      await ann.upsertMany(
        "users",
        users.map((user) => ({ ...user, name: "New" })),
      );
      expect(await ann.update("posts", { ...posts[0], title: "New" }, { select: ["title", "version"] })).toStrictEqual({
        title: "New",
        version: 2,
      });
      expect(await ann.create("users", { role: "member", pay: null }, { select: ["role"] })).toStrictEqual({
        role: "member",
      });
      expect(await fieldOf(store, "users", "bo", "role")).toBe("admin");
    });

    it("lets a resource go with its own read-only links", async () => {
      const [store, ann] = await openWith(rules);
      await ann.delete("posts", 3);
      await ann.delete("users", "bo");
      await ann.delete("teams", "blue");
      expect(await idsOf(store, "teams")).toStrictEqual(["green", "red"]);
    });

    it("keeps a read-only list from losing a child that is deleted", async () => {
      const [store, ann] = await openWith({ users: { readOnly: ["posts"] } });
      await expectRefused(store, () => ann.delete("posts", 3), "forbidden");
    });

    it("says which field it is", async () => {
      const [, ann] = await openWith(rules);
      const { message } = await expectError(ann.update("users", { id: "ann", role: "admin" }), "forbidden", ["role"]);
      expect(message).toContain('"users.role" read-only');
    });
  });

  describe("mask", () => {
    const rules = {
      users: { mask: { email: me, bio: me, prefs: me, pay: { teams: { some: { members: { some: me } } } } } },
      teams: { update: { members: { some: me } } },
    };

    it.each([
      [
        { select: ["email", "pay", "shout", "prefs.a"] },
        [
          { email: "a@x", pay: 5, shout: "A@X", "prefs.a": null },
          { email: null, pay: null, shout: null, "prefs.a": null },
        ],
      ],
      [{ select: ["id"], where: { email: "b@x" } }, []],
      [{ select: ["id"], where: { email: { eq: "B@X", ignoreCase: true } } }, []],
      [{ select: ["id"], where: { email: null } }, [{ id: "bo" }]],
      [{ select: ["id"], where: { not: { pay: { gt: 6 } } } }, [me, { id: "bo" }]],
      [{ select: ["id"], order: { pay: { direction: "desc", nulls: "last" } } }, [me, { id: "bo" }]],
      [{ select: ["id"], where: { $search: "sails" } }, [me]],
      [{ select: { rank: { $rank: "too" } } }, [{ rank: 0 }, { rank: 0 }]],
      [{ group: { by: [], aggregates: { pay: { $sum: "pay" } } } }, [{ pay: 5 }]],
      [{ type: "posts", id: 3, select: ["author.email"] }, { "author.email": null }],
      [{ type: "teams", id: "blue", select: { most: { $max: "members.pay" } } }, { most: null }],
    ])("is null in %j", async (query, result) => {
      const [, ann] = await openWith(rules);
      expect(await ann.query({ type: "users", ...query })).toStrictEqual(result);
    });

    refuses(rules, [
      ["update", "users", { id: "bo", email: "new@x" }],
      ["update", "users", { id: "bo", email: "b@x" }],
      ["update", "users", { id: "bo", pay: { increment: 0 } }],
      ["update", "users", { id: "bo", "prefs.a": 1 }],
      ["update", "users", { id: "bo" }, { compute: { bio: { $get: "name" } } }],
      ["updateMany", { type: "users", all: true, set: { bio: "x" } }],
      ["create", "users", { email: "c@x" }],
      ["load", { users: [{ id: "bo", pay: 1 }] }],
      ["update", "users", { email: "b@x", name: "Found" }, { by: "email" }],
      ["delete", "users", { email: "nobody@x" }, { by: "email" }],
      ["update", "users", { id: "ann", teams: { add: ["blue"] } }],
    ]);

    it("keeps a masked value when its null is saved back, and shows it in no result", async () => {
      const [store, ann] = await openWith({ users: rules.users });
      const { users } = await ann.dump();
      expect((await ann.update("users", { ...users[1], name: "Bob" })).attributes).toMatchObject({
        name: "Bob",
        email: null,
      });
      expect((await ann.update("users", { id: "bo", name: "Bobby" })).attributes.email).toBe(null);
      await ann.update("users", { id: "bo" }, { compute: { name: { $get: "email" } } });
      await expectError(ann.update("users", { id: "bo", name: "x" }, { if: { email: "b@x" } }), "conflict");
      expect(await store.query({ type: "users", id: "bo", select: ["name", "email", "pay"] })).toStrictEqual({
        name: null,
        email: "b@x",
        pay: 7,
      });
      expect(await ann.delete("users", "bo", { select: ["email"] })).toStrictEqual({ email: null });
    });

    it("takes back the null of a required attribute only where it is masked", async () => {
      const resources = {
        users: {
          attributes: { email: string, version: { ...integer, auto: "version" }, name: string },
          requiredAttributes: ["email"],
        },
      };
      const store = await open(
        { resources },
        {
          users: [
            { id: "ann", email: "a@x" },
            { id: "bo", email: "b@x" },
          ],
        },
      );
      const ann = store.restrict({ users: { read: true, write: true, mask: { email: me, version: me } } });
      await ann.update("users", { ...(await ann.query({ type: "users", id: "bo" })), name: "Bo" });
      expect(await store.query({ type: "users", id: "bo" })).toStrictEqual({
        id: "bo",
        email: "b@x",
        version: 2,
        name: "Bo",
      });
      for (const id of ["ann", "new"])
        await expectRefused(store, () => ann.upsert("users", { id, email: null }), "invalid_resource", ["email"]);
    });

    it("writes where it shows", async () => {
      const [store, ann] = await openWith(rules);
      await ann.update("users", { id: "ann", email: null, pay: { increment: 1 } });
      await ann.create("users", { id: "cy", pay: 9, teams: ["red"], email: null });
      expect(await store.query({ type: "users", where: { email: null }, select: ["pay"] })).toStrictEqual([
        { pay: 6 },
        { pay: 9 },
      ]);
    });

    it("pages by the nulls, and keeps the values out of its cursors", async () => {
      const [, ann] = await openWith(rules);
      const query = { type: "users", select: ["id"], order: { email: { direction: "asc", nulls: "first" } }, limit: 1 };
      const { items, next } = await ann.page(query);
      expect([items, (await ann.page(query, { after: next })).items]).toStrictEqual([[{ id: "bo" }], [me]]);
      expect(atob(next.slice(0, 16))).toContain('null,"bo"');
    });

    it("is followed by a live query", async () => {
      const [store, ann] = await openWith(rules);
      const live = follow(ann.watch({ type: "users", id: "bo", select: ["pay"] }));
      await live.reaches({ pay: null });
      await store.update("teams", { id: "red", members: { add: ["bo"] } });
      await live.reaches({ pay: 7 });
    });
  });

  it.each([
    [{ create: undefined }, ["create"]],
    [{ delete: { nmae: 1 } }, ["delete", "nmae"]],
    [{ readOnly: "role" }, ["readOnly"]],
    [{ readOnly: ["rol"] }, ["readOnly", 0]],
    [{ mask: undefined }, ["mask"]],
    [{ mask: { email: undefined } }, ["mask", "email"]],
    [{ mask: { id: me } }, ["mask", "id"]],
    [{ mask: { desk: me } }, ["mask", "desk"]],
  ])("refuses the rule %o", async (rule, path) => {
    await expectError(openWith({ users: rule }), "invalid_query", ["policy", "users", ...path]);
  });
}
