// Answers that stay open, as server-sent events. Each is made only when the client is ready for it.
import { EspalierError, type LiveQuery } from "@espalier/core";
import { startTimer } from "@espalier/core/backend";
import type { StreamEvent } from "@espalier/core/wire";
import { limitExceeded, problemOf, respond, withStatus } from "./problem.js";
import type { Visit } from "./request.js";
import { checkRowCount } from "./rows.js";

/** In milliseconds. Proxies and clients take a silent connection for dead. */
const HEARTBEAT = 15_000;
const ITEMS_AT_ONCE = 100;
const UTF8 = new TextEncoder();

/** Gives the next event, or undefined at the end. A first call that throws refuses the request. */
type Source = () => Promise<StreamEvent | undefined>;

/** One handler's open answers. */
export class OpenAnswers {
  private count = 0;

  /** The signal that `start` gets is aborted once the answer has ended, for whatever reason. */
  async open(visit: Visit, start: (signal: AbortSignal) => Source): Promise<Response> {
    const { request, limits } = visit;
    if (this.count >= limits.watches)
      throw withStatus(limitExceeded(`${limits.watches} watches and streams are open already.`), 429, {
        "retry-after": "5",
      });
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const cancelTimer = startTimer(limits.watchTime, end);
    this.count++;
    request.signal.addEventListener("abort", end);
    ending.signal.addEventListener("abort", () => {
      this.count--;
      cancelTimer();
      request.signal.removeEventListener("abort", end);
    });
    try {
      if (request.signal.aborted) throw new EspalierError("timeout", "The client has gone.");
      const next = start(ending.signal);
      return respond(bodyOf(await next(), next, end), 200, "text/event-stream", { "x-accel-buffering": "no" });
    } catch (error) {
      end();
      throw error;
    }
  }
}

function bodyOf(first: StreamEvent | undefined, next: Source, end: () => void): ReadableStream<Uint8Array> {
  let waiting: { readonly event: StreamEvent | undefined } | undefined = { event: first };
  let [isAsking, isCancelled] = [false, false];
  let wake = (): void => {};
  const ask = async (): Promise<void> => {
    isAsking = true;
    waiting = { event: await next() };
    isAsking = false;
    wake();
  };
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    if (!waiting) {
      let cancelTimer = (): void => {};
      await new Promise<void>((resolve) => {
        [wake, cancelTimer] = [resolve, startTimer(HEARTBEAT, resolve)];
        if (!isAsking) void ask();
      });
      cancelTimer();
    }
    const ready = waiting;
    waiting = undefined;
    if (isCancelled) return;
    if (!ready || ready.event)
      return controller.enqueue(UTF8.encode(ready ? `data: ${JSON.stringify(ready.event)}\n\n` : ":\n\n"));
    end();
    controller.close();
  };
  const cancel = (): void => {
    isCancelled = true;
    end();
  };
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

/** A slow client gets only the latest result, and the latest error. */
export function watching(visit: Visit, live: LiveQuery<unknown>, signal: AbortSignal): Source {
  const latest = new Map<"result" | "error", unknown>();
  let [isEnded, isFirst] = [false, true];
  let wake = (): void => {};
  const keep = (kind: "result" | "error", value: unknown): void => {
    latest.delete(kind);
    latest.set(kind, value);
    wake();
  };
  const stop = live.subscribe(
    (result) => keep("result", checkRowCount(visit, result)),
    (error) => keep("error", error),
    () => {
      isEnded = true;
      wake();
    },
  );
  signal.addEventListener("abort", stop);
  return async () => {
    if (latest.size === 0 && !isEnded)
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    const [[kind, value] = []] = latest;
    if (kind === "error" && isFirst && isEnded) throw value;
    isFirst = false;
    if (!kind) return undefined;
    latest.delete(kind);
    return kind === "result" ? { result: value } : { error: problemOf(value, visit.report) };
  };
}

export function streaming(visit: Visit, stream: AsyncIterable<unknown>): Source {
  const iterator = stream[Symbol.asyncIterator]();
  let [isEnded, isFirst] = [false, true];
  return async () => {
    if (isEnded) return undefined;
    const items: unknown[] = [];
    try {
      while (items.length < ITEMS_AT_ONCE && !isEnded) {
        const { done = false, value } = await iterator.next();
        isEnded = done;
        if (!done) items.push(value);
        isFirst = false;
      }
      return isEnded ? { items, done: true } : { items };
    } catch (error) {
      if (isFirst) throw error;
      isEnded = true;
      return { items, error: problemOf(error, visit.report) };
    }
  };
}
