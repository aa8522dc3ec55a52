// Changes relationships in drafts. A link is stored once, so its two sides can't disagree, except
// that a self-inverse one is stored in both directions.

import { keyOf, tokenAt, tokenOf } from "../../model/keys.js";
import { rivalsOf } from "../../model/links.js";
import type { ForeignKey, Key, Relationship } from "../../model/model.js";
import type { Json } from "../../values/value.js";
import type { Draft, Drafts } from "./drafts.js";

/** A link edit whose targets all have their keys. */
export interface LinkChange {
  readonly owner: Draft;
  readonly relationship: Relationship;
  readonly replaces: boolean;
  readonly add: readonly Key[];
  readonly remove: readonly Key[];
}

const keyOfDraft = ({ key }: Draft): Key => key;

/** Loads every stored row that one relationship's changes can alter, in a few statements. */
export async function loadLinked(
  drafts: Drafts,
  relationship: Relationship,
  changes: readonly LinkChange[],
): Promise<void> {
  const { link, target, inverse } = relationship;
  const isMirrored = inverse === relationship;
  const stored = changes.filter(({ owner }) => owner.stored);
  const replaced = stored.filter(({ replaces }) => replaces).map(({ owner }) => keyOfDraft(owner));
  const targetsOf = ({ add, remove }: LinkChange): Key[] => [...add, ...remove];

  if (link.kind === "junction") {
    const { near, far } = link;
    const pairs = stored.flatMap((change) =>
      change.replaces ? [] : targetsOf(change).map((key) => [keyOfDraft(change.owner), key] as const),
    );
    await drafts.load(near.table, near.columns, replaced);
    if (isMirrored) await drafts.load(near.table, far.columns, replaced);
    const rows = pairs.flatMap(([owner, key]) =>
      isMirrored ? [pair(near, owner, far, key), pair(near, key, far, owner)] : [pair(near, owner, far, key)],
    );
    await drafts.load(near.table, near.table.key, rows);
    return;
  }
  const { table, columns, unique } = link.foreignKey;
  if (link.kind === "inverse" || isMirrored) {
    await drafts.load(table, columns, replaced);
    const known = drafts.in(target);
    await drafts.load(
      target,
      target.key,
      changes.flatMap(targetsOf).filter((key) => !known.has(tokenOf(key))),
    );
  }
  if (link.kind === "own" && unique) await drafts.load(table, columns, changes.flatMap(targetsOf));
}

export function applyLink(drafts: Drafts, { owner, relationship, replaces, add, remove }: LinkChange): void {
  const kept = new Set(add.map(tokenOf));
  for (const key of replaces ? relatedKeys(drafts, owner, relationship) : []) {
    if (!kept.has(tokenOf(key))) setLinked(drafts, owner, relationship, key, false);
  }
  for (const key of remove) setLinked(drafts, owner, relationship, key, false);
  for (const key of add) setLinked(drafts, owner, relationship, key, true);
  // Named as null, a column doesn't take an existing table's default.
  if (relationship.link.kind === "own" && add.length === 0) drafts.point(owner, relationship.link.foreignKey, null);
}

/** Whether what a change asked for is still so. */
export function stillHolds(drafts: Drafts, { owner, relationship, replaces, add, remove }: LinkChange): boolean {
  const linked = new Set(relatedKeys(drafts, owner, relationship).map(tokenOf));
  const wanted = new Set(add.map(tokenOf));
  if ([...wanted].some((token) => !linked.has(token))) return false;
  return replaces ? linked.size === wanted.size : remove.every((key) => !linked.has(tokenOf(key)));
}

export function relatedKeys(drafts: Drafts, owner: Draft, { link }: Relationship): Key[] {
  if (link.kind === "junction")
    return drafts.holders(link.near, keyOfDraft(owner)).map(({ row }) => keyOf(row, link.far.columns));
  if (link.kind === "inverse") return drafts.holders(link.foreignKey, keyOfDraft(owner)).map(keyOfDraft);
  const key = keyOf(owner.row, link.foreignKey.columns);
  return key.includes(null) ? [] : [key];
}

function setLinked(drafts: Drafts, owner: Draft, relationship: Relationship, key: Key, isLinked: boolean): void {
  const { link, target, inverse } = relationship;
  const ownKey = keyOfDraft(owner);
  if (link.kind === "junction") {
    setPair(drafts, link.near, pair(link.near, ownKey, link.far, key), isLinked);
    if (inverse === relationship) setPair(drafts, link.near, pair(link.near, key, link.far, ownKey), isLinked);
    return;
  }
  if (link.kind === "own") setForeignKey(drafts, owner, link.foreignKey, key, isLinked);
  const other = link.kind === "inverse" || inverse === relationship ? drafts.in(target).get(tokenOf(key)) : undefined;
  if (other) setForeignKey(drafts, other, link.foreignKey, ownKey, isLinked);
}

function setForeignKey(drafts: Drafts, draft: Draft, foreignKey: ForeignKey, key: Key, isLinked: boolean): void {
  if (isLinked && foreignKey.unique)
    for (const holder of drafts.holders(foreignKey, key)) drafts.point(holder, foreignKey, null);
  if (isLinked) for (const rival of rivalsOf(foreignKey)) drafts.point(draft, rival, null);
  if (isLinked) drafts.point(draft, foreignKey, key);
  else if (tokenAt(draft.row, foreignKey.columns) === tokenOf(key)) drafts.point(draft, foreignKey, null);
}

function setPair(drafts: Drafts, { table }: ForeignKey, row: Json[], isLinked: boolean): void {
  const draft = drafts.in(table).get(tokenOf(row));
  if (draft) draft.isDeleted = !isLinked;
  else if (isLinked) drafts.add(table, row);
}

/** A junction's row, which is also its key. */
export function pair(near: ForeignKey, nearKey: Key, far: ForeignKey, farKey: Key): Json[] {
  return (near.columns[0]?.slot ?? 0) < (far.columns[0]?.slot ?? 0) ? [...nearKey, ...farKey] : [...farKey, ...nearKey];
}
