import { EspalierError } from "espalier";
import express from "express";
import { policyFor } from "./schema.js";

const LIMITS = { rows: 1000, depth: 4 };
const EDITABLE = ["title", "published"];
const STATUSES = {
  invalid_query: 400,
  limit_exceeded: 400,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  constraint: 409,
  invalid_resource: 422,
  timeout: 503,
  unavailable: 503,
};

/** It takes any store, so tests can give it one in memory. */
export function createApp(store) {
  const app = express().use(express.json());

  app.use(async (request, response, next) => {
    const token = request.get("authorization")?.replace(/^Bearer /, "");
    const user = token && (await store.first({ type: "users", where: { token }, select: ["id"] }));
    if (!user) return response.sendStatus(401);
    Object.assign(request, { me: user.id, store: store.restrict(policyFor(user.id), { limits: LIMITS }) });
    next();
  });

  // The client's own query, whatever it is.
  app.post("/query", async ({ store, body }, response) => response.json(await store.query(body)));

  app.get("/posts", async ({ store, query: { after, limit = 20 } }, response) => {
    const posts = { type: "posts", select: ["id", "title", { author: ["name"] }], limit: Number(limit) };
    response.json(await store.page(posts, { after, total: true }));
  });

  app.post("/posts", async ({ store, body, me }, response) => {
    const options = { only: [...EDITABLE, "author"], select: "*" };
    response.status(201).json(await store.create("posts", { ...body, author: me }, options));
  });

  app.patch("/posts/:id", async ({ store, body, params }, response) => {
    response.json(await store.update("posts", { ...body, id: Number(params.id) }, { only: EDITABLE, select: "*" }));
  });

  // Server-sent events: the newest posts, again whenever they change.
  app.get("/posts/live", ({ store }, response) => {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-cache" });
    const newest = store.watch({ type: "posts", select: ["title"], order: { id: "desc" }, limit: 10 });
    const stop = newest.subscribe(
      (posts) => response.write(`data: ${JSON.stringify(posts)}\n\n`),
      () => response.end(),
    );
    response.on("close", stop);
  });

  app.use((error, _request, response, _next) => {
    const status = (error instanceof EspalierError ? STATUSES[error.code] : error.status) ?? 500;
    if (status >= 500) console.error(error);
    response.status(status).json(status >= 500 ? {} : { code: error.code, issues: error.issues });
  });
  return app;
}
