// The values on which databases, and libraries over them, tend to disagree.
import { Decimal } from "./naive-decimal.js";

export const TEXTS = [
  ...["a", "A", "b", "B", "ab", "aB", "a b", "ba", "", " ", "a\nb", "10", "9", "null", "[1]", "true"],
  ...["5%", "5% off", "a_b", "a\\b", "a*", "[a]", "a?", "^a$", "it's", '"q"', "{a,b}", "$1"],
  ...["é", "É", "e\u0301", "école", "ÉCOLE", "ß", "ẞ", "ſ", "s", "S", "K", "k", "İ", "ı", "i", "σ", "ς", "Σ", "ǅ"],
  ...["日本", "я", "Я", "\ue000", "\ufffd", "\uffff", "🚀", "a🚀b", "𐐀", "𐐨"],
  ...["\u00a0a\t", "\ufeff\u2028b\u3000", "\u0085a\u200b", "ŉᾳ", "ﬁÿµ"],
];
// Safe to multiply and divide a few times: overflow and underflow are outside the promise.
const MODEST = [0, 1, 2, -1, 0.1, 0.2, 0.3, -0.3, 0.1 + 0.2, 1.5, 2.5, 19.99, 1 / 3, 100, 1e-7, 1234.5678];
const EXTREME = [
  0,
  1,
  0.1,
  5e-324,
  -5e-324,
  2.2250738585072014e-308,
  1e300,
  -1e300,
  1e21,
  1e23,
  2 ** 53,
  2 ** 63,
  1.2345678901234568e18,
  1e-300,
];
const SCALARS = [1, 2, 1.5, -1, 0.1, "a", "B", "", "1", "[1]", "🚀", "\ufffd", "null", true, false];
const NESTED = [
  [],
  {},
  [1],
  [1, 2],
  [null],
  { k: 1 },
  { k: 1, z: "a" },
  { z: "a", k: 1 },
  { 0: "zero" },
  [[1, 2]],
  [{ k: 1, z: 2 }],
];

export function recased(choose, text) {
  const others = [text.toUpperCase(), text.toLowerCase()].filter((other) => other !== text);
  return choose.pick([text, ...others, ...others]);
}

/** What a schema can hold of a part of a query. */
export const asJson = (part) =>
  JSON.parse(JSON.stringify(part, (_, value) => (typeof value === "bigint" ? `${value}` : value)));

export const JSON_STEPS = ["k", "z", "0", "1", "a b", 'q"', "é", "-1", "01"];

const item = (choose) => (choose.chance(0.7) ? choose.pick(SCALARS) : choose.pick([null, ...NESTED]));
const object = (choose) =>
  Object.fromEntries(choose.list(0, 4, () => [choose.pick(JSON_STEPS.slice(0, choose.pick([2, 9]))), item(choose)]));
const from = (pool) => (choose) => choose.pick(pool);

// In units of the last digit. The wide ones lie around what a double, 64 bits and 38 digits hold.
const FEW_UNITS = [0n, 1n, -1n, 5n, -5n, 25n, 99n, 100n, -150n, 1990n, -1999n, 100000n];
const MANY_UNITS = [
  2n ** 53n,
  2n ** 53n + 1n,
  2n ** 63n,
  -(2n ** 63n) - 1n,
  10n ** 37n,
  10n ** 38n - 1n,
  1n - 10n ** 38n,
];

function decimalKind(scale, isWide = true) {
  const tenths = [10n, -10n, 5n, -25n, 95n].map((count) => count * 10n ** BigInt(Math.min(36, Math.max(0, scale - 1))));
  const pools = isWide ? [FEW_UNITS, tenths, MANY_UNITS] : [FEW_UNITS];
  return {
    schema: { type: "string", format: "decimal", scale },
    draw: (choose) => String(new Decimal(choose.pick(choose.pick(pools)), scale)),
  };
}

/** Each kind of value: its JSON Schema, and how to draw a value. */
export const KINDS = {
  text: { schema: { type: "string" }, draw: (choose) => choose.pick(choose.chance(0.6) ? TEXTS : TEXTS.slice(0, 5)) },
  integer: { schema: { type: "integer" }, draw: from([0, 1, 2, 3, -1, 7, 10, 1000]) },
  huge: {
    schema: { type: "integer" },
    draw: from([0, 1, 2 ** 31, -(2 ** 31) - 1, 2 ** 53 - 1, 1 - 2 ** 53, 2 ** 53 - 2]),
  },
  number: { schema: { type: "number" }, draw: from(MODEST) },
  extreme: { schema: { type: "number" }, draw: from(EXTREME) },
  boolean: { schema: { type: "boolean" }, draw: from([false, true]) },
  date: {
    schema: { type: "string", format: "date" },
    draw: from([
      "2024-02-29",
      "2024-03-01",
      "2023-12-31",
      "2000-02-29",
      "0001-01-01",
      "9999-12-31",
      "1582-10-10",
      "1969-12-31",
    ]),
  },
  dateTime: {
    schema: { type: "string", format: "date-time" },
    draw: from([
      ...[
        "2024-02-29T00:00:00.000Z",
        "2024-02-29T23:59:59.999Z",
        "2024-03-01T00:00:00.001Z",
        "2023-12-31T23:30:00.000Z",
      ],
      ...[
        "0001-01-01T00:00:00.000Z",
        "9999-12-31T23:59:59.999Z",
        "1969-12-31T23:59:59.500Z",
        "1883-11-18T12:00:00.000Z",
      ],
      // Around changes of clocks: an hour that repeats, half an hour, a missing midnight, and a missing day.
      ...["2024-11-03T05:30:00.000Z", "2024-11-03T06:30:00.000Z", "2024-04-06T15:10:00.000Z"],
      ...["2024-10-05T15:45:00.000Z", "2018-11-04T03:00:00.000Z", "2011-12-30T10:00:00.000Z"],
      "1971-06-30T23:59:59.999Z",
    ]),
  },
  bytes: {
    schema: { type: "string", contentEncoding: "base64" },
    draw: from(["", "AA==", "AAA=", "/w==", "+w==", "YQ==", "YWI=", "gA=="]),
  },
  mixed: { schema: {}, draw: (choose) => (choose.chance(0.7) ? choose.pick(SCALARS) : choose.pick(NESTED)) },
  object: { schema: { type: "object" }, draw: object },
  array: { schema: { type: "array" }, draw: (choose) => choose.list(0, 3, () => item(choose)) },
  money: decimalKind(2, false),
  ...Object.fromEntries(Array.from({ length: 39 }, (_, scale) => [`decimal${scale}`, decimalKind(scale)])),
};

export const scaleOfKind = (kind) => KINDS[kind]?.schema.scale;
export const isDecimal = (kind) => scaleOfKind(kind) !== undefined;
export const DECIMAL_KINDS = Object.keys(KINDS).filter(isDecimal);
export const JSON_KINDS = ["mixed", "object", "array"];
export const NUMERIC = ["integer", "number"];
export const SORTABLE = Object.keys(KINDS).filter((kind) => kind !== "object" && kind !== "array");

/** The kinds that attributes have. Decimals of the other scales only come out of expressions. */
export const STORED_DECIMALS = ["money", "decimal0", "decimal2", "decimal6", "decimal19", "decimal38"];
export const drawKind = (choose) =>
  choose.pick(choose.chance(0.15) ? STORED_DECIMALS : Object.keys(KINDS).filter((kind) => !isDecimal(kind)));
