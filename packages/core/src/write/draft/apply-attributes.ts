import type { Issue } from "../../base/errors.js";
import { rulesFor } from "../../contract/house-rules.js";
import { DEFAULT_LIMITS } from "../../input/limits.js";
import { tokenOf } from "../../model/keys.js";
import type { Attribute, Key } from "../../model/model.js";
import { ExactSum } from "../../values/exact-sum.js";
import { canonicalJson } from "../../values/json.js";
import type { Json } from "../../values/value.js";
import { type Edit, fieldPath, idPath } from "../parse/edit.js";
import { duplicate, unreadableNumber } from "../parse/faults.js";
import { completeNewRow, readAttribute } from "../parse/validate.js";
import type { Draft, Drafts } from "./drafts.js";

const NUMBER_RULES = { limits: DEFAULT_LIMITS, dropsUndefined: true };

/** Gives the edit's draft, which is new if no row has the key. Other foreign keys than the key's own wait until every row exists. */
export function applyAttributes(drafts: Drafts, edit: Edit, key: Key, issues: Issue[]): Draft {
  const { resource, cells, increments } = edit;
  const { heedsUnchanged, decimals } = rulesFor(drafts.session.house, resource);
  let draft = drafts.in(resource).get(tokenOf(key));
  if (draft && edit.action === "create") throw duplicate(resource, resource.key, idPath(edit));

  const row = draft?.row ?? new Array(cells.length);
  for (const attribute of resource.attributes.values()) {
    const value = cells[attribute.slot];
    if (value === undefined) continue;
    const stored = draft?.stored?.[attribute.slot];
    row[attribute.slot] = isSameJson(value, stored) ? stored : value;
    draft?.added?.delete(attribute);
  }
  if (!draft) {
    for (const [i, { slot }] of resource.key.entries()) row[slot] = key[i];
    completeNewRow(edit, row, issues);
    draft = drafts.add(resource, row);
  }
  draft.edit = edit;
  if (increments)
    for (const [attribute, step] of increments)
      increment(draft, edit, attribute, step, decimals.includes(attribute), issues);
  if (heedsUnchanged && draft.stored) {
    const named = resource.columns.filter(
      (column) => cells[column.slot] !== undefined && !resource.key.includes(column),
    );
    draft.named = new Set([...(draft.named ?? []), ...named, ...(increments ?? []).map(([attribute]) => attribute)]);
  }
  return draft;
}

function isSameJson(value: Json, stored: Json | undefined): boolean {
  return typeof value === "object" && typeof stored === "object" && canonicalJson(value) === canonicalJson(stored);
}

function increment(
  draft: Draft,
  edit: Edit,
  attribute: Attribute,
  step: number,
  isDecimal: boolean,
  issues: Issue[],
): void {
  const { row, stored } = draft;
  const before = row[attribute.slot] as number | null | undefined;
  if (stored && before === undefined && issues.length === 0)
    throw unreadableNumber(attribute, fieldPath(edit, attribute.name));
  const soFar = draft.added?.get(attribute) ?? (before === stored?.[attribute.slot] ? 0 : undefined);
  if (isDecimal && stored && soFar !== undefined)
    draft.added = (draft.added ?? new Map()).set(attribute, addExactly(soFar, step));
  const sum = isDecimal ? addExactly(before ?? 0, step) : (before ?? 0) + step;
  row[attribute.slot] = readAttribute(edit, attribute, sum, NUMBER_RULES, issues);
}

function addExactly(a: number, b: number): number {
  const sum = new ExactSum();
  sum.add(a);
  sum.add(b);
  return sum.total();
}
