import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript-5";
import { describe, expect, it, onTestFinished } from "vitest";
import { espalierProject, instantiationsOf } from "./large-project.js";

const here = dirname(fileURLToPath(import.meta.url));

it.each(["typescript", "typescript-5"])("infers results and refuses mistakes under %s", (name) => {
  const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  const { status, stdout } = spawnSync(process.execPath, [tsc, "--project", here], { encoding: "utf8" });
  expect({ status, stdout }).toStrictEqual({ status: 0, stdout: "" });
});

it("type-checks 100 resources and 200 nested queries within its budget", () => {
  const folder = join(here, "generated");
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  expect(instantiationsOf(espalierProject("@espalier/memory-store"), folder)).toBeLessThan(360_000);
});

describe("the editor", () => {
  const file = join(here, "being-edited.ts");
  const edited = { text: "", version: 0 };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.NodeNext,
      types: [],
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file ? edited.version : 0),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? edited.text : (ts.sys.readFile(name) ?? "")),
  });

  it.each([
    ['query({ type: "|" })', ["authors", "books"]],
    ['query({ type: "books", | })', ["select", "where", "order"]],
    ['query({ type: "books", select: ["|"] })', ["title", "author"]],
    ['query({ type: "books", where: { | } })', ["title", "author", "or"]],
    ['query({ type: "books", where: { title: { | } } })', ["eq", "ilike"]],
    ['query({ type: "books", order: { | } })', ["price"]],
    ['query({ type: "authors", where: { books: { some: { | } } } })', ["price"]],
    ['query({ type: "authors", select: { books: { select: ["|"] } } })', ["title"]],
    ['query({ type: "authors", select: ["name", { books: { where: { | } } }] })', ["price"]],
    ['create("books", { | })', ["title", "author"]],
    ['from("books").where({ | })', ["title"]],
  ])("completes %s", (call, names) => {
    const source = `import { store } from "./schema.js";\nstore.${call};`;
    Object.assign(edited, { text: source.replace("|", ""), version: edited.version + 1 });
    const { entries = [] } = service.getCompletionsAtPosition(file, source.indexOf("|"), {}) ?? {};
    expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  });
});
