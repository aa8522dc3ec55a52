// Holds the plans, not the times: each everyday read of skewed data may visit only a small part of its table.
import { createMemoryStore } from "@espalier/memory-store";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import { describe, expect, it } from "vitest";
import { collect, integer, many, one, range, string } from "../../src/fixtures.js";
import { forum, forumRows, legacy, legacyTables, numbers } from "../support/skewed-data.js";
import { forumReads, legacyReads } from "../support/skewed-reads.js";
import { openClient, openSQLite, temporarySchema } from "../support/stores.js";

const ROWS = 50_000;
const MOST_VISITED = ROWS / 10;
/** Any row of a day or two may be in another zone, so those are looked at in the index, in up to three passes. */
const MOST_FOR_TEXT_TIMES = ROWS / 4;

/** With a time limit, every loop of a statement reports its rows to a function. */
async function onSQLite(afterFilling = "") {
  const db = openSQLite();
  let visited = 0;
  const counting = (body) => (rows) => {
    visited += Number(rows);
    return body(rows);
  };
  const define = db.function.bind(db);
  db.function = (name, options, body) => define(name, options, name === "espalier_tick" ? counting(body) : body);
  return {
    run: async (sql) => db.exec(`${sql}; ${afterFilling}`),
    cells: async (sql, params) =>
      db
        .prepare(sql.replace("$1", "?"))
        .all(...params)
        .flatMap(Object.values),
    open: (schema, config) => createSQLiteStore(schema, db, { ...config, queryTimeout: 600_000 }),
    async visitedBy(work) {
      visited = 0;
      await work();
      return visited;
    },
  };
}

async function onPostgres() {
  const client = await openClient();
  const name = temporarySchema(client);
  await client.query(`CREATE SCHEMA ${name}; SET search_path = ${name}; SET max_parallel_workers_per_gather = 0`);
  const cells = async (text, values) => (await client.query({ text, values, rowMode: "array" })).rows.flat();
  const sofar = async () =>
    Number(
      await cells(
        `SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class WHERE relnamespace = '${name}'::regnamespace`,
      ),
    );
  return {
    async run(sql) {
      await client.query(sql);
      for (const table of await cells(`SELECT tablename FROM pg_tables WHERE schemaname = '${name}'`))
        await client.query(`VACUUM ANALYZE ${table}`);
    },
    cells,
    open: (schema, config) => createPostgresStore(schema, client, config),
    async visitedBy(work) {
      await client.query("BEGIN");
      const before = await sofar();
      await work();
      const visited = (await sofar()) - before;
      await client.query("COMMIT");
      return visited;
    },
  };
}

const cellsOf = (result) =>
  [result]
    .flat()
    .flatMap((item) => (typeof item === "object" ? Object.values(item) : item))
    .map(String);

async function openForum(database, dialect) {
  const store = database.open(forum);
  await store.ready();
  await database.run(forumRows(dialect, ROWS));
  return store;
}

async function openLegacy(database, dialect) {
  await database.run(legacyTables(dialect, ROWS));
  const { schema, config } = legacy(dialect);
  const store = database.open(schema, config);
  await store.ready();
  return store;
}

describe.each([
  ["SQLite", "SQLite", onSQLite],
  ["SQLite after ANALYZE", "SQLite", () => onSQLite("ANALYZE")],
  ["PostgreSQL", "PostgreSQL", onPostgres],
])("%s", (_, dialect, connect) => {
  async function expectFewRows(database, store, reads) {
    const tooMany = [];
    for (const { name, before, query, method = "query", params = () => [], sql, sqlite } of reads) {
      for (let i = 0; before && i < 12; i++) await store.query(before);
      const most =
        dialect === "SQLite" && /\btime\b/.test(name) && !name.includes("seconds") ? MOST_FOR_TEXT_TIMES : MOST_VISITED;
      for (const n of range(8)) {
        let result;
        const visited = await database.visitedBy(async () => {
          result = await store[method](query(n));
        });
        // The first calls may try several routes.
        if (visited > (n < 2 && dialect === "SQLite" ? 4 * most : most)) tooMany.push({ name, n, visited });
        if (n < 2)
          expect(cellsOf(result), name).toStrictEqual(
            cellsOf(await database.cells(((dialect === "SQLite" && sqlite) || sql)[0], params(n))),
          );
      }
    }
    expect(tooMany).toStrictEqual([]);
  }

  it("finds rare and common values in its own tables, whichever came before", async () => {
    const database = await connect();
    const store = await openForum(database, dialect);
    await expectFewRows(database, store, forumReads(ROWS));
    expect(
      await database.visitedBy(() => store.count({ type: "posts", where: { score: { lt: 0 }, isPinned: false } })),
    ).toBeGreaterThan(0.9 * ROWS);
  });

  it("uses the indexes of tables that it didn't make", async () => {
    const database = await connect();
    await expectFewRows(database, await openLegacy(database, dialect), legacyReads(ROWS, dialect));
  });

  it("upserts by a partial index without a scan", async () => {
    const database = await connect();
    const statements = [];
    await openForum(database, dialect);
    const store = database.open(forum, { onStatement: (event) => statements.push(event) });
    await store.ready();
    statements.length = 0;
    const upsert = () => store.upsert("posts", { code: "c40000", title: "Again" }, { by: ["code"] });
    expect(await database.visitedBy(upsert)).toBeLessThan(100);
    // A write's statements report no rows on SQLite.
    for (const { sql, params } of dialect === "SQLite"
      ? statements.filter(({ sql }) => /^(?:SELECT|UPDATE)/.test(sql))
      : [])
      expect((await database.cells(`EXPLAIN QUERY PLAN ${sql}`, params)).join()).not.toContain("SCAN posts");
  });

  it("streams in linear time, whether or not an index has the order", async () => {
    const database = await connect();
    const store = await openLegacy(database, dialect);
    for (const query of [
      { type: "events", select: ["id"] },
      { type: "accounts", select: ["id"] },
      { type: "events", select: ["name"], order: { name: "desc" } },
      { type: "events", select: ["email"], order: { email: "asc" } },
    ]) {
      let items;
      const visited = await database.visitedBy(async () => {
        items = await collect(store.stream(query));
      });
      expect(items).toStrictEqual(await store.query(query));
      // A look at every row for each batch would come to 100 times the table.
      // PostgreSQL 15 also scans a table this small for a batch's ids, in the five runs before it keeps one plan.
      expect(visited, JSON.stringify(query)).toBeLessThan((dialect === "PostgreSQL" ? 12 + 5 : 12) * ROWS);
    }
  });

  it("says where an index can't serve, and advises one that can", async () => {
    const database = await connect();
    const store = await openLegacy(database, dialect);
    const queries = [
      { type: "events", order: { name: "asc" }, limit: 5, select: ["n"] },
      { type: "events", where: { code: { eq: "K-77", ignoreCase: true } }, select: ["n"] },
    ];
    for (const query of queries) expect((await store.explain(query)).plan.join("\n")).toMatch(/^Note: .*indexAdvice/m);
    const advice = await store.indexAdvice();
    expect(advice.map(({ fields }) => fields)).toStrictEqual([[], []]);
    await database.run(advice.map(({ sql }) => sql).join(";"));
    const { schema, config } = legacy(dialect);
    const again = database.open(schema, config);
    for (const query of queries) {
      expect((await again.explain(query)).plan.join()).not.toContain("Note:");
      expect(await database.visitedBy(() => again.query(query))).toBeLessThan(500);
    }
    expect(await again.indexAdvice()).toStrictEqual([]);
  });
});

it("takes the same routes in memory", async () => {
  const store = createMemoryStore(forum, { initialData: await (await openForum(await onSQLite(), "SQLite")).dump() });
  const reads = new Map(forumReads(ROWS).map(({ name, query }) => [name, query(0)]));
  const routes = {
    "users with a draft, after many with a published post": "users.posts, back from posts by index (status), then sort",
    "users with a published post, after many with a draft": "users: scan in order of id",
    "newest posts of a rare status": "posts by index (status), then sort",
    "newest posts of a common status": "posts: scan in order of index (createdAt)",
    "posts by an author's name": "posts.author, back from users by index (name), then sort",
    "a feed of five authors, for a new reader each time":
      "posts.author, back from users.followers, back from users by id, then sort",
    "a title, or an author's name":
      "posts by index (title) or posts.author, back from users by index (name), then sort",
    "the start of a title": "posts by index (title), then sort",
    "a declared partial index": "posts by partial index (score)",
  };
  for (const [name, route] of Object.entries(routes)) {
    for (let i = 0; i < 3; i++) await store.query(reads.get(name));
    expect([name, ...(await store.explain(reads.get(name))).plan]).toStrictEqual([name, route]);
  }
});

it("keeps PostgreSQL's plan for a somewhat rare value over a relationship, after many calls", async () => {
  const database = await onPostgres();
  const store = database.open({
    resources: {
      issues: { attributes: { id: integer, tenant: integer }, indexes: [{ fields: ["tenant"] }] },
      comments: { attributes: { id: integer }, relationships: { issue: one("issues") } },
    },
  });
  await store.ready();
  // Half of the issues are tenant 0's, and only the oldest comments are tenant 199's.
  await database.run(`
    INSERT INTO issues SELECT n, CASE WHEN n <= 15000 THEN 0 ELSE (n - 15001) / 75 END FROM generate_series(1, 30000) n;
    INSERT INTO comments SELECT n, 30001 - n FROM generate_series(1, 30000) n`);
  const newest = () =>
    store.query({ type: "comments", where: { issue: { tenant: 199 } }, order: { id: "desc" }, limit: 5 });
  for (const _ of range(12)) expect(await database.visitedBy(newest)).toBeLessThan(MOST_VISITED);
});

it("stops at a row's first match on SQLite, also where the limit of a sort turns the row away", async () => {
  const database = await onSQLite();
  const store = await openForum(database, "SQLite");
  const select = { length: { $length: { $get: "name" } } };
  const query = { type: "users", where: { posts: { exists: true } }, select, order: { length: "asc" }, limit: 1 };
  for (const _ of range(3)) await store.query(query);
  expect(await database.visitedBy(() => store.query(query))).toBeLessThan(ROWS / 6);
});

it.each([
  ["SQLite", onSQLite],
  ["PostgreSQL", onPostgres],
])("finds the first posts of a tag on %s, however few it has", async (dialect, connect) => {
  const database = await connect();
  const store = database.open({
    resources: {
      posts: {
        attributes: { id: integer, rank: integer },
        relationships: { tags: many("tags") },
        indexes: [{ fields: ["rank"] }],
      },
      tags: { attributes: { id: integer, name: string }, indexes: [{ fields: ["name"], unique: true }] },
    },
  });
  await store.ready();
  // Each post has one of the tags from 10 on. Those before have every so many posts, which gives the last two 1,000 and 1,020.
  const steps = { 1: ROWS + 1, 2: 10_000, 3: 2, 4: 50, 5: 49 };
  const linked = Object.entries(steps).map(([tag, step]) => `SELECT id, ${tag} FROM posts WHERE id % ${step} = 0`);
  await database.run(`
    INSERT INTO tags (id, name) SELECT n, 't' || n FROM ${numbers(dialect, 110)};
    INSERT INTO posts (id, rank) SELECT n, CASE WHEN n % 20000 > 0 THEN n END FROM ${numbers(dialect, ROWS)};
    INSERT INTO posts_tags (posts_id, tags_id) SELECT id, 10 + id % 100 FROM posts UNION ALL ${linked.join(" UNION ALL ")}`);
  const idsIn = (posts) => posts.map(({ id }) => id);
  for (const [tag, step] of Object.entries(steps)) {
    const all = range(Math.floor(ROWS / step)).map((n) => (n + 1) * step);
    const newest = [...all.filter((id) => id % 20000 > 0), ...all.filter((id) => id % 20000 === 0)].reverse();
    for (const some of [{ id: Number(tag) }, { name: [`t${tag}`, "none"] }]) {
      const query = { type: "posts", where: { tags: { some } }, order: { rank: "desc" }, limit: 3, select: ["id"] };
      for (const _ of range(7)) await store.query(query);
      expect(await database.visitedBy(() => store.query(query)), JSON.stringify(some)).toBeLessThan(MOST_VISITED);
      const first = await store.page(query, { total: true });
      expect([idsIn(first.items), first.total]).toStrictEqual([newest.slice(0, 3), all.length]);
      expect(idsIn(await store.query({ ...query, offset: 2 }))).toStrictEqual(newest.slice(2, 5));
      if (!first.next) continue;
      const second = await store.page(query, { after: first.next });
      expect(idsIn(second.items)).toStrictEqual(newest.slice(3, 6));
      expect((await store.page(query, { before: second.previous })).items).toStrictEqual(first.items);
    }
  }
});
