import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { createMemoryStore } from "espalier/memory";
import { createSQLiteStore } from "espalier/sqlite";
import { temporaryFolder } from "../databases.js";
import { judge, printTable, showRatio, showTime } from "../report.js";
import { schema } from "../shop/schema.js";
import { race, ratioOf } from "../timing.js";

async function newStore() {
  const template = new Database(":memory:");
  await createSQLiteStore(schema, template).ready();
  const ddl = template
    .prepare("SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL AND name NOT IN ('sqlite_sequence', 'espalier_meta')")
    .pluck()
    .all()
    .join(";");
  return race(
    { ours: () => createMemoryStore(schema).ready(), rival: () => new Database(":memory:").exec(ddl).close() },
    () => [],
  );
}

const NOTES = {
  resources: { notes: { attributes: { id: { type: "integer" }, text: { type: "string", minLength: 1 } } } },
};

async function firstQuery() {
  const file = join(temporaryFolder(), "notes.sqlite");
  const db = new Database(file);
  await createSQLiteStore(NOTES, db).create("notes", { text: "Hello" });
  db.close();
  const open = `import Database from "better-sqlite3"; const client = new Database(${JSON.stringify(file)});`;
  const run = (program) => () => {
    const cwd = fileURLToPath(new URL("..", import.meta.url));
    const output = execFileSync(process.execPath, ["--input-type=module", "--eval", open + program], {
      cwd,
      encoding: "utf8",
    });
    if (output !== "Hello\n") throw new Error(`The first query gave ${output}`);
  };
  const ours = `import { createSQLiteStore } from "espalier/sqlite";
    console.log((await createSQLiteStore(${JSON.stringify(NOTES)}, client).query({ type: "notes" }))[0].text);`;
  const rival = `import { drizzle } from "drizzle-orm/better-sqlite3"; import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
    console.log(drizzle({ client, jit: true }).select().from(sqliteTable("notes", { id: integer(), text: text() })).all()[0].text);`;
  return race({ ours: run(ours), rival: run(rival) }, () => []);
}

export async function startUp() {
  const measures = [
    ["a new memory store ÷ a new in-memory SQLite database with its tables", await newStore(), 0.1],
    ["a new process's first SQLite query ÷ Drizzle's", await firstQuery(), 1],
  ];
  for (const [title, { ours, rival }, most] of measures) judge(title, ratioOf(ours, rival).median, most);
  printTable(
    "Starting",
    ["measure", "Espalier", "ratio"],
    measures.map(([title, { ours, rival }]) => [title, showTime(ours), showRatio(ratioOf(ours, rival))]),
  );
}
