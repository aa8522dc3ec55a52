import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import { describe, expect, it, onTestFinished } from "vitest";
import { expectError, integer, library, many, number, one, shelf, string } from "../../src/fixtures.js";
import { connectPostgres, DATABASES, watched } from "../support/databases.js";
import { openClient, openPool, openSQLite, temporaryFile, temporarySchema } from "../support/stores.js";

const briefly = async (tracker, options) => (await tracker.changes(options)).map(({ action, id }) => `${action} ${id}`);
const notes = (attributes, more) => ({ resources: { notes: { attributes: { id: integer, ...attributes }, ...more } } });

describe.each(DATABASES)("%s", (_, connect) => {
  it("has no triggers before the first tracker, or after the last", async () => {
    const database = await connect();
    const store = database.open(library, { initialData: shelf });
    await store.trackers.list();
    expect(await database.triggers()).toStrictEqual([]);
    await store.trackers.create("sync", ["books", "authors"]);
    expect(await database.triggers()).not.toStrictEqual([]);
    expect((await database.introspect()).skipped).toStrictEqual([]);
    await store.trackers.drop("sync");
    expect(await database.triggers()).toStrictEqual([]);
  });

  it("logs what other programs do, the database's own cascades included", async () => {
    const database = await connect();
    const tracker = await database.open(library, { initialData: shelf }).trackers.create("sync", ["books"]);
    await database.run("UPDATE books SET id = 40 WHERE id = 4");
    await database.run("DELETE FROM authors WHERE id = 'bo'");
    await database.run("DELETE FROM tags WHERE id = 'sea'");
    const log = await briefly(tracker);
    expect([log.slice(0, 3), log.slice(3).sort()]).toStrictEqual([
      ["delete 4", "create 40", "update 3"],
      ["unlink 1", "unlink 3"],
    ]);
  });

  it("tracks an existing table, and makes its triggers again when that is remade", async () => {
    const database = await connect();
    const create = "CREATE TABLE notes (id INTEGER PRIMARY KEY, at INTEGER)";
    const open = () =>
      database.open(notes({ at: { type: "string", format: "date-time" } }), {
        columnMapping: { "notes.at": { encoding: "epoch-s" } },
      });
    await database.run(create);
    await open().trackers.create("sync", ["notes"]);
    await database.run(`DROP TABLE notes; ${create}`);
    const tracker = await open().trackers.get("sync");
    await database.run("INSERT INTO notes VALUES (1, 86400)");
    expect((await tracker.changes())[0].resource.attributes).toStrictEqual({ id: 1, at: "1970-01-02T00:00:00.000Z" });
  });

  it("survives a restart, which runs no DDL", async () => {
    const database = await connect();
    const first = database.open(library);
    await first.trackers.create("sync", ["tags"]);
    await first.create("tags", { id: "a" });
    const { store, statementsOf } = watched(database, library);
    expect((await statementsOf(() => store.ready())).filter(({ sql }) => !/^\s*SELECT/.test(sql))).toStrictEqual([]);
    await store.create("tags", { id: "b" });
    expect(await briefly(await store.trackers.get("sync"))).toStrictEqual(["create a", "create b"]);
  });

  it("survives migrations, logs a written one, and keeps old entries as they were", async () => {
    const database = await connect();
    const first = database.open(notes({ text: string, size: integer, gone: { type: "boolean" } }));
    await first.trackers.create("sync", ["notes"]);
    await first.create("notes", { id: 1, text: "a", size: 1 });

    const attributes = { id: integer, body: { ...string, renamedFrom: "text" }, size: number };
    const memos = {
      renamedFrom: "notes",
      attributes,
      requiredAttributes: ["body"],
      relationships: { parent: one("memos") },
    };
    const second = database.open(
      { resources: { memos } },
      { migrations: [{ name: "fill", up: "UPDATE memos SET size = 1.5" }] },
    );
    await second.migrations.apply({ allowDataLoss: true });
    await second.create("memos", { id: 2, body: "b", parent: 1 });

    const tracker = await second.trackers.get("sync");
    expect(tracker.types).toStrictEqual(["memos"]);
    expect((await tracker.changes({ types: ["memos"] })).map(({ resource }) => resource.attributes)).toStrictEqual([
      { id: 1, text: "a", size: 1, gone: null },
      { id: 1, body: "a", size: 1.5 },
      { id: 2, body: "b", size: null },
    ]);
  });

  it("is not created by code that the database has moved past", async () => {
    const database = await connect();
    const old = database.open(notes({}));
    await old.ready();
    await database.open(notes({ text: string })).ready();
    await expectError(old.trackers.create("sync", ["notes"]), "migration_required");
  });

  it("logs no unlink while an existing junction still has a copy of the pair", async () => {
    const database = await connect();
    await database.run(
      "CREATE TABLE notes (id INTEGER PRIMARY KEY); CREATE TABLE notes_seen (notes_id INTEGER, seen_id INTEGER, n INTEGER)",
    );
    await database.run("INSERT INTO notes VALUES (1); INSERT INTO notes_seen VALUES (1, 1, 1), (1, 1, 2)");
    const tracker = await database
      .open(notes({}, { relationships: { seen: many("notes") } }))
      .trackers.create("sync", ["notes"]);
    await database.run("DELETE FROM notes_seen WHERE n = 1");
    expect(await briefly(tracker)).toStrictEqual([]);
    await database.run("DELETE FROM notes_seen");
    expect(await briefly(tracker)).toStrictEqual(["unlink 1"]);
  });

  it("refuses a view, and a store that runs no DDL, though that one can read and pause", async () => {
    const database = await connect();
    await database.open(library).trackers.create("sync", ["tags"]);
    const store = database.open(library, { createTables: false });
    await expectError(store.trackers.create("other", ["tags"]), "forbidden");
    await expectError(store.trackers.drop("sync"), "forbidden");
    await store.create("tags", { id: "a" });
    const tracker = await store.trackers.get("sync");
    await tracker.pause();
    expect(await briefly(tracker)).toStrictEqual(["create a"]);

    await database.run("CREATE VIEW notes AS SELECT 1 AS id");
    await expectError(
      database.open(notes({}), { tablePrefix: "v_", tableMapping: { notes: "notes" } }).trackers.create("v", ["notes"]),
      "forbidden",
    );
  });

  it("turns a stored type into a source, and keeps the links to it", async () => {
    const database = await connect();
    await database.open(library, { initialData: shelf }).ready();
    const store = database.open(library, { sources: { tags: () => [{ id: "art" }, { id: "new" }] } });
    await store.update("books", { id: 1, tags: { add: ["new"] } });
    expect(await store.query({ type: "books", id: 1, select: ["tags"] })).toStrictEqual({ tags: ["art", "new"] });
  });
});

describe("SQLite", () => {
  it("lets a plain connection write anything, and names an entry that it can't read", async () => {
    const file = temporaryFile();
    const tracker = await createSQLiteStore(notes({ text: string }), openSQLite(file)).trackers.create("sync", [
      "notes",
    ]);
    openSQLite(file).exec("INSERT INTO notes VALUES (1, x'00'), (2, 'fine')");
    expect((await expectError(tracker.changes(), "database")).hint).toContain("after: 1");
    expect(await briefly(tracker, { after: 1 })).toStrictEqual(["create 2"]);
  });
});

describe("PostgreSQL", () => {
  async function twoWriters() {
    const pool = openPool();
    const schemaName = temporarySchema(pool);
    const store = createPostgresStore(notes({}), pool, { schemaName });
    const tracker = await store.trackers.create("sync", ["notes"]);
    const slow = await openClient();
    await slow.query(`SET search_path = ${schemaName}; BEGIN ISOLATION LEVEL REPEATABLE READ`);
    return { store, tracker, slow };
  }

  it("delivers a change that commits after a later one, once", async () => {
    const { store, tracker, slow } = await twoWriters();
    await slow.query("INSERT INTO notes VALUES (1)");
    await store.create("notes", { id: 2 });
    const [first] = await tracker.changes();
    await slow.query("COMMIT");
    expect([first.id, await briefly(tracker, { after: first.seq })]).toStrictEqual([2, ["create 1"]]);
  });

  it("doesn't deliver, or stall behind, a change that rolls back", async () => {
    const { store, tracker, slow } = await twoWriters();
    await slow.query("INSERT INTO notes VALUES (1)");
    await store.create("notes", { id: 2 });
    expect(await briefly(tracker)).toStrictEqual(["create 2"]);
    await slow.query("ROLLBACK");
    await store.create("notes", { id: 3 });
    expect(await briefly(tracker, { after: 1 })).toStrictEqual(["create 3"]);
  });

  it("logs a write whose snapshot is older than the tracker", async () => {
    const { store, slow } = await twoWriters();
    await slow.query("SELECT 1");
    const tracker = await store.trackers.create("later", ["notes"]);
    await slow.query("INSERT INTO notes VALUES (1); COMMIT");
    expect(await briefly(tracker)).toStrictEqual(["create 1"]);
  });

  it("lets no write slip past a resume", async () => {
    const { tracker, slow } = await twoWriters();
    await tracker.pause();
    await slow.query("SELECT 1");
    await tracker.resume();
    await expect(slow.query("INSERT INTO notes VALUES (1)")).rejects.toMatchObject({ code: "40001" });
  });

  it("logs a TRUNCATE, a write straight to a partition, and a role that can't see the log", async () => {
    const database = await connectPostgres();
    await database.run(
      "CREATE TABLE notes (id int PRIMARY KEY) PARTITION BY RANGE (id); CREATE TABLE low PARTITION OF notes FOR VALUES FROM (0) TO (9)",
    );
    const tracker = await database.open(notes({})).trackers.create("sync", ["notes"]);
    const [[name]] = await database.rows("SELECT current_schema()");
    await database.run(`CREATE ROLE ${name}; GRANT USAGE ON SCHEMA ${name} TO ${name}; GRANT INSERT ON low TO ${name}`);
    onTestFinished(() => database.run(`RESET ROLE; DROP OWNED BY ${name}; DROP ROLE ${name}`));
    await database.run(`SET ROLE ${name}; INSERT INTO low VALUES (1); RESET ROLE; TRUNCATE notes`);
    expect(await briefly(tracker)).toStrictEqual(["create 1", "delete 1"]);
  });
});
