import { expect, it } from "vitest";
import { dateTime, expectRefused, integer, many, one, string } from "../fixtures.js";

const stamps = {
  createdAt: { ...dateTime, auto: "created" },
  updatedAt: { ...dateTime, auto: "updated" },
  version: { ...integer, auto: "version" },
};
const schema = {
  resources: {
    users: {
      attributes: { name: string, ...stamps },
      relationships: { posts: many("posts", "user"), desk: one("desks", "user") },
    },
    desks: { attributes: stamps, relationships: { user: one("users") } },
    posts: {
      attributes: { title: string, views: integer, meta: { type: "object" }, ...stamps },
      requiredAttributes: ["createdAt"],
      relationships: { user: one("users"), tags: many("tags") },
    },
    tags: {},
  },
};
const data = {
  users: [{ id: "ann" }, { id: "bo" }],
  desks: [{ id: "d", user: "ann" }],
  posts: [{ id: "p", title: "Old", user: "ann", meta: { a: 1 } }, { id: "q" }],
  tags: [{ id: "t" }],
};
const day = (n) => `2026-01-0${n}T00:00:00.000Z`;

export function autoTests(open) {
  /** The data is from day 1, and all that follows from day 2. */
  async function openStamped() {
    const clock = { day: 1, reads: 0 };
    const now = () => {
      clock.reads++;
      return new Date(day(clock.day));
    };
    const store = await open(schema, data, { now });
    await store.ready();
    Object.assign(clock, { day: 2, reads: 0 });
    const changed = async () => {
      const rows = Object.values(await store.dump())
        .flat()
        .filter(({ version }) => version);
      for (const { updatedAt, version } of rows)
        expect([updatedAt, version]).toStrictEqual(version === 1 ? [day(1), 1] : [day(2), 2]);
      return rows.filter(({ version }) => version > 1).map(({ id }) => id);
    };
    return { store, clock, changed };
  }

  it("sets all three on create, from one instant for the call", async () => {
    const { store, clock } = await openStamped();
    const select = Object.keys(stamps);
    const fresh = { createdAt: day(2), updatedAt: day(2), version: 1 };
    expect(await store.createMany("posts", [{}, {}], { select })).toStrictEqual([fresh, fresh]);
    expect(clock.reads).toBe(1);
    expect(await store.upsert("posts", { id: "new" }, { select })).toStrictEqual(fresh);
    expect(await store.upsert("posts", { id: "p", views: 1 }, { select })).toStrictEqual({
      ...fresh,
      createdAt: day(1),
      version: 2,
    });
  });

  it.each([
    [["p"], "update", "posts", { id: "p", title: "New" }],
    [["p"], "update", "posts", { id: "p", title: "New", user: "bo", tags: ["t"] }],
    [["p"], "update", "posts", { id: "p", views: { increment: 1 } }],
    [["p"], "update", "posts", { id: "p", "meta.a": 2 }],
    [["p"], "update", "posts", { id: "p" }, { compute: { title: { $concat: [{ $get: "title" }, "!"] } } }],
    [
      ["p"],
      "upsertMany",
      "posts",
      [
        { id: "p", title: "A" },
        { id: "p", title: "B" },
      ],
    ],
    [["q"], "updateMany", { type: "posts", all: true, set: { title: "Old" } }],
    [["q"], "update", "users", { id: "ann", posts: { add: ["p", "q"] } }],
    [["p"], "update", "users", { id: "ann", posts: { remove: ["p"] } }],
    [["ann", "bo", "d"], "update", "desks", { id: "d", user: "bo" }],
    [["d", "p"], "delete", "users", "ann"],
    [["ann"], "delete", "desks", "d"],
    [[], "update", "posts", { id: "p", title: "Old", user: "ann", meta: { a: 1 } }],
    [[], "update", "posts", { id: "p", "meta.a": 1 }],
    [[], "upsert", "posts", { id: "p", title: "Old" }],
    [[], "update", "posts", { id: "p", tags: { add: ["t"] } }],
    [[], "update", "posts", { id: "p" }],
  ])("stamps %j once for %s of %j %j", async (ids, method, ...args) => {
    const { store, changed } = await openStamped();
    await store[method](...args);
    expect(await changed()).toStrictEqual(ids);
  });

  it("lets a given value win, so that a dump loads as it is", async () => {
    const { store } = await openStamped();
    const given = { updatedAt: day(9), version: 7 };
    expect(
      await store.update("posts", { id: "p", title: "New", ...given }, { select: Object.keys(given) }),
    ).toStrictEqual(given);
    const dump = await store.dump();
    expect(await (await open(schema, dump)).dump()).toStrictEqual(dump);
    await store.load(dump);
    expect(await store.dump()).toStrictEqual(dump);
    await expectRefused(store, () => store.update("posts", { id: "p", updatedAt: null }), "invalid_resource", [
      "updatedAt",
    ]);
  });

  it("lets only one of two writers through that saw the same version", async () => {
    const { store } = await openStamped();
    const outcomes = await Promise.allSettled(
      ["A", "B"].map((title) => store.update("posts", { id: "p", title }, { if: { version: 1 } })),
    );
    expect(outcomes.map(({ reason }) => reason?.code ?? "made").sort()).toStrictEqual(["conflict", "made"]);
  });

  it("stamps under a policy that hides the stamps, and in a tracker's log", async () => {
    const { store, changed } = await openStamped();
    const tracker = await store.trackers.create("all", ["posts"]);
    await store
      .restrict({ posts: { read: true, write: true, hide: ["version"] } })
      .update("posts", { id: "p", title: "New" });
    expect(await changed()).toStrictEqual(["p"]);
    expect((await tracker.changes()).map(({ resource }) => resource.attributes.version)).toStrictEqual([2]);
  });

  it("uses the clock by default, and refuses a `now` that gives no date", async () => {
    const before = new Date().toISOString();
    const { createdAt } = (await (await open(schema)).create("desks", {})).attributes;
    expect(createdAt >= before && createdAt <= new Date().toISOString()).toBe(true);
    const broken = await open(schema, undefined, { now: Date.now });
    await expectRefused(broken, () => broken.create("desks", {}), "invalid_schema", ["config", "now"]);
  });
}
