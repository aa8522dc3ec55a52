import { expect, it } from "vitest";
import { expectError, follow, idsOf, integer, many, one, range, string } from "../fixtures.js";

const blog = {
  resources: {
    posts: {
      attributes: { id: integer, title: string, body: string, note: string },
      search: { title: 3, body: 1 },
      relationships: { author: one("users", "posts") },
    },
    users: { attributes: { name: string }, search: { name: 1 }, relationships: { posts: many("posts") } },
  },
};
const texts = {
  users: [
    { id: "ann", name: "Ann Lee" },
    { id: "bo", name: "Bo" },
  ],
  posts: [
    { id: 1, title: "Crème brûlée", body: "A sweet recipe, for 4.", note: "secret", author: "ann" },
    { id: 2, title: "Sweet tea", body: "Tea: sweet, or not", author: "bo" },
    { id: 3, title: "東京タワー", body: "ΟΔΟΣ and don't_stop" },
    { id: 4, body: "creme\u0301s" },
    { id: 5, body: "金" },
  ],
};

export function searchTests(open) {
  const found = (store, $search) => idsOf(store, "posts", { where: { $search } });

  it.each([
    ["sweet", [1, 2]],
    ["SWE", [1, 2]],
    ["swe tea", []],
    ["weet", []],
    ["creme recipe", [1]],
    ["CRÈME", [1, 4]],
    ["cremes", [4]],
    ["4", [1]],
    ["京", [3]],
    ["京東", [3]],
    ["\uf90a", [5]],
    ["οδος", [3]],
    ["t stop", [3]],
    ["secret", []],
    ["tea OR recipe", []],
    ["tea OR not", [2]],
    ['"tea" -sweet* & | ! (\\', [2]],
    ["", []],
    ["*%'", []],
  ])("finds %j", async (text, ids) => {
    const store = await open(blog, texts);
    expect(await found(store, text)).toStrictEqual(ids);
    expect(await store.count({ type: "posts", where: { not: { $search: text } } })).toBe(5 - ids.length);
  });

  it("ranks by the weight of each field that has each word, and pages by that", async () => {
    const store = await open(blog, texts);
    const query = {
      type: "posts",
      select: { id: true, rank: { $rank: "sweet te" } },
      order: { rank: "desc" },
      limit: 2,
    };
    const { items, next } = await store.page(query);
    expect(items).toStrictEqual([
      { id: 2, rank: 8 },
      { id: 1, rank: 1 },
    ]);
    expect((await store.page(query, { after: next })).items).toStrictEqual([
      { id: 5, rank: 0 },
      { id: 4, rank: 0 },
    ]);
  });

  it("works across relationships, and in aggregates", async () => {
    const store = await open(blog, texts);
    expect(await idsOf(store, "users", { where: { posts: { some: { $search: "tea" } } } })).toStrictEqual(["bo"]);
    expect(
      await idsOf(store, "posts", { where: { or: [{ author: { $search: "lee" } }, { $search: "tea" }] } }),
    ).toStrictEqual([1, 2]);
    const select = {
      n: { $count: { from: "posts", where: { $search: "recipe" } } },
      posts: { where: { $search: "sweet" }, select: ["id"] },
    };
    expect(await store.query({ type: "users", id: "ann", select })).toStrictEqual({ n: 1, posts: [{ id: 1 }] });
  });

  it("follows every kind of write, and a rollback", async () => {
    const store = await open(blog, texts);
    const live = follow(store.watch({ type: "posts", select: ["id"], where: { $search: "tea" } }));
    await live.reaches([{ id: 2 }]);
    await store.update("posts", { id: 5, title: "Green tea" });
    await store.createMany(
      "posts",
      range(3, (i) => ({ id: 6 + i, body: "teapot" })),
    );
    await store.updateMany({ type: "posts", where: { $search: "sweet" }, set: { title: null, body: "gone" } });
    await store.delete("posts", 7);
    const undone = store.transaction(async (tx) => {
      expect(await tx.deleteMany({ type: "posts", where: { $search: "tea" } })).toBe(3);
      expect(await found(tx, "tea")).toStrictEqual([]);
      throw new Error("undo");
    });
    await expect(undone).rejects.toThrow("undo");
    await live.reaches([{ id: 5 }, { id: 6 }, { id: 8 }]);
    expect(await found(store, "gone")).toStrictEqual([1, 2]);
  });

  it("tells long words apart, and takes many words and huge texts", async () => {
    const [long, words] = ["é".repeat(3000), range(100_000, (i) => `w${i}`)];
    const store = await open(blog, {
      posts: [
        { id: 1, title: `${long}a` },
        { id: 2, title: `${long}b` },
        { id: 3, body: words.join(" ") },
      ],
    });
    expect(await found(store, `${long}b`)).toStrictEqual([2]);
    expect(await found(store, long)).toStrictEqual([1, 2]);
    expect(await found(store, "w99999 w5")).toStrictEqual([3]);
    expect(await found(store, words.slice(0, 40).join(" "))).toStrictEqual([3]);
    expect(await found(store, ["x", ...words.slice(0, 40)].join(" "))).toStrictEqual([]);
  });

  it("tells a word's ends beside any character", async () => {
    const blocks = [
      [1, 0x700],
      [0x1e00, 0x2200],
      [0x3000, 0x3100],
      [0x4e00, 0x4e10],
      [0xac00, 0xac10],
      [0x1d400, 0x1d410],
    ];
    const characters = blocks.flatMap(([from, to]) => range(to - from, (i) => String.fromCodePoint(from + i)));
    const store = await open(blog, {
      posts: characters.map((character, id) => ({ id, title: `¶ q${character}z`, body: `${character}qz` })),
    });
    const ranks = await store.query({ type: "posts", select: { apart: { $rank: "q z" }, joined: { $rank: "qz q" } } });
    const expected = (character) => {
      if (/\p{M}/u.test(character)) return { apart: 0, joined: 8 };
      const continues =
        /[\p{L}\p{N}]/u.test(character) && !/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(character);
      return continues ? { apart: 0, joined: 3 } : { apart: 6, joined: 5 };
    };
    const wrong = characters.filter((character, i) => JSON.stringify(ranks[i]) !== JSON.stringify(expected(character)));
    expect(wrong.filter((character) => !/^[qz]/i.test(character.normalize("NFD")))).toStrictEqual([]);
  });

  it("reveals no hidden field and no unreadable row", async () => {
    const whole = await open(blog, texts);
    const store = whole.restrict({
      posts: { read: { id: { ne: 3 } }, hide: ["body"] },
      users: { read: true, hide: ["name"] },
    });
    expect(await found(store, "sweet")).toStrictEqual([2]);
    expect(await found(store, "creme recipe")).toStrictEqual([]);
    expect(await found(store, "京")).toStrictEqual([]);
    expect(await store.query({ type: "posts", id: 2, select: { rank: { $rank: "tea" } } })).toStrictEqual({ rank: 3 });
    await expectError(store.query({ type: "users", where: { $search: "ann" } }), "forbidden");
    expect(await idsOf(whole.restrict({ posts: { read: { $search: "sweet" } } }), "posts")).toStrictEqual([1, 2]);
  });

  it("refuses what is no text, and what can't be searched", async () => {
    await expectError(found(await open(blog), 5), "invalid_query", ["where", "$search"]);
    await expectError(found(await open({ resources: { posts: {} } }), "a"), "invalid_query");
    for (const search of [{}, { id: 1 }, { title: -1 }, { nothing: 1 }])
      await expectError(
        open({ resources: { posts: { attributes: blog.resources.posts.attributes, search } } }),
        "invalid_schema",
      );
  });
}
