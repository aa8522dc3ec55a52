import { describe, expect, it } from "vitest";
import {
  dateTime,
  expectError,
  expectRefused,
  fieldOf,
  integer,
  many,
  one,
  range,
  string,
} from "../../src/fixtures.js";
import { connectPostgres, DATABASES, watched } from "../support/databases.js";

const siteWith = (relationships, inverse = Object.keys(relationships)[0]) => ({
  resources: {
    posts: { attributes: { id: integer }, relationships: { comments: many("comments", inverse) } },
    videos: { attributes: { id: integer } },
    comments: { attributes: { id: integer }, relationships },
  },
});
const withoutInverse = (relationships) => ({
  resources: { ...siteWith(relationships).resources, posts: { attributes: { id: integer } } },
});
const plain = siteWith({ subject: one("posts") });
const several = siteWith({ subject: one(["posts", "videos"]) });
const initialData = { posts: [{ id: 1 }], videos: [{ id: 1 }], comments: [{ id: 1, subject: 1 }] };
const [post, video] = ["posts", "videos"].map((type) => ({ type, id: 1 }));

it("on PostgreSQL, runs a deeply nested read without compiling it, and leaves the session as it was", async () => {
  const database = await connectPostgres();
  await database.run("CREATE VIEW nodes AS SELECT 1 AS id, 1 AS parent_id, pg_jit_available() AS compiles");
  const relationships = { parent: one("nodes", "children"), children: many("nodes") };
  const store = database.open({
    resources: { nodes: { attributes: { id: integer, compiles: { type: "boolean" } }, relationships } },
  });
  const query = { type: "nodes", select: ["compiles", { children: { select: ["id"], recurse: 14 } }] };
  const before = await database.rows("SHOW jit");
  for (const read of [() => store.first(query), () => store.transaction((tx) => tx.first(query))])
    expect((await read()).compiles).toBe(false);
  expect(await database.rows("SHOW jit")).toStrictEqual(before);
});

it.each([
  [0, "stops compiling a nested read that has been slow"],
  [-1, "leaves alone a slow read that isn't compiled"],
])("on PostgreSQL with jit_above_cost = %i, %s", async (cost) => {
  const database = await connectPostgres();
  await database.run(`SET jit = on; SET jit_above_cost = ${cost};
    CREATE VIEW nodes AS SELECT 1 AS id, 1 AS parent_id, current_setting('jit') AS jit FROM pg_sleep(0.02)`);
  const [[hasJit]] = await database.rows("SELECT pg_jit_available()");
  const relationships = { parent: one("nodes", "children"), children: many("nodes") };
  const store = database.open({ resources: { nodes: { attributes: { id: integer, jit: string }, relationships } } });
  const read = async (from) => (await from.first({ type: "nodes", select: ["jit", { children: ["id"] }] })).jit;
  const later = hasJit && cost === 0 ? "off" : "on";
  expect([await read(store), await read(store), await store.transaction(read)]).toStrictEqual(["on", later, later]);
  expect(await database.rows("SHOW jit")).toStrictEqual([["on"]]);
});

describe.each(DATABASES)("%s", (name, connect) => {
  describe("a to-one to several types", () => {
    it("has real foreign keys, of which no program can set two", async () => {
      const database = await connect();
      await database.open(several, { initialData: { ...initialData, comments: [{ id: 1, subject: post }] } }).ready();
      await expect(database.run("UPDATE comments SET subject_videos_id = 1")).rejects.toThrow(/espalier_one_type/);
      await expect(database.run("UPDATE comments SET subject_posts_id = 9")).rejects.toThrow(/foreign key/i);
    });

    it("comes from a plain to-one, is renamed, and goes back, with its links", async () => {
      const database = await connect();
      await database.open(plain, { initialData }).ready();
      const store = database.open(several);
      await expectError(store.ready(), "migration_required");
      await store.migrations.apply();
      await store.create("comments", { id: 2, subject: video });
      await expect(database.run("UPDATE comments SET subject_videos_id = 1")).rejects.toThrow(/espalier_one_type/);

      const renamed = database.open(
        siteWith({ about: one(["posts", "videos"], undefined, { renamedFrom: "subject" }) }),
      );
      await renamed.migrations.apply();
      expect(await renamed.query({ type: "comments", select: ["about"] })).toStrictEqual([
        { about: post },
        { about: video },
      ]);
      expect(await renamed.migrations.plan()).toStrictEqual([]);

      const back = database.open(siteWith({ about: one("posts") }));
      await back.migrations.apply();
      expect(await back.query({ type: "comments", select: ["about"] })).toStrictEqual([{ about: 1 }, { about: null }]);
      await back.update("comments", { id: 2, about: 1 });
      expect(await database.rows("SELECT count(about_videos_id) FROM comments")).toStrictEqual([
        [name === "SQLite" ? 1 : "1"],
      ]);
    });

    it.each([
      ["many-to-many", {}],
      ["renamed many-to-many", { renamedFrom: "about" }],
    ])("comes from a %s, and goes back, with its links", async (_, renamed) => {
      const database = await connect();
      const field = renamed.renamedFrom ?? "subject";
      const comments = [{ id: 1, [field]: [1] }];
      await database
        .open(withoutInverse({ [field]: many("posts") }), { initialData: { ...initialData, comments } })
        .ready();
      const store = database.open(withoutInverse({ subject: one(["posts", "videos"], undefined, renamed) }));
      await expectError(store.ready(), "migration_required");
      await store.migrations.apply();
      expect(await fieldOf(store, "comments", 1, "subject")).toStrictEqual(post);

      const back = database.open(withoutInverse({ [field]: many("posts") }));
      await back.migrations.apply({ revert: true });
      expect(await fieldOf(back, "comments", 1, field)).toStrictEqual([1]);
    });

    it.each([
      ["a plain to-one", one("posts"), 1, null],
      ["a to-many", many("posts"), [1], []],
    ])("takes the links of %s with it, where a new field has the old name", async (_, subject, linked, none) => {
      const database = await connect();
      const comments = [{ id: 1, subject: linked }];
      await database.open(withoutInverse({ subject }), { initialData: { ...initialData, comments } }).ready();
      const about = one(["posts", "videos"], undefined, { renamedFrom: "subject" });
      const store = database.open(withoutInverse({ subject, about }));
      await store.migrations.apply();
      expect(await store.query({ type: "comments", select: ["subject", "about"] })).toStrictEqual([
        { subject: none, about: post },
      ]);
      expect(await store.migrations.plan()).toStrictEqual([]);
    });

    it.each([false, true])("links to a source with a composite id, when added later: %s", async (isLater) => {
      const database = await connect();
      const rates = { idAttribute: ["code", "year"], attributes: { code: string, year: integer } };
      const open = (relationships) =>
        database.open(
          { resources: { ...withoutInverse(relationships).resources, rates } },
          { sources: { rates: () => [{ code: "x", year: 1 }] } },
        );
      if (isLater) await open({}).ready();
      const store = open({ subject: one(["rates", "posts"]) });
      const subject = { type: "rates", id: ["x", 1] };
      await store.create("posts", { id: 1 });
      await store.create("comments", { id: 1, subject });
      expect(await fieldOf(store, "comments", 1, "subject")).toStrictEqual(subject);
      await expect(database.run("UPDATE comments SET subject_posts_id = 1")).rejects.toThrow(/espalier_one_type/);
    });

    it("gains a type by itself, and becomes required only once every row has a link", async () => {
      const database = await connect();
      const old = database.open(siteWith({ subject: one(["posts"]) }), {
        initialData: { ...initialData, comments: [{ id: 1 }] },
      });
      await old.ready();
      const store = database.open(several);
      await store.create("comments", { id: 2, subject: video });
      await expect(database.run("UPDATE comments SET subject_posts_id = 1")).rejects.toThrow(/espalier_one_type/);
      const strict = database.open(siteWith({ subject: one(["posts", "videos"], undefined, { required: true }) }));
      await expectRefused(store, () => strict.migrations.apply(), "migration_required");
      await store.update("comments", { id: 1, subject: post });
      await strict.migrations.apply();
      await expectRefused(strict, () => strict.delete("videos", 1), "constraint");
    });

    it("maps onto existing columns", async () => {
      const database = await connect();
      await database.run(`CREATE TABLE posts (id INTEGER PRIMARY KEY); CREATE TABLE videos (id INTEGER PRIMARY KEY);
        CREATE TABLE comments (id INTEGER PRIMARY KEY, post INTEGER REFERENCES posts, clip INTEGER REFERENCES videos, CHECK ((post IS NULL) <> (clip IS NULL)));
        INSERT INTO posts VALUES (1); INSERT INTO videos VALUES (1); INSERT INTO comments VALUES (1, NULL, 1)`);
      const columnMapping = { "comments.subject.posts": "post", "comments.subject.videos": "clip" };
      const store = database.open(several, { columnMapping, createTables: false });
      expect(await fieldOf(store, "comments", 1, "subject")).toStrictEqual(video);
      await store.update("posts", { id: 1, comments: [1] });
      expect(await database.rows("SELECT post, clip FROM comments")).toStrictEqual([[1, null]]);
    });
  });

  it("walks a skewed tree in one statement, by its indexes", async () => {
    const database = await connect();
    const walk = (through) => ({ type: "nodes", cardinality: "many", through, repeat: true });
    const relationships = {
      parent: one("nodes", "children"),
      children: many("nodes"),
      above: walk("parent"),
      below: walk("children"),
    };
    const { store, statementsOf } = watched(database, {
      resources: { nodes: { attributes: { id: integer }, relationships } },
    });
    await store.createMany(
      "nodes",
      range(20_000, (i) => ({ id: i + 1, parent: i === 0 ? null : i >= 5000 && i < 5010 ? i : 1 })),
    );
    await database.run("ANALYZE nodes");
    for (const clauses of [{ id: 5000, select: ["above", "below"] }, { where: { above: { some: { id: 5000 } } } }]) {
      const query = { type: "nodes", ...clauses };
      expect(await statementsOf(() => store.query(query))).toHaveLength(1);
      const { sql, plan } = await store.explain(query);
      const aliases = Array.from(sql.matchAll(/"nodes" AS (\w+)/g), ([, alias]) => alias);
      expect(plan.join("\n")).not.toMatch(new RegExp(`Seq Scan|SCAN (?:${aliases.join("|")})\\b`));
    }
  });

  it("joins existing columns by the values that they read as", async () => {
    const database = await connect();
    await database.run(`CREATE TABLE things (id INTEGER PRIMARY KEY, at TIMESTAMP);
      INSERT INTO things VALUES (1, '2024-03-01 09:30:00.123'), (2, '2024-03-01T09:30:00.1234')`);
    const alike = { type: "things", cardinality: "many", on: { at: "at" } };
    const store = database.open({
      resources: { things: { attributes: { id: integer, at: dateTime }, relationships: { alike } } },
    });
    expect(await fieldOf(store, "things", 1, "alike")).toStrictEqual([1, 2]);
  });

  it("introspects a key to another column than the id as a join, and keeps its attribute", async () => {
    const database = await connect();
    await database.run(`CREATE TABLE languages (id INTEGER PRIMARY KEY, code TEXT UNIQUE);
      CREATE TABLE pages (id INTEGER PRIMARY KEY, language_code TEXT REFERENCES languages (code));
      INSERT INTO languages VALUES (7, 'fr'); INSERT INTO pages VALUES (1, 'fr')`);
    const { schema, config, skipped } = await database.introspect();
    expect(skipped).toStrictEqual([]);
    expect(await database.open(schema, config).query({ type: "pages", select: ["*", "language"] })).toStrictEqual([
      { id: 1, languageCode: "fr", language: 7 },
    ]);
  });
});
