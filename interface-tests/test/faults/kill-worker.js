// Writes until it is killed. It prints each step's number once the store has acknowledged it.
import { writeSync } from "node:fs";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import pg from "pg";
import { Database } from "../support/sqlite-driver.js";
import { JOBS } from "./kill-jobs.js";

const { job, file, url, schemaName } = JSON.parse(process.argv[2]);
const connection = url ? new pg.Pool({ connectionString: url, application_name: schemaName }) : new Database(file);
const open = (schema, config) =>
  url
    ? createPostgresStore(schema, connection, { ...config, schemaName })
    : createSQLiteStore(schema, connection, config);

const step = JOBS[job].start(open);
for (let n = 1; ; n++) {
  await step(n);
  writeSync(1, `${n}\n`);
}
