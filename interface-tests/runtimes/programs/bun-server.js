import { createRemoteStore } from "espalier/client";
import { createHandler } from "espalier/http";
import { createMemoryStore } from "espalier/memory";
import schema from "./schema.json" with { type: "json" };

const fetch = createHandler({ schema, store: createMemoryStore(schema), trusted: true });
const server = globalThis.Bun.serve({ fetch, idleTimeout: 30, hostname: "127.0.0.1", port: 0 });
const remote = createRemoteStore(server.url);
for await (const books of remote.watch({ type: "books", select: ["title"] })) {
  console.log(JSON.stringify(books));
  if (books.length > 0) break;
  await remote.create("books", { title: "Tides" });
}
await server.stop(true);
