// Gives a call's arguments back the values that JSON has no form for.
import { skip } from "@espalier/core";
import { type Fields, invalidQuery, isPlainObject, readOptions, setKey } from "@espalier/core/backend";
import type { Special } from "@espalier/core/wire";

const BROKEN = Symbol("broken");

/** Each gets the special's text, and what stands in its place. */
const MAKERS: Readonly<Record<Special[1], (text: string, standIn: unknown) => unknown>> = {
  undefined: () => undefined,
  skip: () => skip,
  date: (text) => (/^(?:-?\d{1,16}|NaN)$/.test(text) ? new Date(Number(text)) : BROKEN),
  bigint: (text) => (/^-?\d{1,1000}$/.test(text) ? BigInt(text) : BROKEN),
  number: (text) => (/^(?:-?Infinity|NaN)$/.test(text) ? Number(text) : BROKEN),
  function: () => () => {},
  symbol: () => Symbol(),
  instance: (name, standIn) => (isPlainObject(standIn) ? Object.setPrototypeOf(standIn, classNamed(name)) : BROKEN),
  other: (name) => Object.create({ ...classNamed(name), [Symbol.toStringTag]: "Other" }),
};

/** A store's errors name the class of a value that they refuse. */
function classNamed(name: string): object {
  return { constructor: { name: name.slice(0, 64) } };
}

export function decodeArguments(body: unknown): unknown[] {
  const { args = [], special = [] } = readOptions(body, ["args", "special"], "invalid_query", []);
  if (!Array.isArray(args)) throw invalidQuery(["args"], "Expected a list of arguments.");
  if (!Array.isArray(special)) throw invalidQuery(["special"], "Expected a list.");
  for (const [i, each] of special.entries())
    if (!Array.isArray(each) || !restore(args, each))
      throw invalidQuery(["special", i], "Expected a place in the arguments, a kind of value and its text.");
  return args;
}

function restore(args: unknown[], [path, kind, text = ""]: unknown[]): boolean {
  if (!Array.isArray(path) || typeof kind !== "string" || !Object.hasOwn(MAKERS, kind) || typeof text !== "string")
    return false;
  let [holder, standIn]: unknown[] = [undefined, args];
  for (const step of path) {
    const fits = Array.isArray(standIn) ? typeof step === "number" : isPlainObject(standIn) && typeof step === "string";
    if (!fits || !Object.hasOwn(standIn as object, step)) return false;
    [holder, standIn] = [standIn, (standIn as Fields)[step]];
  }
  if (!holder || (standIn !== null && kind !== "instance")) return false;
  const value = MAKERS[kind as Special[1]](text, standIn);
  if (value !== BROKEN) setKey(holder as Record<string, unknown>, path.at(-1), value);
  return value !== BROKEN;
}
