// The connections of databases.js, on the usual drivers.
import { openClient, openSQLite as openDatabase } from "./stores.js";

export function openSQLite() {
  const db = openDatabase();
  const run = (sql, params) => (params ? db.prepare(sql).run(...params) : db.exec(sql));
  return { db, run, rows: (sql) => db.prepare(sql).all().map(Object.values) };
}

export async function openPostgres() {
  const db = await openClient();
  const rows = async (text) => (await db.query({ text, rowMode: "array" })).rows;
  return { db, run: (sql, params) => db.query(sql, params), rows };
}
