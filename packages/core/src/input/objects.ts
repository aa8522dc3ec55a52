import { type ErrorCode, EspalierError, type Path } from "../base/errors.js";
import { didYouMean, quoted } from "./did-you-mean.js";

export type Fields = Readonly<Record<string, unknown>>;

/** True for what an object literal or JSON.parse makes, in this realm or another. */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Also true for an instance of the caller's own class, but not for a list, Date, Map or the like. */
export function isRecord(value: unknown): value is Fields {
  return isPlainObject(value) || Object.prototype.toString.call(value) === "[object Object]";
}

/** Names a value's kind. Messages use this in place of the value, which may be a secret. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "a list";
  if (typeof value !== "object") return `a ${typeof value}`;
  return isPlainObject(value) ? "an object" : `an instance of ${value.constructor?.name || "a class"}`;
}

export function expected(what: string, found: unknown): string {
  return `Expected ${what}, found ${describe(found)}.`;
}

export function readObject(input: unknown, code: ErrorCode, path: Path): Fields {
  if (isPlainObject(input)) return input;
  throw new EspalierError(code, expected("an object", input), { path });
}

/** Reads an object that may have only the given keys. */
export function readOptions(input: unknown, known: readonly string[], code: ErrorCode, path: Path): Fields {
  const options = readObject(input, code, path);
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    throw new EspalierError(code, `Unknown key ${quoted(key)}.`, {
      path: [...path, key],
      hint: didYouMean(key, known) ?? `The keys here are ${known.join(", ")}.`,
    });
  }
  return options;
}

/** Reads one of a few fixed words. */
export function readChoice<T extends string>(input: unknown, choices: readonly T[], code: ErrorCode, path: Path): T {
  if (choices.includes(input as T)) return input as T;
  throw new EspalierError(code, `Expected one of ${choices.map(quoted).join(", ")}.`, {
    path,
    hint: typeof input === "string" ? didYouMean(input, choices) : undefined,
  });
}

/** Reads a boolean that is false when left out. */
export function readFlag(input: unknown, code: ErrorCode, path: Path): boolean {
  if (input === undefined || typeof input === "boolean") return input === true;
  throw new EspalierError(code, expected("true or false", input), { path });
}

export const NOT_A_COUNT = "Expected a whole number from 0.";

export function isCount(input: unknown): input is number {
  return Number.isSafeInteger(input) && (input as number) >= 0;
}

export function readCount(input: unknown, code: ErrorCode, path: Path): number {
  if (isCount(input)) return input;
  throw new EspalierError(code, NOT_A_COUNT, { path });
}

/** Sets a key as plain data, even `__proto__`. */
export function setKey<T>(target: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

export function readDuration(input: unknown, otherwise: number, code: ErrorCode, path: Path): number {
  if (input === undefined) return otherwise;
  if (typeof input === "number" && input >= 0) return input;
  throw new EspalierError(code, "Expected a number of milliseconds, from 0.", { path });
}

/** Tells one library's objects from another's, without loading either. */
export function hasMethods(value: unknown, ...names: readonly string[]): boolean {
  return names.every((name) => typeof (value as Fields | undefined)?.[name] === "function");
}
