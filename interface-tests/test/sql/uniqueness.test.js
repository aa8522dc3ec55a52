// In tables that others made, the database may not take the same rows for one and the same as the schema does.
import { describe, expect, it } from "vitest";
import { expectError, idsOf, integer, one, string } from "../../src/fixtures.js";
import { connectPostgres, DATABASES } from "../support/databases.js";
import { openTables, trigger } from "../support/tables.js";

describe.each(DATABASES)("%s", (_, connect) => {
  it.each([
    ["deletes some rows", (store) => store.deleteMany({ type: "notes", where: { kind: "old" } })],
    [
      "changes the first row",
      (store) =>
        store.updateMany({ type: "notes", where: { kind: "old" }, order: { id: "asc" }, limit: 1, set: { kind: "x" } }),
    ],
    ["cascades", (store) => store.delete("books", 1)],
  ])("changes no row that merely shares an id with the one meant, where a write %s", async (_, write) => {
    const database = await connect();
    await database.run(`CREATE TABLE books (id INTEGER PRIMARY KEY); INSERT INTO books VALUES (1), (2);
      CREATE TABLE notes (id INTEGER, kind TEXT, book_id INTEGER, parent_id INTEGER);
      INSERT INTO notes VALUES (1, 'old', 1, NULL), (1, 'new', 2, NULL)`);
    const relationships = { book: { ...one("books"), onDelete: "cascade" }, parent: one("notes") };
    const store = database.open({
      resources: {
        books: { attributes: { id: integer } },
        notes: { attributes: { id: integer, kind: string }, relationships },
      },
    });
    expect((await expectError(write(store), "database")).message).toContain('"notes" have the same id');
    expect(await store.query({ type: "notes", select: ["kind", "book.id"], order: { kind: "desc" } })).toStrictEqual([
      { kind: "old", "book.id": 1 },
      { kind: "new", "book.id": 2 },
    ]);
  });

  it("upserts by a time, however it is spelled", async () => {
    const { store } = await openTables(
      connect,
      `CREATE TABLE readings (id INTEGER PRIMARY KEY, at TIMESTAMP UNIQUE, value INTEGER);
       INSERT INTO readings VALUES (1, '2024-01-02 10:00:00.120000', 1)`,
    );
    const at = "2024-01-02T10:00:00.120Z";
    await store.upsert("readings", { at, value: 2 }, { by: ["at"] });
    expect(await store.query({ type: "readings" })).toStrictEqual([{ id: 1, at, value: 2 }]);
  });

  it.each([
    ["an index on an expression", "lower(name)", "A"],
    ["a default", "list, name", "a"],
  ])("skips the rows that exist by %s", async (_, entry, taken) => {
    const { store } = await openTables(
      connect,
      `CREATE TABLE tags (id INTEGER PRIMARY KEY, list TEXT NOT NULL DEFAULT 'main', name TEXT);
       CREATE UNIQUE INDEX once ON tags (${entry}); INSERT INTO tags (id, name) VALUES (1, 'a')`,
    );
    const rows = ["b", taken, "c", "b", "d"].map((name, i) => ({ id: i + 2, name }));
    expect(await store.createMany("tags", rows, { skipExisting: true })).toStrictEqual([2, null, 4, null, 6]);
    const skipping = (...more) => store.createMany("tags", more, { skipExisting: true });
    expect(await skipping({ id: 7, name: taken }, { id: 7, name: "e" })).toStrictEqual([null, 7]);
    // In parts, the first would be given the id of the last.
    await expectError(skipping({ name: "f" }, { name: taken }, { id: 8, name: "g" }), "conflict");
    expect(await idsOf(store, "tags")).toStrictEqual([1, 2, 4, 6, 7]);
    expect(await skipping({ name: taken }, { name: "h" })).toStrictEqual([null, 8]);
  });

  it("skips no row because the id that the database gives it is taken", async () => {
    const { store } = await openTables(
      connect,
      "CREATE TABLE tags (id INT DEFAULT 1 PRIMARY KEY, name TEXT); INSERT INTO tags VALUES (1, 'a')",
    );
    await expectError(store.createMany("tags", [{ name: "b" }], { skipExisting: true }), "conflict");
  });
});

it("on PostgreSQL, skips no row for a conflict that a trigger has in another table", async () => {
  const { store } = await openTables(
    connectPostgres,
    `CREATE TABLE tags (id int PRIMARY KEY); CREATE TABLE seen (id int PRIMARY KEY); INSERT INTO seen VALUES (2);
     ${trigger("AFTER INSERT ON tags", "INSERT INTO seen VALUES (NEW.id); RETURN NULL")}`,
  );
  await expectError(store.createMany("tags", [{ id: 1 }, { id: 2 }], { skipExisting: true }), "conflict");
  expect(await idsOf(store, "tags")).toStrictEqual([]);
});

it("on PostgreSQL, skips no row because its sequence is behind", async () => {
  const { store } = await openTables(
    connectPostgres,
    "CREATE TABLE tags (id serial PRIMARY KEY, name text); INSERT INTO tags VALUES (1, 'a')",
  );
  expect(await store.createMany("tags", [{ name: "b" }], { skipExisting: true })).toStrictEqual([2]);
});
