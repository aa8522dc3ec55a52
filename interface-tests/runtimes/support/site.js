import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright";
import { build, preview } from "vite";
import { onTestFinished } from "vitest";
import { LAUNCH } from "./chromium.js";

/** It forbids code generation, and allows WebAssembly. */
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src data:";

export async function serveSite(root) {
  await build({ root, logLevel: "error" });
  const server = await preview({
    root,
    preview: { host: "127.0.0.1", port: 0, headers: { "content-security-policy": POLICY } },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/** Gives a function that starts a browser, each time on the same profile. */
export function newProfile() {
  const folder = mkdtempSync(join(tmpdir(), "espalier-profile-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return async (options) => {
    const context = await chromium.launchPersistentContext(folder, { ...LAUNCH, ...options });
    onTestFinished(() => context.close());
    return context;
  };
}
