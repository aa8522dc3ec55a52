import { type KeyToken, tokenOf } from "../../model/keys.js";
import type { Key } from "../../model/model.js";

/**
 * Locks the first rows of a list. `hold` locks some, and gives something for each that is still wanted then. Where one
 * no longer is, or is another's, the next in the list takes its place.
 */
export async function holdFirst<Held>(
  limit: number,
  list: (count: number) => Promise<Key[]>,
  hold: (keys: Key[]) => Promise<Held[]>,
): Promise<Held[]> {
  const tried = new Set<KeyToken | null>();
  let held: Held[] = [];
  for (let wanted = limit; wanted > 0; wanted = limit - held.length) {
    const keys = (await list(wanted + tried.size)).filter((key) => !tried.has(tokenOf(key))).slice(0, wanted);
    if (keys.length > 0) held = held.concat(await hold(keys));
    if (keys.length < wanted) break;
    for (const key of keys) tried.add(tokenOf(key));
  }
  return held;
}
