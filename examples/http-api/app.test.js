import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { createRemoteStore } from "espalier/client";
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import openapiTypescript, { astToString } from "openapi-typescript";
import pg from "pg";
import { serve } from "srvx";
import { describe, expect, inject, it, onTestFinished } from "vitest";
import { createApp } from "./app.ts";
import { initialData, schema } from "./schema.ts";

const seeded = createMemoryStore(schema, { initialData });
const as = (user) => ({ authorization: `Bearer ${user}-token` });

function onPostgres() {
  const [pool, schemaName] = [new pg.Pool({ connectionString: inject("postgresUrl") }), randomUUID()];
  onTestFinished(() => pool.query(`DROP SCHEMA IF EXISTS "${schemaName}" CASCADE`).finally(() => pool.end()));
  return createPostgresStore(schema, pool, { initialData, schemaName });
}

describe.each([
  ["memory", () => seeded.fork()],
  ["PostgreSQL", onPostgres],
])("the HTTP API on %s", (_, openStore) => {
  // The handler takes the place of fetch, so these need no server.
  const remoteAs = (user) => createRemoteStore("http://test/api", { headers: as(user), fetch: createApp(openStore()) });

  it("runs a client's query on what that user may see", async () => {
    expect(await remoteAs("bo").query({ type: "users", id: "ann", select: ["*", { posts: ["title"] }] })).toStrictEqual(
      {
        id: "ann",
        name: "Ann",
        email: null,
        role: "member",
        posts: [{ title: "Tides" }],
      },
    );
  });

  it.each([
    ["forbidden", "nobody", "count", { type: "posts" }],
    ["forbidden", "bo", "count", { type: "users", where: { token: "ann-token" } }],
    ["forbidden", "bo", "update", "users", { id: "bo", role: "editor" }],
    ["forbidden", "bo", "update", "posts", { id: 1, title: "Mine now" }],
    ["forbidden", "bo", "delete", "posts", 3],
    ["not_found", "bo", "update", "posts", { id: 2, title: "A draft?" }],
    ["invalid_resource", "bo", "create", "posts", { title: "", author: "bo" }],
  ])("says %s to %s for %s of %j", async (code, user, method, ...args) => {
    await expect(remoteAs(user)[method](...args)).rejects.toMatchObject({ code });
  });
});

describe("over a socket", () => {
  const here = fileURLToPath(new URL(".", import.meta.url));
  const tool = async (name, ...args) =>
    (
      await promisify(execFile)(process.execPath, [createRequire(import.meta.url).resolve(name), ...args]).catch(
        ({ message, stdout }) => ({ stdout: message + stdout }),
      )
    ).stdout;

  async function start() {
    const server = await serve({
      fetch: createApp(seeded.fork()),
      hostname: "127.0.0.1",
      port: 0,
      silent: true,
      gracefulShutdown: false,
    }).ready();
    onTestFinished(() => server.close(true));
    return `${server.url}api`;
  }

  it("type-checks, and serves the typed client", async () => {
    expect(await tool("typescript/bin/tsc", "--project", join(here, ".."))).toBe("");
    expect(await tool("tsx/cli", join(here, "client.ts"), await start())).toBe("Kelp, by Bob\n");
  });

  it("serves a client that is made from its OpenAPI document", async () => {
    const [url, folder] = [await start(), mkdtempSync(join(here, "generated-"))];
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const document = await (await fetch(`${url}/$openapi.json`, { headers: as("ann") })).json();
    writeFileSync(
      join(folder, "api.ts"),
      astToString(await openapiTypescript(document, { defaultNonNullable: false })),
    );
    writeFileSync(
      join(folder, "calls.ts"),
      `import createClient from "openapi-fetch";
      import type { paths } from "./api.js";
      const api = createClient<paths>({ baseUrl: "${url}", headers: ${JSON.stringify(as("ann"))} });
      const { data: made } = await api.POST("/posts", { body: { title: "Kelp", author: "ann" } });
      const params = { path: { id: made?.id ?? 0 } };
      await api.PATCH("/posts/{id}", { params, body: { title: "Wrack" } });
      const title: string | undefined = (await api.GET("/posts/{id}", { params })).data?.title;
      const { data: page } = await api.GET("/posts", { params: { query: { where: '{"published": false}', limit: 1, total: true } } });
      const { status } = (await api.DELETE("/posts/{id}", { params })).response;
      const { error } = await api.GET("/posts/{id}", { params });
      console.log(title, page?.items.length, page?.total, status, error?.code);
      export async function forbidden() {
        // @ts-expect-error
        await api.DELETE("/users/{id}", { params: { path: { id: "ann" } } });
        // @ts-expect-error
        await api.POST("/posts", { body: { author: "ann" } });
      }`,
    );
    const flags = [
      "--strict",
      "--skipLibCheck",
      "--module",
      "nodenext",
      "--target",
      "es2023",
      "--types",
      "node",
      "--typeRoots",
      join(here, "../node_modules/@types"),
    ];
    expect(await tool("typescript/bin/tsc", ...flags, join(folder, "calls.ts"))).toBe("");
    expect((await promisify(execFile)(process.execPath, [join(folder, "calls.js")])).stdout).toBe(
      "Wrack 1 2 204 not_found\n",
    );
  });
});
