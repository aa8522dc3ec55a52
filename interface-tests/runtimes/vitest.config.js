import { fileURLToPath } from "node:url";
import { playwright } from "@vitest/browser-playwright";
import { defineConfig } from "vitest/config";
import { LAUNCH } from "./support/chromium.js";

const shims = fileURLToPath(new URL("support/node-shims.js", import.meta.url));
const TIMES = { testTimeout: 240_000, hookTimeout: 240_000 };

export default defineConfig({
  test: {
    fileParallelism: false,
    projects: [
      { test: { name: "node", include: ["*.test.js"], expect: { poll: { timeout: 20_000 } }, ...TIMES } },
      {
        resolve: { alias: { "@espalier/core": "espalier", "node:assert": shims, "node:events": shims } },
        optimizeDeps: {
          exclude: ["@sqlite.org/sqlite-wasm"],
          include: ["espalier", "espalier/browser", "espalier/memory", "espalier > re2js"],
        },
        test: {
          name: "chromium",
          include: ["chromium/*.test.js"],
          ...TIMES,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            api: { host: "127.0.0.1" },
            provider: playwright({ launchOptions: LAUNCH }),
            instances: [{ browser: "chromium" }],
          },
        },
      },
    ],
  },
});
