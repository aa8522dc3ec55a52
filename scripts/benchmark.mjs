// Installs the rivals, and runs the benchmarks against a test server.
import { execFileSync } from "node:child_process";
import "./setup.mjs";
import { pnpm } from "./pnpm.mjs";

const cwd = new URL("../benchmarks", import.meta.url);
pnpm(["install", "--frozen-lockfile"], { cwd });
const command = [
  "../interface-tests/test/support/with-postgres.js",
  process.execPath,
  "--max-old-space-size=4096",
  "--disable-warning=PN_CONTRACT_TYPED_FALLBACK_AVAILABLE",
  "run.js",
];
execFileSync(process.execPath, [...command, ...process.argv.slice(2)], { cwd, stdio: "inherit" });
