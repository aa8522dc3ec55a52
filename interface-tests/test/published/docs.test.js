// Every `ts` block in the docs has to compile. One that ends in comment lines has to give or print what they say.

import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { compile } from "../support/compiler.js";
import { openPool, postgresUrl, temporarySchema } from "../support/stores.js";

const here = dirname(fileURLToPath(import.meta.url));
const [root, folder] = [join(here, "../../.."), join(here, "generated")];
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), "utf8");

const context = readFileSync(join(here, "context.ts"), "utf8");
const given = [...context.matchAll(/^export \{([^}]*)\}/gm)]
  .flatMap(([, names]) => names.split(",").map((name) => name.trim()))
  .filter(Boolean);

const GUIDES = ["docs/getting-started.md", "docs/testing.md"];

const examples = pages
  .filter((page) => !GUIDES.includes(page))
  .flatMap((page) =>
    Array.from(textOf(page).matchAll(/```ts\n(.*?)((?:^\/\/ [^\n]*\n)*)```/gms), ([, code, comments], i) => ({
      name: `${page.replace(/\W/g, "-")}-${i + 1}`,
      code,
      result: comments.replace(/^\/\/ /gm, ""),
    })),
  );

function moduleOf({ code, result }) {
  const declares = (name) =>
    new RegExp(`^const (?:\\{[^=]*)?\\b${name}\\b|^import .*\\b${name}\\b.* from`, "m").test(code);
  const imports = `import { ${given.filter((name) => !declares(name)).join(", ")} } from "./context.js";\n`;
  if (!result || code.includes("console.log")) return imports + code;
  // The result is that of the last statement that starts with `await`.
  const at = code.lastIndexOf("\nawait ") + 1;
  const check = `void deepStrictEqual(shown, ${result});\nconsole.log("Same.");`;
  return `import { deepStrictEqual } from "node:assert";\n${imports}${code.slice(0, at)}const shown = ${code.slice(at)}${check}`;
}

let compiled;
beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "context.ts"), context);
  for (const example of examples) writeFileSync(join(folder, `${example.name}.ts`), moduleOf(example));
  const compilerOptions = { strict: true, target: "es2023", module: "nodenext", types: ["node"], skipLibCheck: true };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));

  compiled = compile(folder);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it("type-checks every example", () => {
  expect(examples.length).toBeGreaterThan(20);
  expect({ status: compiled.status, stdout: compiled.stdout }).toStrictEqual({ status: 0, stdout: "" });
});

it.each(examples.filter(({ result }) => result))("gets the result that $name shows", ({ name, code, result }) => {
  const printed = execFileSync(process.execPath, [join(folder, `${name}.js`)], { encoding: "utf8" });
  expect(printed).toBe(code.includes("console.log") ? result : "Same.\n");
});

/** A guide's blocks are whole files, each with its name on its first line. Gives their folder, and what each says it prints. */
function compileGuide(page) {
  const cwd = join(folder, basename(page, ".md"));
  mkdirSync(cwd);
  const files = Array.from(textOf(page).matchAll(/```ts\n\/\/ (\S+)\n(.*?)((?:^\/\/ [^\n]*\n)*)```/gms));
  for (const [, name, code] of files) writeFileSync(join(cwd, name), code);
  writeFileSync(join(cwd, "tsconfig.json"), /```json\n(.*?)```/s.exec(textOf(GUIDES[0]))[1]);
  expect(compile(cwd)).toMatchObject({
    status: 0,
    stdout: "",
  });
  return [cwd, Object.fromEntries(files.map(([, name, , printed]) => [name, printed.replace(/^\/\/ /gm, "")]))];
}

it("gets from an empty folder to a typed API, as its guide says", async () => {
  const [cwd, printed] = compileGuide(GUIDES[0]);
  const server = spawn(process.execPath, ["server.js"], { cwd, env: { PORT: "0" } });
  onTestFinished(() => void server.kill());
  let output = "";
  server.stdout.on("data", (text) => {
    output += text;
  });
  const PORT = await vi.waitFor(() => /127\.0\.0\.1:(\d+)/.exec(output)[1], 30_000);
  expect(output.split(/(?<=\n)/)[0]).toBe(printed["db.ts"]);
  expect(execFileSync(process.execPath, ["client.js"], { cwd, env: { PORT }, encoding: "utf8" })).toBe(
    printed["client.ts"],
  );
});

it("passes the tests in the guide to testing", () => {
  const [cwd, printed] = compileGuide(GUIDES[1]);
  const tests = Object.keys(printed)
    .filter((name) => name.includes(".test."))
    .map((name) => name.replace(/ts$/, "js"));
  expect(
    execFileSync(process.execPath, ["--test", "--test-reporter=tap", ...tests], { cwd, encoding: "utf8" }),
  ).toContain("# pass 4\n# fail 0");
});

// These pages say that their examples run on any store.
const ON_SQL = {
  SQLite: 'createSQLiteStore(schema, new Database(":memory:"))',
  PostgreSQL:
    "createPostgresStore(schema, new pg.Pool({ connectionString: process.argv[2], max: 1, allowExitOnIdle: true }), { schemaName: process.argv[3] })",
};
const portable = examples.filter(({ name }) => /recipes|graph|search/.test(name));

it.each(portable.flatMap(({ name }) => Object.keys(ON_SQL).map((store) => [name, store])))(
  "gets the same from %s on %s",
  (name, store) => {
    const file = join(folder, `${name}-${store}.js`);
    const code = readFileSync(join(folder, `${name}.js`), "utf8").replace(
      /^import .*context.js";$/m,
      'import { createPostgresStore, createSQLiteStore, Database, EspalierError, pg } from "./context.js";',
    );
    writeFileSync(file, `const createMemoryStore = (schema) => ${ON_SQL[store]};\n${code}`);
    expect(
      execFileSync(process.execPath, [file, postgresUrl(), temporarySchema(openPool())], { encoding: "utf8" }),
    ).toBe("Same.\n");
  },
);

it("links only to pages and headings that exist", () => {
  const anchorsOf = (page) =>
    Array.from(textOf(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    Array.from(textOf(page).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)).flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toStrictEqual([]);
});
