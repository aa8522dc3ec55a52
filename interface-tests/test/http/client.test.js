import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { skip } from "@espalier/client";
import { createHandler } from "@espalier/http";
import { createMemoryStore } from "@espalier/memory-store";
import { build } from "esbuild";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import {
  collect,
  dateTime,
  decimal,
  expectError,
  expectRefused,
  follow,
  library,
  range,
  shelf,
  string,
} from "../../src/fixtures.js";
import { connect, listen, serve, serveLibrary } from "../support/http.js";
import { STORES } from "../support/stores.js";

it.each(["espalier/client", "@espalier/client"])("bundles %s for a browser in 5 kB", async (entry) => {
  const stdin = { contents: `export * from "${entry}"`, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const { outputFiles, metafile } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    metafile: true,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(5000);
  expect(Object.keys(metafile.inputs).filter((file) => file.includes("node_modules"))).toStrictEqual([]);
});

it("gives every kind of value the meaning that it has locally", async () => {
  const schema = { resources: { items: { attributes: { text: string, at: dateTime, total: decimal(0), data: {} } } } };
  const initialData = {
    items: [{ id: "a", text: "x", at: "2026-01-01T00:00:00Z", total: "12345678901234567890" }, { id: "b" }],
  };
  class Point {
    x = 1;
  }
  const values = [
    ...[
      undefined,
      skip,
      null,
      new Date("2026-01-01"),
      new Date(Number.NaN),
      12345678901234567890n,
      Number.NaN,
      -Infinity,
      -0,
    ],
    ...[
      () => {},
      Symbol("other"),
      new Map(),
      /x/,
      new Uint8Array(1),
      new Point(),
      "\ud800",
      new Array(1),
      { toJSON: () => "x" },
    ],
    ...[JSON.parse('{"__proto__": 1}'), { special: [[["text"], "skip"]] }, Object.create(null)],
  ];
  const outcome = (call) => call.catch(({ code, message, path }) => ({ code, message, path }));
  for (const field of ["text", "at", "total", "data"]) {
    for (const value of values.flatMap((each) => [each, { eq: each }, { in: [each] }])) {
      const [local, store] = range(2, () => createMemoryStore(schema, { initialData }));
      const remote = connect("http://test", { fetch: createHandler({ schema, store, trusted: true }) });
      const where = { [field]: value };
      for (const [method, ...args] of [
        ["query", { type: "items", where }],
        ["update", "items", { id: "a", ...where }],
        ["deleteMany", { type: "items", where }],
        ["dump"],
      ])
        expect(await outcome(remote[method](...args))).toStrictEqual(await outcome(local[method](...args)));
    }
  }
});

describe.each(["memory", "SQLite", "PostgreSQL pool"])("a batch on %s", (name) => {
  const start = () => serveLibrary({ store: STORES[name](library, { initialData: shelf }) });

  it("runs its calls in order, and gives each result", async () => {
    const { remote } = await start();
    expect(
      await remote.batch([
        ["createMany", "tags", [{ id: "new" }]],
        ["load", { tags: [{ id: "old" }] }],
        ["count", { type: "tags", where: { id: skip } }],
      ]),
    ).toStrictEqual([["new"], null, 5]);
  });

  it("changes nothing if one fails, and says which", async () => {
    const { remote, store } = await start();
    const withDelete = (call) => () => remote.batch([["delete", "books", 1], call]);
    await expectRefused(store, withDelete(["create", "books", { id: 2 }]), "conflict", [1, "id"]);
    for (const method of ["restrict", "transaction", "watch", "constructor"])
      await expectRefused(store, withDelete([method, {}]), "invalid_query", [1]);
    await expectRefused(store, withDelete(["query", { type: "books" }, { lock: true }]), "invalid_query", [
      1,
      "options",
      "lock",
    ]);
  });

  it("runs again after a conflict with another", async () => {
    const { remote, store } = await start();
    const move = (by) =>
      remote.batch([
        ["count", { type: "books", where: { stock: 0 } }],
        ...[1, 2].map((id) => ["update", "books", { id, stock: { increment: by } }]),
      ]);
    await Promise.all(range(6, () => move(1)));
    expect(await store.count({ type: "books", where: { stock: 6 } })).toBe(2);
  });
});

it.each([
  ["is cut", (response) => response.destroy()],
  ["is cut halfway", (response) => response.writeHead(200).write('{"result":', () => response.destroy())],
  ["is a proxy's", (response) => response.writeHead(502).end("<html>")],
  ["is a sign-in page", (response) => response.end("<html>")],
  ["is another service's", (response) => response.end('{"ok":true}')],
])("sends a write once, and calls its outcome unknown, if the answer %s", async (_, answer) => {
  let requests = 0;
  const { url } = await listen((request, response) => {
    requests++;
    request.resume().on("end", () => answer(response));
  });
  const remote = connect(url);
  const errors = [
    await expectError(remote.create("tags", {}), "unavailable"),
    await expectError(remote.count({ type: "tags" }), "unavailable"),
  ];
  expect([errors.map(({ outcomeUnknown }) => outcomeUnknown), requests]).toStrictEqual([[true, false], 2]);
});

it("knows that a write to a closed port was not made", async () => {
  const { url, close } = await listen(() => {});
  close();
  expect((await expectError(connect(url).create("tags", {}), "unavailable")).outcomeUnknown).toBe(false);
});

it.each(['data: {"items":[1]}\n\n', "data: hello\n\n"])("takes no stream of %j for a whole one", async (text) => {
  const { url } = await listen((_, response) => response.end(text));
  await expectError(collect(connect(url).stream({ type: "tags" })), "unavailable");
});

it("tells a watch when only a sign-in page answers", async () => {
  let [requests, skipped] = [0, 0];
  const now = Date.now;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + skipped);
  onTestFinished(() => clock.mockRestore());
  const { url } = await listen((_, response) => {
    // It keeps quiet for the first ten seconds.
    if (++requests === 2) skipped = 10_000;
    response.end("<html>");
  });
  const live = follow(connect(url).watch({ type: "tags" }));
  await expect.poll(() => live.errors.map(({ code }) => code), { timeout: 30_000 }).toStrictEqual(["unavailable"]);
});

it("gives a watch its result again once an error is over", async () => {
  const { store, remote } = await serveLibrary({ limits: { rows: 1 } });
  const live = follow(remote.watch({ type: "tags", ids: ["x", "y"], select: ["id"] }));
  await store.create("tags", { id: "x" });
  await live.reaches([{ id: "x" }]);
  await store.create("tags", { id: "y" });
  await expect.poll(() => live.errors.map(({ code }) => code)).toStrictEqual(["limit_exceeded"]);
  live.results.length = 0;
  await store.delete("tags", "y");
  await live.reaches([{ id: "x" }]);
});

it("reconnects a watch with new headers, and catches up", async () => {
  const { handler, store, url, port, close } = await serveLibrary();
  let asked = 0;
  const live = follow(
    connect(url, { headers: async () => ({ authorization: `${++asked}` }) }).watch({
      type: "books",
      id: 1,
      select: ["title"],
    }),
  );
  await live.reaches({ title: "Tides" });
  close();
  await store.update("books", { id: 1, title: "Missed" });
  await serve(handler, port);
  await live.reaches({ title: "Missed" });
  expect([live.results.length, live.errors, asked > 1]).toStrictEqual([2, [], true]);
});
