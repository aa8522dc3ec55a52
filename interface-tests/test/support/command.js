// Runs the espalier command in a folder of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { openPool, postgresUrl, temporaryFile, temporarySchema } from "./stores.js";

const BIN = fileURLToPath(new URL("../../../packages/cli/bin.js", import.meta.url));

export const ADDRESSES = [
  ["SQLite", () => temporaryFile()],
  ["PostgreSQL", () => `${postgresUrl()}?schema=${temporarySchema(openPool())}`],
];

/** `files` are written first, as they are or as JSON. */
export function commandIn(files = {}) {
  const folder = dirname(temporaryFile());
  const save = (name, content) =>
    writeFileSync(
      join(folder, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  for (const [name, content] of Object.entries(files)) save(name, content);

  function start(...args) {
    const child = spawn(
      process.execPath,
      [BIN, ...args.map((arg) => (typeof arg === "string" ? arg : JSON.stringify(arg)))],
      { cwd: folder },
    );
    onTestFinished(() => void child.kill());
    const output = { stdout: "", stderr: "" };
    for (const name of Object.keys(output)) {
      child[name].setEncoding("utf8").on("data", (text) => {
        output[name] += text;
      });
    }
    child.stdin.on("error", () => {});
    return { child, output, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
  }
  /** Expects success, and gives what was printed. */
  async function run(...args) {
    const { status, stdout, stderr } = await start(...args).ended;
    expect(status, stderr).toBe(0);
    return stdout;
  }
  /** Expects a failure with no stack trace, and gives its message. */
  async function fail(...args) {
    const { status, stdout, stderr } = await start(...args).ended;
    expect({ status, stdout }, stderr).toStrictEqual({ status: 1, stdout: "" });
    expect(stderr).not.toMatch(/^\s+at /m);
    return stderr;
  }
  return { folder, save, start, run, fail, json: async (...args) => JSON.parse(await run(...args)) };
}
