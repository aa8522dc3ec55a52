// The memory store as a page loads it, where Ajv and RE2 are chunks that come later, or not at all.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { temporaryFile } from "./support/stores.js";

/** `run` gives what a function returns in a fresh process, where it can take the libraries' chunks away and put them back. */
async function bundle() {
  const folder = dirname(temporaryFile());
  const { metafile } = await build({
    stdin: {
      contents: 'export { defineSchema } from "espalier"; export { createMemoryStore } from "espalier/memory";',
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    absWorkingDir: folder,
    outdir: ".",
    outExtension: { ".js": ".mjs" },
    // The repository's own paths would lead to the source.
    tsconfigRaw: "{}",
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    metafile: true,
    logLevel: "error",
  });
  const first = new Set(["stdin.mjs"]);
  for (const file of first)
    for (const { path, kind } of metafile.outputs[file].imports) if (kind === "import-statement") first.add(path);
  const later = Object.keys(metafile.outputs).filter((file) => !first.has(file));
  const run = (program) => {
    writeFileSync(
      join(folder, "program.mjs"),
      `import { renameSync } from "node:fs";
      import { createMemoryStore } from "./stdin.mjs";
      const later = ${JSON.stringify(later)};
      const network = {
        cut: () => later.forEach((file) => renameSync(file, file + ".away")),
        mend: () => later.forEach((file) => renameSync(file + ".away", file)),
      };
      const open = (text, config) => createMemoryStore(
        { resources: { notes: { attributes: { text: { type: "string", ...text }, at: { type: "string", format: "date-time" } } } } },
        config,
      );
      console.log(JSON.stringify(await (${program})({ open, network, outcome: (call) => call.catch(({ code }) => code) })));`,
    );
    return JSON.parse(execFileSync(process.execPath, ["program.mjs"], { cwd: folder, encoding: "utf8" }));
  };
  return { run, size: [...first].reduce((sum, file) => sum + gzipSync(readFileSync(join(folder, file))).length, 0) };
}

it("grows no larger than the docs say", async () => {
  expect((await bundle()).size).toBeLessThan(105_000);
});

it("takes its input as it was at the call, though it has to wait for Ajv", async () => {
  const texts = (await bundle()).run(async ({ open, outcome }) => {
    const row = { id: "a", text: "first", at: new Date("2026-01-01T00:00:00Z") };
    const store = open({ minLength: 2 }, { initialData: { notes: [row] } });
    const calls = ["b", "c"].map((id) => {
      Object.assign(row, { id, text: `then ${id}` }).at.setUTCDate(row.at.getUTCDate() + 1);
      return store.createMany("notes", [row]);
    });
    row.text = row;
    const cyclic = outcome(store.create("notes", row));
    await Promise.all(calls);
    return [await cyclic, await store.query({ type: "notes", select: ["text", "at"] })];
  });
  expect(texts).toStrictEqual([
    "invalid_resource",
    [
      { text: "first", at: "2026-01-01T00:00:00.000Z" },
      { text: "then b", at: "2026-01-02T00:00:00.000Z" },
      { text: "then c", at: "2026-01-03T00:00:00.000Z" },
    ],
  ]);
});

it("fails only the calls that need a library which can't be fetched, and only until it can", async () => {
  const outcomes = (await bundle()).run(async ({ open, network, outcome }) => {
    network.cut();
    const config = { initialData: { notes: [{ text: "ab" }, { text: "cd" }] } };
    const [plain, checked] = [open({}, config), open({ minLength: 2 }, config)];
    const where = { text: { matches: "^a" } };
    const restricted = plain.restrict({ notes: { read: where } });
    const tryAll = async () => [
      await outcome(plain.count({ type: "notes", where })),
      await outcome(plain.count({ type: "notes" })),
      await outcome(checked.count({ type: "notes" })),
      await outcome(plain.updateMany({ type: "notes", all: true, set: { at: null } })),
      await outcome(restricted.count({ type: "notes" })),
    ];
    const offline = await tryAll();
    network.mend();
    return [offline, await tryAll()];
  });
  expect(outcomes).toStrictEqual([
    ["unavailable", 2, "unavailable", 2, "unavailable"],
    [1, 2, 2, 2, 1],
  ]);
});
