// Turns errors into answers.
import { type ErrorCode, EspalierError } from "@espalier/core";
import type { Problem } from "@espalier/core/wire";

const KINDS: Readonly<Record<ErrorCode, readonly [status: number, title: string]>> = {
  invalid_query: [400, "The query is not valid"],
  limit_exceeded: [400, "A limit is exceeded"],
  forbidden: [403, "This is not allowed"],
  not_found: [404, "It was not found"],
  conflict: [409, "This conflicts with what is stored"],
  constraint: [409, "This would break a constraint"],
  transaction_aborted: [409, "The transaction was aborted"],
  invalid_resource: [422, "The resource is not valid"],
  database: [500, "The server has failed"],
  invalid_schema: [500, "The server is not set up properly"],
  migration_required: [503, "The database needs a migration"],
  unavailable: [503, "The database is unavailable"],
  timeout: [504, "It took too long"],
  storage_full: [507, "The database is full"],
};

/** Their words are for whoever runs the server, and may hold SQL. */
const PRIVATE: readonly ErrorCode[] = ["database", "invalid_schema", "migration_required"];

export const ERROR_CODES = Object.keys(KINDS);

const manners = new WeakMap<object, { readonly status: number; readonly headers: Record<string, string> }>();

/** Gives an error a status other than its code's. */
export function withStatus(error: EspalierError, status: number, headers: Record<string, string> = {}): EspalierError {
  manners.set(error, { status, headers });
  return error;
}

export function limitExceeded(message: string, path: Problem["path"] = [], hint?: string): EspalierError {
  return new EspalierError("limit_exceeded", message, { path, hint });
}

export function notFound(message: string): EspalierError {
  return new EspalierError("not_found", message);
}

/** `report` hears of what the client doesn't. */
export function problemOf(thrown: unknown, report: (error: unknown) => void): Problem {
  const own = thrown instanceof EspalierError ? thrown : undefined;
  const kind = own?.code ?? "database";
  const [usualStatus, title] = KINDS[kind];
  const isPrivate = !own || PRIVATE.includes(kind);
  if (isPrivate || kind === "unavailable" || kind === "storage_full") report(thrown);
  const { code, message, path, hint, issues } = isPrivate
    ? new EspalierError(kind, `${title}.`, { path: own?.path })
    : own;
  const status = (own && manners.get(own)?.status) ?? usualStatus;
  return { title, status, detail: message, code, path, hint, issues, outcomeUnknown: own?.outcomeUnknown || undefined };
}

export function respond(
  body: string | ReadableStream | null,
  status: number,
  type?: string,
  more?: Record<string, string>,
): Response {
  // An answer depends on who has asked.
  const headers = {
    ...(type && { "content-type": type }),
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    ...more,
  };
  return new Response(body, { status, headers });
}

export function respondWithJson(value: unknown, status = 200, headers?: Record<string, string>): Response {
  return respond(JSON.stringify(value), status, "application/json", headers);
}

export function respondWithError(error: unknown, report: (error: unknown) => void): Response {
  const problem = problemOf(error, report);
  return respond(
    JSON.stringify(problem),
    problem.status,
    "application/problem+json",
    manners.get(error as object)?.headers,
  );
}
