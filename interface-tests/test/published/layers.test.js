import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { temporaryFile } from "../support/stores.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));

it("refuses an import that runs upward or sideways, and a folder that is in no layer", () => {
  const packages = dirname(temporaryFile());
  for (const name of ["core", "sql", "memory-store", "http", "client", "cli", "studio"])
    cpSync(join(root, "packages", name, "src"), join(packages, name, "src"), { recursive: true });
  const check = () =>
    spawnSync(process.execPath, [join(root, "scripts/check-layers.mjs"), packages], { encoding: "utf8" });
  expect(check()).toMatchObject({ status: 0, stderr: "" });

  appendFileSync(join(packages, "core/src/write/parse/edit.ts"), 'import type { Draft } from "../draft/drafts.js";');
  appendFileSync(join(packages, "sql/src/raw/scan.ts"), 'export { SqlLog } from "../track/sql-log.js";');
  mkdirSync(join(packages, "cli/src/extra"));
  writeFileSync(join(packages, "cli/src/extra/more.ts"), "");
  const { status, stderr } = check();
  expect([status, ...stderr.trim().split("\n")]).toStrictEqual([
    1,
    'core/write/parse/edit.ts imports ../draft/drafts.js, but "draft" is not below "parse".',
    'sql/raw/scan.ts imports ../track/sql-log.js, but "track" is not below "raw".',
    "cli/extra/more.ts is in no layer.",
  ]);
});
