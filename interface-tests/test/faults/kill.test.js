import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { createPostgresStore, introspectPostgres } from "@espalier/postgres-store";
import { createSQLiteStore, introspectSQLite } from "@espalier/sqlite-store";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { eventually, sleep } from "../../src/fixtures.js";
import { SEED } from "../property/choices.js";
import { openPool, openSQLite, postgresUrl, temporaryFile, temporarySchema } from "../support/stores.js";
import { JOBS } from "./kill-jobs.js";

const WORKER = fileURLToPath(new URL("kill-worker.js", import.meta.url));
/** For each database and job. */
const ROUNDS = Number(process.env.KILL_ROUNDS ?? 2);
const delays = fc.sample(fc.noBias(fc.nat(150)), { seed: SEED, numRuns: ROUNDS });

/** Gives the number of steps that the worker saw acknowledged. */
async function killAfter(delay, settings) {
  const child = spawn(process.execPath, [WORKER, JSON.stringify(settings)], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "close");
  let printed = "";
  child.stdout.on("data", (text) => {
    printed += text;
  });
  await Promise.race([once(child.stdout, "data"), ended]);
  await sleep(delay);
  child.kill("SIGKILL");
  expect((await ended)[1]).toBe("SIGKILL");
  return Number(printed.trim().split("\n").at(-1));
}

const DATABASES = {
  async SQLite(job, delay, round) {
    const file = temporaryFile();
    const before = openSQLite(file);
    before.exec(`PRAGMA journal_mode = ${round % 2 === 0 ? "WAL" : "DELETE"}`);
    before.close();
    const acknowledged = await killAfter(delay, { job, file });
    const db = openSQLite(file);
    expect([db.pragma("integrity_check", { simple: true }), db.pragma("foreign_key_check")]).toStrictEqual(["ok", []]);
    return [acknowledged, (schema) => createSQLiteStore(schema, db), () => introspectSQLite(db, { recorded: true })];
  },
  async PostgreSQL(job, delay) {
    const pool = openPool();
    const schemaName = temporarySchema(pool);
    const acknowledged = await killAfter(delay, { job, url: postgresUrl(), schemaName });
    await eventually(async () =>
      expect(
        (await pool.query("SELECT 1 FROM pg_stat_activity WHERE application_name = $1", [schemaName])).rowCount,
      ).toBe(0),
    );
    return [
      acknowledged,
      (schema) => createPostgresStore(schema, pool, { schemaName }),
      () => introspectPostgres(pool, { schemaName, recorded: true }),
    ];
  },
};

describe.each(Object.keys(DATABASES))("a writer on %s", (database) => {
  describe.each(Object.keys(JOBS))("that is killed during %s", (job) => {
    it.each([...delays.entries()])(
      "keeps every acknowledged call, and half of none (round %i, %i ms)",
      async (round, delay) => {
        const [acknowledged, open, introspect] = await DATABASES[database](job, delay, round);
        // The last call may have committed without being heard.
        expect([acknowledged, acknowledged + 1]).toContain(await JOBS[job].countSteps(open, introspect));
      },
    );
  });
});
