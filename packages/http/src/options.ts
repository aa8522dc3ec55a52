import type { Limits, Schema } from "@espalier/core";
import { expected, invalidSchema, readFlag, readObject, readOptions } from "@espalier/core/backend";

/** Any store, transaction or restricted store, of any schema. */
export interface ServedStore {
  ready(): Promise<void>;
}

/** Bounds on what one client can ask of a handler. They never raise a store's own. */
export interface HandlerLimits {
  /** Bytes in a request's body, or in its query string. Default 1,000,000. */
  readonly bodyBytes: number;
  /** Top-level results in one answer. A stream has no such limit. Default 1,000. */
  readonly rows: number;
  /** Relationships from the root to the deepest one. Default 8. */
  readonly depth: number;
  /** About the characters in one answer. Default 8,000,000. */
  readonly resultSize: number;
  /** Milliseconds for each read, and for a whole batch. Default 5,000. */
  readonly queryTimeout: number;
  /** Calls in one batch. Default 100. */
  readonly batchLength: number;
  /** Watches and streams that are open at once, over all clients. Default 2,000. */
  readonly watches: number;
  /** Milliseconds that one of those stays open. A watch then reconnects, and so gets its policy anew. Default 600,000. */
  readonly watchTime: number;
}

/** Which other sites' pages may call a handler. */
export interface CorsOptions {
  /** Such as `["https://example.com"]`. */
  readonly origins: readonly string[] | "*";
  /** Lets them send cookies. It needs a list of origins. */
  readonly credentials?: boolean | undefined;
}

/** The argument of `createHandler`. */
export interface HandlerOptions {
  readonly schema: Schema;
  /** A restricted store, or a function that gives one for a request. A `Response` in its place is sent as it is. */
  readonly store: ServedStore | ((request: Request) => ServedStore | Response | Promise<ServedStore | Response>);
  /** Where the routes start, such as `"/api"`. */
  readonly basePath?: string | undefined;
  /** Allows a store with no policy. Whoever reaches the handler can then read and change everything. */
  readonly trusted?: boolean | undefined;
  readonly limits?: Partial<HandlerLimits> | undefined;
  readonly cors?: CorsOptions | undefined;
  /** Hears of each fault of the server's, since the client is told only its code. The default prints it. */
  readonly onError?: ((error: unknown, request: Request) => void) | undefined;
}

/** Checked options. */
export interface Settings {
  readonly types: readonly string[];
  readonly store: HandlerOptions["store"];
  /** With no slash at its end. */
  readonly basePath: string;
  readonly trusted: boolean;
  readonly limits: HandlerLimits;
  /** Those that the store keeps itself. */
  readonly storeLimits: Partial<Limits>;
  readonly cors: CorsOptions | undefined;
  readonly onError: NonNullable<HandlerOptions["onError"]>;
}

const KEYS = ["schema", "store", "basePath", "trusted", "limits", "cors", "onError"];

const DEFAULT_LIMITS: HandlerLimits = {
  bodyBytes: 1_000_000,
  rows: 1000,
  depth: 8,
  resultSize: 8_000_000,
  queryTimeout: 5000,
  batchLength: 100,
  watches: 2000,
  watchTime: 600_000,
};

export function readSettings(input: unknown): Settings {
  const options = readOptions(input, KEYS, "invalid_schema", []) as unknown as HandlerOptions;
  const { schema, store, basePath = "", onError = (error: unknown): void => console.error(error) } = options;
  if (typeof basePath !== "string" || !/^(?:\/(?!\/)[^?#]*)?$/.test(basePath))
    throw invalidSchema(["basePath"], 'Expected a path that starts with "/".');
  if (typeof onError !== "function") throw invalidSchema(["onError"], expected("a function", onError));
  const { resources } = readObject(schema, "invalid_schema", ["schema"]);
  const limits = readLimits(options.limits);
  return {
    types: Object.keys(readObject(resources, "invalid_schema", ["schema", "resources"])),
    store,
    basePath: new URL(basePath, "http://localhost").pathname.replace(/\/$/, ""),
    trusted: readFlag(options.trusted, "invalid_schema", ["trusted"]),
    limits,
    storeLimits: { depth: limits.depth, resultSize: limits.resultSize },
    cors: options.cors === undefined ? undefined : readCors(options.cors),
    onError,
  };
}

function readLimits(input: unknown = {}): HandlerLimits {
  const given = Object.entries(readOptions(input, Object.keys(DEFAULT_LIMITS), "invalid_schema", ["limits"])).filter(
    ([, value]) => value !== undefined,
  );
  for (const [name, value] of given)
    if (value !== Infinity && !(Number.isSafeInteger(value) && (value as number) >= 0))
      throw invalidSchema(["limits", name], "Expected a whole number from 0, or Infinity.");
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

function readCors(input: unknown): CorsOptions {
  const { origins, credentials: flag } = readOptions(input, ["origins", "credentials"], "invalid_schema", ["cors"]);
  const credentials = readFlag(flag, "invalid_schema", ["cors", "credentials"]);
  if (origins === "*" && !credentials) return { origins };
  const isOrigin = (text: unknown): boolean => typeof text === "string" && /^[a-z][a-z\d+.-]*:\/\/[^/*\s]+$/.test(text);
  if (Array.isArray(origins) && origins.every(isOrigin)) return { origins: [...origins], credentials };
  throw invalidSchema(
    ["cors", "origins"],
    'Expected a list such as ["https://example.com"], or without credentials, "*".',
  );
}
