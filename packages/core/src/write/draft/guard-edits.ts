// Makes edits treat the rows that a policy doesn't show as if they weren't there.

import { groupBy } from "../../base/maps.js";
import { type HouseRules, rulesFor } from "../../contract/house-rules.js";
import { quoted } from "../../input/did-you-mean.js";
import { tokenAt, tokenOf } from "../../model/keys.js";
import type { Column, Key } from "../../model/model.js";
import { forbidden, type RowAction } from "../../policy/access.js";
import { type Edit, idPath } from "../parse/edit.js";
import type { Drafts } from "./drafts.js";
import { type LinkChange, relatedKeys } from "./links.js";
import type { WriteGuard } from "./write-guard.js";

type KeyFor = (edit: Edit) => Key;

export async function unreadableEdits(guard: WriteGuard, edits: readonly Edit[], keyFor: KeyFor): Promise<Set<Edit>> {
  const found = new Set<Edit>();
  const ofStoredRows = edits.filter(({ action }) => action !== "create");
  for (const [resource, group] of groupBy(ofStoredRows, (edit) => edit.resource)) {
    const unreadable = await guard.unreadable(resource, group.map(keyFor));
    for (const edit of group) if (unreadable.has(tokenOf(keyFor(edit)))) found.add(edit);
  }
  return found;
}

/** An edit touches its row even if it changes nothing there. */
export async function guardEdits(
  guard: WriteGuard,
  drafts: Drafts,
  edits: readonly Edit[],
  keyFor: KeyFor,
  [unreadable]: Iterable<Edit> = [],
): Promise<void> {
  if (unreadable)
    throw forbidden(
      `The policy does not allow changing a resource of ${quoted(unreadable.resource.name)}.`,
      unreadable.path,
    );
  for (const [resource, group] of groupBy(edits, (edit) => edit.resource)) {
    const actionOf = (edit: Edit): RowAction =>
      edit.action !== "create" && drafts.in(resource).has(tokenOf(keyFor(edit))) ? "update" : "create";
    for (const [action, alike] of groupBy(group, actionOf))
      await guard.touch(
        resource,
        action,
        alike.map((edit) => ({ key: keyFor(edit), path: edit.path })),
      );
  }
}

/** New ids count on from the highest so far, so one near the end would leave none for anybody else. */
export function hasHighId({ resource, cells }: Edit, house: HouseRules | undefined): boolean {
  const id = resource.generatedId && cells[(resource.key[0] as Column).slot];
  const { highestId = resource.generatedId === "counter" ? BigInt(Number.MAX_SAFE_INTEGER) : undefined } = rulesFor(
    house,
    resource,
  );
  return !!id && highestId !== undefined && /^\d+$/.test(String(id)) && BigInt(id as string | number) * 2n > highestId;
}

export function refuseHighIds(drafts: Drafts, edits: readonly Edit[]): void {
  for (const edit of edits) {
    const { resource, cells } = edit;
    if (hasHighId(edit, drafts.session.house) && !drafts.in(resource).has(tokenAt(cells, resource.key)))
      throw forbidden("Under a policy, a new id can't be in the top half of those that are possible.", idPath(edit));
  }
}

/** The same changes, but leaving the links to unreadable rows as they are, unless a to-one is given another. */
export async function sparingUnreadable<Change extends LinkChange>(
  guard: WriteGuard,
  drafts: Drafts,
  changes: readonly Change[],
): Promise<Change[]> {
  const spared = new Map<Change, Change>();
  const atRisk = ({ replaces, owner, relationship, remove }: Change): readonly Key[] =>
    replaces ? relatedKeys(drafts, owner, relationship) : remove;
  const unlinking = changes.filter(({ relationship, add }) => relationship.cardinality === "many" || add.length === 0);
  for (const [{ target }, group] of groupBy(unlinking, (change) => change.relationship)) {
    const unreadable = await guard.unreadable(target, group.flatMap(atRisk));
    const isUnreadable = (key: Key): boolean => unreadable.has(tokenOf(key));
    for (const change of group) {
      const kept = change.replaces ? atRisk(change).filter(isUnreadable) : [];
      spared.set(change, {
        ...change,
        add: [...change.add, ...kept],
        remove: change.remove.filter((key) => !isUnreadable(key)),
      });
    }
  }
  return changes.map((change) => spared.get(change) ?? change);
}
