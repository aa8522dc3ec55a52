import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript-5";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { compile } from "../support/compiler.js";
import { espalierProject, instantiationsOf } from "./large-project.js";
import { MISTAKES } from "./mistakes.js";

const here = dirname(fileURLToPath(import.meta.url));

describe.each(["typescript", "typescript-5"])("under %s", (compiler) => {
  it("infers results and refuses mistakes", () => {
    const { status, stdout } = compile(here, { compiler });
    expect({ status, stdout }).toStrictEqual({ status: 0, stdout: "" });
  });

  describe("a mistake gives one short message, at its place", () => {
    const folder = join(here, "generated");
    let errors;

    beforeAll(() => {
      mkdirSync(folder, { recursive: true });
      const calls = MISTAKES.map(([call]) => `store.${call};`);
      writeFileSync(join(folder, "calls.ts"), [...calls, 'import { store } from "../schema.js";'].join("\n"));
      const config = { extends: "../tsconfig.json", compilerOptions: { skipLibCheck: true }, include: ["calls.ts"] };
      writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
      const found = compile(folder, { compiler }).stdout.matchAll(
        /^calls\.ts\((\d+),(\d+)\): error TS\d+: (.*(?:\n .*)*)/gm,
      );
      errors = [...found].map(([, line, column, text]) => ({
        index: line - 1,
        underlined: calls[line - 1].slice(column - 1),
        text,
      }));
    });
    afterAll(() => rmSync(folder, { recursive: true, force: true }));

    it.each(MISTAKES.map((mistake, index) => [...mistake, index]))("%s", (_call, place, words, index) => {
      const [error, ...others] = errors.filter((found) => found.index === index);
      expect(others).toStrictEqual([]);
      expect(error.text).toContain(words);
      expect(error.text).not.toContain("resources");
      expect(error.text.length).toBeLessThanOrEqual(400);
      expect(error.underlined.slice(0, place.length)).toBe(place);
    });
  });
});

it("type-checks 100 resources and 200 nested queries within its budget", () => {
  const folder = join(here, "generated");
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  expect(instantiationsOf(espalierProject("@espalier/memory-store"), folder)).toBeLessThan(250_000);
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

  it.each([
    ['store.first({ type: "authors" })', "email: string | null"],
    ['store.query({ type: "books", select: ["title", { author: "*" }] })', "name: string"],
    ['store.query({ type: "books", group: { by: "state", aggregates: { n: { $count: "*" } } } })', "n: number"],
    ['store.page({ type: "authors", limit: 5 })', "name: string"],
    ['store.from("authors").run()', "name: string"],
    ['store.create("books", { title: "Emma", author: "ann" })', "title: string"],
    ['store.update("authors", { id: "ann" })', 'type: "books"'],
    ['store.delete("books", 1)', "id: number"],
    ["store.dump()", "name: string"],
    ['(await store.trackers.create("all", ["authors"])).changes()', "name: string"],
  ])("shows plain objects for %s", (call, member) => {
    const source = `import { store } from "./schema.js";\nconst result = await ${call};`;
    Object.assign(edited, { text: source, version: edited.version + 1 });
    const { displayParts } = service.getQuickInfoAtPosition(file, source.indexOf("result"), 10_000);
    expect(ts.displayPartsToString(displayParts)).toContain(member);
    expect(ts.displayPartsToString(displayParts)).not.toContain("resources");
  });
});
