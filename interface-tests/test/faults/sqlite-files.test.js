import { closeSync, openSync, statSync, writeFileSync, writeSync } from "node:fs";
import { createSQLiteStore, introspectSQLite } from "@espalier/sqlite-store";
import { expect, it } from "vitest";
import { expectError, library, range, shelf } from "../../src/fixtures.js";
import { openSQLite, temporaryFile } from "../support/stores.js";

async function filled() {
  const file = temporaryFile();
  const db = openSQLite(file);
  await createSQLiteStore(library, db, { initialData: shelf }).createMany(
    "books",
    range(2000, () => ({ title: "x".repeat(200) })),
  );
  db.close();
  return file;
}

it("says that a file is not a database", async () => {
  const file = temporaryFile();
  writeFileSync(file, "These are only words, and quite a number of them. ".repeat(100));
  const db = openSQLite(file);
  for (const call of [() => createSQLiteStore(library, db).ready(), () => introspectSQLite(db)])
    expect((await expectError(call(), "database")).message).toContain("is not a database");
});

it("says that a file is damaged", async () => {
  const file = await filled();
  const [handle, { size }] = [openSync(file, "r+"), statSync(file)];
  writeSync(handle, Buffer.alloc(40_000, 0xff), 0, 40_000, size / 2);
  closeSync(handle);
  const store = createSQLiteStore(library, openSQLite(file));
  expect((await expectError(store.query({ type: "books" }), "database")).message).toContain("damaged");
});

it("reads a read-only file, and says why it can't write or migrate it", async () => {
  const db = openSQLite(await filled(), { readonly: true });
  const store = createSQLiteStore(library, db);
  expect(await store.count({ type: "tags" })).toBe(3);
  const grown = createSQLiteStore({ resources: { ...library.resources, notes: {} } }, db);
  for (const call of [() => store.create("tags", {}), () => store.createMany("tags", [{}]), () => grown.ready()])
    expect((await expectError(call(), "forbidden")).message).toContain("read-only");
});

it("times out behind another connection's lock, and goes on once that is gone", async () => {
  const file = await filled();
  const [other, db] = [openSQLite(file), openSQLite(file)];
  other.exec("BEGIN EXCLUSIVE");
  const store = createSQLiteStore(library, db, { lockTimeout: 50 });
  await expectError(store.ready(), "timeout");
  other.exec("COMMIT");
  await store.ready();
  other.exec("BEGIN EXCLUSIVE");
  for (const call of [
    () => store.count({ type: "tags" }),
    () => store.create("tags", {}),
    () => store.transaction(() => {}),
  ])
    await expectError(call(), "timeout");
  other.exec("COMMIT");
  expect(await store.count({ type: "tags" })).toBe(3);
});

it("says that a file is full, keeps what it had, and names a closed one", async () => {
  const db = openSQLite(await filled());
  const store = createSQLiteStore(library, db);
  db.pragma("max_page_count = 1");
  const big = { title: "x".repeat(100_000) };
  await expectError(store.create("books", big), "storage_full");
  const swallowing = store.transaction(async (tx) => {
    await tx.delete("books", 4);
    await tx.transaction((inner) => inner.createMany("books", [big])).catch(() => {});
    throw new Error("On purpose");
  });
  await expect(swallowing).rejects.toThrow("On purpose");
  expect(await store.count({ type: "books" })).toBe(2004);
  db.close();
  await expectError(store.count({ type: "books" }), "unavailable");
});
