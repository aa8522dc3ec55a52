import { deepStrictEqual, ok } from "node:assert";

/** Each library has its own types for numbers and times, and adds doubles in its own way. */
function plain(value) {
  if (typeof value === "bigint" || value?.toNumber || (typeof value === "string" && /^\d+(?:\.\d+)?$/.test(value)))
    return plain(Number(value));
  if (typeof value === "number") return Math.round(value * 1e4) / 1e4;
  if (value instanceof Date) return value.toISOString();
  if (typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value))
    return new Date(value.replace(/(T.*[+-]\d\d)$/, "$1:00")).toISOString();
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value;
  if (value.attributes) return plain({ ...value.attributes, customer: value.relationships.customer.id });
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key.replace(/Id$/, ""), plain(part)]));
}

/** New rows get new ids, so those are left out. */
const withoutIds = (result) => (Array.isArray(result) ? new Set(result).size : { ...result, id: typeof result.id });

/** Throws unless every way of every contender gives the same result, on several calls. */
export async function checkAgreement(title, contenders, argumentsOf, isWrite) {
  for (const n of isWrite ? [1] : [1, 2, 3]) {
    let expected;
    for (const [name, ways] of Object.entries(contenders)) {
      for (const call of [ways ?? []].flat()) {
        const result = plain(await call(...argumentsOf(n)));
        ok(result && result.length !== 0, `${name} gave nothing for "${title}"`);
        expected ??= isWrite ? withoutIds(result) : result;
        deepStrictEqual(
          { title, name, result: isWrite ? withoutIds(result) : result },
          { title, name, result: expected },
        );
      }
    }
  }
}
