// The other worlds are too small for any route but the first to be taken. Here the data is skewed, and large enough.
import { createMemoryStore } from "@espalier/memory-store";
import { expect, it } from "vitest";
import { connectPostgres, connectSQLite } from "../support/databases.js";
import { forum, forumRows, timeOf } from "../support/skewed-data.js";
import { SCALE, SEED } from "./choices.js";
import { expectSame, forAll, NO_TIME_LIMIT } from "./each-world.js";

const ROWS = 7500;

/** Gives a condition, and a plain function that means the same. */
function conditionsOver({ users, posts }) {
  const userOf = new Map(users.map((user) => [user.id, user]));
  const postsOf = new Map(users.map(({ id }) => [id, []]));
  for (const post of posts) postsOf.get(post.author).push(post);
  const among = (field, values) => [
    { [field]: values.length > 1 ? values : values[0] },
    (row) => values.includes(row[field]),
  ];
  const remembering =
    (test, known = new Map()) =>
    (row) =>
      known.get(row) ?? known.set(row, test(row)).get(row);
  const logic = (choose, make, depth) => {
    const parts = choose.list(2, 3, () => make(choose, depth - 1));
    const wheres = parts.map(([where]) => where);
    return choose.either(
      () => [{ or: wheres }, (row) => parts.some(([, test]) => test(row))],
      () => [{ and: wheres }, (row) => parts.every(([, test]) => test(row))],
      () => [{ or: wheres.slice(0, 2) }, (row) => parts[0][1](row) || parts[1][1](row)],
      () => [{ and: [wheres[0], { not: wheres[1] }] }, (row) => parts[0][1](row) && !parts[1][1](row)],
    );
  };
  const some = (name, [where, test], related) => [
    { [name]: { some: where } },
    remembering((row) => related(row).some(test)),
  ];
  const user = (choose, depth) =>
    choose.either(
      () =>
        among(
          "id",
          choose.list(1, 2, () => choose.pick([1, 2, 9, 50, 120])),
        ),
      () => among("country", [choose.pick(["is", "us"])]),
      () =>
        among(
          "name",
          choose.list(1, 2, () => `user ${1 + choose.below(300)}`),
        ),
      depth > 0 && (() => some("posts", post(choose, depth - 1), ({ id }) => postsOf.get(id))),
      depth > 0 &&
        (() => some("followers", user(choose, depth - 1), ({ followers }) => followers.map((id) => userOf.get(id)))),
      depth > 0 && (() => logic(choose, user, depth)),
    );
  const byAuthor = (choose, depth) => {
    const [where, test] = user(choose, depth - 1);
    return [{ author: { and: [where] } }, (row) => test(userOf.get(row.author))];
  };
  const post = (choose, depth) => {
    const [n, start] = [choose.pick([0, 50, 98, 1000]), `post ${choose.pick(["", 1, 77, 123])}`];
    return choose.either(
      () => among("status", choose.pick([["draft"], ["published"], ["draft", "review"], ["published", "review"]])),
      () => among("author", [choose.pick([1, 9, 77])]),
      () => among("isPinned", [choose.chance(0.7)]),
      () => [{ views: { gt: n } }, ({ views }) => views > n],
      () => [{ score: { lt: n } }, ({ score }) => score < n],
      () => [{ createdAt: { lte: timeOf(n * 7) } }, ({ createdAt }) => createdAt <= timeOf(n * 7)],
      () => [{ title: { startsWith: start } }, ({ title }) => title.startsWith(start)],
      () => [{ "author.name": `user ${n}` }, ({ author }) => author === n],
      ...(depth > 0
        ? [
            () => byAuthor(choose, depth),
            () => byAuthor(choose, depth),
            ...Array(6).fill(() => logic(choose, post, depth)),
          ]
        : []),
    );
  };
  return { users: user, posts: post };
}

it("gives one answer by every route", NO_TIME_LIMIT, async () => {
  const [stores, texts] = [[], new Set()];
  for (const [dialect, connect] of [
    ["SQLite", connectSQLite],
    ["PostgreSQL", connectPostgres],
  ]) {
    const database = await connect();
    const store = database.open(forum, { onStatement: ({ sql }) => texts.add(sql) });
    await store.ready();
    await database.run(
      `${forumRows(dialect, ROWS)}${dialect === "SQLite" ? "" : "ANALYZE users, posts, users_followers"}`,
    );
    stores.push([dialect, store]);
  }
  const data = await stores[0][1].dump();
  stores.push(["memory", createMemoryStore(forum, { initialData: data })]);
  const conditions = conditionsOver(data);

  const make = (choose) => {
    const type = choose.pick(["posts", "posts", "users"]);
    const [where, test] = conditions[type](choose, 3);
    const [field, sign] = [
      choose.pick(type === "posts" ? ["createdAt", "id", "score", "views"] : ["id", "name"]),
      choose.pick([1, -1]),
    ];
    const slice = choose.pick([{ limit: 5 }, { limit: 20, offset: 7 }, { limit: 3 }, {}]);
    const order = (a, b) => sign * (a[field] < b[field] ? -1 : a[field] > b[field] ? 1 : a.id - b.id);
    const query = { type, where, order: { [field]: sign > 0 ? "asc" : "desc" }, ...slice, select: ["id"] };
    return {
      query,
      matching: () =>
        data[type]
          .filter(test)
          .sort(order)
          .map(({ id }) => ({ id })),
    };
  };
  await forAll(SEED, Math.ceil(250 * SCALE), make, async ({ query, matching }) => {
    const { type, where, offset = 0, limit = Infinity } = query;
    const all = matching();
    for (const [name, store] of stores) {
      // The second call challenges the first one's route.
      for (const _ of [1, 2]) expectSame(name, await store.query(query), all.slice(offset, offset + limit));
      expectSame(name, await store.count({ type, where }), all.length);
      if (limit === Infinity || offset > 0 || all.length <= limit) continue;
      const second = await store.page(query, { after: (await store.page(query)).next });
      expectSame(name, second.items, all.slice(limit, 2 * limit));
      expectSame(name, (await store.page(query, { before: second.previous })).items, all.slice(0, limit));
    }
  });
  // A start from the far side, a hidden test, and a split OR.
  for (const sign of [/\) IN \(SELECT t\d+\."\w+" FROM/, /\(\+\(/, /\) IN \(SELECT \* FROM .* UNION ALL/])
    expect([...texts].filter((sql) => sign.test(sql)).length, String(sign)).toBeGreaterThan(5);
});
