// The remote store as a fourth store, over a socket.
import { createHandler } from "@espalier/http";
import { runInterfaceTests } from "../src/index.js";
import { connect, serve } from "./support/http.js";
import { STORES } from "./support/stores.js";

// The suite has tests of its own for the stores' limits.
const limits = { bodyBytes: Infinity, rows: Infinity, depth: Infinity, resultSize: Infinity, queryTimeout: Infinity };

runInterfaceTests("remote", async (schema, config) => {
  const handlers = [];
  const { url } = await serve((request) => handlers[new URL(request.url).pathname.split("/")[1]](request));
  function remoteFor(store) {
    const basePath = `/${handlers.length}`;
    handlers.push(createHandler({ schema, store, basePath, trusted: true, limits, onError() {} }));
    // What a remote store lacks is done on the server, and a restricted store is served too.
    return { ...store, ...connect(url + basePath), restrict: (...args) => remoteFor(store.restrict(...args)) };
  }
  return remoteFor(STORES.memory(schema, config));
});
