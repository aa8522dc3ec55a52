// Spoils valid requests. Each has to get a clear answer, and a refused one has to change nothing.
import assert from "node:assert";
import { createHandler } from "@espalier/http";
import { createMemoryStore } from "@espalier/memory-store";
import { expect, it } from "vitest";
import { library, shelf } from "../../src/fixtures.js";
import { mutateText, mutateValue } from "../faults/mutate.js";
import { SCALE, SEED } from "../property/choices.js";
import { forAll, NO_TIME_LIMIT } from "../property/each-world.js";
import { EVERYTHING } from "../support/http.js";

const seeded = createMemoryStore(library, { initialData: shelf });
const query = {
  type: "books",
  where: { or: [{ price: { gt: 1 } }, { tags: { some: { id: "sea" } } }] },
  select: ["title", { author: ["name"] }],
  order: { price: "asc" },
  limit: 2,
};
const row = { title: "New", meta: { a: [1] }, tags: { add: ["war"] } };
const CALLS = [
  ...["query", "page", "stream", "watch"].map((method) => [method, query]),
  ["count", { type: "books", where: { title: null } }],
  ["update", "books", { id: 1, ...row }, { if: { title: "Tides" }, select: "*" }],
  ["deleteMany", { type: "books", where: query.where }],
  [
    "batch",
    [
      ["delete", "books", 2],
      ["page", query, { total: true }],
      ["create", "books", row],
    ],
  ],
];
const parameters = (given) =>
  Object.entries(given)
    .map(([name, value]) => `${name}=${encodeURIComponent(JSON.stringify(value))}`)
    .join("&");
const special = [
  [[0, "where", "title"], "date", "0"],
  [[0, "where"], "instance", "Filter"],
];
const REQUESTS = [
  [
    "GET",
    `books?${parameters({ where: query.where, select: query.select, order: query.order, limit: 2, offset: 1, total: true })}`,
  ],
  ["GET", `books/1?${parameters({ select: query.select })}`],
  ["GET", "$openapi.json"],
  ["POST", "books", row],
  ["PATCH", `books/1?${parameters({ if: { title: "Tides" } })}`, { id: 1, ...row }],
  ["DELETE", "tags/sea"],
  ["POST", "$count", { args: [{ type: "books", where: { title: null } }], special }],
  ...CALLS.map(([method, ...args]) => ["POST", `$${method}`, { args }]),
];
const PIECES = [
  ...'%/?&=$[]{}",:\\.-0+ #',
  "%00",
  "%FF",
  "%2F",
  "..",
  "null",
  "1e999",
  "__proto__",
  '"__proto__":',
  '{"id":',
  "\\ud800",
  "🚀",
];

/** Runs `send` with a handler of its own, and gives its status. */
async function judged(send) {
  const [store, errors] = [seeded.fork(), []];
  const handler = createHandler({
    schema: library,
    store: store.restrict(EVERYTHING),
    onError: (error) => errors.push(error),
  });
  const status = await send(handler);
  expect([errors, status < 500, {}.polluted]).toStrictEqual([[], true, undefined]);
  if (status >= 400) expect(await store.dump()).toStrictEqual(await seeded.dump());
  return status;
}

it("answers spoiled URLs, headers and bodies", NO_TIME_LIMIT, async () => {
  const statuses = new Set();
  const make = (choose) => {
    const [method, path, body] = choose.pick(REQUESTS);
    const spoil = (text, chance) => (text && choose.chance(chance) ? mutateText(choose, text, PIECES) : text);
    return [
      method,
      spoil(path, body ? 0.2 : 0.9),
      spoil(JSON.stringify(body), 0.8),
      spoil("application/json", 0.05).replace(/[^ -~]/g, ""),
    ];
  };
  await forAll(SEED, 3000 * SCALE, make, async ([method, path, body, type]) => {
    const send = async (handler) => {
      const response = await handler(
        new Request(`http://test/${path}`, { method, body, headers: { "content-type": type } }),
      );
      if (response.ok) await response.body?.cancel();
      else expect((await response.json()).status).toBe(response.status);
      return response.status;
    };
    statuses.add(await judged(send));
  });
  expect([...statuses]).toStrictEqual(expect.arrayContaining([200, 201, 204, 400, 404, 415, 422]));
});

it("answers spoiled arguments, also the list of special values", NO_TIME_LIMIT, async () => {
  const statuses = new Set();
  await forAll(
    SEED,
    1000 * SCALE,
    (choose) => ({ choose, toJSON: () => "a call" }),
    async ({ choose }) => {
      const [, path, valid] = choose.pick(
        REQUESTS.filter(([method, route]) => method === "POST" && route.startsWith("$")),
      );
      let budget = 100_000;
      let body;
      try {
        body = JSON.stringify(mutateValue(choose, valid), (_, value) => (budget-- > 0 ? value : assert.fail()));
      } catch {
        // JSON can't carry it, so no request can.
        return;
      }
      const send = async (handler) => {
        const response = await handler(
          new Request(`http://test/${path}`, { method: "POST", body, headers: { "content-type": "application/json" } }),
        );
        await response.body?.cancel();
        return response.status;
      };
      statuses.add(await judged(send));
    },
  );
  expect([...statuses]).toStrictEqual(expect.arrayContaining([200, 400, 422]));
});
