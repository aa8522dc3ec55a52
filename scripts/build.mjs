// Compiles every package, then lays the output out twice: as each workspace
// package's dist/, and bundled, as the root package's.
// It needs no workspace links, so it also runs when npm installs the root from a git URL.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundlePackages, bundleWorker } from "./bundle.mjs";
import { bundleStudio } from "./bundle-studio.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const compiled = join(root, ".build");
const bundle = join(root, "dist");
const remove = (folder) => rmSync(folder, { recursive: true, force: true });

function compile(project) {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  try {
    execFileSync(process.execPath, [tsc, "--project", project], { cwd: root, stdio: "inherit" });
  } catch {
    process.exit(1);
  }
}

function layOut(name) {
  const [source, dist] = [join(compiled, name, "src"), join(root, "packages", name, "dist")];
  remove(dist);
  cpSync(source, dist, { recursive: true });
  if (name !== "cli") cpSync(source, join(bundle, name), { recursive: true, filter: (file) => !file.endsWith(".js") });
}

remove(compiled);
compile(".");
remove(bundle);
readdirSync(compiled).forEach(layOut);
// Only these may use what a web worker has.
compile("tsconfig.web.json");
["client", "http", "sqlite-store"].forEach(layOut);
// Only the command may use Node's own modules, so it is compiled apart.
compile("packages/cli");
layOut("cli");
await bundlePackages(compiled, bundle);
for (const folder of [join(bundle, "sqlite-store/browser"), join(root, "packages/sqlite-store/dist/browser")])
  await bundleWorker(compiled, join(folder, "worker.js"));
await bundleStudio(compiled, join(root, "packages/studio"), join(bundle, "studio"));
cpSync(join(bundle, "studio"), join(root, "packages/cli/dist/studio"), { recursive: true });
remove(compiled);
