import type { CorsOptions } from "./options.js";

const PREFLIGHT_SECONDS = "600";

/** The answer, with what a browser needs to let another site's page read it. */
export function withCors({ origins, credentials }: CorsOptions, request: Request, answer: Response): Response {
  // The headers of a Response that somebody else has made may be fixed.
  const response = new Response(answer.body, answer);
  const { headers } = response;
  const origin = request.headers.get("origin");
  if (origins !== "*") headers.append("vary", "origin");
  if (origin === null || (origins !== "*" && !origins.includes(origin))) return response;
  headers.set("access-control-allow-origin", origins === "*" ? "*" : origin);
  headers.set("access-control-expose-headers", "location, retry-after");
  if (credentials) headers.set("access-control-allow-credentials", "true");
  if (request.method !== "OPTIONS") return response;
  headers.set("access-control-allow-methods", "GET, POST, PATCH, DELETE");
  headers.set("access-control-allow-headers", request.headers.get("access-control-request-headers") ?? "content-type");
  headers.set("access-control-max-age", PREFLIGHT_SECONDS);
  return response;
}
