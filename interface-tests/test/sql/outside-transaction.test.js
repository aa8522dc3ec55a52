// Written migrations with transaction: false.
import { describe, expect, it } from "vitest";
import { expectError, fieldOf, integer, string } from "../../src/fixtures.js";
import { connectPostgres, DATABASES } from "../support/databases.js";

const notes = (attributes, requiredAttributes) => ({
  resources: { notes: { attributes: { id: integer, text: string, ...attributes }, requiredAttributes } },
});
const initialData = {
  notes: [
    { id: 1, text: "a" },
    { id: 2, text: "a" },
  ],
};

describe.each(DATABASES)("%s", (name, connect) => {
  const [lone, undo] =
    name === "SQLite"
      ? ["VACUUM", "VACUUM"]
      : ["CREATE INDEX CONCURRENTLY by_text ON notes (text)", "DROP INDEX CONCURRENTLY by_text"];

  async function start() {
    const database = await connect();
    await database.open(notes(), { initialData }).ready();
    return database;
  }

  it("runs what no transaction may hold, once, and hints at that otherwise", async () => {
    const database = await start();
    const open = (more) =>
      database.open(notes(), {
        migrations: [{ name: "lone", up: `${lone}; UPDATE notes SET text = text || '!'`, ...more }],
      });
    expect((await expectError(open().ready(), "database")).hint).toContain("transaction: false");
    await open({ transaction: false }).ready();
    expect(await fieldOf(open({ transaction: false }), "notes", 1, "text")).toBe("a!");
  });

  it("takes the setting from a line of the text, and runs its down outside too", async () => {
    const database = await start();
    const store = database.open(notes(), {
      migrations: [{ name: "lone", up: `-- transaction: false\n-- Up\n${lone}\n-- Down\n${undo}` }],
    });
    await store.ready();
    await store.migrations.down("lone");
    expect(await store.migrations.plan()).toMatchObject([{ description: 'Run the migration "lone"' }]);
    await expectError(store.migrations.down("lone"), "not_found");
  });

  it("goes on from the statement that failed", async () => {
    const database = await start();
    const up = "UPDATE notes SET text = text || '!'; INSERT INTO later VALUES (1)";
    const store = database.open(notes(), { migrations: [{ name: "two", up, transaction: false }] });
    await expectError(store.ready(), "database");
    await database.run("CREATE TABLE later (n INTEGER)");
    expect([await fieldOf(store, "notes", 1, "text"), await database.rows("SELECT n FROM later")]).toStrictEqual([
      "a!",
      [[1]],
    ]);
  });

  it("runs between adding and tightening, and the next open finishes what apply began", async () => {
    const database = await start();
    const schema = notes({ size: integer }, ["size"]);
    let calls = 0;
    async function up(store) {
      await store.updateMany({
        type: "notes",
        where: { size: null },
        order: { id: "asc" },
        limit: 1,
        set: { size: 1 },
      });
      if (++calls < 2) throw new Error("Stopped.");
    }
    const open = (given = schema) => database.open(given, { migrations: [{ name: "fill", up, transaction: false }] });
    await expectError(open().ready(), "migration_required");
    await expect(open().migrations.apply()).rejects.toThrow("Stopped.");
    expect(await database.rows("SELECT id FROM notes WHERE size IS NULL")).toHaveLength(1);
    expect(await database.open(notes()).count({ type: "notes" })).toBe(2);
    await expectError(open(notes({ size: integer }, ["size", "text"])).ready(), "migration_required");
    expect(await open().migrations.drift()).not.toStrictEqual([]);
    await open().ready();
    expect([calls, await open().migrations.drift()]).toStrictEqual([2, []]);
    await expect(database.run("UPDATE notes SET size = NULL")).rejects.toThrow(/null/i);
  });

  it("still checks the rows against a stricter keyword afterwards", async () => {
    const database = await start();
    const migrations = [{ name: "idle", up: "SELECT 1", transaction: false }];
    const open = () => database.open(notes({ text: { ...string, minLength: 2 } }), { migrations });
    await expectError(open().migrations.apply(), "migration_required");
    expect((await expectError(open().ready(), "migration_required")).message).toContain("don't fit");
    await database.run("UPDATE notes SET text = 'ab'");
    await open().ready();
  });

  it("keeps its place among the others, and runs before a new database's initial data", async () => {
    const database = await connect();
    const seen = [];
    const migrations = [true, false, true, false].map((transaction, i) => ({
      name: `m${i}`,
      transaction,
      up: async (store, { isNew }) => seen.push([i, isNew, await store.count({ type: "notes" })]),
    }));
    expect(await database.open(notes(), { migrations, initialData }).count({ type: "notes" })).toBe(2);
    expect(seen).toStrictEqual([0, 1, 2, 3].map((i) => [i, true, 0]));
  });

  it("is refused inside the caller's transaction", async () => {
    const database = await start();
    await database.run("BEGIN");
    const store = database.open(notes(), { migrations: [{ name: "lone", up: lone, transaction: false }] });
    expect((await expectError(store.ready(), "migration_required")).hint).toContain("BEGIN");
    await database.run("ROLLBACK");
  });
});

it("leaves no invalid index when a concurrent build fails", async () => {
  const database = await connectPostgres();
  await database.open(notes(), { initialData }).ready();
  const up = "CREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS One_Text ON notes (text)";
  const store = database.open(notes(), {
    lockTimeout: 100_000,
    migrations: [{ name: "unique", up, transaction: false }],
  });
  const states = () => database.rows("SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass('one_text')");
  await expectError(store.ready(), "conflict");
  expect(await states()).toStrictEqual([]);
  await database.run("DELETE FROM notes WHERE id = 2");
  await store.ready();
  expect(await states()).toStrictEqual([[true]]);
});
