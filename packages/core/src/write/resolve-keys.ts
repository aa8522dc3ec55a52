import { v7 as uuid } from "uuid";
import type { WriteSession } from "../backend/backend.js";
import { EspalierError, type Issue, throwIssues } from "../errors.js";
import { quoted } from "../input/did-you-mean.js";
import { groupBy } from "../maps.js";
import { covers, entryOf } from "../schema/index-filter.js";
import { keyDepth } from "../schema/key-fields.js";
import { generatedAttribute, type KeyToken, keyOf, tokenAt, tokenOf } from "../schema/keys.js";
import type { Attribute, ForeignKey, Index, Key, Resource } from "../schema/model.js";
import type { Json } from "../values/value.js";
import type { Drafts } from "./drafts.js";
import { type Edit, fieldPath, idPath, isEdit } from "./edit.js";
import { duplicate } from "./faults.js";
import { completeNewRow, missing } from "./validate.js";

export function newStringId(): string {
  return uuid();
}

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
    const given = group.map((edit) => givenKey(edit, inherited?.get(edit)));
    for (const [i, key] of (await completeKeys(drafts, resource, group, given, by)).entries())
      keys.set(group[i] as Edit, key);
  }
  return keys;
}

function keyParts(edit: Edit, inherited: readonly Json[] | undefined): Key {
  return edit.resource.key.map(
    ({ slot, ...column }) => edit.cells[slot] ?? inherited?.[slot] ?? (column as Partial<Attribute>).default ?? null,
  );
}

function givenKey(edit: Edit, inherited: readonly Json[] | undefined): Key | undefined {
  const key = edit.resource.generatedId ? keyOf(edit.cells, edit.resource.key) : keyParts(edit, inherited);
  return key.includes(null) ? undefined : key;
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

async function completeKeys(
  drafts: Drafts,
  resource: Resource,
  edits: readonly Edit[],
  keys: (Key | undefined)[],
  by: Index | undefined,
): Promise<Key[]> {
  const given = keys.filter((key) => key !== undefined);
  await drafts.load(resource, resource.key, given);
  const leaders = by && (await matchBy(drafts, resource, edits, by, keys));

  const lacking = [...keys.keys()].filter((i) => keys[i] === undefined && leaders?.[i] === undefined);
  const generated = await generateIds(
    drafts.session,
    edits[lacking[0] as number],
    lacking.length,
    given.map(([id]) => id as Json),
  );
  for (const [n, i] of lacking.entries()) keys[i] = [generated[n] as Json];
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
  const found = await drafts.load(
    resource,
    by.columns,
    edits.map(({ cells }) => keyOf(cells, by.columns)),
  );
  const stored = new Map(found.map(({ row }) => [entryOf(by, row), keyOf(row, resource.key)]));
  const firsts = new Map<KeyToken, number>();
  const claimed = new Set(drafts.in(resource).keys());

  return edits.map((edit, i) => {
    const [entry, key] = [tokenAt(edit.cells, by.columns), keys[i]];
    const match = entry === null ? undefined : stored.get(entry);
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

/** `first` is the first edit that needs an id. */
export async function generateIds(
  session: WriteSession,
  first: Edit | undefined,
  count: number,
  given: readonly Json[],
): Promise<readonly Json[]> {
  if (!first) return [];
  const { resource } = first;
  const attribute = generatedAttribute(resource);
  if (!attribute) {
    const unnamed = new Set(resource.key.filter(({ slot }) => first.cells[slot] === undefined).map(({ name }) => name));
    throwIssues(
      "invalid_resource",
      Array.from(unnamed, (name) => missing(first, name)),
    );
  }

  const path = idPath(first);
  let ids: readonly Json[];
  if (resource.generatedId === "uuid") ids = Array.from({ length: count }, newStringId);
  else {
    const highest = given.reduce((most: number, id) => Math.max(most, id as number), 0);
    ids = highest < Number.MAX_SAFE_INTEGER ? await session.reserveIds(resource, count, highest) : [];
    if (!Number.isSafeInteger(ids.at(-1))) {
      throw new EspalierError("limit_exceeded", `${quoted(resource.name)} has run out of integer ids.`, {
        path,
        hint: "Give an id.",
      });
    }
  }
  const unfit: Issue = { path, message: "A generated id does not fit the id's schema.", hint: "Give an id." };
  throwIssues("invalid_resource", attribute?.validate && ids.some((id) => attribute.validate?.(id)) ? [unfit] : []);
  return ids;
}
