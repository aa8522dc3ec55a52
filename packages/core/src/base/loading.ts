// The libraries that are loaded on demand. In a page they have to be fetched, and a store's calls wait for them.
import loaders from "#libraries";
import { EspalierError } from "./errors.js";

type Loaders = typeof loaders;
export type Library = keyof Loaders;

export const ARRIVE_LATER: boolean = "arriveLater" in loaders;

const loaded = new Map<Library, unknown>();
const wanted = new Set<Library>();
let atOnce: Loaders | undefined = ARRIVE_LATER ? undefined : loaders;
let fetching: Promise<void> | undefined;

/** For what can't wait. Whoever calls this has the libraries in its bundle. */
export function loadAtOnceWith(given: Loaders): void {
  atOnce = given;
}

export function library<Name extends Library>(name: Name): ReturnType<Loaders[Name]> {
  if (!loaded.has(name)) loaded.set(name, (atOnce as Loaders)[name]());
  return loaded.get(name) as ReturnType<Loaders[Name]>;
}

/** Whether `library` can give these now. If not, it can once `arrival` has settled. */
export function askFor(...names: Library[]): boolean {
  const missing = atOnce ? [] : names.filter((name) => !loaded.has(name));
  for (const name of missing) wanted.add(name);
  return missing.length === 0;
}

/** Undefined if nothing is awaited. After a failure, the next call tries again. */
export function arrival(): Promise<void> | undefined {
  if (wanted.size > 0) fetching ??= fetchWanted();
  return fetching;
}

async function fetchWanted(): Promise<void> {
  try {
    while (wanted.size > 0)
      await Promise.all(
        Array.from(wanted, async (name) => {
          loaded.set(name, await loaders[name]());
          wanted.delete(name);
        }),
      );
  } catch (cause) {
    throw new EspalierError("unavailable", "A part of the program could not be fetched.", { cause });
  } finally {
    fetching = undefined;
  }
}
