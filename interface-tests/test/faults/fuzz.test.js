import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { SCALE, SEED } from "../property/choices.js";
import { postgresUrl } from "../support/stores.js";

const WORKER = fileURLToPath(new URL("fuzz-worker.js", import.meta.url));

// A worker that runs out of memory, or gets stuck on one input, is ended, and that fails the test.
it.each(["queries", "writes", "policies", "schemas", "cursors", "patterns", "SQL parameters"])(
  "gives a result or an EspalierError for any %s",
  { timeout: 0 },
  async (target) => {
    const settings = JSON.stringify({
      target,
      seed: SEED,
      runs: (target === "schemas" ? 600 : 3000) * SCALE,
      url: postgresUrl(),
    });
    const { stdout } = await promisify(execFile)(process.execPath, ["--max-old-space-size=256", WORKER, settings], {
      timeout: 100_000 * Math.max(1, SCALE),
    });
    const { accepted, refused, faults } = JSON.parse(stdout);
    console.log(`${target}: ${accepted} accepted, ${refused} refused`);
    expect(faults).toStrictEqual([]);
    expect(Math.min(accepted, refused) / (accepted + refused)).toBeGreaterThan(0.02);
  },
);
