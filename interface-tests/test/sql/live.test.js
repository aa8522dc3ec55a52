import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import { describe, expect, it } from "vitest";
import { eventually, follow, library, shelf, sleep } from "../../src/fixtures.js";
import { DATABASES } from "../support/databases.js";
import { openClient, openPool, openSQLite, postgresUrl, temporaryFile, temporarySchema } from "../support/stores.js";

const count = { type: "tags", group: { by: [], aggregates: { n: { $count: null } } } };
const addTag = (id) => `INSERT INTO tags VALUES ('${id}')`;

describe.each(DATABASES)("%s", (_, connect) => {
  async function seeded() {
    const database = await connect();
    await database.open(library, { initialData: shelf }).ready();
    return database;
  }

  it("hears of the connection's own SQL, but waits out its transaction", async () => {
    const database = await seeded();
    const store = database.open(library);
    const live = follow(store.watch(count));
    await live.reaches([{ n: 3 }]);
    await database.run(addTag("a"));
    await live.reaches([{ n: 4 }]);
    await database.run("BEGIN");
    await store.create("tags", { id: "b" });
    const late = follow(store.watch(count));
    await sleep(500);
    await database.run(`ROLLBACK; ${addTag("c")}`);
    await database.run(addTag("d"));
    for (const { reaches } of [live, late]) await reaches([{ n: 6 }]);
    await store.close();
  });

  it("polls, and adds nothing, with createTables: false", async () => {
    const database = await seeded();
    const [tables, store] = [await database.tables(), database.open(library, { createTables: false })];
    const live = follow(store.watch(count));
    await live.reaches([{ n: 3 }]);
    await database.run(addTag("a"));
    await live.reaches([{ n: 4 }]);
    await store.close();
    expect([await database.tables(), await database.triggers()]).toStrictEqual([tables, []]);
  });

  it("follows a view", async () => {
    const database = await seeded();
    await database.run("CREATE VIEW early AS SELECT id FROM tags WHERE id < 'b'");
    const store = database.open({ resources: { early: {} } }, { tablePrefix: "v_", tableMapping: { early: "early" } });
    const live = follow(store.watch({ type: "early" }));
    await live.reaches([{ id: "art" }]);
    await database.run(addTag("a"));
    await live.reaches([{ id: "a" }, { id: "art" }]);
    await store.close();
  });

  it("goes on through another store's migration", async () => {
    const database = await seeded();
    const store = database.open(library);
    const live = follow(store.watch({ type: "authors", id: "cy", select: ["name"] }));
    await live.reaches({ name: "Cy" });
    const looser = structuredClone(library);
    looser.resources.authors.requiredAttributes = [];
    await database.open(looser).update("authors", { id: "cy", name: "Cyd" });
    await live.reaches({ name: "Cyd" });
    await store.close();
  });
});

it.each([
  ["SQLite", "stop"],
  ["SQLite", "close"],
  ["SQLite", "at once"],
  ["PostgreSQL", "stop"],
  ["PostgreSQL", "close"],
  ["PostgreSQL", "at once"],
])("lets the process end on %s, after: %s", async (database, ending) => {
  const place =
    database === "SQLite" ? {} : { url: postgresUrl(), config: { schemaName: temporarySchema(openPool()) } };
  const worker = fileURLToPath(new URL("live-worker.js", import.meta.url));
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [worker, JSON.stringify({ schema: library, ending, ...place })],
    { timeout: 60_000 },
  );
  expect(stdout).toBe(ending === "at once" ? "" : "result\n");
});

describe("SQLite", () => {
  it.each([false, true])("hears of another connection's commits (read-only: %s)", async (readonly) => {
    const file = temporaryFile();
    const other = openSQLite(file);
    await createSQLiteStore(library, other).ready();
    const live = follow(createSQLiteStore(library, openSQLite(file, { readonly })).watch(count));
    await live.reaches([{ n: 0 }]);
    other.exec(addTag("a"));
    await live.reaches([{ n: 1 }]);
  });
});

describe("PostgreSQL", () => {
  async function watcher(poolOptions, config) {
    const other = await openClient();
    const schemaName = temporarySchema(other);
    const pool = openPool({ application_name: schemaName, ...poolOptions }).on("error", () => {});
    const store = createPostgresStore(library, pool, { schemaName, ...config });
    await store.ready();
    await other.query(`SET search_path = ${schemaName}`);
    const own = `FROM pg_stat_activity WHERE application_name = '${schemaName}'`;
    const listeners = async () => (await other.query(`SELECT 1 ${own} AND query LIKE 'LISTEN%'`)).rowCount;
    return { other, store, listeners, cut: `SELECT pg_terminate_backend(pid) ${own}` };
  }

  it("listens on one connection of its own, only while there are live queries", async () => {
    const { other, store, listeners } = await watcher({ max: 1 });
    const lives = [follow(store.watch(count)), follow(store.watch({ type: "books" }))];
    await lives[1].reaches([]);
    await other.query(addTag("a"));
    await lives[0].reaches([{ n: 1 }]);
    expect(await listeners()).toBe(1);
    for (const { stop } of lives) stop();
    await eventually(async () => expect(await listeners()).toBe(0));
  });

  it("catches up after its connections are cut", async () => {
    const { other, store, listeners, cut } = await watcher();
    const live = follow(store.watch(count));
    await live.reaches([{ n: 0 }]);
    await other.query(`${cut}; ${addTag("a")}`);
    await live.reaches([{ n: 1 }]);
    await eventually(async () => expect(await listeners()).toBe(1));
    await other.query(addTag("b"));
    await live.reaches([{ n: 2 }]);
    expect(live.errors).toStrictEqual([]);
    await store.close();
  });

  it("counts instead of listening where it has no session, and sees a commit that comes after its count", async () => {
    const { other, store, listeners } = await watcher({}, { preparedStatements: false });
    const live = follow(store.watch(count));
    await live.reaches([{ n: 0 }]);
    await other.query(`BEGIN; ${addTag("a")}`);
    // A second writer doesn't wait for the first, and its commit makes the store read the count early.
    await store.create("tags", { id: "b" });
    await live.reaches([{ n: 1 }]);
    await sleep(500);
    await other.query("COMMIT");
    await live.reaches([{ n: 2 }]);
    await other.query("TRUNCATE tags CASCADE");
    await live.reaches([{ n: 0 }]);
    expect([await listeners(), live.errors]).toStrictEqual([0, []]);
    await store.close();
  });

  it("starts while a writer holds the table, and sees its commit", async () => {
    const { other, store } = await watcher();
    await other.query(`BEGIN; ${addTag("a")}`);
    const live = follow(store.watch(count));
    await live.reaches([{ n: 0 }]);
    await other.query("COMMIT");
    await live.reaches([{ n: 1 }]);
    await store.close();
  });
});
