// A schema can say that a value is a date or a date-time by way of $ref or allOf.

import { isPlainObject } from "../input/objects.js";
import type { JsonSchema } from "../model/json-schema.js";
import type { ValueType } from "../values/value.js";

/** Finds a schema that a validator has been given under an id. */
export type FindSchema = (ref: string) => unknown;

/** The type of time that every value but null is sure to be, if there is one. */
export function indirectTimeOf(schema: JsonSchema, find: FindSchema | undefined): ValueType | undefined {
  const parts = new Map<JsonSchema, JsonSchema>([[schema, schema]]);
  const add = (part: unknown, root: JsonSchema): void => {
    if (isPlainObject(part) && !parts.has(part as JsonSchema)) parts.set(part as JsonSchema, root);
  };
  // The loop also visits the parts that are added while it runs.
  for (const [{ $ref, allOf, anyOf, oneOf }, root] of parts) {
    if (typeof $ref === "string") {
      const [id = "", pointer = ""] = $ref.split("#");
      const document = id === "" ? root : find?.(id);
      if (isPlainObject(document)) add(pointed(document, pointer), document as JsonSchema);
    }
    for (const part of Array.isArray(allOf) ? allOf : []) add(part, root);
    const branches = [anyOf ?? oneOf ?? []].flat().filter((part) => !isPlainObject(part) || part.type !== "null");
    if (branches.length === 1) add(branches[0], root);
  }

  const all = [...parts.keys()];
  const isText = all.some(
    ({ type }) =>
      [type]
        .flat()
        .filter((name) => name !== "null")
        .join() === "string",
  );
  const format = all.map((part) => part.format).find((name) => name === "date" || name === "date-time");
  return !isText || !format ? undefined : format === "date" ? "date" : "dateTime";
}

function pointed(document: unknown, pointer: string): unknown {
  if (pointer !== "" && !pointer.startsWith("/")) return undefined;
  const steps = pointer.split("/").slice(1);
  return steps.reduce((part, step) => {
    const key = step.replace(/%24/g, "$").replaceAll("~1", "/").replaceAll("~0", "~");
    return typeof part === "object" && part !== null && Object.hasOwn(part, key)
      ? (part as Record<string, unknown>)[key]
      : undefined;
  }, document);
}
