// Follows a query until its first result, and then has to end by itself.
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import pg from "pg";
import { Database } from "../support/sqlite-driver.js";

const { schema, config, url, ending } = JSON.parse(process.argv[2]);
const pool = url && new pg.Pool({ connectionString: url, allowExitOnIdle: true });
const store = pool ? createPostgresStore(schema, pool, config) : createSQLiteStore(schema, new Database(), config);
const stop = store.watch({ type: "tags" }).subscribe(() => {
  console.log("result");
  setTimeout(ending === "stop" ? stop : store.close, 50);
});
if (ending === "at once") stop();
