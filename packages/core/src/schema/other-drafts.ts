// What other validators emit as JSON Schema, in the words that an Ajv for draft 7 or 2019-09 takes.

import { isPlainObject } from "../input/objects.js";
import { type JsonSchema, mapSchemas } from "../model/json-schema.js";
import type { Json } from "../values/value.js";

const DRAFTS = /^https?:\/\/json-schema\.org\/(?:draft-0[67]|draft\/20(?:19-09|20-12))\/schema#?$/;
const ANNOTATIONS = /^(?:x-|id$|example$)/;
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
  return mapSchemas(schema, (part) => {
    const isLeftOut = ([keyword, value]: [string, Json]): boolean => {
      if (keyword === "$schema") return DRAFTS.test(String(value));
      if (keyword !== "format") return ANNOTATIONS.test(keyword) && (keyword === "id" || !knows.keyword(keyword));
      // To Zod and Valibot a time needs no offset, as their pattern says.
      if (value === "time") return "pattern" in part;
      return typeof value === "string" && !knows.format(value) && (OTHER_FORMATS.includes(value) || hasPattern(part));
    };
    const kept = Object.fromEntries(Object.entries(part).filter((entry) => !isLeftOut(entry)));
    return knows.keyword("prefixItems") ? kept : withTuples(kept, "items");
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
  { code: "new RegExp" },
);
