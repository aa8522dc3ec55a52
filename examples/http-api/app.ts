import type { AnyStore } from "espalier";
import { createHandler } from "espalier/http";
import { policyFor, schema } from "./schema.js";

/** It takes any store, so tests can give it one in memory. */
export function createApp(db: AnyStore<typeof schema>): (request: Request) => Promise<Response> {
  return createHandler({
    schema,
    basePath: "/api",
    async store(request) {
      const token = request.headers.get("authorization")?.replace(/^Bearer /, "");
      const user = token ? await db.first({ type: "users", where: { token }, select: ["id"] }) : null;
      return user
        ? db.restrict(policyFor(user.id))
        : new Response(null, { status: 401, headers: { "www-authenticate": "Bearer" } });
    },
  });
}
