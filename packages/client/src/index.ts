import type { Schema } from "@espalier/core";
import {
  checkSignal,
  createBuilder,
  Delivery,
  EspalierError,
  type Hiding,
  isPlainObject,
  liveQueryOf,
  READS,
  type RemoteStore,
  type Signal,
  storeClosed,
  WRITES,
} from "@espalier/core/wire";
import { encode } from "./encode.js";
import { Exchange, errorOf, type RemoteOptions } from "./transport.js";
import { follow } from "./watch.js";

export { type BatchCall, EspalierError, type RemoteStore, skip } from "@espalier/core/wire";
export type { RemoteOptions } from "./transport.js";

/** A store that sends its calls to the handler at `url`. It needs only the schema's type, and for what that hides or masks, the policy's. */
export function createRemoteStore<S extends Schema = Schema, P = unknown>(
  url: string | URL,
  options: RemoteOptions = {},
): RemoteStore<Hiding<S, P>> {
  const base = String(url).replace(/\/$/, "");
  const stops = new Set<() => void>();
  let isClosed = false;

  function exchange(method: string, isWrite: boolean, signal?: Signal): Exchange {
    if (isClosed) throw storeClosed();
    return new Exchange(`${base}/$${method}`, options, isWrite, signal);
  }

  async function read(method: string, ...given: unknown[]): Promise<unknown> {
    const [args, signal] = withoutSignal(given, method === "dump" ? 0 : 1);
    return exchange(method, false, signal).result(encode(args));
  }

  async function write(method: string, ...args: unknown[]): Promise<unknown> {
    return exchange(method, true).result(encode(args));
  }

  async function* items(body: () => string, signal: Signal | undefined): AsyncGenerator<unknown> {
    for await (const [{ items = [], error, done }] of exchange("stream", false, signal).events(body())) {
      for (const item of items) {
        checkSignal(signal);
        yield item;
      }
      if (error) throw errorOf(error);
      if (done) return;
    }
    throw new EspalierError("unavailable", "The stream was cut short.");
  }

  const store = {
    ...Object.fromEntries([...READS, "ready"].map((method) => [method, read.bind(null, method)])),
    ...Object.fromEntries([...WRITES, "batch"].map((method) => [method, write.bind(null, method)])),
    from: (type: unknown) => createBuilder({ type }, (query, settings) => read("query", query, settings)),
    stream(...given: unknown[]) {
      const [args, signal] = withoutSignal(given, 1);
      return items(encodedNow(args), signal);
    },
    watch(query: unknown) {
      const body = encodedNow([query]);
      return liveQueryOf((subscriber) => {
        const [controller, delivery] = [new AbortController(), new Delivery(subscriber)];
        const stop = (): void => {
          stops.delete(stop);
          delivery.end();
          controller.abort();
        };
        stops.add(stop);
        const connect = (): ReturnType<Exchange["events"]> =>
          exchange("watch", false, controller.signal).events(body());
        void (
          isClosed
            ? Promise.resolve().then(() => delivery.report(storeClosed()))
            : follow(connect, delivery, controller.signal)
        ).then(stop);
        return stop;
      });
    },
    async close() {
      isClosed = true;
      for (const stop of stops) stop();
    },
  };
  return store as unknown as RemoteStore<Hiding<S, P>>;
}

/** What is no signal stays, for the store to refuse. */
function withoutSignal(args: readonly unknown[], place: number): [unknown[], Signal | undefined] {
  const given = args[place];
  const { signal, ...others } = (isPlainObject(given) ? given : {}) as { signal?: Signal };
  return typeof signal?.addEventListener === "function" ? [args.with(place, others), signal] : [[...args], undefined];
}

/** Later changes to the input have no effect, and an error arrives where the caller awaits. */
function encodedNow(args: readonly unknown[]): () => string {
  try {
    const body = encode(args);
    return () => body;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
