import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";
import { TotalsReporter } from "./test/support/totals-reporter.js";

// A plain `npm test` leaves these to .ci/run, and so takes a few minutes.
const LONGEST = [
  "test/cli/commands/*.test.js",
  "test/postgres-client.test.js",
  "test/property/existing/existing.test.js",
];
const NO_CODE_GENERATION = "system/no-code-generation.test.js";
const namesFiles = process.argv.slice(3).some((argument) => !argument.startsWith("-"));

function files() {
  // Those in system/ need more than Node. .ci/system runs them.
  if (process.env.TEST_SYSTEM === "no code generation")
    return { include: [NO_CODE_GENERATION], execArgv: ["--disallow-code-generation-from-strings"] };
  if (process.env.TEST_SYSTEM) return { include: ["system/*.test.js"], exclude: [NO_CODE_GENERATION] };
  // Those in citus/ need a cluster, at TEST_DATABASE_URL.
  if (process.env.TEST_CITUS)
    return { include: ["citus/*.test.js", "test/postgres-pool.test.js"], fileParallelism: false };
  if (process.env.TEST_LONGEST) return { include: LONGEST };
  return {
    include: ["test/**/*.test.js", "../examples/*/*.test.js"],
    exclude: [...configDefaults.exclude, ...(namesFiles ? [] : LONGEST)],
  };
}

export default defineConfig({
  test: {
    ...files(),
    globalSetup: "test/support/global-setup.js",
    reporters: ["default", new TotalsReporter()],
    env: { TZ: "America/Los_Angeles" },
    // The built packages run as they are, just as a user's program runs them.
    server: { deps: { external: [/\/dist\//] } },
    // Vitest would leave one core idle, though most files spend much of their time waiting.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
