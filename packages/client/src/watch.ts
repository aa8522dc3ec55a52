import { type Delivery, EspalierError, type Signal, type StreamEvent } from "@espalier/core/wire";
import { errorOf, tooBusy } from "./transport.js";

// All in milliseconds.
const SHORTEST_PAUSE = 100;
const LONGEST_PAUSE = 5000;
/** How long the server may stay out of reach before the subscriber hears of it. */
const PATIENCE = 10_000;

/** Keeps a subscriber up to date until the signal is aborted. Each new connection starts with the current result. */
export async function follow(
  connect: () => AsyncIterable<[StreamEvent, string]>,
  delivery: Delivery,
  signal: Signal,
): Promise<void> {
  let [pause, heardAt, hasTold] = [SHORTEST_PAUSE, Date.now(), false];
  while (!signal.aborted) {
    let isConnected = false;
    try {
      for await (const [{ result, error }, text] of connect()) {
        [pause, hasTold, isConnected] = [SHORTEST_PAUSE, false, true];
        if (error) delivery.report(errorOf(error));
        else void delivery.send(text, () => result);
      }
    } catch (error) {
      if (!isPassing(error)) return delivery.report(error);
      if (!isConnected && !hasTold && Date.now() - heardAt >= PATIENCE) {
        hasTold = true;
        delivery.report(error);
      }
    }
    if (isConnected) heardAt = Date.now();
    // The clients of a server that has restarted must not all come back at once.
    await sleep(pause * (0.5 + Math.random()), signal);
    pause = Math.min(pause * 2, LONGEST_PAUSE);
  }
}

function isPassing(error: unknown): boolean {
  return (
    error instanceof EspalierError && (error.code === "unavailable" || error.code === "timeout" || tooBusy.has(error))
  );
}

function sleep(milliseconds: number, signal: Signal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : milliseconds);
    signal.addEventListener("abort", wake);
  });
}
