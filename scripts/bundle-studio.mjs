// Bundles the studio's page with its libraries, so that no user has to install those.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { packagesIn } from "./bundle.mjs";

export async function bundleStudio(compiled, studio, outdir) {
  const { metafile } = await build({
    entryPoints: [join(studio, "src/main.tsx")],
    outdir,
    bundle: true,
    format: "esm",
    target: ["chrome123", "firefox120", "safari17.5"],
    minify: true,
    legalComments: "none",
    metafile: true,
    plugins: [packagesIn(compiled)],
  });
  cpSync(join(studio, "public"), outdir, { recursive: true });
  writeFileSync(join(outdir, "licences.txt"), licencesOf(Object.keys(metafile.inputs)));
}

function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  return Array.from(folders, (folder) => {
    const read = (file) => readFileSync(resolve(folder, file), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? read(file).trim() : ""}\n`;
  })
    .sort()
    .join(`\n${"-".repeat(80)}\n\n`);
}
