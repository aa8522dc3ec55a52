import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import pg from "pg";
import { describe, expect, inject, it, onTestFinished } from "vitest";
import { createApp } from "./app.js";
import { initialData, schema } from "./schema.js";

const seeded = createMemoryStore(schema, { initialData });

function onPostgres() {
  const [pool, schemaName] = [new pg.Pool({ connectionString: inject("postgresUrl") }), randomUUID()];
  onTestFinished(() => pool.query(`DROP SCHEMA IF EXISTS "${schemaName}" CASCADE`).finally(() => pool.end()));
  return createPostgresStore(schema, pool, { initialData, schemaName });
}

describe.each([
  ["memory", () => seeded.fork()],
  ["PostgreSQL", onPostgres],
])("the HTTP API on %s", (_, openStore) => {
  /** Gives a function that makes a request as a user. */
  async function serve() {
    const store = openStore();
    const server = createApp(store).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => store.close().finally(() => server.close().closeAllConnections()));
    return (user, method, path, body) =>
      fetch(`http://127.0.0.1:${server.address().port}${path}`, {
        method,
        headers: { authorization: `Bearer ${user}-token`, "content-type": "application/json" },
        body: JSON.stringify(body),
      });
  }

  it("runs a client's query on what that user may see", async () => {
    const send = await serve();
    const response = await send("bo", "POST", "/query", {
      type: "users",
      id: "ann",
      select: ["*", { posts: { select: ["title"], limit: 5 } }],
    });
    expect(await response.json()).toStrictEqual({ id: "ann", name: "Ann", posts: [{ title: "Tides" }] });
  });

  it("pages, with a total", async () => {
    const send = await serve();
    const first = await (await send("ann", "GET", "/posts?limit=2")).json();
    const second = await (await send("ann", "GET", `/posts?limit=2&after=${first.next}`)).json();
    expect(second).toMatchObject({ items: [{ id: 3, title: "Salt", author: { name: "Bo" } }], next: null, total: 3 });
  });

  it("takes only the editable fields of a body", async () => {
    const send = await serve();
    await send("bo", "POST", "/posts", { id: 1, title: "New", author: "ann", isAdmin: true });
    const mine = await send("bo", "POST", "/query", {
      type: "posts",
      where: { author: "bo" },
      select: ["title"],
      limit: 5,
    });
    expect(await mine.json()).toStrictEqual([{ title: "Salt" }, { title: "New" }]);
  });

  it.each([
    [401, "nobody", "GET", "/posts"],
    [400, "bo", "GET", "/posts?after=damaged"],
    [400, "bo", "POST", "/query", { type: "users", limit: 100, select: { posts: { limit: 100 } } }],
    [403, "bo", "POST", "/query", { type: "users", where: { token: "ann-token" }, limit: 1 }],
    [403, "bo", "PATCH", "/posts/1", { title: "Mine now" }],
    [404, "bo", "PATCH", "/posts/2", { title: "A draft?" }],
    [422, "bo", "POST", "/posts", { title: "" }],
  ])("answers %i to %s for %s %s", async (status, ...request) => {
    expect((await (await serve())(...request)).status).toBe(status);
  });

  it("sends a live query's results as events", async () => {
    const send = await serve();
    const events = (await send("bo", "GET", "/posts/live")).body.pipeThrough(new TextDecoderStream()).getReader();
    expect((await events.read()).value).toBe('data: [{"title":"Salt"},{"title":"Tides"}]\n\n');
    await send("ann", "PATCH", "/posts/2", { title: "Moss", published: true });
    expect((await events.read()).value).toBe('data: [{"title":"Salt"},{"title":"Moss"},{"title":"Tides"}]\n\n');
    await events.cancel();
  });
});
