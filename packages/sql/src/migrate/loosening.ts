import { type Attribute, canonicalJson, type Json, jsonTypesOf, keywordsBeyondType } from "@espalier/core/backend";
import type { ColumnShape } from "../dialect/shape.js";

type Keywords = Attribute["schema"];

export function isWidening(from: ColumnShape, to: ColumnShape): boolean {
  return from.type === "integer" && to.type === "number" && !from.isOverridden && !to.isOverridden;
}

/** Whether the stored values have to be checked, and written in another form. */
export function isConversion(from: ColumnShape, to: ColumnShape): boolean {
  return (
    !isWidening(from, to) && (from.type !== to.type || from.encoding !== to.encoding || from.sqlType !== to.sqlType)
  );
}

/** Whether the new schema takes every value that the old one did. It says no wherever that isn't plain. */
export function takesAllValues(from: ColumnShape, to: ColumnShape): boolean {
  const [old, next] = [(from.schema ?? {}) as Keywords, (to.schema ?? {}) as Keywords];
  const keywords = [...keywordsBeyondType(next, to.type), ...(to.type === "json" && "type" in next ? ["type"] : [])];
  // These change the meaning of other keywords, so dropping one may tighten.
  const lostContext = ["properties", "patternProperties", "items", "$defs", "definitions"].some(
    (keyword) => keyword in old && !(keyword in next),
  );
  return (
    (!lostContext || keywords.every((keyword) => keyword === "type")) &&
    keywords.every((keyword) => isAsLoose(keyword, old[keyword], next[keyword] as Json))
  );
}

/** A column that a codec fills keeps its own type, whatever becomes of its attribute's. */
export function takesAllTypes(from: ColumnShape, to: ColumnShape): boolean {
  const [old = [], next = []] = [from, to].map(({ schema }) => jsonTypesOf(schema as Json));
  const isTaken = (type: string): boolean => next.includes(type) || (type === "integer" && next.includes("number"));
  return next.length === 0 || (old.length > 0 && old.every((type) => type === "null" || isTaken(type)));
}

function isAsLoose(keyword: string, old: Json | undefined, next: Json): boolean {
  if (old === undefined) return false;
  const listed = (value: Json): string[] => [value].flat().map(canonicalJson);
  if (keyword === "enum" || keyword === "type") return listed(old).every((item) => listed(next).includes(item));
  if (keyword === "required") return listed(next).every((item) => listed(old).includes(item));
  if (typeof old === "number" && typeof next === "number" && /^(?:exclusiveM|m)(?:in|ax)/.test(keyword)) {
    return /^(?:exclusiveM|m)in/.test(keyword) ? next <= old : next >= old;
  }
  return canonicalJson(old) === canonicalJson(next);
}
