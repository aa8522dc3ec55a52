import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Runs a TypeScript compiler, by the name of its package, on the project in a folder. */
export function compile(folder, { compiler = "typescript", flags = [] } = {}) {
  const manifest = createRequire(import.meta.url).resolve(`${compiler}/package.json`);
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  return spawnSync(process.execPath, [tsc, "--project", ".", "--pretty", "false", ...flags], {
    cwd: folder,
    encoding: "utf8",
  });
}
