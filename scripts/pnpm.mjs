import { execFileSync } from "node:child_process";

/** Runs the workspace's pnpm through npx, so that a machine needs only Node and npm. */
export function pnpm(args, options) {
  const shell = process.platform === "win32";
  return execFileSync("npx", ["--yes", "pnpm@10.34.9", ...args], { stdio: "inherit", shell, ...options });
}
