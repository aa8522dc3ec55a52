// Under these, a statement finds the ids that meet each rule once. In others' tables, an id may not tell a row so plainly.
import { describe, expect, it } from "vitest";
import { idsOf, integer, many, one, range, string } from "../../src/fixtures.js";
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
  it.each(["TEXT NOT NULL PRIMARY KEY", "TEXT PRIMARY KEY", "TEXT"])(
    "answers with one short statement, for an id of %s",
    async (id) => {
      const { store, statementsOf } = await fill(connect, id, "('a', 'open'), ('b', 'open')", "a");
      await store.count({ type: "tags" });
      const statements = await statementsOf(async () =>
        expect(await idsOf(stacked(store, 8), "tags")).toStrictEqual(["a"]),
      );
      expect(statements.map(({ sql }) => sql.length < 100_000)).toStrictEqual([true]);
    },
  );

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

describe.each(DATABASES)("on %s, two rows with one id", (_, connect) => {
  const notes = {
    resources: {
      users: { attributes: { id: integer, code: string }, indexes: [{ fields: ["code"], unique: true }] },
      notes: {
        attributes: { id: integer, title: string, body: string, code: string },
        relationships: {
          owner: one("users"),
          coder: { type: "users", cardinality: "one", on: { code: "code" } },
          twins: { type: "notes", cardinality: "many", on: { id: "id" } },
        },
        computed: { size: { $length: { $get: "body" } } },
        search: { title: 1, body: 1 },
      },
    },
  };

  it.each([
    ["a text without its case", "'secret', 'a', 1", { body: { eq: "OPEN", ignoreCase: true } }],
    ["a computed field", "'secret', 'a', 1", { size: 4 }],
    ["the last field of a search", "'secret', 'a', 1", { $search: "open" }],
    ["a link", "'open', 'a', 2", { owner: { code: "a" } }],
    ["the field that a relationship joins on", "'open', 'b', 1", { coder: { id: 1 } }],
  ])("are told apart by %s", async (_, secret, condition) => {
    const database = await connect();
    await database.run(`CREATE TABLE users (id INTEGER PRIMARY KEY, code TEXT UNIQUE);
      CREATE TABLE notes (id INTEGER, title TEXT, body TEXT, code TEXT, owner_id INTEGER);
      INSERT INTO users VALUES (1, 'a'), (2, 'b');
      INSERT INTO notes VALUES (1, 'note', 'open', 'a', 1), (1, 'note', ${secret})`);
    const { store, statementsOf } = watched(database, notes);
    const without = (kind) => ({
      users: { read: true },
      notes: { read: twice({ twins: { exists: true }, ...(kind && condition) }) },
    });
    const query = { type: "notes", select: ["body", "code", "owner"] };
    await store.query(query);
    const statements = await statementsOf(async () =>
      expect(await stacked(store, 10, without).query(query)).toStrictEqual([{ body: "open", code: "a", owner: 1 }]),
    );
    expect(statements.map(({ sql }) => sql.length < 100_000)).toStrictEqual([true]);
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

it("on PostgreSQL, tells apart two rows by lists that its session prints the same", async () => {
  const database = await connectPostgres();
  await database.run(`CREATE TABLE notes (id INTEGER, marks FLOAT8[]); SET extra_float_digits = 0;
    INSERT INTO notes VALUES (1, '{0.1}'), (1, '{0.10000000000000002}')`);
  const twins = { type: "notes", cardinality: "many", on: { id: "id" } };
  const { store } = watched(database, {
    resources: { notes: { attributes: { id: integer, marks: { type: "array" } }, relationships: { twins } } },
  });
  const without = (kind) => ({
    notes: { read: twice({ twins: { exists: true }, ...(kind && { marks: { has: 0.1 } }) }) },
  });
  expect(await stacked(store, 10, without).count({ type: "notes" })).toBe(1);
});

it("on PostgreSQL, lets no row pass for another that has its id, where a rule's arms are planned one by one", async () => {
  const { store, database } = await fill(connectPostgres, "TEXT NOT NULL", "('a', 'open'), ('a', 'secret')", "a");
  await database.run("INSERT INTO tags SELECT n::text, 'other' FROM generate_series(1, 5000) AS n; ANALYZE tags");
  const read = { or: [{ kind: "open" }, { posts: { some: { id: 7 } } }] };
  expect(await store.restrict({ tags: { read } }).query({ type: "tags", select: ["kind"] })).toStrictEqual([
    { kind: "open" },
  ]);
});
