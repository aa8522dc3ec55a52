import type { Calls } from "@espalier/cli/protocol";
import { createRemoteStore } from "@espalier/client";

export type Row = Readonly<Record<string, unknown>>;

/** A remote store, for queries that are put together from names known only at run time. */
interface LooseStore {
  query<T = Row[]>(query: unknown, options?: { signal: AbortSignal }): Promise<T>;
  watch(query: unknown): {
    subscribe(onResult: (result: unknown) => void, onError: (error: unknown) => void): () => void;
  };
  batch(calls: readonly unknown[]): Promise<unknown[]>;
}

const storeAt = (path: string): LooseStore => createRemoteStore(new URL(path, location.href)) as never;

/** Answers as a program's store would, and takes the writes. */
export const exact = storeAt("query");
export const browsing = storeAt("browse");
/** Gives up sooner. */
export const counting = storeAt("count");

export async function ask<Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Calls[Name]>
): Promise<ReturnType<Calls[Name]>> {
  const response = await fetch(name, { method: "POST", body: JSON.stringify(args) });
  if (response.ok) return response.json();
  throw new Error((await response.json().catch(() => ({}))).detail ?? "The studio has been stopped, or started anew.");
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/^[a-z_]+: /, "");
}
