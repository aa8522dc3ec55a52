import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { espalier } from "../contenders/espalier.js";
import { shopOn, temporaryFolder } from "../databases.js";
import { judge, printTable, showRatio } from "../report.js";
import { BULK_ROWS, workloadsAt } from "../shop/workloads.js";
import { race, ratioOf } from "../timing.js";

const DATABASES = ["memory", "SQLite", "PostgreSQL"];

async function callsAt(database, scale, isByHand) {
  const { store, tidy, byHand } = await shopOn(database, scale);
  const [calls, { reads, writes }] = [isByHand ? byHand : espalier(store), workloadsAt(scale)];
  const each = (key, argumentsOf) => [calls[key]].flat().map((call) => (n) => call(...argumentsOf(n)));
  const rows = Array.from({ length: scale }, (_, n) => writes.bulk[1](n)[0]).flat();
  return {
    tidy,
    "by id": each("byId", reads.byId[1]),
    tree: each("tree", reads.tree[1]),
    cursor: each("cursor", reads.cursor[1]),
    scan: each("scan", (n) => [n % 100]),
    "bulk write": each("bulk", () => [rows]),
  };
}

const LIMITS = { "by id": 1.5, tree: 1.5, cursor: 1.5, scan: 12, "bulk write": 12 };

async function slowdowns(database, isByHand) {
  const [small, large] = [await callsAt(database, 1, isByHand), await callsAt(database, 10, isByHand)];
  const ratios = {};
  for (const name of Object.keys(LIMITS)) {
    const options = name === "bulk write" ? { rounds: 5, tidy: () => Promise.all([small.tidy(), large.tidy()]) } : {};
    const times = await race({ small: small[name], large: large[name] }, (n) => [n], options);
    ratios[name] = ratioOf(times.large, times.small);
  }
  return ratios;
}

export async function scale() {
  const rows = [];
  for (const database of DATABASES) {
    const ratios = await slowdowns(database, false);
    rows.push([database, ...Object.values(ratios).map(showRatio)]);
    // What the database itself loses to caches shows in hand-written SQL too.
    if (database !== "memory")
      rows.push([`${database}, prepared SQL`, ...Object.values(await slowdowns(database, true)).map(showRatio)]);
    for (const [title, most] of Object.entries({ "by-id, tree and cursor reads": 1.5, "scans and bulk writes": 12 })) {
      const medians = Object.keys(LIMITS).flatMap((name) => (LIMITS[name] === most ? [ratios[name].median] : []));
      judge(`${database} at ten times the data: ${title}, worst`, Math.max(...medians), most);
    }
  }
  printTable(
    `Ten times the data (a bulk write is then ${(BULK_ROWS * 10).toLocaleString("en")} rows)`,
    ["store", ...Object.keys(LIMITS)],
    rows,
  );
}

/** Heap sizes come from a process of their own, where nothing else is in the heap. */
function inOwnProcess(...args) {
  const script = fileURLToPath(new URL("heap-probe.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", script, temporaryFolder(), ...args], { encoding: "utf8" }),
  );
}

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

export function streaming() {
  const rows = ["SQLite", "PostgreSQL"].map((database) => {
    const [small, large] = ["100000", "1000000"].map((count) => inOwnProcess(database, "stream", count));
    judge(`${database} peak heap, streaming 1,000,000 rows ÷ 100,000`, large.heap / small.heap, 1.5);
    return [database, megabytes(small.heap), megabytes(large.heap)];
  });
  printTable("Peak live heap while streaming", ["store", "100,000 rows", "1,000,000 rows"], rows);
}

export function shapes() {
  const rows = DATABASES.map((database) => {
    const [small, large] = ["10000", "100000"].map((count) => inOwnProcess(database, "shapes", count));
    judge(`${database} peak heap, 100,000 query shapes ÷ 10,000`, large.heap / small.heap, 1.5);
    if (large.prepared) judge("statements prepared on the server after 100,000 shapes", large.prepared, 220);
    return [database, megabytes(small.heap), megabytes(large.heap)];
  });
  printTable("Peak live heap over distinct query shapes", ["store", "10,000 shapes", "100,000 shapes"], rows);
}
