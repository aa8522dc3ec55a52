import { createSQLiteStore } from "@espalier/sqlite-store";
import { describe, expect, it } from "vitest";
import { idsOf, integer, range, string } from "../../src/fixtures.js";
import { DATABASES } from "../support/databases.js";
import { openSQLite, temporaryFile } from "../support/stores.js";

const postsWith = (search, attributes = { title: string, body: string }, more = {}) => ({
  resources: { posts: { attributes: { id: integer, ...attributes }, search, ...more } },
});
const initialData = { posts: [{ title: "Crème", body: "sweet" }, { title: "Tea" }] };
const found = (store, $search) => idsOf(store, "posts", { where: { $search } });
const planOf = async (store, $search) => (await store.explain({ type: "posts", where: { $search } })).plan.join("\n");

describe.each(DATABASES)("%s", (_name, connect) => {
  it("indexes an existing table, answers from that, and finds what plain SQL writes", async () => {
    const database = await connect();
    await database.run(
      "CREATE TABLE posts (id INTEGER PRIMARY KEY, title VARCHAR(50), body TEXT); INSERT INTO posts VALUES (0, 'Été', NULL)",
    );
    const store = database.open(postsWith({ title: 2, body: 1 }));
    await store.createMany(
      "posts",
      range(5000, (i) => ({ id: i + 1, title: `word${i}x`, body: "common" })),
    );
    await database.run("UPDATE posts SET body = 'été' WHERE id = 1; ANALYZE posts");
    expect(await found(store, "ete")).toStrictEqual([0, 1]);
    expect(await planOf(store, "word77x")).toContain("espalier_search_");
    expect(Object.keys((await database.introspect()).schema.resources)).toStrictEqual(["posts"]);
  });

  it("finds each row by its own words, where two share an id", async () => {
    const database = await connect();
    await database.run(
      "CREATE TABLE posts (id INTEGER, title TEXT, body TEXT); INSERT INTO posts VALUES (1, 'Tea', NULL), (1, 'Milk', NULL)",
    );
    const store = database.open(postsWith({ title: 1, body: 1 }));
    const titles = ($search) => store.query({ type: "posts", select: ["title"], where: { $search } });
    expect([await titles("tea"), await titles("milk"), await titles("tea milk")]).toStrictEqual([
      [{ title: "Tea" }],
      [{ title: "Milk" }],
      [],
    ]);
  });

  it("searches without an index where it may make none", async () => {
    const database = await connect();
    await database.run(
      "CREATE TABLE posts (id INTEGER PRIMARY KEY, title TEXT, body TEXT); INSERT INTO posts VALUES (1, 'Été 東京', NULL)",
    );
    const store = database.open(postsWith({ title: 1 }), { createTables: false });
    expect([await found(store, "京 ete"), await found(store, "x")]).toStrictEqual([[1], []]);
    expect(await database.tables()).toStrictEqual(["posts"]);
  });

  it("adds, changes, carries and drops the index with the schema", async () => {
    const database = await connect();
    await database.open(postsWith(undefined), { initialData }).ready();
    const tables = await database.tables();
    const old = database.open(postsWith({ title: 1 }));
    expect([await found(old, "creme"), await found(old, "sweet")]).toStrictEqual([[1], []]);
    const writer = database.open(postsWith({ title: 1 }));
    await writer.ready();
    const wider = database.open(postsWith({ title: 1, body: 1 }));
    expect(await found(wider, "sweet")).toStrictEqual([1]);
    await old.create("posts", { title: "Sweet" });
    expect(await writer.updateMany({ type: "posts", where: { $search: "sweet" }, set: { body: "x" } })).toBe(1);
    expect([await found(wider, "sweet"), await found(old, "sweet")]).toStrictEqual([[1, 3], [3]]);

    const attributes = { name: { ...string, renamedFrom: "title" }, body: string };
    const renamed = database.open(postsWith({ name: 1 }, attributes, { requiredAttributes: ["name"] }));
    await renamed.migrations.apply();
    await renamed.create("posts", { name: "Teapot" });
    expect(await found(renamed, "tea")).toStrictEqual([2, 4]);
    expect(await renamed.migrations.plan()).toStrictEqual([]);

    const rebuilt = database.open(postsWith({ name: 1 }, attributes));
    await rebuilt.migrations.apply();
    await rebuilt.update("posts", { id: 2, name: null });
    expect(await found(rebuilt, "tea")).toStrictEqual([4]);

    await database.open(postsWith(undefined, { body: string })).migrations.apply({ allowDataLoss: true });
    expect([await database.tables(), await database.triggers()]).toStrictEqual([tables, []]);
  });
});

it("on SQLite, finds another connection's rows at once, and indexes them with its next write", async () => {
  const file = temporaryFile();
  const schema = postsWith({ title: 1 });
  const store = createSQLiteStore(schema, openSQLite(file), { initialData });
  await store.ready();
  const other = openSQLite(file);
  const backlog = other.prepare("SELECT name FROM sqlite_schema WHERE name LIKE '%backlog'").get().name;
  const waiting = other.prepare(`SELECT count(*) AS n FROM ${backlog}`);
  other.exec(
    "INSERT OR REPLACE INTO posts (id, title) VALUES (1, 'Téa'), (3, 'tea'), (4, 'tea'); DELETE FROM posts WHERE id = 2; UPDATE posts SET id = 9 WHERE id = 4",
  );
  const reader = createSQLiteStore(schema, openSQLite(file, { readonly: true }));
  for (const each of [store, reader])
    expect([await found(each, "tea"), await found(each, "creme")]).toStrictEqual([[1, 3, 9], []]);
  expect(waiting.get().n).toBe(5);
  await store.create("posts", { title: "Moss" });
  expect([waiting.get().n, await found(reader, "tea")]).toStrictEqual([0, [1, 3, 9]]);
});
