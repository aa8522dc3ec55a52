// Compiles every package, then lays the output out twice: as each workspace
// package's dist/, and as the root package's dist/, bundled into a few files because those load sooner.
// It needs no workspace links, so it also runs when npm installs the root from a git URL.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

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

function importByPath(file) {
  const source = readFileSync(file, "utf8").replace(/(from |import\()"@espalier\/([\w/-]+)"/g, (_, keyword, name) => {
    const target = relative(dirname(file), join(bundle, name.includes("/") ? `${name}.js` : `${name}/index.js`));
    return `${keyword}"${target.split(sep).join("/")}"`;
  });
  writeFileSync(file, source);
}

/** The packages have each other by name. The one CommonJS file stays apart, so that it can load on demand. */
const resolvePackages = {
  name: "packages",
  setup({ onResolve }) {
    onResolve({ filter: /^@espalier\// }, ({ path }) => {
      const [, name, entry = "index"] = path.split("/");
      return { path: join(compiled, name, "src", `${entry}.js`) };
    });
    onResolve({ filter: /libraries\.cjs$/ }, () => ({ path: "../core/libraries.cjs", external: true }));
  },
};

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
// Only these may use the Fetch API.
compile("tsconfig.web.json");
["client", "http"].forEach(layOut);
// Only the command may use Node's own modules, so it is compiled apart.
compile("packages/cli");
layOut("cli");
const names = readdirSync(compiled);
for (const file of readdirSync(bundle, { recursive: true })) {
  if (file.endsWith(".d.ts")) importByPath(join(bundle, file));
}
const entries = names
  .filter((name) => name !== "sql")
  .map((name) => [`${name}/index`, join(compiled, name, "src", "index.js")]);
await build({
  entryPoints: Object.fromEntries(entries),
  outdir: bundle,
  chunkNames: "shared/[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  packages: "external",
  plugins: [resolvePackages],
});
remove(compiled);
