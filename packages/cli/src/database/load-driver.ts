import { createRequire } from "node:module";
import { resolve } from "node:path";

/** Looks beside the command, and then in the current folder's project, for a command that is installed globally. */
export function loadDriver<Driver>(name: string): Driver | undefined {
  for (const from of [import.meta.url, resolve("package.json")]) {
    const require = createRequire(from);
    try {
      require.resolve(name);
    } catch {
      continue;
    }
    return require(name);
  }
  return undefined;
}
