// Hooks that give what a request has brought so far.
import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { browsing } from "./server.js";

export interface Loaded<T> {
  /** While it is loading, that of the request before. */
  readonly value?: T | undefined;
  readonly error?: unknown;
  readonly isLoading: boolean;
}

/** Rises when this page has changed the data, or the user asks for it anew. */
export const revision = signal(0);
export const isLive = signal(true);
const isVisible = signal(!document.hidden);

document.addEventListener("visibilitychange", () => {
  isVisible.value = !document.hidden;
});

interface Listener<T> {
  readonly signal: AbortSignal;
  give(value: T): void;
  fail(error: unknown): void;
}

/** `key` stands for the request. Nothing is heard of one that another has replaced. */
function useSource<T>(key: string, again: unknown, start: (listener: Listener<T>) => void): Loaded<T> {
  const [state, setState] = useState<{ key?: string; value?: T | undefined; error?: unknown }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const fail = (error: unknown): void => void (signal.aborted || setState({ key, error }));
    try {
      start({ signal, give: (value) => void (signal.aborted || setState({ key, value })), fail });
    } catch (error) {
      fail(error);
    }
    return () => controller.abort();
  }, [key, again]);
  const isLoading = state.key !== key;
  return { value: state.value, error: isLoading ? undefined : state.error, isLoading };
}

export function useLoaded<T>(key: unknown, load: (signal: AbortSignal) => Promise<T>, again?: unknown): Loaded<T> {
  return useSource(JSON.stringify(key), again, ({ signal, give, fail }) => void load(signal).then(give, fail));
}

/** A browser has few connections for one site, so a hidden tab lets its own go. */
export function useLive(key: unknown, queryOf: () => unknown): Loaded<unknown> {
  const watches = isLive.value && isVisible.value;
  return useSource(JSON.stringify(key), `${revision.value} ${watches}`, ({ signal, give, fail }) => {
    const query = queryOf();
    const once = (): void => void browsing.query(query, { signal }).then(give, fail);
    // A plain read is told what a fault of the database's was.
    const onError = (error: unknown): void => ((error as { code?: string }).code === "database" ? once() : fail(error));
    if (watches) signal.addEventListener("abort", browsing.watch(query).subscribe(give, onError));
    else once();
  });
}

const SHORTEST_PAUSE = 3000;
/** So that a slow count takes no more than a small share of the database's time. */
const REST_PER_RUN = 30;

/** Loads again now and then, for what is too costly to follow each commit. */
export function usePolled<T>(key: unknown, load: (signal: AbortSignal) => Promise<T>, again: unknown): Loaded<T> {
  const repeats = isLive.value && isVisible.value;
  return useSource(JSON.stringify(key), `${revision.value} ${repeats} ${again}`, ({ signal, give, fail }) => {
    const run = async (): Promise<void> => {
      if (signal.aborted) return;
      const began = performance.now();
      give(await load(signal));
      if (repeats)
        setTimeout(() => run().catch(fail), Math.max(SHORTEST_PAUSE, (performance.now() - began) * REST_PER_RUN));
    };
    run().catch(fail);
  });
}
