// The command's peak memory, as the operating system counts it, for ten times the rows.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import pg from "pg";
import { temporaryFolder, whenDone } from "../databases.js";
import { judge, printTable } from "../report.js";

const BIN = fileURLToPath(new URL("../../packages/cli/bin.js", import.meta.url));
const REPORT_PEAK = new URL("report-peak.js", import.meta.url).href;
const attributes = { id: { type: "integer" }, text: { type: "string" }, amount: { type: "number" } };
const schema = {
  resources: { notes: { attributes, relationships: { parent: { type: "notes", cardinality: "one" } } } },
};

function measure(count) {
  const cwd = temporaryFolder();
  const schemaName = `command_${process.pid}_${count}`;
  const url = `${process.env.TEST_DATABASE_URL}?schema=${schemaName}`;
  const pool = new pg.Pool({ connectionString: process.env.TEST_DATABASE_URL });
  whenDone(() => pool.query(`DROP SCHEMA IF EXISTS ${schemaName} CASCADE`).then(() => pool.end()));
  writeFileSync(join(cwd, "schema.json"), JSON.stringify(schema));
  // A tenth of the rows link to the last one, and so have to wait for it.
  const lines = Array.from(
    { length: count },
    (_, i) => `${i + 1},Note number ${i},${i / 4},${i % 10 === 0 ? count : (i >> 1) + 1}\n`,
  );
  writeFileSync(join(cwd, "notes.csv"), `id,text,amount,parent\n${lines.join("")}`);

  const run = (output, ...args) => {
    const [file, began] = [openSync(join(cwd, output), "w"), performance.now()];
    const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, BIN, ...args], {
      cwd,
      stdio: ["ignore", file, "pipe"],
      encoding: "utf8",
    });
    closeSync(file);
    if (status !== 0) throw new Error(stderr);
    return { megabytes: Number(stderr) / 1000, seconds: (performance.now() - began) / 1000 };
  };
  return {
    "import CSV into SQLite": run("log", "import", "a.db", "notes.csv", "--schema", "schema.json"),
    "export JSON from SQLite": run("all.json", "export", "a.db"),
    "import JSON into SQLite": run("log", "import", "b.db", "all.json", "--schema", "schema.json"),
    "copy to PostgreSQL": run("log", "copy", "a.db", url),
    "export CSV from PostgreSQL": run("log", "export", url, "--type", "notes", "--format", "csv"),
  };
}

export function command() {
  const [small, large] = [measure(100_000), measure(1_000_000)];
  const show = ({ megabytes, seconds }) => `${megabytes.toFixed(0)} MB, ${seconds.toFixed(1)} s`;
  const names = Object.keys(small);
  printTable(
    "The command's peak resident memory, and its time",
    ["", "100,000 rows", "1,000,000 rows"],
    names.map((name) => [name, show(small[name]), show(large[name])]),
  );
  judge(
    "the command's peak memory, 1,000,000 rows ÷ 100,000, worst",
    Math.max(...names.map((name) => large[name].megabytes / small[name].megabytes)),
    1.5,
  );
}
