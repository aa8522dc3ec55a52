// Values as text, and back.
import { type Field, fieldNamed, isLink, type Type, targetOf } from "./schema.js";

export function textOf(value: unknown): string {
  return typeof value === "string" ? value : value === null || value === undefined ? "" : JSON.stringify(value);
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

const NUMBER = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const ONLY_NUMBER = new RegExp(`^${NUMBER}$`, "i");
const TEXT_OR_NUMBER = new RegExp(String.raw`"(?:[^"\\]|\\.)*"|(${NUMBER})`, "gi");
const digitsOf = (text: string): string =>
  text
    .replace(/e.*/i, "")
    .replace(/\D/g, "")
    .replace(/^0+|0+$/g, "");

/** Past 2^53, even the digits that are shown may have been rounded from the stored ones. */
function withoutRounding(text: string): string {
  for (const [, number] of text.matchAll(TEXT_OR_NUMBER))
    if (
      number &&
      (digitsOf(number) !== digitsOf(String(Number(number))) ||
        (/^-?\d+$/.test(number) && !Number.isSafeInteger(Number(number))))
    )
      throw new Error(`${number} has more digits than this field can keep.`);
  return text;
}

/** What is of no use as a value stays text, for the store to refuse. It throws for broken JSON, and for what would be rounded. */
export function valueFrom(field: Field, text: string): unknown {
  if (isLink(field)) return field.targets.length > 1 ? JSON.parse(text) : idFrom(targetOf(field), text);
  const isNumber = ONLY_NUMBER.test(text.trim());
  const truth = text === "true" || text === "false" ? text === "true" : text;
  // The page doesn't know a computed field's type, so quotes say that digits are text.
  if (field.kind === "computed") return /^".*"$/s.test(text) ? text.slice(1, -1) : isNumber ? Number(text) : truth;
  if (field.type === "json") return JSON.parse(withoutRounding(text));
  if (field.type === "dateTime" && /:\d\d\.\d{3}0*[1-9]/.test(text))
    throw new Error("A time is kept only to the millisecond.");
  if (field.type === "boolean") return truth;
  if (field.type === "integer" || field.type === "number") return isNumber ? Number(withoutRounding(text)) : text;
  return field.type === "string" ? text : text.trim();
}

export function idFrom(type: Type, text: string): unknown {
  return type.hasListId ? JSON.parse(text) : valueFrom(fieldNamed(type, type.key[0]) as Field, text);
}
