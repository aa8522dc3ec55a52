import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { pnpm } from "../pnpm.mjs";
import { packagesIn, ROOT } from "./workspace.mjs";

/** Writes a commit's files, or those under the given paths, to a folder. */
export function extract(commit, folder, paths = []) {
  if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: ROOT }).status !== 0)
    throw new Error(`The released commit ${commit} is missing. This needs a full clone: try git fetch --unshallow.`);
  mkdirSync(folder, { recursive: true });
  const input = execFileSync("git", ["archive", commit, ...paths], { cwd: ROOT, maxBuffer: Infinity });
  execFileSync("tar", ["-x"], { cwd: folder, input });
}

/** Builds a release with its own locked dependencies, which the checkout may have dropped. Gives its packages. */
export function buildRelease(commit, cwd) {
  extract(commit, cwd);
  const only = ["--filter", ".", "--filter", "./packages/*"];
  pnpm(["install", "--frozen-lockfile", "--ignore-scripts", "--prefer-offline", "--loglevel=error", ...only], { cwd });
  execFileSync("npm", ["run", "--silent", "build"], { cwd, stdio: "inherit" });
  return packagesIn(cwd);
}
