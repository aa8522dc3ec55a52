// Case-blind keys, decimals and a job queue, on 500,000 rows.
import { strictEqual } from "node:assert";
import { createPostgresStore } from "espalier/postgres";
import { openPostgres, openSQLite, report } from "../against-sql.js";
import { connectPostgres } from "../databases.js";
import { judge, printTable, showRatio, showTime } from "../report.js";
import { ratioOf } from "../timing.js";

const ROWS = 500_000;
const WORKERS = 8;
const JOBS_A_TURN = 2000;
const [integer, string] = [{ type: "integer" }, { type: "string" }];

const accounts = {
  attributes: { id: integer, email: string, balance: { ...string, format: "decimal", scale: 2 } },
  requiredAttributes: ["balance"],
  indexes: [{ fields: ["email"], unique: true, ignoreCase: true }, { fields: ["balance"] }],
};

/** A third of the balances are 0. The rival has a table of its own, as SQL written by hand would: on SQLite, with cents. */
function rowsFor(dialect) {
  const cents = "CASE WHEN n % 3 = 0 THEN 0 ELSE n * 7919 % 2000000 - 500000 END";
  const numbers = `WITH RECURSIVE s (n) AS (SELECT CAST(1 AS BIGINT) UNION ALL SELECT n + 1 FROM s WHERE n < ${ROWS})`;
  const [amount, plain, type] =
    dialect === "SQLite"
      ? [`printf('%.2f', (${cents}) / 100.0)`, cents, "INTEGER"]
      : [`(${cents}) / 100.0`, `(${cents}) / 100.0`, "NUMERIC(12, 2)"];
  const fill = (table, balance) =>
    `${numbers} INSERT INTO ${table} (id, email, balance) SELECT n, 'User' || n || '@Example.com', ${balance} FROM s;`;
  return `CREATE TABLE plain (id INTEGER PRIMARY KEY, email TEXT, balance ${type} NOT NULL);
    ${fill("accounts", amount)} ${fill("plain", plain)}
    CREATE UNIQUE INDEX plain_email ON plain (lower(email)); CREATE INDEX plain_balance ON plain (balance, id);`;
}

const read = (name, clauses, value, sql, sqlite = sql) => ({
  name,
  query: (n) => ({ type: "accounts", select: ["id"], ...clauses(value(n)) }),
  params: (n) => [value(n)],
  sql: [`SELECT id FROM plain WHERE ${sql}`],
  sqlite: [`SELECT id FROM plain WHERE ${sqlite}`],
});
const order = { balance: "asc" };
const READS = [
  read(
    "a case-blind key",
    (eq) => ({ where: { email: { eq, ignoreCase: true } } }),
    (n) => `user${1 + ((n * 97) % ROWS)}@example.COM`,
    "lower(email) = lower($1)",
  ),
  read(
    "a range of decimals",
    (from) => ({ where: { balance: { gte: from, lt: from + 5 } }, order }),
    (n) => 1 + (n % 9000),
    "balance >= $1 AND balance < $1 + 5 ORDER BY balance, id",
    "balance >= $1 * 100 AND balance < $1 * 100 + 500 ORDER BY balance, id",
  ),
  read(
    "a page after a decimal",
    (balance) => ({ order, after: { balance, id: 0 }, limit: 50 }),
    (n) => (n % 9000) - 4500.5,
    "(balance, id) > ($1, 0) ORDER BY balance, id LIMIT 50",
    "(balance, id) > ($1 * 100, 0) ORDER BY balance, id LIMIT 50",
  ),
  read(
    "a page inside a long tie",
    (id) => ({ order, after: { balance: 0, id }, limit: 50 }),
    (n) => (n * 9973) % 490_000,
    "(balance, id) > (0, $1) ORDER BY balance, id LIMIT 50",
    "balance = 0 AND id > $1 ORDER BY id LIMIT 50",
  ),
];

export async function keys() {
  for (const [dialect, connect] of [
    ["SQLite", openSQLite],
    ["PostgreSQL", openPostgres],
  ]) {
    const { open, run, prepare } = await connect();
    const store = open({ resources: { accounts } });
    await store.ready();
    await run(rowsFor(dialect));
    const results = await report(`Case-blind keys and decimals on ${dialect}`, [[store, READS]], prepare, dialect);
    judge(
      `case-blind keys and decimals on ${dialect} ÷ SQL, worst`,
      Math.max(...results.map(({ ratio }) => ratio.median)),
      2,
    );
  }
}

const CLAIM = `UPDATE jobs SET state = 'running', worker = $1
  WHERE id = (SELECT id FROM jobs WHERE state = 'ready' ORDER BY priority, id LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING id`;

export async function queue() {
  const { client, openPool } = await connectPostgres();
  const pool = openPool(WORKERS);
  const jobs = {
    attributes: { id: integer, state: string, priority: integer, worker: integer },
    requiredAttributes: ["state", "priority"],
    indexes: [{ fields: ["state", "priority"] }],
  };
  const store = createPostgresStore({ resources: { jobs } }, pool);
  await store.ready();
  await client.query(
    `INSERT INTO jobs (id, state, priority) SELECT n, 'done', n % 5 FROM generate_series(1, ${ROWS}) n`,
  );
  const ready = { type: "jobs", where: { state: "ready" }, order: { priority: "asc" }, limit: 1 };
  const ways = [
    (worker) => store.updateMany({ ...ready, set: { state: "running", worker } }, { select: ["id"], skipLocked: true }),
    async (worker) => (await pool.query({ name: "claim", text: CLAIM, values: [worker] })).rows,
  ];
  const times = [[], []];
  for (let turn = 0; turn < 24; turn++) {
    await client.query(`UPDATE jobs SET state = 'ready' WHERE id <= ${JOBS_A_TURN}`);
    await client.query("VACUUM (ANALYZE, INDEX_CLEANUP ON) jobs");
    const claimed = [];
    const work = async (_, worker) => {
      for (let found = await ways[turn % 2](worker); found.length > 0; found = await ways[turn % 2](worker))
        claimed.push(found[0].id);
    };
    const began = performance.now();
    await Promise.all(Array.from({ length: WORKERS }, work));
    if (turn >= 2) times[turn % 2].push(performance.now() - began);
    strictEqual(new Set(claimed).size, JOBS_A_TURN);
    strictEqual(claimed.length, JOBS_A_TURN);
  }
  const ratio = ratioOf(...times);
  printTable(
    `${WORKERS} workers drain 2,000 jobs on PostgreSQL`,
    ["Espalier", "`SKIP LOCKED` by hand", "ratio"],
    [[...times.map(showTime), showRatio(ratio)]],
  );
  judge(`${WORKERS} workers on a queue ÷ raw \`SKIP LOCKED\``, ratio.median, 1.3);
}
