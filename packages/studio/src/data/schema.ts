import type { AttributeOutline, FieldOutline, LinkOutline, TypeOutline } from "@espalier/cli/protocol";
import { ask, type Row } from "./server.js";

export type { AttributeOutline as Attribute, FieldOutline as Field, LinkOutline as Link, TypeOutline as Type };

export const outline = await ask("outline");
export const types = new Map(
  outline.types.toSorted((a, b) => a.name.localeCompare(b.name)).map((type) => [type.name, type]),
);

const LABELS = [/^(?:display|full)?_?name$/i, /^(?:title|label|subject|user_?name)$/i, /name$|^email$|^slug$/i];

export const typeNamed = (name: string): TypeOutline => types.get(name) as TypeOutline;
export const isLink = (field: FieldOutline | undefined): field is LinkOutline =>
  field?.kind === "one" || field?.kind === "many";
export const fieldNamed = (type: TypeOutline | undefined, name: string | undefined): FieldOutline | undefined =>
  type?.fields.find((field) => field.name === name);
export const targetOf = (link: LinkOutline): TypeOutline => typeNamed(link.targets[0] as string);

export function isNumeric(field: FieldOutline): boolean {
  return field.kind === "attribute" && ["integer", "number", "decimal"].includes(field.type);
}

export function textFields(type: TypeOutline): AttributeOutline[] {
  return type.fields.filter(
    (field): field is AttributeOutline => field.kind === "attribute" && field.type === "string" && !field.isOpaque,
  );
}

/** The attributes by which a person would know a row. */
export function labelFields(type: TypeOutline): string[] {
  const names = textFields(type)
    .map(({ name }) => name)
    .filter((name) => !type.key.includes(name));
  const parts = [/^first_?name$/i, /^last_?name$/i].flatMap(
    (pattern) => names.find((name) => pattern.test(name)) ?? [],
  );
  return parts.length === 2
    ? parts
    : LABELS.flatMap((pattern) => names.filter((name) => pattern.test(name))).slice(0, 1);
}

export function labelOf(type: TypeOutline, row: Row): string {
  return labelFields(type)
    .flatMap((name) => row[name] ?? [])
    .join(" ");
}

export function idOf({ key, hasListId }: TypeOutline, row: Row): unknown {
  return hasListId ? key.flatMap((name) => row[name]) : row[key[0] as string];
}

/** A to-one's value for a row. */
export const valueOfRef = (link: LinkOutline, type: string, id: unknown): unknown =>
  link.targets.length > 1 ? { type, id } : id;

/** The values to choose from, for a field that has few. */
export function choicesOf(field: FieldOutline | undefined): readonly string[] | undefined {
  return field?.kind !== "attribute" ? undefined : field.type === "boolean" ? ["true", "false"] : field.choices;
}

/** Where a to-one's value leads. */
export function refOf(link: LinkOutline, value: unknown): { type: string; id: unknown } {
  return link.targets.length > 1
    ? (value as { type: string; id: unknown })
    : { type: link.targets[0] as string, id: value };
}

export function describeField(field: FieldOutline): string {
  if (field.kind === "attribute") return field.choices ? "enum" : field.type === "dateTime" ? "date-time" : field.type;
  return field.kind === "computed" ? "computed" : field.targets.join(" | ") + (field.kind === "many" ? "[]" : "");
}
