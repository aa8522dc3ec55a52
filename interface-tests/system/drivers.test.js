// The drivers that are built on WebAssembly.
import { PGlite } from "@electric-sql/pglite";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import startSQLite from "@sqlite.org/sqlite-wasm";
import { afterAll, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { expectError, library, openValues, shelf, string, valuesOf } from "../src/fixtures.js";
import { runInterfaceTests } from "../src/index.js";
import { temporarySchema } from "../test/support/stores.js";

const [{ oo1 }, pglite] = [await startSQLite(), await PGlite.create()];
afterAll(() => pglite.close());

function openWasm() {
  const db = new oo1.DB();
  onTestFinished(() => db.close());
  return db;
}

const onPGlite = (schema, config) =>
  createPostgresStore(schema, pglite, { schemaName: temporarySchema(pglite), ...config });
const onWasm = (schema, config) => createSQLiteStore(schema, openWasm(), config);

runInterfaceTests("sqlite-wasm", onWasm);
describe("on the caller's thread", () => {
  // Three run reads that would never end, and nothing can stop a statement in PGlite. One needs more stack than it has.
  const BEYOND =
    /^(?:stops a running read|lets a restricted store lower|stops the reads in a|works right up to the limits)/;
  beforeEach(({ task, skip }) => skip(BEYOND.test(task.name)));
  runInterfaceTests("PGlite", onPGlite);
});

it.each([
  ["sqlite-wasm", openWasm, (db) => createSQLiteStore(library, db, { initialData: shelf })],
  ["PGlite", () => pglite, () => onPGlite(library, { initialData: shelf })],
])("joins its owner's transaction on %s, and runs raw SQL", async (_, connect, open) => {
  const db = connect();
  const store = open(db);
  await store.ready();
  await db.exec("BEGIN");
  await store.delete("books", 1);
  await db.exec("ROLLBACK");
  expect(await store.count({ type: "books" })).toBe(4);
  expect(await store.sql.rows("SELECT 1 AS a, 'x' AS a")).toStrictEqual({ names: ["a", "a"], rows: [[1, "x"]] });
  expect((await expectError(store.sql.run("SELECT * FROM nowhere"), "database")).message).toContain("nowhere");
});

it.each([onWasm, onPGlite])("keeps a byte order mark at the start of a text", async (create) => {
  const store = await openValues((schema, initialData) => create(schema, { initialData }), string, ["\ufeffa"]);
  expect(await valuesOf(store)).toStrictEqual(["\ufeffa"]);
});

it("says so when PGlite runs out of stack, and goes on working", async () => {
  const store = onPGlite(library, { initialData: shelf });
  const pages = { $get: "meta.pages" };
  const sum = Array.from({ length: 30 }).reduce((inner) => ({ $add: [{ $coalesce: [inner, pages] }, 1] }), pages);
  await expectError(store.query({ type: "books", select: { sum } }), "limit_exceeded");
  expect(await store.count({ type: "books" })).toBe(4);
});
