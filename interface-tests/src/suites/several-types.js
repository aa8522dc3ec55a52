import { describe, expect, it } from "vitest";
import { expectError, expectRefused, fieldOf, follow, idsOf, integer, many, one, string } from "../fixtures.js";

const siteWith = (more, indexes) => ({
  resources: {
    posts: { attributes: { title: string }, relationships: { comments: many("comments") } },
    videos: {
      attributes: { id: integer, title: string, seconds: integer },
      relationships: { comments: many("comments") },
    },
    comments: {
      attributes: { id: integer, text: string },
      relationships: { subject: one(["posts", "videos"], "comments", more) },
      indexes,
    },
  },
});
const site = siteWith();
const post = (id) => ({ type: "posts", id });
const video = (id) => ({ type: "videos", id });
const linked = {
  posts: [
    { id: "a", title: "Tides" },
    { id: "b", title: "Moss" },
  ],
  videos: [{ id: 1, title: "Salt", seconds: 90 }],
  comments: [
    { id: 1, subject: video(1) },
    { id: 2, subject: post("b") },
    { id: 3, subject: post("a") },
  ],
};
const content = { ...linked, comments: [...linked.comments, { id: 4 }] };

export function severalTypeTests(open) {
  const comments = (store, where, more) => idsOf(store, "comments", { where, ...more });
  const subjects = async (store, subject = true) =>
    (await store.query({ type: "comments", select: { subject } })).map((row) => row.subject);

  describe("reads", () => {
    it("selects a ref, its parts, or a union", async () => {
      const store = await open(site, content);
      expect(await subjects(store)).toStrictEqual([video(1), post("b"), post("a"), null]);
      expect(await subjects(store, { as: { posts: ["title"], videos: ["seconds"] } })).toStrictEqual([
        { $type: "videos", seconds: 90 },
        { $type: "posts", title: "Moss" },
        { $type: "posts", title: "Tides" },
        null,
      ]);
      expect((await subjects(store, { as: { posts: ["title"] } }))[0]).toStrictEqual({ $type: "videos" });
      expect((await subjects(store, ["title"]))[0]).toStrictEqual({ $type: "videos", title: "Salt" });
      expect(
        await store.query({
          type: "comments",
          ids: [1, 2],
          select: { type: "subject.type", id: "subject.id", seconds: "subject.videos.seconds" },
        }),
      ).toStrictEqual([
        { ...video(1), seconds: 90 },
        { ...post("b"), seconds: null },
      ]);
      expect(await fieldOf(store, "videos", 1, "comments")).toStrictEqual([1]);
    });

    it.each([
      [post("a"), [3]],
      [null, [4]],
      [
        [video(1), post("b"), null],
        [1, 2, 4],
      ],
      [{ ne: post("a") }, [1, 2, 4]],
      [{ nin: [video(1), null] }, [2, 3]],
      [{ exists: true }, [1, 2, 3]],
      [{ as: { posts: {} } }, [2, 3]],
      [{ as: { posts: { title: "Moss" }, videos: { seconds: { gt: 1 } } } }, [1, 2]],
      [{ not: { as: { videos: {} } } }, [2, 3, 4]],
    ])("matches %j", async (subject, ids) => {
      expect(await comments(await open(site, content), { subject })).toStrictEqual(ids);
    });

    it.each(["a", { type: "comments", id: 1 }, video("a"), { type: "posts" }, { as: { tags: {} } }, { title: "Moss" }])(
      "refuses the test %j",
      async (subject) => {
        await expectError(comments(await open(site, content), { subject }), "invalid_query");
      },
    );

    it("sorts, pages and groups by type and then id", async () => {
      const store = await open(site, content);
      expect(await comments(store, {}, { order: { subject: "asc" } })).toStrictEqual([3, 2, 1, 4]);
      expect(await comments(store, {}, { order: { subject: "desc" }, after: { subject: video(1) } })).toStrictEqual([
        2, 3,
      ]);
      const query = { type: "comments", select: ["id"], order: { subject: "asc" }, limit: 2 };
      expect((await store.page(query, { after: (await store.page(query)).next })).items).toStrictEqual([
        { id: 1 },
        { id: 4 },
      ]);
      await store.update("comments", { id: 2, subject: video(1) });
      const aggregates = { n: { $count: null } };
      expect(await store.query({ type: "comments", group: { by: "subject", aggregates } })).toStrictEqual([
        { subject: post("a"), n: 1 },
        { subject: video(1), n: 2 },
        { subject: null, n: 1 },
      ]);
      expect(
        await store.query({
          type: "comments",
          group: {
            by: [],
            aggregates: { n: { $countDistinct: "subject" }, exact: { $multiply: [{ $count: "subject" }, 2n] } },
          },
        }),
      ).toStrictEqual([{ n: 2, exact: "6" }]);
    });
  });

  describe("writes", () => {
    it("keeps at most one link, from either side", async () => {
      const store = await open(site, content);
      expect((await store.update("comments", { id: 1, subject: post("a") })).relationships).toStrictEqual({
        subject: post("a"),
      });
      await store.update("videos", { id: 1, comments: { add: [2] } });
      await store.create("videos", { id: 2, comments: [3] });
      await store.merge({
        type: "comments",
        id: 4,
        relationships: { subject: { type: "posts", id: "c", attributes: { title: "New" } } },
      });
      expect(await subjects(store)).toStrictEqual([post("a"), video(1), video(2), post("c")]);
      expect(await fieldOf(store, "posts", "b", "comments")).toStrictEqual([]);
      await store.updateMany({ type: "comments", where: { id: { lt: 3 } }, set: { subject: video(2) } });
      await store.update("comments", { id: 4, subject: null });
      expect(await subjects(store)).toStrictEqual([video(2), video(2), video(2), null]);
    });

    it.each([
      ["a", "invalid_resource"],
      [video("a"), "invalid_resource"],
      [{ type: "comments", id: 1 }, "invalid_resource"],
      [{ ...post("a"), attributes: { title: "x" } }, "invalid_resource"],
      [video(9), "not_found"],
    ])("refuses %j", async (subject, code) => {
      const store = await open(site, content);
      await expectRefused(store, () => store.update("comments", { id: 2, subject }), code);
      await expectRefused(store, () => store.createMany("comments", [{}, { subject }]), code);
    });

    it("applies onDelete and required", async () => {
      const unlinking = await open(site, linked);
      await unlinking.delete("videos", 1);
      expect(await subjects(unlinking)).toStrictEqual([null, post("b"), post("a")]);
      const cascading = await open(siteWith({ required: true, onDelete: "cascade" }), linked);
      await cascading.deleteMany({ type: "posts", all: true });
      expect(await comments(cascading, {})).toStrictEqual([1]);
      const store = await open(siteWith({ required: true }), linked);
      await expectRefused(store, () => store.delete("videos", 1), "constraint");
      await expectRefused(store, () => store.create("comments", {}), "invalid_resource");
      await expectRefused(store, () => store.createMany("comments", [{}]), "invalid_resource");
      await expectRefused(store, () => store.update("comments", { id: 1, subject: null }), "invalid_resource");
      await expectRefused(store, () => store.update("videos", { id: 1, comments: [] }), "constraint");
      await expectRefused(store, () => store.update("videos", { id: 1, comments: { remove: [1] } }), "constraint");
    });

    it("can be a part of a unique index", async () => {
      const store = await open(siteWith({}, [{ fields: ["subject", "text"], unique: true }]), linked);
      const upsert = (subject) =>
        store.upsert("comments", { subject, text: "hi" }, { by: ["subject", "text"], select: ["id"] });
      expect([await upsert(video(1)), await upsert(post("a")), await upsert(video(1))]).toStrictEqual([
        { id: 4 },
        { id: 5 },
        { id: 4 },
      ]);
      await expectRefused(store, () => store.create("comments", { subject: post("a"), text: "hi" }), "conflict");
    });
  });

  it("dumps, loads, and shows in trackers and live queries", async () => {
    const dump = await (await open(site, content)).dump();
    const store = await open(site, dump);
    expect(await store.dump()).toStrictEqual(dump);
    const tracker = await store.trackers.create("log", ["comments"]);
    const live = follow(store.watch({ type: "comments", id: 1, select: { subject: ["title"] } }));
    await live.reaches({ subject: { $type: "videos", title: "Salt" } });
    await store.update("comments", { id: 1, subject: post("a") });
    await store.update("posts", { id: "a", title: "Waves" });
    await live.reaches({ subject: { $type: "posts", title: "Waves" } });
    expect((await tracker.changes()).map(({ resource }) => resource.relationships)).toStrictEqual([
      { subject: post("a") },
    ]);
  });

  it("under a policy, is null where it leads to what can't be read", async () => {
    const whole = await open(site, content);
    const store = whole.restrict({ comments: { read: true, write: true }, posts: { read: { id: "a" } } });
    expect(await subjects(store)).toStrictEqual([null, null, post("a"), null]);
    expect(await subjects(store, "subject.type")).toStrictEqual([null, null, "posts", null]);
    expect(await comments(store, { subject: null })).toStrictEqual([1, 2, 4]);
    await expectError(subjects(store, { as: { videos: ["id"] } }), "forbidden");
    await expectRefused(whole, () => store.update("comments", { id: 4, subject: video(1) }), "forbidden");
    await expectRefused(whole, () => store.update("comments", { id: 4, subject: post("b") }), "not_found");
    const onPosts = whole.restrict({ comments: { read: { subject: { as: { posts: { title: "Moss" } } } } } });
    expect(await comments(onPosts, {})).toStrictEqual([2]);
  });
}
