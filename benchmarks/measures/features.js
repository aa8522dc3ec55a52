// What trackers, live queries and policies cost, against the same calls on a store that has never used them.
import { deepStrictEqual } from "node:assert";
import { espalier } from "../contenders/espalier.js";
import { shopOn } from "../databases.js";
import { judge, printTable, showRatio } from "../report.js";
import { schema } from "../shop/schema.js";
import { workloadsAt } from "../shop/workloads.js";
import { geometricMean, race, ratioOf } from "../timing.js";

const DATABASES = ["memory", "SQLite", "PostgreSQL"];
const { reads, writes } = workloadsAt(1);
const WRITES = ["create", "update", "bulk"];
const READS = ["byId", "page", "tree"];

// Every row passes, so the results are the same and the difference is the policy's own cost.
const policyOf = (read) =>
  Object.fromEntries(Object.keys(schema.resources).map((type) => [type, { read, write: read }]));
const [OPEN, CONDITIONAL] = [policyOf(true), policyOf({ id: { ne: -1 } })];

/** For each variant, its time as a ratio to `plain`'s, for each workload. */
async function against(variants, workloads, keys, tidy) {
  const ratios = {};
  for (const key of keys) {
    const calls = Object.fromEntries(Object.entries(variants).map(([name, callsOf]) => [name, callsOf[key]]));
    const { plain, ...others } = await race(calls, workloads[key][1], { tidy, rounds: key === "bulk" ? 7 : undefined });
    for (const name of Object.keys(variants).slice(1))
      ratios[name] = [...(ratios[name] ?? []), ratioOf(others[name], plain)];
  }
  return ratios;
}

/** Restricts the store anew for each call, as a server would for each request. */
function restricting(store, policy) {
  const each =
    (method) =>
    (...args) =>
      store.restrict(policy)[method](...args);
  return espalier(
    Object.fromEntries(["query", "create", "update", "createMany"].map((method) => [method, each(method)])),
  );
}

async function writeCosts(database) {
  const shops = {};
  for (const name of ["plain", "after a tracker is dropped", "tracked", "watched", "under a policy"])
    shops[name] = await shopOn(database, 1, name);
  const { tracked, watched, "after a tracker is dropped": dropped } = shops;
  await dropped.store.trackers.create("gone", ["payments"]);
  await dropped.store.trackers.drop("gone");
  const tracker = await tracked.store.trackers.create("log", ["payments"]);
  const stop = watched.store.watch({ type: "payments", id: 1 }).subscribe(() => {});
  const tidy = async () => {
    await tracker.pause();
    for (const shop of Object.values(shops)) await shop.tidy();
    await tracker.clear();
    await tracker.resume();
  };
  const variants = Object.fromEntries(Object.entries(shops).map(([name, { store }]) => [name, espalier(store)]));
  const ratios = await against(
    { ...variants, "under a policy": restricting(shops["under a policy"].store, CONDITIONAL) },
    writes,
    WRITES,
    tidy,
  );
  stop();
  const [create, update] = ratios["under a policy"];
  if (database !== "memory")
    judge(`${database} single writes under a policy ÷ without, worst`, Math.max(create.median, update.median), 1.5);
  judge(
    `${database} writes after a tracker is dropped ÷ before, geometric mean`,
    geometricMean(ratios["after a tracker is dropped"].map(({ median }) => median)),
    1.05,
  );
  return ratios;
}

async function readCosts(database) {
  const { store } = await shopOn(database);
  const variants = {
    plain: espalier(store),
    "`read: true`": restricting(store, OPEN),
    "a condition on every type": restricting(store, CONDITIONAL),
  };
  for (const key of READS) {
    const [expected, ...others] = await Promise.all(
      Object.values(variants).map((calls) => calls[key](...reads[key][1](1))),
    );
    for (const result of others) deepStrictEqual(result, expected);
  }
  return against(variants, reads, READS);
}

/** The same store's tables, through a store with a time limit. */
export async function timeouts() {
  const rows = [];
  for (const database of DATABASES) {
    const { store, reopen } = await shopOn(database);
    const timed = reopen({ queryTimeout: 5000 });
    await timed.ready();
    const variants = { plain: espalier(store), timed: espalier(timed) };
    for (const [key, [, argumentsOf]] of Object.entries(reads))
      deepStrictEqual(await variants.timed[key](...argumentsOf(1)), await variants.plain[key](...argumentsOf(1)));
    const ratios = (await against(variants, reads, Object.keys(reads))).timed.map(({ median }) => median);
    rows.push([database, geometricMean(ratios).toFixed(2), Math.max(...ratios).toFixed(2)]);
    judge(`${database} reads with a queryTimeout ÷ without, geometric mean`, geometricMean(ratios), 1.05);
  }
  printTable("What a `queryTimeout` costs the ten reads, as a ratio", ["store", "geometric mean", "worst"], rows);
}

export async function features() {
  for (const [title, costs, workloads, keys] of [
    ["What features cost a write, as a ratio to a plain store", writeCosts, writes, WRITES],
    ["What `restrict` and its policy cost a read, as a ratio to a plain store", readCosts, reads, READS],
  ]) {
    const rows = [];
    for (const database of DATABASES)
      for (const [name, ratios] of Object.entries(await costs(database)))
        rows.push([database, name, ...ratios.map(showRatio)]);
    printTable(title, ["store", "", ...keys.map((key) => workloads[key][0])], rows);
  }
}
