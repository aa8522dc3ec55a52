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
let lastFailure: unknown;

/** For what can't wait. Whoever calls this has the libraries in its bundle. */
export function loadAtOnceWith(given: Loaders): void {
  atOnce = given;
}

export function library<Name extends Library>(name: Name): ReturnType<Loaders[Name]> {
  if (!askFor(name)) throw notFetched();
  if (!loaded.has(name)) loaded.set(name, (atOnce as Loaders)[name]());
  return loaded.get(name) as ReturnType<Loaders[Name]>;
}

/** Whether `library` can give these now. If not, `arrival` tries to fetch them. */
export function askFor(...names: Library[]): boolean {
  const missing = atOnce ? [] : names.filter((name) => !loaded.has(name));
  for (const name of missing) wanted.add(name);
  return missing.length === 0;
}

export function notFetched(): EspalierError {
  return new EspalierError("unavailable", "A part of the program could not be fetched.", { cause: lastFailure });
}

/** Undefined if nothing is awaited. It never fails, so that only the calls that need a missing library do. The next call tries again. */
export function arrival(): Promise<void> | undefined {
  if (wanted.size > 0) fetching ??= fetchWanted();
  return fetching;
}

async function fetchWanted(): Promise<void> {
  const tried = new Set<Library>();
  for (let names = [...wanted]; names.length > 0; names = [...wanted].filter((name) => !tried.has(name))) {
    for (const name of names) tried.add(name);
    await Promise.all(names.map(fetchOne));
  }
  fetching = undefined;
}

async function fetchOne(name: Library): Promise<void> {
  try {
    loaded.set(name, await loaders[name]());
    wanted.delete(name);
  } catch (error) {
    lastFailure = error;
  }
}
