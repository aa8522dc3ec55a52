import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { createHandler } from "@espalier/http";
import { createMemoryStore } from "@espalier/memory-store";
import { expect, it } from "vitest";
import {
  collect,
  eventually,
  expectError,
  expectRefused,
  follow,
  library,
  range,
  shelf,
  sleep,
} from "../../src/fixtures.js";
import { connect, serve, serveLibrary } from "../support/http.js";
import { onPostgres, openClient, openPool } from "../support/stores.js";

const call = (method, ...args) =>
  new Request(`http://test/api/$${method}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ args }),
  });

it.each([{ "content-length": 2 ** 30 }, {}])(
  "refuses a large body before its end, with the headers %j",
  async (more) => {
    const { url } = await serveLibrary();
    const request = httpRequest(`${url}/books`, {
      method: "POST",
      headers: { "content-type": "application/json", ...more },
    }).on("error", () => {});
    request.write(`{"title":"${"x".repeat(1_100_000)}`);
    expect((await once(request, "response"))[0].statusCode).toBe(413);
    request.destroy();
  },
);

it("refuses more rows than its limit, and never cuts an answer short", async () => {
  const { remote, send } = await serveLibrary({ limits: { rows: 3 } });
  const books = { type: "books", select: ["id"] };
  await expectError(remote.query({ ...books, limit: 4, where: { id: 1 } }), "limit_exceeded", ["limit"]);
  for (const read of [
    () => remote.query(books),
    () => remote.query({ type: "books", group: { by: "id" } }),
    () => remote.query({ ...books, before: { id: 9 } }),
    () => remote.dump(),
    () => remote.batch([["query", books]]),
    () => collect(remote.watch(books)),
  ])
    await expectError(read(), "limit_exceeded");
  expect([
    (await remote.query({ type: "authors" })).length,
    (await collect(remote.stream(books))).length,
  ]).toStrictEqual([3, 4]);
  expect([(await send("GET", "/books")).body.items.length, (await send("GET", "/books?limit=4")).status]).toStrictEqual(
    [3, 400],
  );
});

it("limits depth, size and batches by default", async () => {
  const { remote, store } = await serveLibrary();
  const deep = range(9).reduce((select) => ({ mentor: { select } }), ["id"]);
  await expectError(remote.query({ type: "authors", select: deep }), "limit_exceeded");
  await expectRefused(store, () => remote.batch(range(101, () => ["create", "tags", {}])), "limit_exceeded");
  await store.update("books", { id: 1, title: "x".repeat(3_000_000) });
  await expectError(remote.query({ type: "books", select: { a: "title", b: "title", c: "title" } }), "limit_exceeded");
  await expectError(remote.batch(range(3, () => ["query", { type: "books" }])), "limit_exceeded");
});

it("limits time", async () => {
  const store = createMemoryStore(library, { sources: { tags: () => new Promise(() => {}) } });
  const { remote } = await serveLibrary({ store, limits: { queryTimeout: 50 } });
  await expectError(remote.query({ type: "tags" }), "timeout");
  await expectError(
    remote.batch([
      ["create", "profiles", {}],
      ["count", { type: "tags" }],
    ]),
    "timeout",
  );
  expect(await store.count({ type: "profiles" })).toBe(0);
});

it("limits open watches, and frees a place when one ends", async () => {
  const { handler } = await serveLibrary({ limits: { watches: 2 } });
  const watch = (type = "books") => handler(call("watch", { type }));
  expect((await watch("bookz")).status).toBe(400);
  const answers = [await watch(), await watch(), await watch()];
  expect(answers.map(({ status }) => status)).toStrictEqual([200, 200, 429]);
  await answers[0].body.cancel();
  answers[0] = await watch();
  expect(answers[0].status).toBe(200);
  for (const { body } of answers) await body.cancel();
});

it("asks for a watch's policy again after watchTime", async () => {
  const store = createMemoryStore(library, { initialData: shelf });
  let read = true;
  const { url } = await serve(
    createHandler({ schema: library, store: () => store.restrict({ tags: { read } }), limits: { watchTime: 50 } }),
  );
  const live = follow(connect(url).watch({ type: "tags", id: "sea" }));
  await live.reaches({ id: "sea" });
  await sleep(400);
  read = false;
  await eventually(() => expect(live.errors.map(({ code }) => code)).toStrictEqual(["forbidden"]));
  expect(live.results).toHaveLength(1);
});

it("keeps only the latest result for a watcher that doesn't read, and reads a stream no further than it is asked", async () => {
  let batches = 0;
  const tracer = {
    startActiveSpan: (name, _, work) =>
      work({
        end: () => {
          batches += name === "stream tags";
        },
      }),
  };
  const store = createMemoryStore(library, {
    initialData: { tags: range(5000, () => ({})), books: [{ id: 1 }] },
    tracer,
  });
  const { handler } = await serveLibrary({ store });
  const query = { type: "books", id: 1, select: ["stock"] };
  const [watch, stream] = [await handler(call("watch", query)), await handler(call("stream", { type: "tags" }))].map(
    ({ body }) => body.getReader(),
  );
  const witness = follow(store.watch(query));
  for (const stock of range(10)) await store.update("books", { id: 1, stock }).then(() => witness.reaches({ stock }));
  await sleep(50);
  const next = async () =>
    JSON.parse(
      Buffer.from((await watch.read()).value)
        .toString()
        .slice(5),
    ).result;
  expect([await next(), await next(), batches]).toStrictEqual([{ stock: 0 }, { stock: 9 }, 1]);
  await Promise.all([watch.cancel(), stream.cancel()]);
});

it.each([
  ["a query", ({ remote }, signal) => remote.query({ type: "books" }, { signal })],
  ["a page", ({ url }, signal) => fetch(`${url}/books`, { signal })],
  ["a stream", ({ remote }, signal) => collect(remote.stream({ type: "books" }, { signal }))],
])("cancels the statement of %s whose client goes away", async (_, read) => {
  const application_name = `gone_${Math.random()}`;
  const store = onPostgres(openPool({ application_name }), library, { initialData: shelf });
  const [served, admin, controller] = [
    await serveLibrary({ store, limits: { queryTimeout: Infinity } }),
    await openClient(),
    new AbortController(),
  ];
  const waiting = (count) =>
    eventually(async () =>
      expect(
        (
          await admin.query(
            "SELECT FROM pg_stat_activity, pg_stat_clear_snapshot() WHERE application_name = $1 AND wait_event_type = 'Lock'",
            [application_name],
          )
        ).rowCount,
      ).toBe(count),
    );
  await served.remote.query({ type: "books" });
  await store.transaction(async (tx) => {
    await tx.sql.run(`LOCK TABLE ${/"\w+"\."books"/.exec((await tx.explain({ type: "books" })).sql)}`);
    const reading = read(served, controller.signal).catch(() => {});
    await waiting(1);
    controller.abort();
    await reading;
    await waiting(0);
  });
});
