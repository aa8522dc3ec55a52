// Finds packages by their manifests, so that nothing depends on where a package keeps its files.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const TOOLS = join(ROOT, "interface-tests", "node_modules");

export const packageAt = (folder) => ({ ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder });

/** Each published package's manifest and `folder`, by name. */
export function packagesIn(root) {
  const folders = [".", "interface-tests", ...readdirSync(join(root, "packages")).map((name) => `packages/${name}`)];
  const packages = folders
    .map((folder) => join(root, folder))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map(packageAt);
  return new Map(packages.filter((each) => !each.private).map((each) => [each.name, each]));
}

export function binOf({ folder, bin }, name) {
  return bin?.[name] && join(folder, bin[name]);
}

export function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path)) symlinkSync(realpathSync(target), path, "junction");
}

/** Lets the code in a folder import these packages. */
export function install(packages, folder) {
  for (const [name, each] of packages) link(each.folder, join(folder, "node_modules", name));
}
