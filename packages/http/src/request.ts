// Reads a request's parts, strictly.
import type { EspalierError, Path } from "@espalier/core";
import { type Inside, invalidQuery, quoted, readOptions, setKey } from "@espalier/core/backend";
import type { HandlerLimits } from "./options.js";
import { limitExceeded, withStatus } from "./problem.js";

export type Methods = Readonly<Record<string, (...args: unknown[]) => unknown>>;

/** One request, with the store that is to answer it. */
export interface Visit {
  readonly request: Request;
  readonly url: URL;
  readonly inside: Inside;
  /** The store's, under the handler's limits. */
  readonly methods: Methods;
  readonly limits: HandlerLimits;
  report(error: unknown): void;
}

// A page on another site can't send any of these without asking first. A patch format would mean something else.
const JSON_TYPE = /^application\/(?:[\w.-]+(?<!patch)\+)?json\s*(?:;\s*charset="?utf-?8"?\s*)?$/i;
const UTF8 = new TextDecoder("utf-8", { fatal: true });

export function checkMethod({ method }: Request, allowed: readonly string[]): void {
  if (allowed.includes(method)) return;
  throw withStatus(invalidQuery([], `This route takes only ${allowed.join(", ")}.`), 405, {
    allow: allowed.join(", "),
  });
}

export function parseJson(text: string, path: Path): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw invalidQuery(path, "Expected JSON.");
  }
}

export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw invalidQuery([], "The URL is not percent-encoded UTF-8.");
  }
}

export function readParameters(
  { url: { search }, limits }: Visit,
  known: readonly string[],
): Readonly<Record<string, string | undefined>> {
  if (search.length > limits.bodyBytes)
    throw withStatus(limitExceeded(`The query string is over ${limits.bodyBytes} bytes.`), 414);
  const parameters: Record<string, string> = {};
  // URLSearchParams would put other characters in the place of those that it can't read.
  for (const pair of search.slice(1).split("&").filter(Boolean)) {
    const end = `${pair}=`.indexOf("=");
    const [name = "", value = ""] = [pair.slice(0, end), pair.slice(end + 1)].map((part) =>
      decodeSegment(part.replaceAll("+", " ")),
    );
    if (Object.hasOwn(parameters, name)) throw invalidQuery([name], `${quoted(name)} is given twice.`);
    setKey(parameters, name, value);
  }
  readOptions(parameters, known, "invalid_query", []);
  return parameters;
}

export async function readBody({ request, limits: { bodyBytes } }: Visit): Promise<unknown> {
  const { headers } = request;
  if (
    !JSON_TYPE.test(headers.get("content-type") ?? "") ||
    (headers.get("content-encoding") ?? "identity") !== "identity"
  )
    throw withStatus(invalidQuery([], "The body has to be application/json, in UTF-8 and not compressed."), 415);
  const tooLarge = (): EspalierError => withStatus(limitExceeded(`The body is over ${bodyBytes} bytes.`), 413);
  if (Number(headers.get("content-length")) > bodyBytes) throw tooLarge();
  const bytes = await readUpTo(request, bodyBytes).catch(() =>
    Promise.reject(invalidQuery([], "The body can't be read.", "Nothing in front of the handler may read it.")),
  );
  if (!bytes) throw tooLarge();
  let text: string;
  try {
    text = UTF8.decode(bytes);
  } catch {
    throw invalidQuery([], "The body is not UTF-8.");
  }
  return parseJson(text, []);
}

/** Undefined if there is more. */
async function readUpTo(request: Request, most: number): Promise<ArrayBuffer | undefined> {
  // A server holds a body to its stated length, and adapters have a quicker way to give it whole.
  if (/^\d+$/.test(request.headers.get("content-length") ?? "")) {
    const bytes = await request.arrayBuffer();
    return bytes.byteLength > most ? undefined : bytes;
  }
  const [reader, chunks] = [request.body?.getReader(), [] as Uint8Array<ArrayBuffer>[]];
  for (let size = 0; reader; ) {
    const { value } = await reader.read();
    if (!value) break;
    size += value.byteLength;
    // Cancelling would make some adapters hang up before the refusal is sent.
    if (size > most) return undefined;
    chunks.push(value);
  }
  return new Blob(chunks).arrayBuffer();
}
