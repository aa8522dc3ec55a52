// Installs what is missing. pnpm then runs the root's `prepare` script, which builds.
import { pnpm } from "./pnpm.mjs";

pnpm(["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"], { cwd: new URL("..", import.meta.url) });
