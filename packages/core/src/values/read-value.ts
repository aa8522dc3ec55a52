import type { Path } from "../base/errors.js";
import { expected } from "../input/objects.js";
import { readDecimal, scaleOf } from "./decimal.js";
import { type JsonRules, readJson } from "./json.js";
import { isStorableText, UNSTORABLE_TEXT } from "./text.js";
import { readDate, readDateTime } from "./time.js";
import { type Json, Unfit, type ValueType } from "./value.js";

// The last character before padding must leave no stray bits, so that equal bytes are equal text.
const BASE64 = /^[A-Za-z0-9+/]*(?:[AQgw]==|[AEIMQUYcgkosw048]=)?$/;

/** Checks a non-null input against a type, and gives it in the form that every store holds. */
export function readValue(type: ValueType, input: unknown, rules: JsonRules, path: Path): Json | Unfit {
  switch (type) {
    case "string":
      if (typeof input !== "string") return new Unfit(expected("a string", input));
      return isStorableText(input) ? input : new Unfit(UNSTORABLE_TEXT);
    case "integer":
      if (typeof input !== "number") return new Unfit(expected("an integer", input));
      return Number.isSafeInteger(input) ? input + 0 : new Unfit("Expected a whole number within ±(2^53 - 1).");
    case "number":
      if (typeof input !== "number") return new Unfit(expected("a number", input));
      // Adding 0 turns -0 into 0.
      return Number.isFinite(input) ? input + 0 : new Unfit("Expected a finite number.");
    case "boolean":
      return typeof input === "boolean" ? input : new Unfit(expected("a boolean", input));
    case "date":
      return readDate(input);
    case "dateTime":
      return readDateTime(input);
    case "bytes":
      if (typeof input !== "string") return new Unfit(expected("base64 text", input));
      return input.length % 4 === 0 && BASE64.test(input) ? input : new Unfit("Expected standard, padded base64.");
    case "json":
      return readJson(input, rules, path);
    default:
      return readDecimal(input, scaleOf(type));
  }
}
