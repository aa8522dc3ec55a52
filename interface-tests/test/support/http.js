// Serves handlers on loopback, until the test ends.
import { once } from "node:events";
import { createServer } from "node:http";
import { createRemoteStore } from "@espalier/client";
import { createHandler } from "@espalier/http";
import { createMemoryStore } from "@espalier/memory-store";
import { toNodeHandler } from "srvx/node";
import { onTestFinished } from "vitest";
import { library, shelf } from "../../src/fixtures.js";

export async function listen(listener, port = 0) {
  const server = createServer(listener).listen(port, "127.0.0.1");
  await once(server, "listening");
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, port: server.address().port, server, close };
}

export const serve = (handler, port) => listen(toNodeHandler(handler), port);

export function connect(url, options) {
  const remote = createRemoteStore(url, options);
  onTestFinished(() => remote.close());
  return remote;
}

export const EVERYTHING = Object.fromEntries(
  Object.keys(library.resources).map((type) => [type, { read: true, write: true }]),
);

/** The library, behind a handler at /api. `send` gives a request's status, headers and body. */
export async function serveLibrary({
  policy = EVERYTHING,
  store = createMemoryStore(library, { initialData: shelf }),
  ...options
} = {}) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const handler = createHandler({
    schema: library,
    basePath: "/api",
    store: () => store.restrict(policy),
    onError,
    ...options,
  });
  const served = await serve(handler);
  const url = `${served.url}/api`;
  return { ...served, url, store, handler, errors, remote: connect(url), send: senderTo(url) };
}

export function senderTo(url) {
  return async (method, path, body, headers) => {
    const response = await fetch(url + path, {
      method,
      headers: { ...(body !== undefined && { "content-type": "application/json" }), ...headers },
      body: typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text === "" ? undefined : JSON.parse(text) };
  };
}
