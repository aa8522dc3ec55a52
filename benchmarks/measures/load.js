// Writes that touch many rows, or that many callers make at once, against plain SQL.
import { deepStrictEqual } from "node:assert";
import { join } from "node:path";
import Database from "better-sqlite3";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import pg from "pg";
import { startOwnServer } from "../../interface-tests/test/support/postgres-server.js";
import { forum, forumRows } from "../../interface-tests/test/support/skewed-data.js";
import { connectPostgres, temporaryFolder, whenDone } from "../databases.js";
import { judge, printTable, showRatio, showTime } from "../report.js";
import { ratioOf } from "../timing.js";

const ROWS = 200_000;
const WRITERS = 16;
const EVERYTHING = { read: { id: { gt: 0 } }, write: { id: { gt: 0 } } };

const BULK = {
  "`updateMany` of 40,000 rows": [
    (store) => store.updateMany({ type: "posts", where: { author: 1 }, set: { score: 5 } }),
    "UPDATE posts SET score = 5 WHERE author_id = 1",
  ],
  "an increment of those": [
    (store) => store.updateMany({ type: "posts", where: { author: 1 }, set: { score: { increment: 1 } } }),
    "UPDATE posts SET score = score + 1 WHERE author_id = 1",
  ],
  "the same, under a policy": [
    (store) =>
      store
        .restrict({ users: { read: true }, posts: EVERYTHING })
        .updateMany({ type: "posts", where: { author: 1 }, set: { score: { increment: 1 } } }),
    "UPDATE posts SET score = score + 1 WHERE author_id = 1",
  ],
  "`deleteMany` of 40,000 rows, by a relationship": [
    (store) => store.deleteMany({ type: "posts", where: { author: { name: "user 1" } } }),
    "DELETE FROM posts WHERE author_id IN (SELECT id FROM users WHERE name = 'user 1')",
  ],
  "`deleteMany` of 2,000 rows, which cascades to 80,000": [
    (store) => store.deleteMany({ type: "users", where: { id: { lte: 2000 } } }),
    "DELETE FROM users WHERE id <= 2000",
  ],
};

/** Each write is rolled back, so that both sides meet the same rows. */
async function bulkOn(dialect, store, run, tidy) {
  await store.ready();
  await run(`${forumRows(dialect, ROWS)} ANALYZE`);
  const rows = [];
  for (const [name, [ours, sql]] of Object.entries(BULK)) {
    const [times, counts] = [[[], []], new Set()];
    for (let turn = 0; turn < 10; turn++) {
      const began = performance.now();
      const work = async (tx) => {
        counts.add(turn % 2 ? (await tx.sql.run(sql)).changes : await ours(tx));
        times[turn % 2].push(performance.now() - began);
        throw counts;
      };
      await store.transaction(work).catch((error) => error === counts || Promise.reject(error));
      await tidy();
    }
    deepStrictEqual([name, counts.size], [name, 1]);
    rows.push([dialect, name, showTime(times[0]), ratioOf(...times)]);
  }
  judge(`${dialect} bulk updates and deletes ÷ plain SQL, worst`, Math.max(...rows.map((row) => row[3].median)), 2);
  return rows.map((row) => row.with(3, showRatio(row[3])));
}

export async function bulk() {
  const db = new Database(join(temporaryFolder(), "bulk.sqlite"));
  whenDone(() => db.close());
  db.pragma("journal_mode = WAL");
  const { client } = await connectPostgres();
  printTable(
    "Bulk updates and deletes",
    ["store", "write", "Espalier", "÷ plain SQL"],
    [
      ...(await bulkOn(
        "SQLite",
        createSQLiteStore(forum, db),
        (sql) => db.exec(sql),
        () => {},
      )),
      ...(await bulkOn(
        "PostgreSQL",
        createPostgresStore(forum, client),
        (sql) => client.query(sql),
        () => client.query("VACUUM posts, users, users_followers"),
      )),
    ],
  );
}

/** On a server of its own, since commits have to wait for the disk. */
export async function watched() {
  const server = await startOwnServer({ fsync: true });
  whenDone(server.stop);
  const pool = new pg.Pool({ connectionString: server.url, max: WRITERS + 1 });
  whenDone(() => pool.end());
  const notes = { attributes: { id: { type: "integer" }, text: { type: "string" } } };
  const store = createPostgresStore({ resources: { plain: notes, once: notes, now: notes } }, pool);
  whenDone(() => store.close());
  for await (const _ of store.watch({ type: "once", id: 1 })) break;
  store.watch({ type: "now", id: 1 }).subscribe(() => {});

  const rates = { plain: [], once: [], now: [] };
  for (let turn = 0; turn < 36; turn++) {
    const type = Object.keys(rates)[turn % 3];
    let count = 0;
    const end = performance.now() + 500;
    const write = async () => {
      for (; performance.now() < end; count++) await store.create(type, { text: "A note" });
    };
    await Promise.all(Array.from({ length: WRITERS }, write));
    if (turn >= 3) rates[type].push(count);
  }
  const [once, now] = [ratioOf(rates.once, rates.plain), ratioOf(rates.now, rates.plain)];
  printTable(
    `${WRITERS} writers on PostgreSQL with fsync, as a share of their rate on a table that was never watched`,
    ["watched once", "being watched"],
    [[once, now].map(showRatio)],
  );
  judge(
    `the share of their rate that ${WRITERS} writers lose to a live query`,
    1 - Math.min(once.median, now.median),
    0.2,
  );
}
