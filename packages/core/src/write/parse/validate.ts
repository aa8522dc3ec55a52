// The checks that one row has to pass, whichever way it is written.

import type { Issue, Path } from "../../base/errors.js";
import { obtain } from "../../base/maps.js";
import { quoted } from "../../input/did-you-mean.js";
import { MAX_INDEX_ENTRY_BYTES } from "../../input/limits.js";
import { type Clock, firstValue } from "../../model/auto.js";
import { cellOf, entryColumns } from "../../model/keys.js";
import type { Attribute, Cells, Column, Resource, Table } from "../../model/model.js";
import { canonicalJson, cloneJson, type JsonRules } from "../../values/json.js";
import { readValue } from "../../values/read-value.js";
import { utf8Length } from "../../values/text.js";
import { type Json, Unfit } from "../../values/value.js";
import { type Edit, fieldPath, workedOut } from "./edit.js";
import { isPending } from "./pending-keys.js";

// Indexes carry the id after their fields, and PostgreSQL's hold about 2,700 bytes in all.
const MAX_ENTRY_BYTES_WITH_ID = 2500;

/** Checks a value for an attribute. If it doesn't fit, adds to `issues` and gives undefined. */
export function readAttribute(
  edit: Edit,
  attribute: Attribute,
  input: unknown,
  rules: JsonRules,
  issues: Issue[],
): Json | undefined {
  if (input === null) {
    if (attribute.nullable) return null;
    issues.push({ path: fieldPath(edit, attribute.name), message: `${quoted(attribute.name)} can't be null.` });
    return undefined;
  }
  const value = readValue(
    attribute.type,
    input,
    rules,
    attribute.type === "json" ? fieldPath(edit, attribute.name) : edit.path,
  );
  const faults =
    value instanceof Unfit ? [{ path: value.within, message: value.message }] : attribute.validate?.(value);
  if (faults === undefined) return value as Json;
  for (const fault of faults) issues.push({ ...fault, path: [...fieldPath(edit, attribute.name), ...fault.path] });
  return undefined;
}

export function missing(edit: Edit, name: string): Issue {
  return { path: fieldPath(edit, name), message: `${quoted(name)} is required.` };
}

const filledOnCreate = new WeakMap<Resource, readonly Attribute[]>();

/** Fills in a new row's defaults, and adds an issue for each required attribute that it lacks. */
export function completeNewRow(edit: Edit, row: (Json | undefined)[], issues: Issue[]): void {
  for (const attribute of filledOnCreate.get(edit.resource) ??
    obtain(filledOnCreate, edit.resource, attributesToFill)) {
    if (row[attribute.slot] !== undefined) continue;
    const { auto } = attribute;
    if (attribute.default !== undefined) row[attribute.slot] = attribute.default;
    else if (workedOut(edit).includes(attribute)) continue;
    else if (auto && (edit.clock || auto === "version")) row[attribute.slot] = firstValue(auto, edit.clock as Clock);
    else issues.push(missing(edit, attribute.name));
  }
}

function attributesToFill({ attributes, key, generatedId }: Resource): Attribute[] {
  return [...attributes.values()].filter((attribute) =>
    key.includes(attribute) ? !generatedId : attribute.required || attribute.default !== undefined || attribute.auto,
  );
}

/** The cross-field rules that a row breaks. The paths start at the row. Of a partial row, only those that are sure. */
export function brokenRules({ rules }: Resource, row: Cells, isPartial = false): readonly Issue[] | undefined {
  if (!rules) return undefined;
  const fields: Record<string, Json> = {};
  for (const { name, slot, type } of rules.columns) {
    const value = type === "integer" && isPending(row[slot]) ? 1 : (row[slot] ?? null);
    // A caller's Ajv may be set to change what it checks.
    if (value !== null) fields[name] = cloneJson(value);
  }
  const isKnown = ({ slot }: Column): boolean => row[slot] !== undefined;
  if (!isPartial || [...rules.dependsOn].every(isKnown)) return rules.validate(fields);
  return rules.about?.(rules.columns.filter(isKnown).map(({ name }) => name))(fields);
}

const entriesByTable = new WeakMap<Table, readonly (readonly Column[])[]>();

/**
 * The first column of an id or index entry that is too long. With `unknownBytes`, the row is partial: only
 * the entries that it changes count, and each value that it doesn't name is taken to be that long.
 */
export function oversizedColumn(table: Table, row: Cells, unknownBytes = 0): Column | undefined {
  for (const columns of entriesByTable.get(table) ?? obtain(entriesByTable, table, entriesOf)) {
    if (unknownBytes > 0 && columns.every(({ slot }) => row[slot] === undefined)) continue;
    const bytes = sizeOf(columns, row, unknownBytes);
    const idBytes = columns === table.key || table.kind === "junction" ? 0 : sizeOf(table.key, row, unknownBytes);
    if (bytes > MAX_INDEX_ENTRY_BYTES || bytes + idBytes > MAX_ENTRY_BYTES_WITH_ID) return columns[0];
  }
  return undefined;
}

export function oversized(path: Path): Issue {
  return { path, message: `An id or index entry can't be over ${MAX_INDEX_ENTRY_BYTES} bytes.` };
}

function entriesOf(table: Table): (readonly Column[])[] {
  const entries = [table.key, ...[...table.indexes, ...table.foreignKeys].map(entryColumns)];
  return entries.filter((columns) => columns.some(hasAnyLength));
}

function hasAnyLength({ type }: Column): boolean {
  return type === "string" || type === "bytes" || type === "json";
}

function sizeOf(columns: readonly Column[], row: Cells, unknownBytes: number): number {
  let bytes = 0;
  for (const column of columns) {
    const value = row[column.slot];
    if (value === null || !hasAnyLength(column)) continue;
    if (value === undefined) bytes += unknownBytes;
    else if (column.type === "bytes") bytes += (value as string).length * 0.75;
    else bytes += typeof value === "string" ? utf8Length(cellOf(row, column) as string) : jsonSize(value);
  }
  return bytes;
}

// In PostgreSQL's binary JSON, each item takes up to 16 bytes beyond its text.
function jsonSize(value: Json): number {
  const text = canonicalJson(value);
  return utf8Length(text) + 16 * text.split(/[,[{]/).length;
}
