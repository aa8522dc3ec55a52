import { deepStrictEqual } from "node:assert";
import { createMemoryStore } from "@espalier/memory-store";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import fc from "fast-check";
import { Database } from "../support/sqlite-driver.js";
import { openPool } from "../support/stores.js";
import { Choices, SCALE, SEED, tapes } from "./choices.js";
import { Clock } from "./clock.js";
import { addComputedFields } from "./computed-fields.js";
import { ConditionMaker } from "./conditions.js";
import { addDerived, addUniqueKeys } from "./derived.js";
import { addSearch } from "./search.js";
import { addChoices } from "./several-types.js";
import { makeData, makeTypes, schemaOf } from "./world.js";

// Bounds the shrinking of a failure, which could otherwise go on for hours.
const MOST_MILLISECONDS = Number(process.env.SHRINK_MS ?? 300_000);

/** Runs `check` for `count` random worlds, each with a function that opens the three stores on it. */
export async function eachWorld(count, check) {
  const pool = openPool({ max: 2 });
  const schemaName = `property_${process.pid}`;
  for (let i = 0; i < Math.ceil(count * SCALE); i++) {
    const seed = SEED * 1_000_000 + i;
    const databases = [];
    const drop = () => pool.query(`DROP SCHEMA IF EXISTS ${schemaName} CASCADE`);
    const open = async (schema, others) => {
      const clock = new Clock();
      const config = { now: clock.now, ...others };
      await drop();
      databases.push(new Database(":memory:"));
      const reopen = {
        SQLite: (given, settings) => createSQLiteStore(given, databases.at(-1), { now: clock.now, ...settings }),
        PostgreSQL: (given, settings) => createPostgresStore(given, pool, { now: clock.now, ...settings, schemaName }),
      };
      const stores = {
        memory: createMemoryStore(schema, config),
        SQLite: reopen.SQLite(schema, config),
        PostgreSQL: reopen.PostgreSQL(schema, config),
      };
      const postgres = { pool, schemaName };
      return Object.defineProperties(stores, {
        reopen: { value: reopen },
        clock: { value: clock },
        postgres: { value: postgres },
      });
    };
    try {
      await check(new Choices(fc.sample(tapes(6000), { seed, numRuns: 1 })[0]), open, seed);
    } finally {
      for (const database of databases) database.close();
      await drop();
    }
  }
}

const spelledOut = (_, value) =>
  typeof value === "bigint" ? `${value}n` : typeof value === "symbol" ? String(value) : value;

/** Checks a property of whatever `make` draws. A failure is shrunk, and shown as JSON. */
export function forAll(seed, numRuns, make, check, tapeLength = 300) {
  const cases = tapes(tapeLength).map((tape) => make(new Choices(tape)));
  const reporter = ({ failed, counterexample, errorInstance }) => {
    if (!failed) return;
    if (!errorInstance) throw new Error(`World ${seed} did not finish.`);
    errorInstance.message = `World ${seed}, with ${JSON.stringify(counterexample[0], spelledOut)}\n${errorInstance.message}`;
    throw errorInstance;
  };
  return fc.assert(fc.asyncProperty(cases, check), {
    seed,
    numRuns,
    reporter,
    interruptAfterTimeLimit: MOST_MILLISECONDS,
    markInterruptAsFailure: true,
  });
}

export const NO_TIME_LIMIT = { timeout: 0 };

/** Types with every feature, and rows for them. */
export function filledWorld(choose, seed) {
  const types = makeTypes(choose, seed);
  addChoices(choose, types);
  const data = makeData(choose, types);
  addSearch(choose, types, data);
  addUniqueKeys(choose, types, data);
  // Derived relationships and computed fields may each be made of the other.
  const maker = new ConditionMaker(choose, data, new Set());
  addDerived(maker, types, 4);
  addComputedFields(choose, types, data);
  addDerived(maker, types, 3);
  return { types, data, schema: schemaOf(types) };
}

export function eachFilledWorld(count, check) {
  return eachWorld(count, async (choose, open, seed) => {
    const { types, data, schema } = filledWorld(choose, seed);
    const initialData = { $comment: `World ${seed}`, ...data };
    await check({ types, schema, data, seed, stores: Object.entries(await open(schema, { initialData })) });
  });
}

export function expectSame(name, actual, expected) {
  deepStrictEqual({ [name]: actual }, { [name]: expected });
}
