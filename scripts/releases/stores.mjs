// The release's stores stand in for those that others have written on its core and sql packages.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { extract } from "./history.mjs";
import { binOf, install, packageAt, TOOLS } from "./workspace.mjs";

// A switch or a table over the plan's nodes stops being exhaustive when a kind is added, which is allowed.
// The release's suite shows that its queries still give only the kinds that its stores know.
const NOT_EXHAUSTIVE = /error TS(2366|7030):|error TS27(39|40|41):.* type 'Record</;

/** Compiles them against the current packages. Gives the faults, and the current packages with these in their place. */
export function buildStores({ commit, stores, globals }, current, folder) {
  extract(commit, folder, [...stores, globals, "tsconfig.base.json"]);
  const released = stores.map((path) => packageAt(join(folder, path)));
  const packages = new Map([...current, ...released.map((store) => [store.name, store])]);
  install(packages, folder);

  const tsc = binOf(packageAt(join(TOOLS, "typescript")), "tsc");
  const faults = released.flatMap(({ name, folder: cwd }) => {
    const project = {
      extends: join(folder, "tsconfig.base.json"),
      compilerOptions: { rootDir: "src", outDir: "dist" },
      include: ["src", join(folder, globals)],
    };
    writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify(project));
    const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "--pretty", "false"], { cwd });
    const errors = status === 0 ? [] : `${stdout}${stderr}`.trim().split(/\n(?=\S)/);
    return errors.filter((error) => !NOT_EXHAUSTIVE.test(error)).map((error) => `The released ${name}: ${error}`);
  });
  return { packages, faults };
}
