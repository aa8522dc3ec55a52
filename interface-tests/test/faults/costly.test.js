// No query of a client's may hold the process, or fill its heap.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { SCALE } from "../property/choices.js";
import { openPool, postgresUrl, temporarySchema } from "../support/stores.js";

const WORKER = fileURLToPath(new URL("costly-worker.js", import.meta.url));

// Unstopped, many of the queries would take hours.
it.each(["memory", "SQLite", "PostgreSQL"])(
  "ends each costly query on %s, in a small heap",
  { timeout: 0 },
  async (kind) => {
    const args = ["--max-old-space-size=256", WORKER, kind, postgresUrl(), temporarySchema(openPool())];
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      timeout: 120_000 * Math.max(1, SCALE),
      maxBuffer: 2 ** 28,
    });
    const outcomes = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).outcome);
    expect(new Set(outcomes)).toStrictEqual(new Set(["answered", "timeout", "limit_exceeded"]));
  },
);
