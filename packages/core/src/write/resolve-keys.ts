import { v7 as uuid } from "uuid";
import type { Session } from "../backend/backend.js";
import { EspalierError, type Issue, throwIssues } from "../errors.js";
import { quoted } from "../input/did-you-mean.js";
import { covers, entryOf } from "../schema/index-filter.js";
import { idAttributeOf, type KeyToken, keyOf, tokenAt } from "../schema/keys.js";
import type { Index, Resource } from "../schema/model.js";
import type { Json } from "../values/value.js";
import type { Drafts } from "./drafts.js";
import { type Edit, fieldPath } from "./edit.js";
import { duplicate } from "./faults.js";
import { invalidResource } from "./parse-edit.js";
import { completeNewRow } from "./validate.js";

export function newStringId(): string {
  return uuid();
}

/** Gives the id that each of one resource's edits means, and loads the rows that have those ids. */
export async function resolveIds(
  drafts: Drafts,
  resource: Resource,
  edits: readonly Edit[],
  by: Index | undefined,
): Promise<Json[]> {
  const { slot } = idAttributeOf(resource);
  const ids = edits.map(({ cells }) => cells[slot]);
  const given = ids.filter((id) => id !== undefined);
  await drafts.load(
    resource,
    resource.key,
    given.map((id) => [id]),
  );
  const leaders = by && (await matchBy(drafts, resource, edits, by, ids));

  const lacking = [...ids.keys()].filter((i) => ids[i] === undefined && leaders?.[i] === undefined);
  const generated = await generateIds(drafts.session, edits[lacking[0] as number], lacking.length, given);
  for (const [n, i] of lacking.entries()) ids[i] = generated[n];
  return ids.map((id, i) => {
    const matched = ids[leaders?.[i] ?? i] as Json;
    if (by && id !== undefined && id !== matched)
      throw duplicate(resource, by.columns, fieldPath(edits[i] as Edit, by.columns[0]?.name ?? ""));
    return matched;
  });
}

/** Fills in the ids of stored matches. For an edit that matches an earlier one, gives that one's position. */
async function matchBy(
  drafts: Drafts,
  resource: Resource,
  edits: readonly Edit[],
  by: Index,
  ids: (Json | undefined)[],
): Promise<(number | undefined)[]> {
  const id = idAttributeOf(resource);
  const found = await drafts.load(
    resource,
    by.columns,
    edits.map(({ cells }) => keyOf(cells, by.columns)),
  );
  const stored = new Map(found.map(({ row }) => [entryOf(by, row), row[id.slot]]));
  const firsts = new Map<KeyToken, number>();
  const claimed = new Set<Json | undefined>(drafts.in(resource).keys());

  return edits.map((edit, i) => {
    const token = tokenAt(edit.cells, by.columns);
    if (token !== null && stored.has(token)) {
      if ((ids[i] ?? stored.get(token)) !== stored.get(token))
        throw duplicate(resource, by.columns, fieldPath(edit, id.name));
      ids[i] = stored.get(token);
      return undefined;
    }
    if (token !== null && firsts.has(token)) return firsts.get(token);
    // Nothing matches, so the edit creates, and its id has to be free.
    if (ids[i] !== undefined && claimed.has(ids[i])) throw duplicate(resource, resource.key, fieldPath(edit, id.name));
    claimed.add(ids[i]);
    const row = [...edit.cells];
    if (by.filter) completeNewRow(edit, row, []);
    if (token !== null && covers(by, row)) firsts.set(token, i);
    return undefined;
  });
}

/** `first` is the first edit that needs an id. */
export async function generateIds(
  session: Session,
  first: Edit | undefined,
  count: number,
  given: readonly Json[],
): Promise<readonly Json[]> {
  if (!first) return [];
  const { resource } = first;
  const { name, validate } = idAttributeOf(resource);
  const path = fieldPath(first, name);
  if (!resource.generatedId) throw invalidResource(path, `${quoted(name)} is required.`);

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
  throwIssues("invalid_resource", validate && ids.some((id) => validate(id)) ? [unfit] : []);
  return ids;
}
