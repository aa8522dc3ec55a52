// Compiles every package in one tsc run, then lays the output out twice: as each workspace
// package's dist/, and as the root package's dist/, where the packages import each other by path.
// It needs no workspace links, so it also runs when npm installs the root from a git URL.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const compiled = join(root, ".build");
const bundle = join(root, "dist");
const remove = (folder) => rmSync(folder, { recursive: true, force: true });

function compile() {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  try {
    execFileSync(process.execPath, [tsc], { cwd: root, stdio: "inherit" });
  } catch {
    process.exit(1);
  }
}

function importByPath(file) {
  const source = readFileSync(file, "utf8").replace(/(from |import\()"@espalier\/([\w/-]+)"/g, (_, keyword, name) => {
    const target = relative(dirname(file), join(bundle, name, "index.js"));
    return `${keyword}"${target.split(sep).join("/")}"`;
  });
  writeFileSync(file, source);
}

remove(compiled);
compile();
remove(bundle);
for (const name of readdirSync(compiled)) {
  const dist = join(root, "packages", name, "dist");
  remove(dist);
  for (const target of [dist, join(bundle, name)]) cpSync(join(compiled, name, "src"), target, { recursive: true });
}
for (const file of readdirSync(bundle, { recursive: true })) {
  if (/\.[jt]s$/.test(file)) importByPath(join(bundle, file));
}
remove(compiled);
