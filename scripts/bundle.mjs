// Bundles the compiled packages into the root package's dist/: a few files, because those load sooner, and a CommonJS copy.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file));

function pathFrom(file, target) {
  const path = relative(dirname(file), target).split(sep).join("/");
  return path.startsWith(".") ? path : `./${path}`;
}

/** The packages have each other by name. */
export function packagesIn(compiled) {
  return {
    name: "packages",
    setup({ onResolve }) {
      onResolve({ filter: /^@espalier\// }, ({ path }) => {
        const [, name, entry = "index"] = path.split("/");
        return { path: join(compiled, name, "src", `${entry}.js`), sideEffects: false };
      });
    },
  };
}

/** These stay apart, so that they can load on demand. */
const librariesApart = {
  name: "libraries apart",
  setup({ onResolve }) {
    onResolve({ filter: /^#libraries$/ }, ({ path }) => ({ path, external: true }));
    onResolve({ filter: /libraries\.cjs$/ }, () => ({
      path: "../core/libraries.cjs",
      external: true,
      sideEffects: false,
    }));
  },
};

/** A worker can't wait in the middle of a statement, and needs only this one. */
const onlyPatterns = {
  name: "only patterns",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^#libraries$/ }, ({ path }) => ({ path, namespace: "patterns" }));
    onLoad({ filter: /./, namespace: "patterns" }, () => ({
      contents: 'import { RE2JS } from "re2js"; export default { re2js: () => ({ RE2JS }) };',
      resolveDir: ".",
    }));
  },
};

/** Only the command needs it, so a program that uses the library is spared the install. */
const json5Within = {
  name: "json5 within",
  setup({ onResolve }) {
    onResolve({ filter: /^json5$/ }, () => ({ path: fileURLToPath(import.meta.resolve("json5/dist/index.mjs")) }));
  },
};

const OPTIONS = { bundle: true, format: "esm", platform: "neutral", packages: "external" };

export function bundleWorker(compiled, outfile) {
  const entryPoints = [join(compiled, "sqlite-store/src/browser/worker.js")];
  return build({ ...OPTIONS, entryPoints, outfile, plugins: [packagesIn(compiled), onlyPatterns] });
}

export async function bundlePackages(compiled, dist) {
  for (const file of filesIn(dist).filter((name) => name.endsWith(".d.ts"))) {
    const source = readFileSync(file, "utf8").replace(
      /(from |import\()"@espalier\/([\w/-]+)"/g,
      (_, keyword, name) =>
        `${keyword}"${pathFrom(file, join(dist, name.includes("/") ? `${name}.js` : `${name}/index.js`))}"`,
    );
    writeFileSync(file, source.replace('"#libraries"', `"${pathFrom(file, join(dist, "core/libraries.cjs"))}"`));
  }
  const entries = readdirSync(compiled)
    .filter((name) => name !== "sql")
    .map((name) => [`${name}/index`, join(compiled, name, "src/index.js")]);
  await build({
    ...OPTIONS,
    entryPoints: {
      ...Object.fromEntries(entries),
      "sqlite-store/browser/index": join(compiled, "sqlite-store/src/browser/index.js"),
    },
    outdir: dist,
    chunkNames: "shared/[hash]",
    splitting: true,
    plugins: [packagesIn(compiled), librariesApart, json5Within],
  });
  cpSync(join(compiled, "core/src/libraries-later.js"), join(dist, "core/libraries-later.js"));
  await copyAsCommonJs(dist, join(dist, "cjs"));
}

/** For Jest, and for whatever else can't require an ES module. */
async function copyAsCommonJs(dist, copy) {
  const isWanted = (file) =>
    /\.c?[jt]s$/.test(file) && !/^cli\b|\bbrowser\b|libraries-later/.test(relative(dist, file));
  for (const file of filesIn(dist).filter(isWanted)) {
    const target = join(copy, relative(dist, file));
    cpSync(file, target);
    if (!file.endsWith(".js")) continue;
    const source = readFileSync(file, "utf8").replace('"#libraries"', '"../core/libraries.cjs"');
    writeFileSync(target, (await transform(source, { format: "cjs" })).code);
  }
  writeFileSync(join(copy, "package.json"), '{ "type": "commonjs", "sideEffects": false }\n');
}
