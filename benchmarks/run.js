// Runs the measures that the arguments name, or all of them. See docs/performance.md.

import { cpus } from "node:os";
import { closeAll } from "./databases.js";
import * as cliffs from "./measures/cliffs.js";
import { command } from "./measures/command.js";
import * as deploys from "./measures/deploys.js";
import * as everyday from "./measures/everyday.js";
import { features, timeouts } from "./measures/features.js";
import * as graph from "./measures/graph.js";
import * as growth from "./measures/growth.js";
import * as http from "./measures/http.js";
import * as load from "./measures/load.js";
import { noCodeGeneration } from "./measures/no-code-generation.js";
import * as rivals from "./measures/rivals.js";
import * as startUp from "./measures/start-up.js";
import * as typeChecking from "./measures/type-checking.js";
import { printVerdicts } from "./report.js";

const { sqlite, postgres, pool, memory } = rivals;
const MEASURES = {
  sqlite,
  postgres,
  pool,
  memory,
  ...cliffs,
  ...load,
  ...everyday,
  ...graph,
  ...deploys,
  ...http,
  features,
  timeouts,
  noCodeGeneration,
  ...startUp,
  ...typeChecking,
  ...growth,
  command,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
const unknown = wanted.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) throw new Error(`There is no measure "${unknown}". Choose from ${Object.keys(MEASURES).join(", ")}.`);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
try {
  for (const name of wanted) await MEASURES[name]();
  printVerdicts();
} finally {
  await closeAll();
}
