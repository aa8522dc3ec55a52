// PostgreSQL with many callers at once.
import { expect, it } from "vitest";
import { eventually, expectError, follow, integer, many, one, range, string } from "../../src/fixtures.js";
import { onPostgres, openClient, openPool, temporarySchema } from "../support/stores.js";

const schema = {
  resources: { notes: { attributes: { id: integer, tenant: integer, text: string, size: { type: "number" } } } },
};
const initialData = { notes: range(40, (id) => ({ id, tenant: id % 2, text: `Note ${id}`, size: id })) };

async function open(config, described = schema) {
  const [pool, statements] = [openPool({ max: 8 }), []];
  const schemaName = temporarySchema(pool);
  const store = onPostgres(pool, described, {
    schemaName,
    initialData,
    onStatement: ({ sql }) => statements.push(sql),
    ...config,
  });
  await store.ready();
  statements.length = 0;
  return { store, statements, pool, notes: `${schemaName}.notes` };
}

const read = (store, id, select = ["text"], options = undefined) => store.query({ type: "notes", id, select }, options);

it("shares one statement between reads by id that start together, across policies of one shape", async () => {
  const { store, statements } = await open();
  const found = await Promise.all(
    range(32, (id) => read(store.restrict({ notes: { read: { tenant: id < 16 ? 0 : 1 } } }), id)),
  );
  expect(found).toStrictEqual(range(32, (id) => (id % 2 === (id < 16 ? 0 : 1) ? { text: `Note ${id}` } : null)));
  expect(statements).toHaveLength(1);
  await read(store, 1);
  expect(statements[1]).not.toContain("unnest");
});

it("shares nothing with sharedReads: false", async () => {
  const { store, statements } = await open({ sharedReads: false });
  await Promise.all(range(4, (id) => read(store, id)));
  expect(statements).toHaveLength(4);
});

it("gives up a shared read of lists that is slow, so that no caller uses up another's time", async () => {
  const relationships = { parent: one("notes", "replies"), replies: many("notes", "parent") };
  const { store, statements, notes } = await open(
    {},
    { resources: { notes: { ...schema.resources.notes, relationships } } },
  );
  const readFour = () =>
    Promise.all(range(4, (id) => read(store.restrict({ notes: { read: true } }), id, { n: { $count: "replies" } })));
  const blocker = await openClient();
  await blocker.query(`BEGIN; LOCK TABLE ${notes}`);
  const reading = readFour();
  await eventually(() => expect(statements).toHaveLength(1));
  await blocker.query("COMMIT");
  expect(await reading).toStrictEqual(range(4, () => ({ n: 0 })));
  expect(statements.splice(0)).toHaveLength(1 + 4);
  await readFour();
  expect(statements.splice(0)).toHaveLength(4);
  await Promise.all(range(4, (id) => read(store, id, { n: { $count: "replies" } })));
  expect(statements).toHaveLength(1);
});

it("gives an error only to the caller whose row or values cause it", async () => {
  const { store, pool, notes } = await open({ limits: { textBytes: 6 } });
  await pool.query(`UPDATE ${notes} SET tenant = 9007199254740993 WHERE id = 2`);
  const outcomes = async (calls) => (await Promise.allSettled(calls)).map(({ value, reason }) => value ?? reason.code);
  expect(await outcomes([1, 2].map((id) => read(store, id, ["tenant"])))).toStrictEqual([{ tenant: 1 }, "database"]);
  const select = { text: { $concat: [{ $get: "text" }] } };
  expect(await outcomes([10, 1].map((id) => read(store, id, select)))).toStrictEqual([
    "limit_exceeded",
    { text: "Note 1" },
  ]);
});

it("keeps a shared statement running for those who still wait, and stops it once nobody does", async () => {
  const { store, pool, notes } = await open();
  const blocker = await openClient();
  const waiting = async () =>
    (await pool.query(`SELECT FROM pg_locks WHERE relation = '${notes}'::regclass AND NOT granted`)).rowCount;
  for (const leaving of [1, 2]) {
    await blocker.query(`BEGIN; LOCK ${notes}`);
    const controllers = range(2, () => new AbortController());
    const calls = controllers.map(({ signal }, id) => read(store, id, ["text"], { signal }));
    await eventually(async () => expect(await waiting()).toBe(1));
    for (const i of range(leaving)) {
      controllers[i].abort();
      await expectError(calls[i], "timeout");
    }
    await eventually(async () => expect(await waiting()).toBe(2 - leaving));
    await blocker.query("COMMIT");
    if (leaving === 1) expect(await calls[1]).toStrictEqual({ text: "Note 1" });
  }
});

it("rolls nothing back between unrelated writers under their policies", async () => {
  const { store, statements } = await open();
  const as = (tenant) => store.restrict({ notes: { read: { tenant }, write: { tenant } } });
  await Promise.all(range(200, (n) => as(n).create("notes", { tenant: n })));
  await Promise.all(range(50, () => as(0).update("notes", { id: 0, size: { increment: 1 } })));
  expect(statements).toHaveLength(250);
  expect(await read(store, 0, ["size"])).toStrictEqual({ size: 50 });
});

it("lets one writer of a watched table send a message at a time, and still sees the others", async () => {
  const { store, pool, notes } = await open();
  const live = follow(store.watch({ type: "notes", id: 1, select: ["text"] }));
  await live.reaches({ text: "Note 1" });
  const [sender, listener] = [await openClient(), await openClient()];
  const heard = [];
  const [{ prosrc }] = (
    await pool.query(
      `SELECT prosrc FROM pg_proc JOIN pg_trigger ON tgfoid = pg_proc.oid WHERE tgrelid = '${notes}'::regclass`,
    )
  ).rows;
  await listener
    .on("notification", ({ payload }) => heard.push(payload))
    .query(`LISTEN ${/pg_notify\(E'(\w+)'/.exec(prosrc)[1]}`);

  await sender.query(`BEGIN; UPDATE ${notes} SET text = 'Held' WHERE id = 2`);
  await pool.query(`UPDATE ${notes} SET text = 'Quiet' WHERE id = 1`);
  await live.reaches({ text: "Quiet" });
  expect(heard).toStrictEqual([]);
  await sender.query("COMMIT");
  await eventually(() => expect(heard).toHaveLength(1));
});
