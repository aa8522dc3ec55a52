import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { TotalsReporter } from "./test/support/totals-reporter.js";

export default defineConfig({
  test: {
    // Those in system/ need more than Node. .ci/system runs them.
    include: process.env.TEST_SYSTEM ? ["system/*.test.js"] : ["test/**/*.test.js", "../examples/*/*.test.js"],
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
