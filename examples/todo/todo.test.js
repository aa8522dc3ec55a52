import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { createSQLiteStore } from "espalier/sqlite";
import { expect, it, onTestFinished } from "vitest";

function newList() {
  const cwd = mkdtempSync(join(tmpdir(), "todo-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const script = fileURLToPath(new URL("todo.ts", import.meta.url));
  return {
    file: join(cwd, "todo.db"),
    todo: (...args) =>
      execFileSync(process.execPath, ["--import", createRequire(import.meta.url).resolve("tsx"), script, ...args], {
        cwd,
        encoding: "utf8",
      }),
  };
}

it("keeps tasks between runs", () => {
  const { todo } = newList();
  todo("add", "Prune", "garden");
  todo("add", "Rest");
  expect(todo("done", "1")).toBe("2 [ ] Rest\n1 [x] Prune #garden\n");
});

it("upgrades a file from version 1", async () => {
  const { file, todo } = newList();
  const attributes = { id: { type: "integer" }, text: { type: "string" }, done: { type: "boolean", default: false } };
  const db = new Database(file);
  await createSQLiteStore({ version: 1, resources: { tasks: { attributes } } }, db).create("tasks", {
    text: "Prune #garden #spring",
  });
  db.close();
  expect(todo("add", "Rest")).toBe("1 [ ] Prune #garden #spring\n2 [ ] Rest\n");
});
