// The routes of the remote store: `POST /$method`, with the method's arguments.

import { EspalierError, type LiveQuery } from "@espalier/core";
import { type Fields, invalidQuery, isPlainObject, readChoice, startTimer } from "@espalier/core/backend";
import { READS, type Signal, WRITES } from "@espalier/core/wire";
import { withOthersJustArrived } from "./company.js";
import { decodeArguments } from "./decode.js";
import { Departure } from "./departure.js";
import { type OpenAnswers, streaming, watching } from "./events.js";
import { limitExceeded, notFound, respond, respondWithJson } from "./problem.js";
import { checkMethod, type Methods, readBody, readParameters, type Visit } from "./request.js";
import { checkRowCount, withRowLimit } from "./rows.js";

const IN_BATCH = [...READS.filter((method) => method !== "dump"), ...WRITES];
export const SERVED: readonly string[] = [...READS, ...WRITES, "ready", "stream", "watch"];

export async function answerCall(visit: Visit, method: string, answers: OpenAnswers): Promise<Response> {
  if (method !== "batch" && !SERVED.includes(method)) throw notFound("There is no such route.");
  const { request, methods } = visit;
  checkMethod(request, ["POST"]);
  readParameters(visit, []);
  const args = decodeArguments(await readBody(visit));
  const [query, options] = args;
  switch (method) {
    case "watch":
      return answers.open(visit, (signal) =>
        watching(visit, methods.watch?.(withRowLimit(visit, query, true)) as LiveQuery<unknown>, signal),
      );
    case "stream":
      return answers.open(visit, (signal) =>
        streaming(visit, methods.stream?.(query, withSignal(options, signal)) as AsyncIterable<unknown>),
      );
    case "batch":
      return respond(`{"result":[${await runBatch(visit, query)}]}`, 200, "application/json");
    default:
      return respondWithJson({ result: await run(visit, methods, method, args, new Departure(request)) });
  }
}

/** Options that the store would refuse stay as they are. */
function withSignal(options: unknown = {}, signal: Signal | undefined): unknown {
  return isPlainObject(options) && options.signal === undefined ? { ...options, signal } : options;
}

async function run(
  visit: Visit,
  methods: Methods,
  method: string,
  args: readonly unknown[],
  signal?: Signal,
): Promise<unknown> {
  const [first, second, third] = args;
  const call = methods[method] as Methods[string];
  switch (method) {
    case "query":
      if (signal && isPlainObject(first) && "id" in first) await withOthersJustArrived();
      return checkRowCount(visit, await call(withRowLimit(visit, first, true), withSignal(second, signal)));
    case "page":
      return call(withRowLimit(visit, first, false), withSignal(second, signal));
    case "first":
    case "count":
      return call(first, withSignal(second, signal));
    case "dump": {
      const data = (await call(withSignal(first, signal))) as Fields;
      for (const rows of Object.values(data)) checkRowCount(visit, rows);
      return data;
    }
    default:
      return call(first, second, third);
  }
}

/** Gives each call's result as JSON. */
async function runBatch(visit: Visit, input: unknown): Promise<string[]> {
  const { request, methods, limits } = visit;
  const calls = readBatch(input, limits.batchLength);
  let running: number | undefined;
  const runAll = async (tx: Methods): Promise<string[]> => {
    const results: string[] = [];
    let size = 0;
    for (const [place, [method, ...args]] of calls.entries()) {
      running = place;
      results.push(JSON.stringify((await run(visit, tx, method, args)) ?? null));
      running = undefined;
      size += results[place]?.length ?? 0;
      if (size > limits.resultSize)
        throw limitExceeded(`The results are over ${limits.resultSize} characters.`, [place]);
      // A store that never waits gives no timer its turn.
      if (performance.now() > deadline) throw new EspalierError("timeout", "The batch took too long.");
    }
    return results;
  };
  const [ending, deadline] = [new AbortController(), performance.now() + limits.queryTimeout];
  const end = (): void => ending.abort();
  const cancelTimer = startTimer(limits.queryTimeout, end);
  request.signal.addEventListener("abort", end);
  const readOnly = calls.every(([method]) => (READS as readonly string[]).includes(method));
  try {
    return (await methods.transaction?.(runAll, { signal: ending.signal, readOnly })) as string[];
  } catch (error) {
    throw running === undefined ? error : inCall(running, error);
  } finally {
    cancelTimer();
    request.signal.removeEventListener("abort", end);
  }
}

function readBatch(input: unknown, most: number): [string, ...unknown[]][] {
  if (!Array.isArray(input)) throw invalidQuery([], "Expected a list of calls.");
  if (input.length > most) throw limitExceeded(`A batch holds at most ${most} calls.`);
  return input.map((call, place) => {
    if (!Array.isArray(call)) throw invalidQuery([place], "Expected a list of a method's name and its arguments.");
    // A lock would let a client that may only read hold up writers.
    if (isPlainObject(call[2]) && call[2].lock && READS.includes(call[0]))
      throw invalidQuery([place, "options", "lock"], "A batch takes no locks.", 'Give its writes an "if".');
    return [readChoice(call[0], IN_BATCH, "invalid_query", [place]), ...call.slice(1)];
  });
}

function inCall(place: number, error: unknown): unknown {
  if (!(error instanceof EspalierError)) return error;
  const issues = error.issues.map((issue) => ({ ...issue, path: [place, ...issue.path] }));
  const { code, path, hint, cause } = error;
  return new EspalierError(code, issues[0]?.message ?? "", { path: [place, ...path], hint, issues, cause });
}
