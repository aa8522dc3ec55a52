// Reads a source's rows, and holds them to all that stored rows of their type would have to meet.

import { collect, EspalierError, type Issue, MOST_ISSUES, throwIssues } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { quoted } from "../input/did-you-mean.js";
import type { Limits } from "../input/limits.js";
import { expected } from "../input/objects.js";
import { entryOf } from "../model/index-filter.js";
import { type KeyToken, keyIndexOf, keyOf, tokenAt } from "../model/keys.js";
import { fullName, holderOf, lackedChoice } from "../model/links.js";
import type { ForeignKey, Key, Resource, Row, Table } from "../model/model.js";
import type { Json } from "../values/value.js";
import { pair } from "../write/draft/links.js";
import { type Edit, fieldPath } from "../write/parse/edit.js";
import { EditParser } from "../write/parse/parse-edit.js";
import { brokenRules, completeNewRow, missing } from "../write/parse/validate.js";

/** Gives the rows of the type, and the pairs that they name for its junctions. */
export async function readSource(
  resource: Resource,
  source: () => unknown,
  limits: Limits,
): Promise<Map<Table, Row[]>> {
  const parser = new EditParser({ limits, policy: undefined, now: undefined }, "source");
  let position = 0;
  for await (const input of itemsOf(resource, source)) {
    try {
      parser.flat(resource, "create", input, ["sources", resource.name, position++]);
    } catch (error) {
      collect(parser.issues, "invalid_resource", error);
    }
    if (parser.issues.length >= MOST_ISSUES) break;
  }
  parser.finish();

  const { edits, issues } = parser;
  const rows = edits.map((edit) => completeRow(edit, issues));
  for (const foreignKey of resource.foreignKeys)
    if (foreignKey.relationship.inverse === foreignKey.relationship) mirror(rows, foreignKey);
  if (issues.length === 0) checkUnique(resource, edits, rows, issues);
  const tables = new Map<Table, Row[]>([[resource, rows]]);
  for (const edit of edits) addPairs(edit, tables, issues);
  throwIssues("invalid_resource", issues.slice(0, MOST_ISSUES));
  return tables;
}

async function* itemsOf({ name }: Resource, source: () => unknown): AsyncGenerator<unknown> {
  try {
    const rows = await source();
    if (typeof rows !== "object" || rows === null || !(Symbol.iterator in rows || Symbol.asyncIterator in rows))
      throw new TypeError(expected("an iterable of rows", rows));
    yield* rows as AsyncIterable<unknown>;
  } catch (cause) {
    throw new EspalierError("database", `The source of ${quoted(name)} failed.`, {
      path: ["sources", name],
      hint: 'See "cause".',
      cause,
    });
  }
}

function completeRow(edit: Edit, issues: Issue[]): Json[] {
  const { resource, cells, path } = edit;
  completeNewRow(edit, cells, issues);
  const row = resource.columns.map(({ slot }) => cells[slot] ?? null);
  const lacking =
    lackedChoice(resource, row) ??
    resource.columns.find(
      (column) =>
        row[column.slot] === null &&
        (column.foreignKey ? !column.nullable : resource.generatedId && resource.key.includes(column)),
    );
  if (lacking) issues.push(missing(edit, lacking.name));
  for (const issue of brokenRules(resource, row) ?? []) issues.push({ ...issue, path: [...path, ...issue.path] });
  return row;
}

/** Either of two partners may name the other. If they disagree, two rows end up with the same partner. */
function mirror(rows: readonly Json[][], { columns, target }: ForeignKey): void {
  const byKey = new Map(rows.map((row) => [tokenAt(row, target.key), row]));
  for (const row of rows) {
    const partner = byKey.get(tokenAt(row, columns));
    if (!partner || tokenAt(partner, columns) !== null) continue;
    for (const [i, { slot }] of columns.entries()) partner[slot] = keyOf(row, target.key)[i] as Json;
  }
}

function checkUnique(resource: Resource, edits: readonly Edit[], rows: readonly Row[], issues: Issue[]): void {
  for (const index of [keyIndexOf(resource), ...resource.indexes]) {
    const seen = new Set<KeyToken>();
    const repeated = rows.findIndex((row) => {
      const entry = index.unique ? entryOf(index, row) : null;
      return entry !== null && seen.size === seen.add(entry).size;
    });
    const [name = ""] = index.columns.map((column) => column.name);
    if (repeated >= 0)
      issues.push({
        path: fieldPath(edits[repeated] as Edit, name),
        message: `An earlier row has the same ${quoted(name)}.`,
      });
  }
}

function addPairs(edit: Edit, tables: Map<Table, Row[]>, issues: Issue[]): void {
  const own = keyOf(edit.cells, edit.resource.key);
  for (const { relationship, replaces, add } of edit.links ?? []) {
    const { link, inverse, name } = relationship;
    const path = fieldPath(edit, name);
    if (link.kind !== "junction" || !holderOf(relationship).isSource) {
      issues.push({
        path,
        message: `This link is kept in ${quoted(fullName(inverse ?? relationship))}, not in this source.`,
        hint: "Leave it out.",
      });
    } else if (!replaces) issues.push({ path, message: "Expected a list." });
    else {
      const pairs = obtain(tables, link.near.table, (): Row[] => []);
      for (const { to } of add) pairs.push(pair(link.near, own, link.far, to as Key));
      if (inverse === relationship) for (const { to } of add) pairs.push(pair(link.near, to as Key, link.far, own));
    }
  }
}
