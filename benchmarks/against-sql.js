// Times reads of a large database against the quickest SQL written for each.
import { deepStrictEqual, ok } from "node:assert";
import { join } from "node:path";
import Database from "better-sqlite3";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import { connectPostgres, temporaryFolder, whenDone } from "./databases.js";
import { printTable, showRatio, showTime } from "./report.js";
import { geometricMean, median, race, ratioOf } from "./timing.js";

const ALLOWED_MS = 0.3;
/** A statement that is this many times slower than another on its first run is not timed again. */
const HOPELESS = 20;

export function openSQLite() {
  const db = new Database(join(temporaryFolder(), "skewed.sqlite"));
  whenDone(() => db.close());
  db.pragma("journal_mode = WAL");
  const prepare = (sql) => {
    const statement = db.prepare(sql.replaceAll("$1", "?")).pluck();
    const uses = sql.split("$1").length - 1;
    if (uses > 1) return (value) => statement.all(Array(uses).fill(value));
    return (...params) => statement.all(...params);
  };
  // Few SQLite databases are ever analysed. ANALYZE=1 tries one that is.
  const run = (sql) => db.exec(process.env.ANALYZE ? `${sql} ANALYZE` : sql);
  return { open: (schema, config) => createSQLiteStore(schema, db, config), run, prepare };
}

export async function openPostgres() {
  const { client } = await connectPostgres();
  let names = 0;
  const prepare = (text) => {
    const name = `rival_${names++}`;
    return async (...values) => (await client.query({ name, text, values, rowMode: "array" })).rows.flat();
  };
  const run = async (sql) => {
    await client.query(sql);
    await client.query("VACUUM ANALYZE");
  };
  return { open: (schema, config) => createPostgresStore(schema, client, config), run, prepare };
}

const cellsOf = (result) =>
  typeof result === "object" && result !== null ? Object.values(result).flatMap(cellsOf) : [String(result)];

async function measure(
  store,
  prepare,
  { name, before, query, method = "query", params = () => [], cells = (result) => result, ...texts },
  dialect,
) {
  for (let i = 0; before && i < 100; i++) await store.query(before);
  const began = performance.now();
  await store[method](query(0));
  const first = performance.now() - began;

  const rivals = [];
  for (const sql of (dialect === "SQLite" && texts.sqlite) || texts.sql) {
    const run = prepare(sql);
    const start = performance.now();
    for (const n of [1, 2]) {
      const expected = cellsOf(await run(...params(n)));
      ok(expected.length > 0, `"${name}" gives nothing`);
      deepStrictEqual(
        { name, sql, cells: cellsOf(cells(await store[method](query(n)))) },
        { name, sql, cells: expected },
      );
    }
    rivals.push({ call: (n) => run(...params(n)), time: performance.now() - start });
  }
  const least = Math.min(...rivals.map(({ time }) => time));
  const ways = rivals.filter(({ time }) => time < least * HOPELESS).map(({ call }) => call);
  const times = await race({ Espalier: (n) => store[method](query(n)), SQL: ways }, (n) => [n], {
    rounds: 11,
    warmUp: 150,
  });
  const [ours, theirs] = [median(times.Espalier), median(times.SQL)];
  return { name, first, times, ratio: ratioOf(times.Espalier, times.SQL), share: ours / (2 * theirs + ALLOWED_MS) };
}

/** Gives the results, for the caller to judge. */
export async function report(title, groups, prepare, dialect) {
  const results = [];
  for (const [store, reads] of groups)
    for (const read of reads.filter(({ name }) => name.includes(process.env.ONLY ?? "")))
      results.push(await measure(store, prepare, read, dialect));
  printTable(
    title,
    ["read", "first call", "settled", "SQL", "÷ SQL", "÷ (2 × SQL + 0.3 ms)"],
    results.map(({ name, first, times, ratio, share }) => [
      name,
      showTime([first]),
      showTime(times.Espalier),
      showTime(times.SQL),
      showRatio(ratio),
      share.toFixed(2),
    ]),
  );
  const ratios = results.map(({ ratio }) => ratio.median);
  console.log(
    `\n${results.length} reads ÷ SQL: geometric mean ${geometricMean(ratios).toFixed(2)}, worst ${Math.max(...ratios).toFixed(2)}`,
  );
  return results;
}
