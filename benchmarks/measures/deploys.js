// How long a migration keeps others waiting, and what one more tenant's store costs.
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createPostgresStore } from "espalier/postgres";
import { AUTOMATIC, shop } from "../../interface-tests/test/support/deploys.js";
import { connectPostgres } from "../databases.js";
import { judge, printTable, showTime } from "../report.js";
import { schema } from "../shop/schema.js";
import { median } from "../timing.js";

const ROWS = 1_000_000;
const TENANTS = Number(process.env.TENANTS ?? 1000);

const APPLIED = {
  "a unique index": (orders) => orders.indexes.push({ fields: ["code"], unique: true }),
  "a required attribute": (orders) => orders.requiredAttributes.push("code"),
};

/** Two readers and two writers, in plain SQL. Gives the longest that one of their statements took during the work. */
async function longestWait(pool, work) {
  let [isDone, longest] = [false, 0];
  const statements = ["SELECT total FROM orders WHERE id = $1", "UPDATE orders SET total = total + 1 WHERE id = $1"];
  const users = [...statements, ...statements].map(async (statement, i) => {
    for (let n = i; !isDone; n += 4) {
      const began = performance.now();
      await pool.query(statement, [(n * 7919) % ROWS]);
      longest = Math.max(longest, performance.now() - began);
      await sleep(2);
    }
  });
  const began = performance.now();
  await work().finally(() => {
    isDone = true;
  });
  const took = performance.now() - began;
  await Promise.all(users);
  return { longest, took };
}

export async function deploys() {
  const { client, schemaName, openPool } = await connectPostgres();
  const pool = openPool(8);
  const edits = [];
  const open = () =>
    createPostgresStore(
      shop((orders) => edits.map((edit) => edit(orders))),
      pool,
      { schemaName },
    );
  await open().ready();
  await client.query(`INSERT INTO users SELECT generate_series(1, 1000);
    INSERT INTO orders (id, code, note, total, user_id)
    SELECT n, 'C' || n, 'An order with the number ' || n, n % 97, 1 + floor(1000 * power(n % 1009 / 1009.0, 4)) FROM generate_series(1, ${ROWS}) AS n`);
  await client.query("VACUUM ANALYZE orders");

  const rows = [];
  async function measure(name, edit, work) {
    edits.push(edit);
    const { longest, took } = await longestWait(pool, work);
    rows.push([name, showTime([took]), showTime([longest])]);
    return longest;
  }
  const nothing = () => {};
  await measure("for comparison: no migration", nothing, () => sleep(3000));
  await measure("for comparison: a plain `CREATE INDEX`", nothing, () =>
    client.query("CREATE INDEX plain ON orders (note); DROP INDEX plain"),
  );
  const waits = [
    await measure(
      "an attribute, behind a reader that stays for 5 s",
      (orders) => Object.assign(orders.attributes, { count: { type: "integer" } }),
      async () => {
        await client.query("BEGIN; SELECT FROM orders LIMIT 1");
        await Promise.all([open().ready(), sleep(5000).then(() => client.query("COMMIT"))]);
      },
    ),
  ];
  for (const [name, edit] of Object.entries(AUTOMATIC)) waits.push(await measure(name, edit, () => open().ready()));
  for (const [name, edit] of Object.entries(APPLIED))
    waits.push(await measure(`\`apply\`: ${name}`, edit, () => open().migrations.apply()));
  printTable("Migrations on 1,000,000 rows", ["change", "takes", "others' longest statement"], rows);
  judge("seconds that a migration keeps another session waiting, worst", Math.max(...waits) / 1000, 0.5);
}

export async function tenants() {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const heap = () => {
    collect();
    return process.memoryUsage().heapUsed;
  };
  const { client, schemaName, openPool } = await connectPostgres();
  const pool = openPool(2);
  const names = Array.from({ length: TENANTS }, (_, i) => `${schemaName}_${i}`);
  const timeOf = async (work) => {
    const began = performance.now();
    await work();
    return performance.now() - began;
  };
  const times = { creating: [], making: [], opening: [], querying: [] };
  try {
    for (const name of names)
      times.creating.push(await timeOf(() => createPostgresStore(schema, pool, { schemaName: name }).ready()));
    const [stores, before] = [[], heap()];
    for (const name of names) {
      times.making.push(await timeOf(() => stores.push(createPostgresStore(schema, pool, { schemaName: name }))));
      times.opening.push(await timeOf(() => stores.at(-1).ready()));
      times.querying.push(
        await timeOf(() => stores.at(-1).query({ type: "products", id: 1, select: ["*", { tags: ["*"] }] })),
      );
    }
    const each = (heap() - before) / stores.length;
    const unshared = [];
    for (let i = 0; i < 21; i++)
      unshared.push(await timeOf(() => createPostgresStore({ ...schema, version: i + 1 }, pool)));
    printTable(
      `One more of ${TENANTS.toLocaleString("en")} stores, each on a schema of its own`,
      ["making the store", "÷ with a model of its own", "opening it", "its first query", "heap", "creating its tables"],
      [
        [
          showTime(times.making),
          (median(times.making) / median(unshared)).toFixed(2),
          showTime(times.opening),
          showTime(times.querying),
          `${Math.round(each / 1000)} kB`,
          showTime(times.creating),
        ],
      ],
    );
  } finally {
    for (const name of names) await client.query(`DROP SCHEMA IF EXISTS ${name} CASCADE`);
  }
}
