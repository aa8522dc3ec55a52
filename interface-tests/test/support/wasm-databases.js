// The connections of databases.js, on the drivers that are built on WebAssembly.
import { PGlite } from "@electric-sql/pglite";
import startSQLite from "@sqlite.org/sqlite-wasm";
import { afterAll, onTestFinished } from "vitest";

const [{ oo1, config }, pglite] = [await startSQLite(), await PGlite.create()];
config.warn = () => {};
afterAll(() => pglite.close());

export function openSQLite() {
  const db = new oo1.DB();
  onTestFinished(() => db.close());
  db.exec("PRAGMA foreign_keys = ON");
  return { db, run: (sql, bind) => db.exec({ sql, bind }), rows: (sql) => db.selectArrays(sql) };
}

export function openPostgres() {
  const rows = async (sql) => (await pglite.query(sql, [], { rowMode: "array" })).rows;
  return { db: pglite, run: (sql, params) => (params ? pglite.query(sql, params) : pglite.exec(sql)), rows };
}
