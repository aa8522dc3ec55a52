// Reads where results are built with no generated code. The CommonJS copy of the package plays that part.
import { createRequire } from "node:module";
import { espalier } from "../contenders/espalier.js";
import { shopOn } from "../databases.js";
import { judge, printTable } from "../report.js";
import { makeData } from "../shop/data.js";
import { schema } from "../shop/schema.js";
import { workloadsAt } from "../shop/workloads.js";
import { geometricMean, race, ratioOf } from "../timing.js";

const require = createRequire(new URL("../../package.json", import.meta.url));
const copyOf = (name) => require(`./dist/cjs/${name}/index.js`);

/** The package tries once, and then takes code generation for forbidden. */
async function forbidOnce() {
  const { Function: allowed } = globalThis;
  globalThis.Function = class {
    constructor() {
      throw new EvalError("Forbidden.");
    }
  };
  await copyOf("memory-store")
    .createMemoryStore({ resources: { a: {} } })
    .query({ type: "a" });
  globalThis.Function = allowed;
}

export async function noCodeGeneration() {
  await forbidOnce();
  const validator = new (require("ajv").default)();
  const openers = {
    memory: () => copyOf("memory-store").createMemoryStore(schema, { validator, initialData: makeData(1) }),
    SQLite: ({ connection }) => copyOf("sqlite-store").createSQLiteStore(schema, connection, { validator }),
    PostgreSQL: ({ connection, schemaName }) =>
      copyOf("postgres-store").createPostgresStore(schema, connection, { validator, schemaName }),
  };
  const rows = [];
  for (const [database, open] of Object.entries(openers)) {
    const shop = await shopOn(database);
    const other = open(shop);
    await other.ready();
    const [usual, without] = [espalier(shop.store), espalier(other)];
    const ratios = [];
    for (const [key, [, argumentsOf]] of Object.entries(workloadsAt(1).reads)) {
      const times = await race({ usual: [usual[key]], without: [without[key]] }, argumentsOf);
      ratios.push(ratioOf(times.without, times.usual).median);
    }
    rows.push([database, geometricMean(ratios).toFixed(2), Math.max(...ratios).toFixed(2)]);
    judge(`${database} reads with no code generation ÷ with it, worst`, Math.max(...ratios), 2);
  }
  printTable("The ten reads with no code generation, as a ratio", ["store", "geometric mean", "worst"], rows);
}
