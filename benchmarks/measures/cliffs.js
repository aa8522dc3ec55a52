// Everyday reads of 500,000 skewed rows, against the quickest SQL written for each.

import { createMemoryStore } from "espalier/memory";
import { forum, forumRows, legacy, legacyTables } from "../../interface-tests/test/support/skewed-data.js";
import { forumReads, legacyReads } from "../../interface-tests/test/support/skewed-reads.js";
import { openPostgres, openSQLite, report } from "../against-sql.js";
import { judge } from "../report.js";

const ROWS = 500_000;

async function judged(title, ...rest) {
  const results = await report(`Skewed reads ${title}`, ...rest);
  judge(`skewed reads ${title} ÷ (2 × SQL + 0.3 ms), worst`, Math.max(...results.map(({ share }) => share)), 1);
}

async function cliffsOn(dialect, { open, run, prepare }) {
  const own = open(forum);
  await own.ready();
  await run(forumRows(dialect, ROWS) + legacyTables(dialect, ROWS));
  const { schema, config } = legacy(dialect);
  await judged(
    `on ${dialect}`,
    [
      [own, forumReads(ROWS)],
      [open(schema, config), legacyReads(ROWS, dialect)],
    ],
    prepare,
    dialect,
  );
  return own;
}

export async function cliffsSqlite() {
  const database = openSQLite();
  const own = await cliffsOn("SQLite", database);
  const memory = createMemoryStore(forum, { initialData: await own.dump(), limits: { listLength: Infinity } });
  await memory.ready();
  await judged("in memory, against SQLite", [[memory, forumReads(ROWS)]], database.prepare, "SQLite");
}

export const cliffsPostgres = async () => void (await cliffsOn("PostgreSQL", await openPostgres()));
