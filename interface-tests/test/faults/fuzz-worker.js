// Feeds one parser spoilt input, and prints a tally and whatever was neither a result nor an EspalierError.
import { inspect } from "node:util";
import { EspalierError } from "@espalier/core";
import { createMemoryStore } from "@espalier/memory-store";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import fc from "fast-check";
import pg from "pg";
import { Choices, tapes } from "../property/choices.js";
import { makeConstrainedTypes, OperationMaker } from "../property/operations.js";
import { QueryMaker } from "../property/queries.js";
import { makeData, makeTypes, schemaOf } from "../property/world.js";
import { Database } from "../support/sqlite-driver.js";
import { mutateText, mutateValue } from "./mutate.js";

const { target, seed, runs, url } = JSON.parse(process.argv[2]);
const choicesFor = (n, length) => new Choices(fc.sample(tapes(length), { seed: seed * 1_000_000 + n, numRuns: 1 })[0]);
const start = choicesFor(0, 4000);
const types = makeTypes(start);
const [schema, data] = [schemaOf(types), makeData(start, types)];
const [{ name: type, attributes }] = types;
const memory = createMemoryStore(schema, { initialData: data });
const sqlite = createSQLiteStore(schema, new Database(), { initialData: data });
const pool = new pg.Pool({
  connectionString: url,
  allowExitOnIdle: true,
  options: "-c default_transaction_read_only=on -c statement_timeout=1s",
});
const postgres = createPostgresStore({ resources: {} }, pool, { createTables: false });

const REGEX = [
  ..."()[]{}|*+?^$.\\-,a1é",
  "(?i)",
  "(?:",
  "{2,}",
  "{1000}",
  "\\d",
  "\\b",
  "\\u{1F680}",
  "[^",
  "(a*)*",
  "\0",
  "\ud800",
];
const SQL = [..."'\"`[];?$:\\\n\0", "??", ":a", "::", "--", "/*", "*/", "$$", "$a$", "E'", "BEGIN"];
const paged = { type, order: { [attributes[1].name]: "desc" }, limit: 2 };
const { next } = await memory.page(paged);

/** Each gives an input, and what to do with it. */
const TARGETS = {
  queries: (choose) => [
    mutateValue(choose, new QueryMaker(choose, data, new Set()).query(types)),
    (query) => memory.query(query).then(() => sqlite.query(query)),
  ],
  writes(choose) {
    const [method, ...args] = choose
      .list(9, 9, () => new OperationMaker(choose, types).operation(0))
      .find(([name]) => name !== "rotate");
    const at = choose.below(args.length);
    return [
      [method, ...args.with(at, mutateValue(choose, args[at]))],
      ([, ...given]) => memory.fork()[method](...given),
    ];
  },
  policies(choose) {
    const maker = new QueryMaker(choose, data, new Set());
    const rules = types.map((each) => [
      each.name,
      { read: maker.where(maker.scopeOf(each), 1), write: true, hide: [] },
    ]);
    return [mutateValue(choose, Object.fromEntries(rules)), (policy) => memory.restrict(policy).dump()];
  },
  schemas: (choose) => [
    mutateValue(choose, schemaOf(makeConstrainedTypes(choose))),
    (given) => createMemoryStore(given).dump(),
  ],
  cursors: (choose) => [
    choose.chance(0.1)
      ? next
      : choose.either(
          () => mutateText(choose, next, [..."Aa0-_=+/ é"]),
          () => mutateValue(choose, next),
        ),
    (after) => memory.page(paged, { after }),
  ],
  patterns(choose) {
    const [operator, valid] = choose.pick([
      ["matches", "^(a|b+)[c-e]{2,3}\\d$"],
      ["matches", "a"],
      ["ilike", "%a_\\%"],
    ]);
    const query = {
      type,
      where: { [attributes[1].name]: { [operator]: mutateText(choose, valid, [...REGEX, "%", "_"]) } },
    };
    return [query, () => memory.query(query).then(() => sqlite.query(query))];
  },
  "SQL parameters"(choose) {
    const [text, params] = choose.pick([
      ["SELECT ?, '?' /* ? */ -- ?", ["a"]],
      ['SELECT :a AS "b:c", :a', { a: "a" }],
    ]);
    const input = choose.chance(0.5) ? [mutateText(choose, text, SQL), params] : [text, mutateValue(choose, params)];
    return [input, (given) => choose.pick([sqlite, postgres]).sql.all(...given)];
  },
};

const shown = (input) => inspect(input, { depth: 6, maxStringLength: 60, breakLength: Infinity }).slice(0, 1500);
const tally = { accepted: 0, refused: 0, faults: [] };
for (let n = 1; n <= runs && tally.faults.length < 5; n++) {
  const [input, use] = TARGETS[target](choicesFor(n, 400));
  try {
    // The last line shows which input has ended the process.
    if (process.env.TRACE) console.error(n, Math.round(performance.now()), shown(input));
    await use(input);
    tally.accepted++;
  } catch (error) {
    tally.refused++;
    // A fault of the store's own can also come wrapped.
    const isCrash =
      !(error instanceof EspalierError) ||
      (error.code === "database" && target !== "SQL parameters") ||
      /call stack/.test(error.message + error.cause?.message);
    if (isCrash) tally.faults.push(`${n}: ${shown(input)}\n${inspect(error).slice(0, 500)}`);
  }
}
if ({}.polluted) tally.faults.push("Object.prototype has changed.");
console.log(JSON.stringify(tally));
