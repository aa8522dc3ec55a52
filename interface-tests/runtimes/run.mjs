// Installs the packed package, and other runtimes and tools beside it, in a folder of their own, and runs the tests here.
// It needs a built checkout, TEST_DATABASE_URL and TEST_CHROMIUM. Arguments go to vitest. RUNTIMES_FOLDER keeps the folder.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [here, root] = [".", "../.."].map((path) => fileURLToPath(new URL(path, import.meta.url)));
const folder = process.env.RUNTIMES_FOLDER ?? mkdtempSync(join(tmpdir(), "espalier-runtimes-"));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: "inherit" });
const filter = (file) => !file.includes("node_modules");

try {
  mkdirSync(folder, { recursive: true });
  cpSync(here, folder, { recursive: true });
  cpSync(join(root, "interface-tests/src"), join(folder, "suite"), { recursive: true });
  cpSync(join(root, "examples/notes"), join(folder, "notes"), { recursive: true, filter });
  const tarball = execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder], {
    cwd: root,
    encoding: "utf8",
  });
  const driver = join(folder, "node_modules/better-sqlite3");
  for (const stale of [driver, join(folder, "node_modules/espalier"), join(folder, "package-lock.json")])
    rmSync(stale, { recursive: true, force: true });
  run(
    folder,
    "npm",
    "install",
    "--no-audit",
    "--no-fund",
    "--loglevel=error",
    `./${tarball.trim().split("\n").at(-1)}`,
  );
  // The workspace has compiled this one already.
  symlinkSync(realpathSync(join(root, "interface-tests/node_modules/better-sqlite3")), driver, "junction");
  run(folder, process.execPath, "node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2));
} finally {
  if (!process.env.RUNTIMES_FOLDER) rmSync(folder, { recursive: true, force: true });
}
