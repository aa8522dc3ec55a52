import { writeFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { gzipSync } from "node:zlib";
import { createClient } from "@libsql/client";
import { build } from "esbuild";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import { Miniflare } from "miniflare";
import postgres from "postgres";
import { expect, it, onTestFinished } from "vitest";
import result from "./programs/scenario-result.json";
import schema from "./programs/schema.json";
import { run } from "./support/run.js";

const printed = (stores) => `${JSON.stringify(result)}\n`.repeat(stores);

it("runs on Bun", async () => {
  expect(await run("bun", "programs/servers.js", "bun:sqlite")).toBe(printed(3));
});

it("serves on Bun", async () => {
  expect(await run("bun", "programs/bun-server.js")).toBe('[]\n[{"title":"Tides"}]\n');
});

it("passes the interface suite on bun:sqlite", async () => {
  expect(
    await run("bun", "--bun", "node_modules/vitest/vitest.mjs", "run", "--config", "programs/bun.config.js"),
  ).toMatch(/Tests +(\d{3,}) passed \(\1\)/);
});

it("runs on Deno", async () => {
  expect(await run("deno", "run", "--allow-all", "--quiet", "programs/servers.js", "node:sqlite")).toBe(printed(3));
});

it("runs on workerd, with validators that were written ahead", async () => {
  writeFileSync("programs/validators.js", await run("espalier", "validators", "programs/schema.json"));
  const { outputFiles } = await build({
    entryPoints: ["programs/worker.js"],
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    external: ["cloudflare:*", "node:*", ...builtinModules],
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire("/");' },
    write: false,
  });
  const workerd = new Miniflare({
    modules: [{ type: "ESModule", path: "worker.js", contents: outputFiles[0].text }],
    compatibilityDate: "2026-07-01",
    compatibilityFlags: ["nodejs_compat"],
    bindings: { DATABASE_URL: process.env.TEST_DATABASE_URL },
    cf: false,
  });
  onTestFinished(() => workerd.dispose());
  expect(await (await workerd.dispatchFetch("http://localhost")).text()).toBe(
    JSON.stringify({ results: [result, result], refusal: "invalid_schema" }),
  );
});

it.each([
  ["Babel", "babel.spec.js"],
  ["ts-jest", "typed.spec.ts", "--preset", "ts-jest"],
])("runs under Jest with %s", async (_, ...args) => {
  expect(await run("jest", "--config", "commonjs/package.json", ...args)).toMatch(/Tests: +1 passed, 1 total/);
});

it.each([
  ["node10", "commonjs"],
  ["node16", "node16"],
])("has its types under moduleResolution %s", async (resolution, module) => {
  expect(
    await run("tsc", "--project", "commonjs", "--noEmit", "--moduleResolution", resolution, "--module", module),
  ).toBe("");
});

it.each([
  ["cjs"],
  ["esm", 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);'],
])("runs from an esbuild bundle as %s", async (format, forPg = "") => {
  const outfile = `bundled/servers.${format === "cjs" ? "cjs" : "mjs"}`;
  await build({
    entryPoints: ["programs/servers.js"],
    bundle: true,
    platform: "node",
    format,
    outfile,
    banner: { js: forPg },
    logLevel: "error",
  });
  expect(await run(process.execPath, outfile)).toBe(printed(2));
});

it("knows its errors where it is loaded both ways", async () => {
  expect(await run(process.execPath, "commonjs/both-ways.js")).toBe("false true true\n");
  expect(await run(process.execPath, "--no-experimental-require-module", "commonjs/both-ways.js")).toBe(
    "true true true\n",
  );
});

it("refuses other drivers by name", () => {
  expect(() => createSQLiteStore(schema, createClient({ url: ":memory:" }))).toThrow("@libsql/client is not supported");
  expect(() => createPostgresStore(schema, postgres(process.env.TEST_DATABASE_URL))).toThrow(
    "postgres.js is not supported",
  );
});

it("leaves Ajv and RE2 out of what a page loads first", async () => {
  const contents = 'export { defineSchema } from "espalier"; export { createMemoryStore } from "espalier/memory";';
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    outdir: "page",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  const first = new Set(["page/stdin.js"]);
  for (const file of first)
    for (const { path, kind } of metafile.outputs[file].imports) if (kind === "import-statement") first.add(path);
  expect(
    [...first].flatMap((file) => Object.keys(metafile.outputs[file].inputs)).filter((input) => /ajv|re2/.test(input)),
  ).toStrictEqual([]);
  const sizeOf = (files) => files.reduce((sum, file) => sum + gzipSync(file.contents).length, 0);
  console.log({
    first: sizeOf(outputFiles.filter(({ path }) => [...first].some((file) => path.endsWith(file)))),
    all: sizeOf(outputFiles),
  });
});
