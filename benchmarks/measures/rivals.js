import { createPostgresStore } from "espalier/postgres";
import { checkAgreement } from "../agreement.js";
import { drizzle } from "../contenders/drizzle.js";
import { espalier } from "../contenders/espalier.js";
import { postgresByHand } from "../contenders/postgres-by-hand.js";
import { prisma } from "../contenders/prisma.js";
import { prisma8 } from "../contenders/prisma-8.js";
import { shopOn, whenDone } from "../databases.js";
import { judge, printTable, showRatio, showTime } from "../report.js";
import { schema } from "../shop/schema.js";
import { workloadsAt } from "../shop/workloads.js";
import { geometricMean, race, ratioOf } from "../timing.js";

const RIVALS = ["prepared SQL", "Drizzle prepared", "Drizzle plain", "Prisma 7", "Prisma 8"];
const CALLERS = 32;
const SCALE = Number(process.env.SCALE ?? 1);
const { reads, writes } = workloadsAt(SCALE);

async function lineUp(database, { store, connection, byHand, file, schemaName }, pool) {
  const { plain, prepared } = drizzle(database, connection);
  const all = { Espalier: espalier(store), "prepared SQL": byHand };
  if (process.env.RIVALS === "sql") return all;
  const client = prisma(file ?? pool, schemaName);
  whenDone(client.close);
  return {
    ...all,
    "Drizzle prepared": prepared,
    "Drizzle plain": plain,
    "Prisma 7": client,
    ...(pool && { "Prisma 8": await prisma8(pool, schemaName) }),
  };
}

/** Gives, for each workload, Espalier's time as a ratio to each rival's. */
async function compare(title, lineup, workloads, { tidy, adapt = (call) => call } = {}) {
  const results = {};
  for (const [key, [name, argumentsOf]] of Object.entries(workloads)) {
    if (process.env.ONLY && !process.env.ONLY.split(",").includes(key)) continue;
    const contenders = Object.fromEntries(Object.entries(lineup).map(([who, calls]) => [who, calls[key]]));
    await checkAgreement(name, contenders, argumentsOf, tidy !== undefined);
    const adapted = Object.entries(contenders).map(([who, ways]) => [
      who,
      [ways ?? []].flat().map((call) => adapt(call, argumentsOf)),
    ]);
    const times = await race(Object.fromEntries(adapted), argumentsOf, { tidy });
    const ratios = Object.fromEntries(
      RIVALS.filter((rival) => times[rival]).map((rival) => [rival, ratioOf(times.Espalier, times[rival])]),
    );
    results[key] = { name, time: showTime(times.Espalier), ratios };
  }
  const rivals = RIVALS.filter((rival) => Object.values(results).some(({ ratios }) => ratios[rival]));
  printTable(
    title,
    ["workload", "Espalier", ...rivals.map((rival) => `÷ ${rival}`)],
    Object.values(results).map(({ name, time, ratios }) => [
      name,
      time,
      ...rivals.map((rival) => showRatio(ratios[rival])),
    ]),
  );
  return (rival, keep = () => true) =>
    Object.entries(results)
      .filter(([key, { ratios }]) => keep(key) && ratios[rival])
      .map(([, { ratios }]) => ratios[rival].median);
}

async function againstRivals(database) {
  const shop = await shopOn(database, SCALE);
  const lineup = await lineUp(database, shop, shop.openPool?.(1));
  const read = await compare(`Reads on ${database}`, lineup, reads);
  judge(`${database} reads ÷ prepared SQL, geometric mean`, geometricMean(read("prepared SQL")), 1.15);
  const isExempt = (key) => database === "SQLite" && key === "sums";
  judge(
    `${database} reads ÷ prepared SQL, worst${database === "SQLite" ? " but for exact sums" : ""}`,
    Math.max(...read("prepared SQL", (key) => !isExempt(key))),
    1.5,
  );
  for (const [rival, most] of [
    ["Drizzle prepared", 1],
    ["Drizzle plain", 0.5],
    ["Prisma 7", 0.3],
  ]) {
    if (lineup[rival]) judge(`${database} reads ÷ ${rival}, geometric mean`, geometricMean(read(rival)), most);
  }

  const written = await compare(`Writes on ${database}`, lineup, writes, { tidy: shop.tidy });
  judge(
    `${database} single writes ÷ prepared SQL, worst`,
    Math.max(...written("prepared SQL", (key) => key !== "bulk")),
    1.5,
  );
  judge(`${database} bulk write ÷ prepared SQL`, Math.max(...written("prepared SQL", (key) => key === "bulk")), 1.3);
}

export const sqlite = () => againstRivals("SQLite");
export const postgres = () => againstRivals("PostgreSQL");

export async function pool() {
  const { schemaName, openPool } = await shopOn("PostgreSQL", SCALE);
  const connection = openPool(10);
  const store = createPostgresStore(schema, connection, { schemaName });
  const lineup = await lineUp(
    "PostgreSQL",
    { store, connection, schemaName, byHand: postgresByHand(connection) },
    connection,
  );
  let n = 0;
  const together = (call, argumentsOf) => () =>
    Promise.all(Array.from({ length: CALLERS }, () => call(...argumentsOf(n++))));
  const read = await compare(
    `${CALLERS} callers at once, on a PostgreSQL pool of 10`,
    lineup,
    { byId: reads.byId, page: reads.page, tree: reads.tree },
    { adapt: together },
  );
  judge(
    `${CALLERS} reads by id at once ÷ prepared SQL`,
    Math.max(...read("prepared SQL", (key) => key === "byId")),
    0.5,
  );
}

export async function memory() {
  const lineup = {
    Espalier: espalier((await shopOn("memory", SCALE)).store),
    "prepared SQL": (await shopOn("SQLite in memory", SCALE)).byHand,
  };
  const read = await compare("The memory store, against SQLite in memory", lineup, reads);
  judge("memory reads ÷ prepared SQL, geometric mean", geometricMean(read("prepared SQL")), 0.5);
}
