// Takes the skips out of a query, as its author would by hand.
import { skip } from "@espalier/core";
import { isObject } from "./naive-values.js";

export function withoutSkips(part) {
  if (Array.isArray(part)) return part.map(withoutSkips);
  if (!isObject(part)) return part;
  const clean = (key, value) => {
    const kept = ["where", "if", "$is"].includes(key) ? pruned(value) : withoutSkips(value);
    return kept === skip ? {} : kept;
  };
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, clean(key, value)]));
}

/** Gives `skip` for a condition of nothing but skips. */
function pruned(part) {
  if (!Array.isArray(part) && !isObject(part)) return part;
  const entries = Object.entries(part).map(([key, value]) => [
    key,
    key.startsWith("$") ? withoutSkips(value) : pruned(value),
  ]);
  const kept = entries.filter(([, value]) => value !== skip);
  if (kept.length < entries.length && kept.every(([key]) => key === "ignoreCase")) return skip;
  return Array.isArray(part) ? kept.map(([, value]) => value) : Object.fromEntries(kept);
}
