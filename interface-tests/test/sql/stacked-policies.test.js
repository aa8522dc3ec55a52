// Under these, a statement finds the ids that meet each rule once. In others' tables, an id may not tell a row so plainly.
import { describe, expect, it } from "vitest";
import { idsOf, integer, many, range, string } from "../../src/fixtures.js";
import { connectPostgres, connectSQLite, DATABASES, watched } from "../support/databases.js";

const schema = {
  resources: {
    posts: { attributes: { id: integer }, relationships: { tags: many("tags", "posts") } },
    tags: { attributes: { id: string, kind: string }, relationships: { posts: many("posts", "tags") } },
  },
};

const twice = (condition) => ({ or: [condition, condition] });
const policyWithout = (kind) => ({
  posts: { read: twice({ tags: { exists: true } }) },
  tags: { read: twice({ kind: { ne: kind }, posts: { exists: true } }) },
});
// The first rules are too small to be worked out once, and the last stand in too few places.
const stacked = (store, height, without = policyWithout) =>
  range(height).reduce((outer, i) => outer.restrict(without(i === 4 ? "secret" : "")), store);

async function fill(connect, tags, rows, link) {
  const database = await connect();
  await database.run(`CREATE TABLE posts (id INTEGER PRIMARY KEY); CREATE TABLE tags (id ${tags}, kind TEXT);
    CREATE TABLE posts_tags (post_id INTEGER, tag_id ${tags.replace(" PRIMARY KEY", "")});
    INSERT INTO posts VALUES (1); INSERT INTO tags VALUES ${rows}; INSERT INTO posts_tags VALUES (1, '${link}')`);
  const junctionMapping = { "posts.tags": { table: "posts_tags", localColumn: "post_id", foreignColumn: "tag_id" } };
  return { database, ...watched(database, schema, { junctionMapping }) };
}

describe.each(DATABASES)("%s", (_, connect) => {
  it("answers with one short statement", async () => {
    const { store, statementsOf } = await fill(
      connect,
      "TEXT NOT NULL PRIMARY KEY",
      "('a', 'open'), ('b', 'open')",
      "a",
    );
    await store.count({ type: "tags" });
    const statements = await statementsOf(async () =>
      expect(await idsOf(stacked(store, 8), "tags")).toStrictEqual(["a"]),
    );
    expect(statements.map(({ sql }) => sql.length < 100_000)).toStrictEqual([true]);
  });

  it("lets no row pass for another that has its id", async () => {
    const { store } = await fill(connect, "TEXT NOT NULL", "('a', 'open'), ('a', 'secret')", "a");
    expect(await stacked(store, 8).query({ type: "tags", select: ["kind"] })).toStrictEqual([{ kind: "open" }]);
  });

  it("lets no row pass for another where both ids are null", async () => {
    const { store } = await fill(connect, "TEXT UNIQUE", "(NULL, 'open'), (NULL, 'secret')", "a");
    const without = (kind) => ({
      ...policyWithout(kind),
      tags: { read: twice({ kind: { ne: kind }, or: [{ posts: { exists: true } }, { kind: { exists: true } }] }) },
    });
    expect(await stacked(store, 8, without).query({ type: "tags", select: ["kind"] })).toStrictEqual([
      { kind: "open" },
    ]);
  });
});

it("on SQLite, knows a row by its own id, however a junction spells it", async () => {
  const { store } = await fill(connectSQLite, "TEXT COLLATE NOCASE NOT NULL PRIMARY KEY", "('a', 'open')", "A");
  const query = { type: "posts", select: { tags: ["kind"] } };
  for (const height of [1, 8])
    expect(await stacked(store, height).query(query)).toStrictEqual([{ tags: [{ kind: "open" }] }]);
});

it.each([
  ["bytes that aren't UTF-8", "BLOB", "x'f1'", "x'f2'"],
  ["a text and a number", "", "'1'", "1"],
  ["a text and its bytes", "TEXT", "'a'", "x'61'"],
])("on SQLite, tells apart two ids that are %s", async (_, type, open, secret) => {
  const { store, database } = await fill(
    connectSQLite,
    `${type} NOT NULL PRIMARY KEY`,
    `(${open}, 'open'), (${secret}, 'secret')`,
    "",
  );
  await database.run(`INSERT INTO posts_tags VALUES (1, ${open}), (1, ${secret})`);
  expect(await stacked(store, 8).query({ type: "tags", select: ["kind"] })).toStrictEqual([{ kind: "open" }]);
});

it("on PostgreSQL, tells apart two ids that its session prints the same", async () => {
  const { store, database } = await fill(
    connectPostgres,
    "FLOAT8 PRIMARY KEY",
    "(0.1, 'open'), (0.10000000000000002, 'secret')",
    "0.1",
  );
  await database.run("SET extra_float_digits = 0; INSERT INTO posts_tags VALUES (1, 0.10000000000000002)");
  expect(await stacked(store, 8).query({ type: "tags", select: ["kind"] })).toStrictEqual([{ kind: "open" }]);
});

it("on PostgreSQL, lets no row pass for another that has its id, where a rule's arms are planned one by one", async () => {
  const { store, database } = await fill(connectPostgres, "TEXT NOT NULL", "('a', 'open'), ('a', 'secret')", "a");
  await database.run("INSERT INTO tags SELECT n::text, 'other' FROM generate_series(1, 5000) AS n; ANALYZE tags");
  const read = { or: [{ kind: "open" }, { posts: { some: { id: 7 } } }] };
  expect(await store.restrict({ tags: { read } }).query({ type: "tags", select: ["kind"] })).toStrictEqual([
    { kind: "open" },
  ]);
});
