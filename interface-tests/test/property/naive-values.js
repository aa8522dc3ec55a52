// The rules for values, written straight from the manual. It shares no code with the stores.
// Bytes are Buffers, date-times are Dates, decimals are Decimals and composite ids are ListIds here, so that each
// value knows its own type.
import { isDeepStrictEqual } from "node:util";
import { Decimal } from "./naive-decimal.js";
import { isDecimal } from "./values.js";

export const isObject = (value) =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
export const isExpression = (value) => isObject(value) && Object.keys(value)[0]?.startsWith("$");
const isContainer = (value) => Array.isArray(value) || isObject(value);

export class ListId {
  constructor(parts) {
    this.parts = parts;
  }
}

export class Ref {
  constructor({ type, id }) {
    Object.assign(this, { type, id });
  }
}

/** An expression's name and operand. Another spelling gives the usual one, and a `$case` a chain of `$if`. */
export function partsOf(expression) {
  const [[name, operand]] = Object.entries(expression);
  if (name !== "$case") return [{ $lowercase: "$lower", $uppercase: "$upper" }[name] ?? name, operand];
  return partsOf(operand.when.reduceRight((rest, each) => ({ $if: { ...each, else: rest } }), operand.else ?? null));
}

export function toNative(value, kind) {
  if (value === null) return null;
  if (isDecimal(kind)) return Decimal.of(value);
  return kind === "bytes" ? Buffer.from(value, "base64") : kind === "dateTime" ? new Date(value) : value;
}

export function toPlain(value) {
  if (Buffer.isBuffer(value)) return value.toString("base64");
  if (value instanceof ListId) return value.parts.map(toPlain);
  if (value instanceof Ref) return { type: value.type, id: toPlain(value.id) };
  if (value instanceof Decimal) return String(value);
  return value instanceof Date ? value.toISOString() : value;
}

/** Reads an operand as the type of the value beside it. */
function like(value, operand) {
  if (value instanceof ListId && Array.isArray(operand)) return new ListId(operand);
  if (value instanceof Ref && isObject(operand)) return new Ref(operand);
  if (value instanceof Decimal) return Decimal.of(operand) ?? operand;
  if (typeof operand !== "string") return operand;
  return Buffer.isBuffer(value) ? Buffer.from(operand, "base64") : value instanceof Date ? new Date(operand) : operand;
}

export function equal(left, right) {
  const [a, b] = [like(right, left), like(left, right)];
  return [Decimal, ListId, Ref].some((kind) => a instanceof kind) ? compare(a, b) === 0 : isDeepStrictEqual(a, b);
}

/** NaN for two values that can't be compared. */
export function compare(left, right) {
  const [a, b] = [like(right, left), like(left, right)];
  if (a === null || b === null || typeof a !== typeof b || isContainer(a) || isContainer(b)) return Number.NaN;
  if (a instanceof ListId) return a.parts.map((part, i) => compare(part, b.parts[i])).find(Boolean) ?? 0;
  if (a instanceof Ref) return compare(a.type, b.type) || compare(a.id, b.id);
  if (a instanceof Decimal) return a.compare(b);
  // UTF-8 bytes sort as code points do.
  if (typeof a === "string" || Buffer.isBuffer(a)) return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return a < b ? -1 : a > b ? 1 : 0;
}

export const sortable = (value) => (isContainer(value) ? null : value);

export function sortOrder(left, right, { descending = false, nullsFirst = descending } = {}) {
  const [a, b] = [sortable(like(right, left)), sortable(like(left, right))];
  if (a === null || b === null) return ((a === null) - (b === null)) * (nullsFirst ? -1 : 1);
  const rank = (value) => ["boolean", "number", "string"].indexOf(typeof value);
  return (rank(a) - rank(b) || compare(a, b)) * (descending ? -1 : 1);
}

export function exactSum(numbers) {
  const scaled = numbers.map((number) => {
    const [digits, exponent] = number.toExponential().split("e");
    const decimals = digits.split(".")[1]?.length ?? 0;
    return BigInt(digits.replace(".", "")) * 10n ** BigInt(Number(exponent) - decimals + 400);
  });
  return Number(`${scaled.reduce((sum, next) => sum + next, 0n)}e-400`);
}

const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
const likeSource = (pattern) =>
  pattern.replace(/\\(.)|./gsu, (sign, quoted) => (sign === "%" ? ".*" : sign === "_" ? "." : escaped(quoted ?? sign)));

/** The lower case that a regular expression takes for the same text. Any other value stays as it is. */
export function folded(value) {
  if (typeof value !== "string") return value;
  const fold = (letter) =>
    [letter.toUpperCase().toLowerCase(), letter.toLowerCase()].find((other) =>
      new RegExp(`^${escaped(letter)}$`, "iu").test(other),
    );
  return value.replace(/./gsu, (letter) => fold(letter) ?? letter);
}

const PATTERNS = {
  eq: (text) => `^${escaped(text)}$`,
  contains: escaped,
  startsWith: (text) => `^${escaped(text)}`,
  endsWith: (text) => `${escaped(text)}$`,
  like: (text) => `^${likeSource(text)}$`,
  ilike: (text) => `^${likeSource(text)}$`,
};

/** To JavaScript, more characters are spaces, and end a line, than to a portable pattern. */
function inAscii(token, flags) {
  if (token.startsWith("["))
    return token.replace(
      /\\./gs,
      (pair) => ({ "\\s": "\\t-\\r ", "\\S": "\\0-\\b\\x0e-\\x1f!-\\u{10ffff}" })[pair] ?? pair,
    );
  const lines = flags.includes("m") ? { "^": "(?<![^\\n])", $: "(?![^\\n])" } : {};
  return (
    { "\\s": "[\\t-\\r ]", "\\S": "[^\\t-\\r ]", ".": flags.includes("s") ? "." : "[^\\n]", ...lines }[token] ?? token
  );
}

function matches(text, pattern) {
  const [, flags = "", given] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern);
  const source = given.replace(/\\.|\[(?:\\.|[^\]])*\]|[.^$]/gs, (token) => inAscii(token, flags));
  // Trying each start keeps the search from stopping between the halves of a surrogate pair.
  const starts = [...text.matchAll(/./gsu)].map(({ index }) => index).concat(text.length);
  return starts.some((lastIndex) => Object.assign(new RegExp(source, `uy${flags}`), { lastIndex }).test(text));
}

export function passes(value, test) {
  if (Array.isArray(test)) return passes(value, { in: test });
  if (!isObject(test)) return equal(value, test);
  const { ignoreCase, ...operators } = test;
  return Object.entries(operators).every(([name, operand]) => passesOperator(value, name, operand, ignoreCase));
}

function passesOperator(value, name, operand, ignoreCase) {
  const holds = (item) => Array.isArray(value) && value.some((held) => equal(held, item));
  const isListed = () =>
    operand.some((item) =>
      ignoreCase && item !== null ? passesOperator(value, "eq", item, true) : equal(value, item),
    );
  if (name in PATTERNS && (name !== "eq" || ignoreCase)) {
    return (
      typeof value === "string" &&
      new RegExp(PATTERNS[name](operand), ignoreCase || name === "ilike" ? "isu" : "su").test(value)
    );
  }
  return {
    eq: () => equal(value, operand),
    ne: () => !equal(value, operand),
    gt: () => compare(value, operand) > 0,
    gte: () => compare(value, operand) >= 0,
    lt: () => compare(value, operand) < 0,
    lte: () => compare(value, operand) <= 0,
    $between: () => compare(value, operand[0]) >= 0 && compare(value, operand[1]) <= 0,
    $literal: () => equal(value, operand),
    in: isListed,
    nin: () => !isListed(),
    exists: () => (value !== null) === operand,
    matches: () => typeof value === "string" && matches(value, operand),
    has: () => holds(operand),
    hasAny: () => operand.some(holds),
    hasAll: () => operand.every(holds),
    and: () => operand.every((part) => passes(value, part)),
    or: () => operand.some((part) => passes(value, part)),
    not: () => !passes(value, operand),
  }[name]();
}
