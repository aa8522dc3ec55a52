import { createHandler } from "@espalier/http";
import { createMemoryStore } from "@espalier/memory-store";
import { getRequestListener } from "@hono/node-server";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv2020 from "ajv/dist/2020.js";
import express from "express";
import { Hono } from "hono";
import { toNodeHandler } from "srvx/node";
import { describe, expect, it } from "vitest";
import { decimal, eventually, follow, integer, library, one, shelf, string } from "../../src/fixtures.js";
import { connect, EVERYTHING, listen, senderTo, serve, serveLibrary } from "../support/http.js";
import { STORES } from "../support/stores.js";

const search = (parameters) =>
  `?${new URLSearchParams(Object.entries(parameters).map(([name, value]) => [name, typeof value === "object" ? JSON.stringify(value) : value]))}`;

describe.each(["memory", "SQLite", "PostgreSQL pool"])("on %s", (name) => {
  const start = () => serveLibrary({ store: STORES[name](library, { initialData: shelf }) });

  it("pages", async () => {
    const { send } = await start();
    const query = {
      where: { price: { gt: 0 } },
      select: ["title", { author: ["name"] }],
      order: { price: "asc" },
      limit: 2,
    };
    const { body: first } = await send("GET", `/books${search({ ...query, total: true })}`);
    expect(first).toMatchObject({
      items: [{ title: "Moss", author: { name: "Ann" } }, { title: "Salt" }],
      previous: null,
      total: 3,
    });
    expect((await send("GET", `/books${search({ ...query, after: first.next })}`)).body).toMatchObject({
      items: [{ title: "Tides" }],
      next: null,
    });
  });

  it("creates, reads, changes and deletes", async () => {
    const { send, store } = await start();
    const created = await send("POST", "/tags", { id: "a/b c?é", books: [1] });
    expect([created.status, created.body]).toStrictEqual([201, { id: "a/b c?é" }]);
    const path = created.headers.get("location").replace("/api", "");
    expect((await send("GET", path)).body).toStrictEqual(created.body);
    expect(
      (await send("PATCH", path + search({ select: { books: ["id"] } }), { books: { add: [2] } })).body,
    ).toStrictEqual({ books: [{ id: 1 }, { id: 2 }] });
    expect((await send("PATCH", "/books/1", { id: 1, stock: { increment: 2 } })).body).toStrictEqual(
      await store.query({ type: "books", id: 1 }),
    );
    expect([(await send("DELETE", path)).status, (await send("DELETE", path)).status]).toStrictEqual([204, 404]);
  });
});

it.each([
  [404, "not_found", "GET", "/bookz"],
  [404, "not_found", "GET", "/books/9"],
  [404, "not_found", "GET", "/books/?limit=1"],
  [404, "not_found", "GET", "/books/1/author"],
  [404, "not_found", "GET", "/__proto__"],
  [404, "not_found", "GET", "x/books"],
  [404, "not_found", "PATCH", "/books/9", {}],
  [404, "not_found", "POST", "/$restrict", {}],
  [404, "not_found", "POST", "/$close", {}],
  [405, "invalid_query", "PUT", "/books/1", {}],
  [405, "invalid_query", "DELETE", "/books"],
  [405, "invalid_query", "GET", "/$deleteMany"],
  [400, "invalid_query", "GET", "/books/01"],
  [400, "invalid_query", "GET", "/books/1e0"],
  [400, "invalid_query", "GET", "/tags/%E0"],
  [400, "invalid_query", "GET", "/books?wehre={}"],
  [400, "invalid_query", "GET", "/books?where="],
  [400, "invalid_query", "GET", "/books?where=null"],
  [400, "invalid_query", "GET", "/books?where={}&where={}"],
  [400, "invalid_query", "GET", '/books?where={"title":"%FF"}'],
  [400, "invalid_query", "GET", "/books?limit=ten"],
  [400, "invalid_query", "GET", "/books?total=1"],
  [400, "invalid_query", "GET", "/books?after=damaged"],
  [400, "invalid_query", "DELETE", "/books/1?where={}"],
  [400, "invalid_query", "POST", "/books", "{"],
  [400, "invalid_query", "POST", "/books", new Uint8Array([...Buffer.from('{"title":"'), 255, 34, 125])],
  [400, "invalid_query", "POST", "/$query", { args: [{ type: "books" }], special: [[[0, "__proto__", "x"], "skip"]] }],
  [400, "invalid_query", "POST", "/$query", { args: [{ type: "books" }], special: [[["length"], "undefined"]] }],
  [415, "invalid_query", "POST", "/books", "{}", { "content-type": "text/plain" }],
  [415, "invalid_query", "POST", "/books", "{}", { "content-type": "text/plain; application/json" }],
  [415, "invalid_query", "POST", "/books", "{}", { "content-type": "application/json; charset=latin1" }],
  [415, "invalid_query", "POST", "/books", "{}", { "content-encoding": "gzip" }],
  [415, "invalid_query", "PATCH", "/books/1", "{}", { "content-type": "application/merge-patch+json" }],
  [
    415,
    "invalid_query",
    "POST",
    "/$delete",
    '{"args":["books",1]}',
    { "content-type": "application/x-www-form-urlencoded" },
  ],
  [422, "invalid_resource", "POST", "/books", []],
  [422, "invalid_resource", "POST", "/books", { price: -1 }],
  [422, "invalid_resource", "PATCH", "/books/1", { id: 2, title: "Other" }],
  [409, "conflict", "POST", "/books", { id: 1 }],
  [409, "conflict", "PATCH", '/books/1?if={"title":"Old"}', { title: "New" }],
  [409, "conflict", "DELETE", '/books/1?if={"title":"Old"}'],
])("answers %i and %s to %s %s with %j", async (status, code, ...request) => {
  const { send, store, errors } = await serveLibrary();
  const [before, answer] = [await store.dump(), await send(...request)];
  expect([answer.status, answer.headers.get("content-type")]).toStrictEqual([status, "application/problem+json"]);
  expect(answer.body).toMatchObject({ status, code, path: expect.any(Array), issues: expect.any(Array) });
  expect([await store.dump(), errors]).toStrictEqual([before, []]);
});

const shop = {
  resources: {
    orders: { idAttribute: ["year", "code"], attributes: { year: integer, code: string, total: decimal(2) } },
    "order lines": {
      idAttribute: ["order", "id"],
      attributes: {
        id: integer,
        tree: { type: "object", properties: { below: { type: "array", items: { $ref: "#" } } } },
        pair: { type: "array", items: [string, integer], minItems: 2, maxItems: 2 },
      },
      relationships: { order: one("orders") },
    },
  },
};

async function serveShop() {
  const { url } = await serve(createHandler({ schema: shop, store: createMemoryStore(shop), trusted: true }));
  return senderTo(url);
}

it("takes an id of several parts as a JSON list", async () => {
  const send = await serveShop();
  const { headers } = await send("POST", "/orders", { year: 2026, code: "a" });
  expect((await send("PATCH", headers.get("location"), { total: "1.5" })).body).toStrictEqual({
    year: 2026,
    code: "a",
    total: "1.50",
  });
  await send("POST", "/order%20lines", { order: [2026, "a"], id: 1 });
  const line = '/order%20lines/[2026,"a",1]';
  expect((await send("PATCH", line, { id: 1, pair: ["x", 1] })).body.pair).toStrictEqual(["x", 1]);
  expect((await send("PATCH", line, { order: [2025, "a"] })).status).toBe(422);
  expect((await send("DELETE", line)).status).toBe(204);
});

describe("the OpenAPI document", () => {
  it("is valid, with schemas that resolve and that check as the store does", async () => {
    const { body } = await (await serveShop())("GET", "/$openapi.json");
    expect(await new Validator().validate(structuredClone(body))).toStrictEqual({ valid: true });
    const ajv = new Ajv2020({ strict: false }).addSchema({ components: body.components }, "api");
    const validate = ajv.getSchema(
      `api${body.paths["/order%20lines"].post.requestBody.content["application/json"].schema.$ref}`,
    );
    const line = { order: [2026, "a"], id: 1 };
    expect(
      [{ tree: { below: [{}] }, pair: ["x", 1] }, { tree: { below: [5] } }, { pair: [1, 1] }].map((more) =>
        validate({ ...line, ...more }),
      ),
    ).toStrictEqual([true, false, false]);
  });

  it("leaves out what the policy hides or forbids", async () => {
    const policy = {
      authors: { read: true, update: true, hide: ["email"], readOnly: ["mentor"], mask: { name: { id: "ann" } } },
      books: { read: true },
      tags: { create: true },
    };
    const { body } = await (await serveLibrary({ policy })).send("GET", "/$openapi.json");
    expect(await new Validator().validate(structuredClone(body))).toStrictEqual({ valid: true });
    expect(
      Object.values(body.paths).flatMap((item) => Object.values(item).flatMap(({ operationId }) => operationId ?? [])),
    ).toStrictEqual(["list_authors", "read_authors", "update_authors", "list_books", "read_books", "create_tags"]);
    expect(JSON.stringify(body)).not.toMatch(/email|profile/);
    expect(body.components.schemas.authors.properties.name.anyOf).toContainEqual({ type: "null" });
  });
});

describe("the store", () => {
  it("has to be restricted, unless it is trusted", async () => {
    const store = createMemoryStore(library);
    expect(() => createHandler({ schema: library, store })).toThrow("trusted: true");
    const errors = [];
    const handler = createHandler({ schema: library, store: () => store, onError: (error) => errors.push(error.hint) });
    expect([(await handler(new Request("http://test/books"))).status, errors]).toStrictEqual([
      500,
      [expect.stringContaining("trusted: true")],
    ]);
  });

  it("may be a Response, which comes before any word of the routes", async () => {
    const { url } = await serve(createHandler({ schema: library, store: () => new Response("Who?", { status: 401 }) }));
    for (const path of ["/books", "/bookz", "/$openapi.json"])
      expect(await (await fetch(url + path)).text()).toBe("Who?");
    await expect(connect(url).create("tags", {})).rejects.toMatchObject({ code: "forbidden", outcomeUnknown: false });
  });

  it("is called through the methods that somebody has wrapped", async () => {
    const store = { ...createMemoryStore(library).restrict(EVERYTHING), count: async () => 42 };
    expect(
      await connect("http://test", { fetch: createHandler({ schema: library, store }) }).count({ type: "books" }),
    ).toBe(42);
  });

  it("keeps its faults, their causes and its SQL from the client", async () => {
    const store = STORES.SQLite(library, { initialData: shelf });
    const { send, errors } = await serveLibrary({ store });
    await store.sql.run("ALTER TABLE books RENAME COLUMN title TO secret");
    await store.sql.run("DROP TABLE profiles");
    const thrower = createHandler({
      schema: library,
      store: () => Promise.reject(new Error("secret")),
      onError: (error) => errors.push(error),
    });
    const bodies = [(await send("GET", "/books")).body, await (await thrower(new Request("http://test/books"))).json()];
    expect([bodies.map(({ status }) => status), errors.length]).toStrictEqual([[503, 500], 2]);
    expect(JSON.stringify(bodies)).not.toMatch(/secret|cause|select|column|profiles/i);
  });
});

it.each([
  [{ basePath: "api" }, ["basePath"]],
  [{ limits: { row: 5 } }, ["limits", "row"]],
  [{ limits: { rows: -1 } }, ["limits", "rows"]],
  [{ cors: { origins: "*", credentials: true } }, ["cors", "origins"]],
  [{ cors: { origins: ["https://example.com/"] } }, ["cors", "origins"]],
  [{ store: {} }, ["store"]],
  [{ schema: shop }, ["schema"]],
])("refuses the options %j", (options, path) => {
  const store = createMemoryStore(library).restrict({});
  expect(() => createHandler({ schema: library, store, ...options })).toThrow(
    expect.objectContaining({ code: "invalid_schema", path }),
  );
});

it("has no CORS unless it is asked, and then only for the origins that are listed", async () => {
  const allowed = async (cors, method, origin) =>
    (await (await serveLibrary({ cors })).send(method, "/books", undefined, { origin })).headers.get(
      "access-control-allow-origin",
    );
  const [site, cors] = ["https://a.example", { origins: ["https://a.example"] }];
  for (const method of ["OPTIONS", "GET", "DELETE"])
    expect([
      await allowed(undefined, method, site),
      await allowed(cors, method, site),
      await allowed(cors, method, `${site}.evil.example`),
    ]).toStrictEqual([null, site, null]);
});

it.each([
  [
    "Hono",
    (handler) =>
      getRequestListener(new Hono().all("/api/*", (context) => handler(context.req.raw)).fetch, {
        overrideGlobalObjects: false,
      }),
  ],
  ["Express", (handler) => express().all("/api/*rest", toNodeHandler(handler))],
  ["plain Node", toNodeHandler],
])("mounts in %s, and hears there that a client has gone", async (_, mount) => {
  const { handler } = await serveLibrary({ limits: { watches: 1 } });
  const remote = connect(`${(await listen(mount(handler))).url}/api`);
  const live = follow(remote.watch({ type: "books", id: 1, select: ["title"] }));
  await live.reaches({ title: "Tides" });
  await remote.update("books", { id: 1, title: "New" });
  await live.reaches({ title: "New" });
  live.stop();
  await eventually(() => remote.stream({ type: "tags" }).next());
});
