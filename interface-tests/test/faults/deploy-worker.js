// Opens a store, and is killed a few milliseconds after a given statement, which is mostly in the middle of a later one.
import pg from "pg";
import { openDeploy } from "./deploy-jobs.js";

const { job, url, schemaName, after, delay } = JSON.parse(process.argv[2]);
const kill = () => process.kill(process.pid, "SIGKILL");
let statements = 0;
const onStatement = () => ++statements === after && setTimeout(kill, delay);
await openDeploy(job, new pg.Pool({ connectionString: url }), { schemaName, onStatement }).ready();
kill();
