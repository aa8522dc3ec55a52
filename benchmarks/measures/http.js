// The handler against routes written by hand, on one server, and what many watchers and a slow one cost.

import { deepStrictEqual } from "node:assert";
import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createHandler } from "espalier/http";
import { createPostgresStore } from "espalier/postgres";
import { toNodeHandler } from "srvx/node";
import { drizzle } from "../contenders/drizzle.js";
import { postgresByHand } from "../contenders/postgres-by-hand.js";
import { prisma } from "../contenders/prisma.js";
import { shopOn, whenDone } from "../databases.js";
import { judge, printTable, showRatio, showTime } from "../report.js";
import { schema } from "../shop/schema.js";
import { workloadsAt } from "../shop/workloads.js";
import { median, ratioOf } from "../timing.js";

const CONNECTIONS = 32;
const ROUNDS = 15;
const WATCHERS = 1000;
const READABLE = Object.fromEntries(Object.keys(schema.resources).map((type) => [type, { read: true }]));
const SELECT = ["id", "name", { orders: ["id", "total", { items: ["id", "quantity", { product: ["name"] }] }] }];

// Prisma gives its ids as bigints. This is the quickest way to send them.
const sendBigIntsAsNumbers = () =>
  Object.assign(BigInt.prototype, {
    toJSON() {
      return Number(this);
    },
  });

async function listen(handler) {
  const server = createServer(toNodeHandler(handler)).listen({ port: 0, host: "127.0.0.1", backlog: WATCHERS });
  await once(server, "listening");
  whenDone(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export async function http() {
  const { schemaName, openPool } = await shopOn("PostgreSQL");
  const pool = openPool(10);
  const store = createPostgresStore(schema, pool, { schemaName });
  const [{ plain, prepared }, client] = [drizzle("PostgreSQL", pool), prisma(pool, schemaName)];
  whenDone(client.close);
  sendBigIntsAsNumbers();
  const byHand =
    (read) =>
    async ({ url }) =>
      new Response(JSON.stringify(await read(Number(new URL(url).pathname.split("/")[3]))), {
        headers: { "content-type": "application/json" },
      });
  const routes = [
    ["Espalier", createHandler({ schema, basePath: "/0", store: () => store.restrict(READABLE) })],
    ["prepared SQL", byHand(postgresByHand(pool).tree)],
    ...[plain, prepared].map(({ tree }) => ["Drizzle", byHand(tree)]),
    ...client.tree.map((tree) => ["Prisma", byHand(tree)]),
  ];
  const origin = await listen((incoming) => routes[/\/\/[^/]+\/(\d)/.exec(incoming.url)[1]][1](incoming));
  const ids = Array.from({ length: 1000 }, (_, n) => workloadsAt(1).reads.tree[1](n)[0]);
  const pathsOf = (route) =>
    ids.map(
      (id) => `/${route}/customers/${id}${route === 0 ? `?select=${encodeURIComponent(JSON.stringify(SELECT))}` : ""}`,
    );
  const answerOf = async (route) =>
    JSON.parse(await (await fetch(origin + pathsOf(route)[1])).text(), (key, value) =>
      key === "total" ? Number(value) : value,
    );
  for (const route of routes.keys()) deepStrictEqual(await answerOf(route), await answerOf(0));

  const load = fork(new URL("http-load.js", import.meta.url));
  whenDone(() => load.kill());
  const times = routes.map(() => []);
  for (let round = -2; round < ROUNDS; round++) {
    for (const route of routes.keys()) {
      load.send({ origin, paths: pathsOf(route), connections: CONNECTIONS, milliseconds: 600 });
      const [time] = await once(load, "message");
      if (round >= 0) times[route].push(time);
    }
  }
  const fastest = (who) =>
    times.filter((_, route) => routes[route][0] === who).sort((a, b) => median(a) - median(b))[0];
  const rivals = ["prepared SQL", "Drizzle", "Prisma"];
  const ratios = rivals.map((who) => ratioOf(times[0], fastest(who)));
  printTable(
    `A three-level tree over HTTP, on ${CONNECTIONS} connections`,
    ["requests a second", ...rivals.map((who) => `time ÷ ${who}`)],
    [[Math.round(1000 / median(times[0])).toLocaleString("en"), ...ratios.map(showRatio)]],
  );
  for (const [i, who] of rivals.entries())
    judge(`a request to the handler ÷ a route with ${who}`, ratios[i].median, i === 0 ? 1.11 : 1);
}

export async function watchers() {
  const { schemaName, openPool } = await shopOn("PostgreSQL", 1, "watchers");
  let runs = 0;
  const onStatement = ({ sql }) => {
    runs += /^SELECT .* FROM \S+"payments"/.test(sql);
  };
  const store = createPostgresStore(schema, openPool(10), { schemaName, onStatement });
  whenDone(() => store.close());
  const origin = await listen(
    createHandler({ schema, store: () => store.restrict({ payments: { read: { amount: { gte: 0 } } } }) }),
  );
  const watch = async (query) => {
    const sent = request(`${origin}/$watch`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      agent: false,
    });
    const [response] = await once(sent.end(JSON.stringify({ args: [query] })), "response");
    return response.on("error", () => {});
  };

  const open = await Promise.all(
    Array.from({ length: WATCHERS }, () => watch({ type: "payments", id: 1, select: ["note"] })),
  );
  const eachHears = () => Promise.all(open.map((response) => once(response, "data")));
  await eachHears();
  await sleep(1000);
  const delays = [];
  runs = 0;
  for (let i = 0; i < ROUNDS; i++) {
    const [heard, began] = [eachHears(), performance.now()];
    await store.update("payments", { id: 1, note: `Round ${i}` });
    await heard;
    delays.push(performance.now() - began);
    await sleep(300);
  }
  const runsEach = runs / ROUNDS;
  for (const response of open) response.destroy();

  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  (
    await watch({
      type: "payments",
      limit: 1000,
      select: Object.fromEntries(Array.from({ length: 25 }, (_, i) => [`note${i}`, "note"])),
    })
  ).pause();
  const heldAfter = async (writes) => {
    for (let i = 0; i < writes; i++)
      await store.update("payments", { id: 2, note: `Round ${i}` }).then(() => sleep(30));
    collect();
    await sleep(100);
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const [early, late] = [await heldAfter(40), await heldAfter(400)];
  printTable(
    `${WATCHERS.toLocaleString("en")} watchers of one query and policy, and one who doesn't read`,
    ["runs for a commit", "until all have heard", "growth over 400 more results of 500 kB"],
    [[runsEach.toFixed(1), showTime(delays), `${((late - early) / 1e6).toFixed(1)} MB`]],
  );
}
