// Runs one world's writes on both copies, until one is judged wrong.
import fc from "fast-check";
import { Choices, tapes } from "../choices.js";
import { idOf } from "./columns.js";
import { ddlOf, LOGS } from "./ddl.js";
import { PlainStatements } from "./plain-statements.js";
import { runPlain } from "./plain-writes.js";
import { RowMaker } from "./rows.js";
import { drawWorld } from "./tables.js";
import { runThroughStore } from "./through-store.js";
import { judge } from "./verdict.js";
import { drawWrite } from "./writes.js";

const WRITES_PER_WORLD = 40;
const NO_LOGS = Object.fromEntries(LOGS.map((name) => [name, []]));

/** Sequences may have gaps, so plain SQL draws the numbers that the store really drew and used, in their order. */
function numbersLike(after, next) {
  const last = new Map();
  return (table) => {
    const least = (last.get(table) ?? next - 1) + 1;
    const numbers = after.rows[table.name].map((row) => table.key.numberOf(idOf(table, row)[0]));
    const drawn = numbers.filter((n) => Number.isInteger(n) && n >= least && n < after.next[table.name]);
    return last.set(table, drawn.length > 0 ? Math.min(...drawn) : least).get(table);
  };
}

async function runWrite({ world, copies, store, choose }, write, before, next) {
  const { own, plain: plainCopy, schema } = copies;
  // Now and then the sequences are left as ALTER SEQUENCE ... RESTART leaves them.
  await own.reset(next, choose.chance(0.1));
  const outcome = await runThroughStore(store, copies, write);
  const isLeftOpen = await own.isInTransaction();
  const after = await own.snapshot();
  const isKept = !outcome.error && !outcome.callerError && write.mode !== "own ROLLBACK";
  if (isKept) await plainCopy.reset(next);
  const sql = new PlainStatements(plainCopy, before, numbersLike(after, next));
  const plain = await runPlain(sql, write, { schema, world, shouldCommit: isKept });
  const plainAfter = isKept && (await plainCopy.snapshot());
  return { world, copies, write, next, before, outcome, isLeftOpen, after, isKept, plain, plainAfter, log: sql.log };
}

function describe({ world, write, outcome, plain, log }, { lines }) {
  const [method, ...input] = outcome.call ?? ["query"];
  const setup = ddlOf(world, false).filter((sql) => !sql.endsWith("(source text, entry text)"));
  return {
    setup: [
      ...setup,
      ...world.settings.map((setting) => `SET ${setting.join(" = ")}`),
      ...(world.hasRole ? ["SET ROLE"] : []),
    ],
    lines: [
      `store, ${write.mode}: ${method}(${JSON.stringify(input).slice(1, -1)})`,
      outcome.error ? `threw: ${outcome.error.message}` : `returned: ${JSON.stringify(outcome.result)}`,
      `plain: ${log.join("; ")}${plain.error ? ` -- ${plain.error.message}` : ""}`,
      ...lines.slice(0, 12),
    ],
  };
}

/** Gives the first fault, if there is one. */
export async function runWorld(dialect, openCopies, seed, tally) {
  const choose = new Choices(fc.sample(tapes(6000), { seed, numRuns: 1 })[0]);
  const world = drawWorld(choose, dialect);
  const cleanUps = [];
  try {
    const copies = await openCopies(world, cleanUps);
    const store = copies.own.open(copies.schema, copies.config);
    if (choose.chance(0.5)) await store.ready();
    const maker = new RowMaker(choose);
    maker.rows = (await copies.own.snapshot()).rows;
    for (let i = 1; i <= WRITES_PER_WORLD; i++) {
      const next = 1000 + 100 * i;
      const write = drawWrite({ choose, maker, world, next });
      const step = await runWrite({ world, copies, store, choose }, write, maker.rows, next);
      tally.add(step, seed);
      const fault = judge(step);
      if (fault) return { seed, number: i, kind: `${fault.kind} (${write.kind})`, ...describe(step, fault) };
      maker.rows = { ...step.after.rows, ...NO_LOGS };
    }
  } catch (error) {
    throw new Error(`WORLD=${seed} did not finish: ${error.message}\n${ddlOf(world, false).join(";\n")}`, {
      cause: error,
    });
  } finally {
    for (const cleanUp of cleanUps.toReversed()) await cleanUp();
  }
}
