import type { Path } from "../base/errors.js";
import { checkExpansion } from "../input/expansion.js";
import { checkLimit, DEFAULT_LIMITS, type Limits } from "../input/limits.js";
import { expected, isPlainObject, setKey } from "../input/objects.js";
import { isStorableText, UNSTORABLE_TEXT } from "./text.js";
import { type Json, Unfit } from "./value.js";

// Smaller values are spared a second walk.
const SUSPICIOUS_SIZE = 10_000;

export interface JsonRules {
  readonly limits: Limits;
  /** A write drops an undefined property, as JSON.stringify does. A condition refuses it. */
  readonly dropsUndefined: boolean;
}

/** For a value that comes with no store's limits, such as a default or a cursor's key. */
export const DEFAULT_RULES: JsonRules = { limits: DEFAULT_LIMITS, dropsUndefined: true };

/** For a value that is stored already, or is made from one. */
export const STORED_RULES: JsonRules = {
  limits: { ...DEFAULT_LIMITS, nesting: Infinity, listLength: Infinity },
  dropsUndefined: true,
};

/** Checks that the input is JSON that every store can hold, and returns a copy. */
export function readJson(input: unknown, rules: JsonRules, path: Path): Json | Unfit {
  return copyOf(input, rules, path, 0, { whole: input, containers: 0 });
}

function copyOf(
  input: unknown,
  rules: JsonRules,
  path: Path,
  depth: number,
  seen: { readonly whole: unknown; containers: number },
): Json | Unfit {
  if (input === null || typeof input === "boolean") return input;
  if (typeof input === "number") return Number.isFinite(input) ? input + 0 : new Unfit("Expected a finite number.");
  if (typeof input === "string") return isStorableText(input) ? input : new Unfit(UNSTORABLE_TEXT);
  if (!Array.isArray(input) && !isPlainObject(input)) return new Unfit(expected("a JSON value", input));
  checkLimit(rules.limits, "nesting", depth + 1, path);
  if (++seen.containers === SUSPICIOUS_SIZE) checkExpansion(seen.whole, path);

  if (Array.isArray(input)) {
    checkLimit(rules.limits, "listLength", input.length, path);
    const items: Json[] = [];
    for (let i = 0; i < input.length; i++) {
      const item = copyOf(input[i], rules, path, depth + 1, seen);
      if (item instanceof Unfit) return new Unfit(item.message, [i, ...item.within]);
      items.push(item);
    }
    return items;
  }

  const copy: Record<string, Json> = {};
  for (const key of Object.keys(input)) {
    if (input[key] === undefined && rules.dropsUndefined) continue;
    if (!isStorableText(key)) return new Unfit(UNSTORABLE_TEXT);
    const value = copyOf(input[key], rules, path, depth + 1, seen);
    if (value instanceof Unfit) return new Unfit(value.message, [key, ...value.within]);
    setKey(copy, key, value);
  }
  return copy;
}

export function cloneJson(value: Json): Json {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(cloneJson);
  const copy: Record<string, Json> = {};
  for (const key of Object.keys(value)) setKey(copy, key, cloneJson(value[key] as Json));
  return copy;
}

/** JSON text with sorted keys: two values are equal exactly when these texts are. */
export function canonicalJson(value: Json): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(",")}]`;
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonicalJson(value[key] as Json)}`).join(",")}}`;
}

/** Whether a path step also picks an item when it meets a list. */
export function isListPosition(step: string): boolean {
  return /^(?:0|[1-9]\d{0,8})$/.test(step);
}

/** The value at a path, or null where the path leads nowhere. */
export function jsonAt(value: Json, steps: readonly string[]): Json {
  let current = value;
  for (const step of steps) {
    if (typeof current !== "object" || current === null || !Object.hasOwn(current, step)) return null;
    if (Array.isArray(current) && !isListPosition(step)) return null;
    current = (current as Record<string, Json>)[step] as Json;
  }
  return current;
}

/** Whether the value is a list that holds any, or all, of the items. */
export function listHolds(value: Json, items: readonly Json[], quantifier: "any" | "all"): boolean {
  if (!Array.isArray(value)) return false;
  const held = new Set(value.map(canonicalJson));
  const isHeld = (item: Json): boolean => held.has(canonicalJson(item));
  return quantifier === "any" ? items.some(isHeld) : items.every(isHeld);
}

/** A copy with another value at a path, and the objects on the way. Undefined if something else is in the way. */
export function withValueAt(whole: Json, [step, ...further]: readonly string[], value: Json): Json | undefined {
  if (step === undefined) return value;
  if (typeof whole !== "object") return undefined;
  if (Array.isArray(whole) && !(isListPosition(step) && Number(step) <= whole.length)) return undefined;
  const inner = withValueAt(jsonAt(whole, [step]), further, value);
  if (inner === undefined) return undefined;
  const copy = Array.isArray(whole) ? [...whole] : { ...whole };
  setKey(copy as Record<string, Json>, step, inner);
  return copy;
}
