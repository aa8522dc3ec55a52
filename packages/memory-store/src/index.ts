import type { Schema, Store, StoreConfig } from "@espalier/core";
import { type Awaitable, openStore, readConfig, resolveSettings, type Settings } from "@espalier/core/backend";
import { type Contents, MemoryBackend } from "./memory-backend.js";

/** A store that keeps its data in this process's memory. */
export interface MemoryStore<in out S extends Schema = Schema> extends Store<S> {
  /** An independent copy. The two share each table until one of them writes to it. */
  fork(): MemoryStore<S>;
}

/** Creates a store in memory. It throws `invalid_schema` for a bad schema or config. */
export function createMemoryStore<const S extends Schema>(
  schema: S,
  config?: NoInfer<StoreConfig<S>>,
): NoInfer<MemoryStore<S>> {
  return open<S>(resolveSettings(schema, readConfig(config, [])));
}

function open<S extends Schema>(settings: Settings, origin?: Awaitable<Contents>): MemoryStore<S> {
  const backend = new MemoryBackend(settings, origin);
  const { store, withSession } = openStore<S>(backend, settings);
  const fork = (): MemoryStore<S> => {
    const copy = withSession(() => backend.fork());
    // A failure is reported by the fork's first call, if there ever is one.
    if (copy instanceof Promise) copy.catch(() => {});
    return open<S>({ ...settings, initialData: undefined }, copy);
  };
  return { ...store, fork };
}
