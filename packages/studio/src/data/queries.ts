// The queries behind a grid.
import type { BrowseView, Filter } from "./address.js";
import { type Field, fieldNamed, isLink, type Link, labelFields, type Type, targetOf, textFields } from "./schema.js";
import type { Row } from "./server.js";
import { idFrom, valueFrom } from "./values.js";

export const PAGE_SIZES = [100, 250, 1000] as const;

const COMPARISONS = { "=": "eq", "≠": "ne", ">": "gt", "≥": "gte", "<": "lt", "≤": "lte" };
const PATTERNS = { contains: "contains", "starts with": "startsWith", "ends with": "endsWith" };
const PRESENCE = ["is set", "is empty"];

/** In a condition such a word means the operator, so the field takes an expression, which has no patterns. */
const isOperator = (name: string): boolean => ["and", "or", "not"].includes(name);

export const takesText = (test: string): boolean => !PRESENCE.includes(test);

export function testsFor(field: Field): string[] {
  if (field.kind === "many") return PRESENCE;
  const isOrdered =
    field.kind === "computed" ||
    (field.kind === "attribute" &&
      !field.isOpaque &&
      !field.choices &&
      !["boolean", "json", "bytes"].includes(field.type));
  const isText = isOrdered && field.kind === "attribute" && field.type === "string" && !isOperator(field.name);
  return [
    ...(isText ? Object.keys(PATTERNS) : []),
    ...Object.keys(COMPARISONS).slice(0, isOrdered ? 6 : 2),
    ...PRESENCE,
  ];
}

export function canSort(field: Field): boolean {
  if (isLink(field)) return field.kind === "one" && field.targets.length === 1 && !targetOf(field).hasListId;
  return field.kind === "computed" || !(field.isOpaque || field.type === "json");
}

export function conditionOn(name: string, test: string, value: unknown): Row {
  if (!isOperator(name)) return { [name]: value === null && test === "eq" ? null : { [test]: value } };
  const [comparison, given] = test === "exists" ? [value ? "ne" : "eq", null] : [test, value];
  return { [`$${comparison}`]: [{ $get: name }, { $literal: given }] };
}

function conditionOf(type: Type, [name, test, text]: Filter): Row {
  const field = fieldNamed(type, name);
  if (!field) throw new Error(`There is no field "${name}" to filter by.`);
  if (!takesText(test)) return conditionOn(name, "exists", test === PRESENCE[0]);
  const pattern = PATTERNS[test as keyof typeof PATTERNS];
  return pattern
    ? { [name]: { [pattern]: text, ignoreCase: true } }
    : conditionOn(name, COMPARISONS[test as keyof typeof COMPARISONS], valueFrom(field, text));
}

/** Finds words by the type's own search, and else the text in any attribute. A number may also be an id. */
export function searchFor(type: Type, text: string): Row {
  const key = fieldNamed(type, type.key[0]);
  const isId =
    !type.hasListId &&
    /^\d{1,15}$/.test(text) &&
    key?.kind === "attribute" &&
    (key.type === "integer" || key.type === "decimal");
  const inTexts = type.hasSearch
    ? [{ $search: text }]
    : textFields(type)
        .filter(({ name }) => !isOperator(name))
        .map(({ name }) => ({ [name]: { contains: text, ignoreCase: true } }));
  return { or: [...(isId ? [{ [key.name]: idFrom(type, text) }] : []), ...inTexts] };
}

function whereOf(type: Type, { filters = [], search }: BrowseView): Row {
  const all = [...filters.map((filter) => conditionOf(type, filter)), ...(search ? [searchFor(type, search)] : [])];
  return all.length > 0 ? { where: all.length > 1 ? { and: all } : all[0] } : {};
}

const labelKey = (link: Link, i: number): string => `${link.name} label ${i}`;
const labelPaths = (link: Link): string[] => (link.targets.length === 1 ? labelFields(targetOf(link)) : []);

/** Every value of a row, with what each to-one's row is called. */
export function selectAll({ fields }: Type, except: readonly string[] = []): Row {
  const entries = fields
    .filter(({ name }) => !except.includes(name))
    .flatMap((field) => [
      ...(field.kind === "many" ? [] : [[field.name, true]]),
      ...(field.kind === "one"
        ? labelPaths(field).map((name, i) => [labelKey(field, i), `${field.name}.${name}`])
        : []),
    ]);
  return Object.fromEntries(entries);
}

export function linkLabel(link: Link, row: Row): string {
  return labelPaths(link)
    .flatMap((_, i) => row[labelKey(link, i)] ?? [])
    .join(" ");
}

const orderOf = ({ sort }: BrowseView): Row => (sort ? { order: { [sort[0]]: sort[1] } } : {});

/** A row's place in the view's order. */
export function cursorAt(type: Type, { sort }: BrowseView, row: Row): Row {
  return Object.fromEntries([...(sort ? [sort[0]] : []), ...type.key].map((name) => [name, row[name]]));
}

/** One row more than the page holds shows whether there is another page. */
export function pageQuery(type: Type, view: BrowseView, except: readonly string[]): Row {
  const { from, id, after, before, size = PAGE_SIZES[0] } = view;
  const clauses = {
    ...whereOf(type, view),
    ...orderOf(view),
    ...(after && { after }),
    ...(before && { before }),
    limit: size + 1,
    select: selectAll(type, except),
  };
  if (from) return { type: from[0], id: from[1], select: { "the rows": { from: from[2], ...clauses } } };
  return { type: type.name, ...(id !== undefined && { ids: [id] }), ...clauses };
}

export function rowsIn(result: unknown): Row[] {
  return (Array.isArray(result) ? result : ((result as Row | null)?.["the rows"] ?? [])) as Row[];
}

/** Gives a list of one row, with the number under `total`. */
export function totalQuery(type: Type, view: BrowseView): Row {
  const { from, id } = view;
  if (from)
    return {
      type: from[0],
      ids: [from[1]],
      select: { "the total": { $count: { from: from[2], ...whereOf(type, view) } } },
    };
  return {
    type: type.name,
    ...(id !== undefined && { ids: [id] }),
    ...whereOf(type, view),
    group: { by: [], aggregates: { "the total": { $count: null } } },
  };
}

export const totalIn = ([row]: readonly Row[]): number => (row?.["the total"] ?? 0) as number;

/** The view as a person would write it. */
export function plainQuery(type: Type, view: BrowseView): Row {
  const { from, id, size = PAGE_SIZES[0] } = view;
  const clauses = { ...whereOf(type, view), ...orderOf(view), limit: size };
  return from
    ? { type: from[0], id: from[1], select: { [from[2]]: clauses } }
    : { type: type.name, ...(id !== undefined && { ids: [id] }), ...clauses };
}
