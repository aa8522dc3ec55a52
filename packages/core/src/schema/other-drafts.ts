// What other validators emit as JSON Schema, in the words that an Ajv for draft 7 or 2019-09 takes.

import { isPlainObject } from "../input/objects.js";
import { type JsonSchema, mapSchemas, pointerStep } from "../model/json-schema.js";
import type { Json } from "../values/value.js";

const DRAFTS = /^https?:\/\/json-schema\.org\/(?:draft-0[67]|draft\/20(?:19-09|20-12))\/schema#?$/;
const ANNOTATIONS = /^(?:x-|id$|example$)/;
const NEVER_ANNOTATIONS = /^(?:\$|scale$|definitions$|prefixItems$|unevaluated|dependent|m..Contains$)/;
/** Those that other validators name without a pattern that says what they mean. */
const OTHER_FORMATS = [
  "jwt",
  "base64",
  "base64url",
  "binary",
  "emoji",
  "idn-email",
  "idn-hostname",
  "iri",
  "iri-reference",
];

export interface Knows {
  keyword(name: string): boolean;
  format(name: string): boolean;
}

export function inOwnDraft(schema: JsonSchema, knows: Knows): JsonSchema {
  // A schema that names its draft may hold any annotations, such as those of Zod's `meta`.
  const isAnnotation = (keyword: string): boolean =>
    "$schema" in schema ? !NEVER_ANNOTATIONS.test(keyword) : ANNOTATIONS.test(keyword);
  return mapSchemas(schema, (part) => {
    const isLeftOut = ([keyword, value]: [string, Json]): boolean => {
      if (keyword === "$schema") return DRAFTS.test(String(value));
      if (keyword !== "format") return isAnnotation(keyword) && (keyword === "id" || !knows.keyword(keyword));
      // To Zod and Valibot a time needs no offset, as their pattern says.
      if (value === "time") return "pattern" in part;
      return typeof value === "string" && !knows.format(value) && (OTHER_FORMATS.includes(value) || hasPattern(part));
    };
    const kept = Object.fromEntries(Object.entries(part).filter((entry) => !isLeftOut(entry)));
    return knows.keyword("prefixItems") ? kept : withTuples(kept, "items");
  });
}

/** A store keeps a date-time in a spelling of its own, which an emitted pattern may rule out. */
export function withoutTimePatterns(schema: JsonSchema): JsonSchema {
  return "$schema" in schema ? mapSchemas(schema, ({ pattern: _, ...part }) => part) : schema;
}

/** TypeBox names the parts of a recursive schema by `$id`, which would then clash with another attribute's. */
export function withPointers(schema: JsonSchema): JsonSchema {
  const text = JSON.stringify(schema);
  if (!text.includes('"$id"') || text.includes('"$ref":"#')) return schema;
  const pointers = new Map<Json | undefined, string>();
  const find = (part: Json, pointer: string): void => {
    if (typeof part !== "object" || part === null) return;
    const { $id } = part as JsonSchema;
    if (typeof $id === "string" && !$id.includes(":") && text.includes(`"$ref":${JSON.stringify($id)}`))
      pointers.set($id, pointer);
    for (const [key, inner] of Object.entries(part)) find(inner, `${pointer}/${pointerStep(key)}`);
  };
  find(schema, "#");
  return mapSchemas(schema, (part) => {
    const { $id, ...others } = part;
    const pointer = pointers.get(part.$ref);
    return { ...(pointers.has($id) && pointers.get($id) !== "#" ? others : part), ...(pointer && { $ref: pointer }) };
  });
}

function hasPattern({ pattern, allOf }: JsonSchema): boolean {
  return (
    pattern !== undefined || (Array.isArray(allOf) && allOf.some((part) => isPlainObject(part) && "pattern" in part))
  );
}

/** Draft 2020-12 lists a tuple's items under `prefixItems`, and earlier ones under `items`. */
export function withTuples(part: JsonSchema, under: "items" | "prefixItems"): JsonSchema {
  const [first, rest] = under === "items" ? ["prefixItems", "items"] : ["items", "additionalItems"];
  const { [first]: tuple, [rest]: more, ...others } = part;
  if (!Array.isArray(tuple)) return part;
  return {
    ...others,
    [under]: tuple,
    ...(more !== undefined && { [under === "items" ? "additionalItems" : "items"]: more }),
  };
}

/** Ajv reads patterns with the `u` flag, under which some that were written without it are errors. */
export const lenientRegExp = Object.assign(
  (pattern: string, flags: string): RegExp => {
    try {
      return new RegExp(pattern, flags);
    } catch {
      return new RegExp(pattern);
    }
  },
  { code: "runtime.regExp" },
);
