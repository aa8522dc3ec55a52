import { EspalierError, type Store, validateQuery } from "@espalier/core";
import { type Fields, resourceNamed } from "@espalier/core/backend";
import { createHandler } from "@espalier/http";
import type { Connection } from "../database/connection.js";
import { type Description, describeSkipped, mappedTable, openAsItIs } from "../database/description.js";
import { describeFailure, withoutPasswords } from "../failure.js";
import { effectsOf } from "./effects.js";
import type { Gate } from "./gate.js";
import type { Handler } from "./listen.js";
import { outlineOf } from "./outline.js";
import { pageFile } from "./page.js";
import type { Calls } from "./protocol.js";

const LIMITS = { bodyBytes: 64_000_000, rows: 10_000, depth: 16, resultSize: 64_000_000, batchLength: 50_000 };
/** In milliseconds. On SQLite, one slow read keeps the others waiting. */
const TIMEOUTS = { query: 30_000, browse: 15_000, count: 2000 };

type Answers = { [Name in keyof Calls]: (...args: Parameters<Calls[Name]>) => Promise<ReturnType<Calls[Name]>> };

export interface StudioSettings {
  readonly title: string;
  readonly canWrite: boolean;
}

export async function openStudio(
  connection: Connection,
  description: Description,
  gate: Gate,
  settings: StudioSettings,
): Promise<{ handler: Handler; close(): Promise<void> }> {
  const { schema, model, config } = description;
  const open = (more: Fields = {}): ReturnType<Connection["open"]> =>
    openAsItIs(connection, { ...description, config: { ...config, ...more } });
  // A grid sorts text as its column does, so that an index serves. A query gets the answer that a program would.
  const [exact, indexed] = [open(), open({ collation: "database" })];
  await exact.ready();
  const readingAll = Object.fromEntries(Array.from(model.resources.keys(), (type) => [type, { read: true }]));

  const faults = new WeakMap<Request, unknown>();
  const serving = (name: keyof typeof TIMEOUTS, store: Store, canWrite: boolean): [string, Handler] => [
    name,
    createHandler({
      schema,
      basePath: `/${gate.token}/${name}`,
      store: canWrite ? store : store.restrict(readingAll, { limits: { resultSize: LIMITS.resultSize } }),
      trusted: canWrite,
      limits: { ...LIMITS, queryTimeout: TIMEOUTS[name] },
      onError: (error, request) => void faults.set(request, error),
    }),
  ];
  const handlers = new Map([
    serving("query", exact, settings.canWrite),
    serving("browse", indexed, false),
    serving("count", indexed, false),
  ]);

  const answers: Answers = {
    async outline() {
      const tables = await connection.listTables();
      const types = Array.from(model.resources.values(), (resource) =>
        outlineOf(resource, tables.get(mappedTable(config, resource.name) ?? "") === true),
      );
      return { ...settings, kind: connection.kind, types, skipped: description.skipped.map(describeSkipped) };
    },
    check: async (query) => validateQuery(schema, query, { validator: config.validator as never }),
    async inspect(query) {
      // A store's advice is for all the queries that it has seen.
      const fresh = open();
      try {
        return { ...(await fresh.explain(query as never)), advice: await fresh.indexAdvice() };
      } finally {
        await fresh.close();
      }
    },
    effects: (type, ids) =>
      effectsOf(
        exact.restrict(readingAll, { queryTimeout: TIMEOUTS.browse }),
        model,
        resourceNamed(model, type, "invalid_query", []),
        ids,
      ),
  };

  async function route(request: Request): Promise<Response> {
    const name = new URL(request.url).pathname.split("/")[2] ?? "";
    const served = handlers.get(name);
    if (served) {
      const response = await served(request);
      return faults.has(request) && !response.ok ? problemFor(faults.get(request), response.status) : response;
    }
    if (request.method !== "POST" || !Object.hasOwn(answers, name)) return pageFile(name || "index.html");
    const answer = answers[name as keyof Calls] as (...args: unknown[]) => Promise<unknown>;
    const result = await answer(...((await request.json()) as unknown[]));
    return new Response(
      JSON.stringify(result, (_, value) => (typeof value === "bigint" ? String(value) : value)),
      { headers: { "content-type": "application/json" } },
    );
  }

  return {
    handler: async (request) => gate.refusal(request) ?? route(request).catch((error) => problemFor(error, 400)),
    close: async () => void (await Promise.all([exact.close(), indexed.close()])),
  };
}

/** The handler keeps a fault's words from its clients, but this one's database is the user's own. */
function problemFor(error: unknown, status: number): Response {
  const { code = "database", path = [], outcomeUnknown = false } = error instanceof EspalierError ? error : {};
  const detail = withoutPasswords(describeFailure(error));
  return new Response(JSON.stringify({ code, detail, path, outcomeUnknown, issues: [{ path, message: detail }] }), {
    status,
    headers: { "content-type": "application/problem+json" },
  });
}
