// Runs a release's own tests, unchanged, on other packages than its own.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { extract } from "./history.mjs";
import { binOf, install, link, packageAt, TOOLS } from "./workspace.mjs";

const REPORTER = fileURLToPath(new URL("reporter.mjs", import.meta.url));

function layOut(commit, packages, folder) {
  const cwd = join(folder, "interface-tests");
  extract(commit, folder, ["interface-tests"]);
  install(packages, cwd);
  for (const name of readdirSync(TOOLS)) {
    if (!name.startsWith(".")) link(join(TOOLS, name), join(cwd, "node_modules", name));
  }
  // The tests start the command by its path.
  const [cli, bin] = [join(folder, "packages", "cli"), binOf(packages.get("@espalier/cli"), "espalier")];
  mkdirSync(cli, { recursive: true });
  writeFileSync(join(cli, "package.json"), '{ "type": "module" }');
  writeFileSync(join(cli, "bin.js"), `import ${JSON.stringify(pathToFileURL(bin))};`);
  return cwd;
}

/** Gives each test's `{ name, state }`, and the errors outside them. */
export function runTests({ commit, leftOut }, files, packages, folder) {
  const cwd = layOut(commit, packages, folder);
  const vitest = binOf(packageAt(join(TOOLS, "vitest")), "vitest");
  const flags = [
    "--maxWorkers=100%",
    "--reporter=default",
    `--reporter=${REPORTER}`,
    "--update=none",
    `--testNamePattern=^(?!.*${leftOut})`,
  ];
  spawnSync(process.execPath, [vitest, "run", ...files, ...flags], { cwd, stdio: "inherit" });

  const { tests, errors } = JSON.parse(readFileSync(join(cwd, "results.json"), "utf8"));
  const hasRun = (file) => tests.some(({ name, state }) => name.startsWith(file) && state === "passed");
  return {
    tests,
    errors: [...errors, ...files.filter((file) => !hasRun(file)).map((file) => `Nothing passed in ${file}.`)],
  };
}

/** Every failure needs an excuse, and every excuse a failure. */
export function faultsOf(runs, corrected) {
  const failures = Object.entries(runs).flatMap(([on, { tests, errors }]) => [
    ...errors.map((error) => `On ${on}: ${error}`),
    ...tests
      .filter(({ name, state }) => state === "failed" && !corrected.some(({ test }) => test === name))
      .map(({ name }) => `On ${on}, this fails: ${name}`),
  ]);
  const all = Object.values(runs).flatMap(({ tests }) => tests);
  const excuses = corrected.flatMap(({ test, reason }) => {
    const named = all.filter(({ name }) => name === test);
    if (named.length === 0) return `A corrected result names no test: ${test}`;
    if (!named.some(({ state }) => state === "failed")) return `A corrected result no longer fails: ${test}`;
    return reason ? [] : `A corrected result gives no reason: ${test}`;
  });
  return [...failures, ...excuses];
}
