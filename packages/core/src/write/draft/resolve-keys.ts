import { groupBy } from "../../base/maps.js";
import { covers, entryOf } from "../../model/index-filter.js";
import { entryColumns, type KeyToken, keyOf, tokenAt, tokenOf } from "../../model/keys.js";
import type { Attribute, Cells, ForeignKey, Index, Key, Resource } from "../../model/model.js";
import { keyDepth } from "../../schema/key-fields.js";
import type { Json } from "../../values/value.js";
import { type Edit, fieldPath, idPath, isEdit } from "../parse/edit.js";
import { duplicate, notFoundBy, severalFound } from "../parse/faults.js";
import { completeNewRow } from "../parse/validate.js";
import type { Drafts } from "./drafts.js";
import { completeKeys } from "./new-ids.js";

/** Gives the key that each edit means, and loads the rows that have those keys. */
export async function resolveKeys(
  drafts: Drafts,
  edits: readonly Edit[],
  by: Index | undefined,
): Promise<Map<Edit, Key>> {
  const keys = new Map<Edit, Key>();
  const groups = [...groupBy(edits, (edit) => edit.resource)].sort(([a], [b]) => keyDepth(a) - keyDepth(b));
  for (const [resource, group] of groups) {
    const inherited = keyDepth(resource) > 0 ? inheritedCells(edits, resource, keys) : undefined;
    const parts = group.map((edit) => keyParts(edit, inherited?.get(edit)));
    for (const [i, key] of (await findKeys(drafts, resource, group, parts, by)).entries())
      keys.set(group[i] as Edit, key);
  }
  return keys;
}

/** With a null for each part that the edit lacks. */
function keyParts(edit: Edit, inherited: readonly Json[] | undefined): Key {
  if (edit.resource.generatedId) return keyOf(edit.cells, edit.resource.key);
  return edit.resource.key.map(
    ({ slot, ...column }) => edit.cells[slot] ?? inherited?.[slot] ?? (column as Partial<Attribute>).default ?? null,
  );
}

/** The foreign keys that edits get from the resources that they are nested in, or that are nested in them. */
function inheritedCells(edits: readonly Edit[], resource: Resource, keys: ReadonlyMap<Edit, Key>): Map<Edit, Json[]> {
  const inherited = new Map<Edit, Json[]>();
  const inherit = (edit: Edit, { columns }: ForeignKey, key: Key | undefined): void => {
    if (edit.resource !== resource || !key) return;
    const cells = inherited.get(edit) ?? [];
    for (const [i, { slot }] of columns.entries()) cells[slot] = key[i] as Json;
    inherited.set(edit, cells);
  };
  for (const edit of edits) {
    for (const { relationship, add } of edit.links ?? []) {
      const { link } = relationship;
      for (const nested of add.map(({ to }) => to).filter(isEdit)) {
        if (link.kind === "own") inherit(edit, link.foreignKey, keys.get(nested));
        if (link.kind === "inverse") inherit(nested, link.foreignKey, keys.get(edit));
      }
    }
  }
  return inherited;
}

async function findKeys(
  drafts: Drafts,
  resource: Resource,
  edits: readonly Edit[],
  parts: readonly Key[],
  by: Index | undefined,
): Promise<Key[]> {
  const keys = parts.map((key) => (key.includes(null) ? undefined : key));
  const given = keys.filter((key) => key !== undefined);
  // A create only looks whether its id is taken, which needs no right to change the row that has it.
  await drafts.load(resource, resource.key, given, { lock: edits.some(({ action }) => action !== "create") });
  const leaders = by && (await matchBy(drafts, resource, edits, by, keys));

  const lacking = [...keys.keys()].filter((i) => keys[i] === undefined && leaders?.[i] === undefined);
  const completed = await completeKeys(
    drafts.session,
    lacking.map((i) => [edits[i] as Edit, parts[i] as Key]),
    given.map(([id]) => id as Json),
  );
  for (const [n, i] of lacking.entries()) keys[i] = completed[n];
  return keys.map((key, i) => {
    const matched = keys[leaders?.[i] ?? i] as Key;
    if (!by || !key || tokenOf(key) === tokenOf(matched)) return matched;
    throw duplicate(resource, by.columns, fieldPath(edits[i] as Edit, by.columns[0]?.name ?? ""));
  });
}

/** Fills in the keys of stored matches. For an edit that matches an earlier one, gives that one's position. */
async function matchBy(
  drafts: Drafts,
  resource: Resource,
  edits: readonly Edit[],
  by: Index,
  keys: (Key | undefined)[],
): Promise<(number | undefined)[]> {
  const columns = entryColumns(by);
  const found = await drafts.load(
    resource,
    columns,
    edits.map(({ cells }) => keyOf(cells, columns)),
    { within: by },
  );
  const stored = new Map(found.map(({ row }) => [entryOf(by, row), keyOf(row, resource.key)]));
  const firsts = new Map<KeyToken, number>();
  const claimed = new Set(drafts.in(resource).keys());

  return edits.map((edit, i) => {
    const [entry, key] = [tokenAt(edit.cells, columns), keys[i]];
    const match = entry === null ? undefined : stored.get(entry);
    if (edit.action === "update") {
      keys[i] = onlyMatch(
        edit,
        by,
        found.map(({ row }) => row),
      );
      if (!keys[i]) throw notFoundBy(edit, by);
      return undefined;
    }
    if (match) {
      if (resource.key.some(({ slot }, n) => (edit.cells[slot] ?? match[n]) !== match[n]))
        throw duplicate(resource, by.columns, idPath(edit));
      keys[i] = match;
      return undefined;
    }
    if (entry !== null && firsts.has(entry)) return firsts.get(entry);
    // Nothing matches, so the edit creates, and its id has to be free.
    if (key && claimed.has(tokenOf(key))) throw duplicate(resource, resource.key, idPath(edit));
    if (key) claimed.add(tokenOf(key));
    const row = [...edit.cells];
    if (by.filter) completeNewRow(edit, row, []);
    if (entry !== null && covers(by, row)) firsts.set(entry, i);
    return undefined;
  });
}

/** The key of the row that has the edit's entry, and as much of its id as it names. */
export function onlyMatch({ resource, cells }: Edit, by: Index, found: readonly Cells[]): Key | undefined {
  const isNamed = (row: Cells): boolean => resource.key.every(({ slot }) => (cells[slot] ?? row[slot]) === row[slot]);
  const [row, other] = found.filter((each) => covers(by, each) && isNamed(each));
  if (other) throw severalFound(resource, by);
  return row && keyOf(row, resource.key);
}
