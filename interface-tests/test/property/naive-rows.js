// What the fields of a written row come to, from the manual. It shares no code with the stores.
import { isDeepStrictEqual } from "node:util";
import { idFields } from "./ids.js";
import { Decimal, storedDecimal } from "./naive-decimal.js";
import { folded, isObject } from "./naive-values.js";
import { isDecimal, scaleOfKind } from "./values.js";
import { linkFields } from "./ways.js";

/** Thrown where the manual refuses a write. */
export class Refusal extends Error {
  constructor(code) {
    super(code);
    this.code = code;
  }
}

export function refuse(code) {
  throw new Refusal(code);
}

export const own = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);

export const defaultsOf = (type) =>
  Object.fromEntries(
    [...type.attributes, ...linkFields(type)].map(({ name, keywords }) => [name, keywords?.default ?? null]),
  );

export function isInBounds({ keywords = {} }, text) {
  const sideOf = (bound) => (bound === undefined ? 0 : Decimal.of(text).compare(Decimal.of(bound)));
  return sideOf(keywords.minimum) >= 0 && sideOf(keywords.maximum) <= 0;
}

function decimalValue(attribute, given, before) {
  const fitted = (value) => storedDecimal(value, scaleOfKind(attribute.kind)) ?? refuse("invalid_resource");
  const text = fitted(isObject(given) ? Decimal.of(before ?? 0).plus(Decimal.of(fitted(given.increment))) : given);
  return isInBounds(attribute, text) ? text : refuse("invalid_resource");
}

function withPlace(whole, [step, ...rest], value) {
  if (step === undefined) return value;
  if (Array.isArray(whole)) {
    if (!/^(0|[1-9]\d*)$/.test(step) || Number(step) > whole.length) refuse("invalid_resource");
    return Object.assign([...whole], { [step]: withPlace(whole[step] ?? null, rest, value) });
  }
  if (whole !== null && !isObject(whole)) refuse("invalid_resource");
  return { ...whole, [step]: withPlace(own(whole ?? {}, step) ?? null, rest, value) };
}

/** The same change to the `stored` row, with each decimal as its stored text, and each JSON attribute whole. */
export function plainRow(type, row, stored) {
  const plain = {};
  for (const [key, given] of Object.entries(row)) {
    const [name, ...steps] = key.split(".");
    const attribute = type.attributes.find((each) => each.name === name);
    if (Object.keys(row).some((other) => key.startsWith(`${other}.`))) refuse("invalid_resource");
    if (steps.length > 0) plain[name] = withPlace(own(plain, name) ?? stored[name], steps, given);
    else if (isDecimal(attribute?.kind) && given !== null) plain[name] = decimalValue(attribute, given, stored[name]);
    else plain[name] = given;
  }
  return plain;
}

/** What a row holds in a unique index. Undefined if the index leaves it out, or it has a null there. */
export function entryOf(type, { fields, where = {}, ignoreCase }, row) {
  if (!Object.entries(where).every(([name, { exists }]) => (row[name] !== null) === exists)) return undefined;
  const values = fields.map((name) => {
    const { kind } = type.attributes.find((each) => each.name === name) ?? {};
    if (type.choices.some((choice) => choice.name === name)) return row[name];
    if (!kind) return row[name]?.id ?? row[name];
    return ignoreCase && kind === "text" ? folded(row[name]) : row[name];
  });
  return values.includes(null) ? undefined : values;
}

export function isSameEntry(type, index, a, b) {
  const entry = entryOf(type, index, a);
  return entry !== undefined && isDeepStrictEqual(entry, entryOf(type, index, b));
}

/** The id counts as one. */
export const uniqueIndexes = (type) => [
  { fields: idFields(type).map(({ name }) => name) },
  ...type.indexes.filter(({ unique }) => unique),
];

export const clashes = (type, a, b) => uniqueIndexes(type).some((index) => isSameEntry(type, index, a, b));
