// Installs the packages outside the checkout, each way that a user can, and runs a query on each store.
// It needs a built, committed checkout, and a server's address in TEST_DATABASE_URL.
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { pnpm } from "./pnpm.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "espalier-packages-"));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });

const BUNDLED = {
  core: "espalier",
  memory: "espalier/memory",
  sqlite: "espalier/sqlite",
  postgres: "espalier/postgres",
  http: "espalier/http",
  client: "espalier/client",
};
const SEPARATE = {
  core: "@espalier/core",
  memory: "@espalier/memory-store",
  sqlite: "@espalier/sqlite-store",
  postgres: "@espalier/postgres-store",
  http: "@espalier/http",
  client: "@espalier/client",
};

const program = (from) => `
import { deepStrictEqual, rejects } from "node:assert";
import Database from "better-sqlite3";
import pg from "pg";
import { defineSchema, EspalierError } from "${from.core}";
import { createHandler } from "${from.http}";
import { createRemoteStore } from "${from.client}";
import { createMemoryStore } from "${from.memory}";
import { createSQLiteStore } from "${from.sqlite}";
import { createPostgresStore } from "${from.postgres}";

const schema = defineSchema({ resources: { notes: { attributes: { text: { type: "string", minLength: 1 } } } } });
const pool = new pg.Pool({ connectionString: process.env.TEST_DATABASE_URL });
const schemaName = "packages_" + process.pid;
const stores = [createMemoryStore(schema), createSQLiteStore(schema, new Database()), createPostgresStore(schema, pool, { schemaName })];
for (const store of stores) {
  await store.create("notes", { text: "Hello" });
  deepStrictEqual(await store.query({ type: "notes", where: { text: { matches: "^H" } }, select: ["text"] }), [{ text: "Hello" }]);
  await rejects(store.create("notes", { text: "" }), EspalierError);
  const remote = createRemoteStore("http://localhost", { fetch: createHandler({ schema, store, trusted: true }) });
  await rejects(remote.create("notes", { text: "" }), (error) => error instanceof EspalierError && error.code === "invalid_resource");
}
await pool.query("DROP SCHEMA " + schemaName + " CASCADE");
await pool.end();
`;

const typed = (from) => `
import { createMemoryStore } from "${from.memory}";
export * from "${from.sqlite}";
export type { PostgresStore } from "${from.postgres}";
const store = createMemoryStore({ resources: { notes: { attributes: { text: { type: "string" } } } } });
export const notes: { text: string | null }[] = await store.query({ type: "notes", select: ["text"] });
// @ts-expect-error
store.query({ type: "notes", select: ["txet"] });
`;

function check(name, specs, from) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", ...specs, "pg");

  const driver = join(folder, "node_modules", "better-sqlite3");
  if (existsSync(driver)) throw new Error(`Installing from ${name} brought in a package that needs a compiler.`);
  // The workspace has compiled this one already.
  symlinkSync(join(root, "interface-tests", "node_modules", "better-sqlite3"), driver, "junction");
  writeFileSync(join(folder, "program.js"), program(from));
  run(folder, process.execPath, "program.js");
  writeFileSync(join(folder, "typed.ts"), typed(from));
  // Their declarations can name only the types that the installed packages export.
  for (const file of ["schema.ts", "shared-code.ts"]) {
    const source = readFileSync(join(root, "interface-tests", "test", "types", file), "utf8");
    writeFileSync(
      join(folder, file),
      Object.keys(from).reduce((text, key) => text.replaceAll(SEPARATE[key], from[key]), source),
    );
  }
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  const flags = ["--strict", "--declaration", "--emitDeclarationOnly", "--outDir", "declared", "--module", "nodenext"];
  execFileSync(process.execPath, [tsc, ...flags, "typed.ts", "shared-code.ts"], { cwd: folder, stdio: "inherit" });
  checkCommand(folder);
  console.log(`Installed from ${name}, and ran the command and a query on each store.`);
}

/** Copies a database to PostgreSQL, and expects the same answer there. Chinook serves if it is beside the checkout. */
function checkCommand(folder) {
  const espalier = (...args) =>
    execFileSync(join(folder, "node_modules", ".bin", "espalier"), args, { cwd: folder, encoding: "utf8" });
  const chinook = join(root, "..", "shared", "chinook", "chinook.sqlite");
  if (existsSync(chinook)) writeFileSync(join(folder, "music.db"), readFileSync(chinook));
  else {
    writeFileSync(join(folder, "artist.csv"), "id,name\n1,Ann\n");
    writeFileSync(join(folder, "album.csv"), "title,artist\nTides,1\n");
    espalier("import", "music.db", "artist.csv");
    espalier("import", "music.db", "album.csv", "--link", "artist=artist");
  }
  const schemaName = `command_${process.pid}`;
  const url = Object.assign(new URL(process.env.TEST_DATABASE_URL), { search: `schema=${schemaName}` }).href;
  const query = JSON.stringify({ type: "artist", select: ["name", { albums: ["title"] }], order: { name: "asc" } });
  espalier("copy", "music.db", url);
  const [original, copied] = ["music.db", url].map((address) => espalier("query", address, query));
  writeFileSync(join(folder, "drop.sql"), `DROP SCHEMA ${schemaName} CASCADE`);
  espalier("import", url, "drop.sql");
  if (!original.includes('"title"') || copied !== original) throw new Error("The copy gives another answer.");
}

/** Gives the tarballs that `pack` makes, once their manifests and published types have been checked. */
function packed(name, pack) {
  const folder = join(scratch, `${name}-packed`);
  mkdirSync(folder);
  pack(folder);
  const tool = (command, ...args) =>
    execFileSync(join(root, "interface-tests", "node_modules", ".bin", command), args, { stdio: "inherit" });
  const tarballs = readdirSync(folder).map((file) => join(folder, file));
  for (const tarball of tarballs) {
    tool("publint", "run", tarball, "--strict", "--level", "warning");
    if (!tarball.includes("espalier-cli-"))
      tool("attw", tarball, "--profile", "esm-only", "--no-definitely-typed", "--format", "ascii", "--quiet");
  }
  return tarballs;
}

try {
  check(
    "tarball",
    packed("root", (folder) => run(root, "npm", "pack", "--loglevel=error", "--pack-destination", folder)),
    BUNDLED,
  );
  check("git", [`git+${pathToFileURL(root)}`], BUNDLED);
  const packEach = (folder) =>
    pnpm(["--filter", "@espalier/*", "--filter", "!@espalier/interface-tests", "pack", "--pack-destination", folder], {
      cwd: root,
      stdio: "ignore",
    });
  check("workspace packages", packed("workspace", packEach), SEPARATE);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
