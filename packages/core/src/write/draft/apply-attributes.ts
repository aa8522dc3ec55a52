import type { Issue } from "../../base/errors.js";
import { rulesFor } from "../../contract/house-rules.js";
import { stampsOf } from "../../model/auto.js";
import { tokenOf } from "../../model/keys.js";
import type { Attribute, Column, Index, Key } from "../../model/model.js";
import { calculate } from "../../values/decimal.js";
import { ExactSum } from "../../values/exact-sum.js";
import { canonicalJson, DEFAULT_RULES } from "../../values/json.js";
import type { Json } from "../../values/value.js";
import { type Edit, fieldPath, idPath, workedOut } from "../parse/edit.js";
import { duplicate, unreadableJson, unreadableNumber } from "../parse/faults.js";
import { applyPlaces } from "../parse/places.js";
import { completeNewRow, readAttribute } from "../parse/validate.js";
import type { Draft, Drafts } from "./drafts.js";

/** Gives the edit's draft, which is new if no row has the key. Other foreign keys than the key's own wait until every row exists. The `spared` columns stay as they are. */
export function applyAttributes(
  drafts: Drafts,
  edit: Edit,
  key: Key,
  by: Index | undefined,
  issues: Issue[],
  spared: readonly Column[] = [],
): Draft {
  const { resource, cells, increments, places } = edit;
  const { heedsUnchanged, decimals } = rulesFor(drafts.session.house, resource);
  let draft = drafts.in(resource).get(tokenOf(key));
  if (draft && edit.action === "create") throw duplicate(resource, resource.key, idPath(edit));

  const row = draft?.row ?? new Array(cells.length);
  // The fields in `by` only say which resource is meant, so it keeps its own spelling of them.
  const left = draft && by && (by.folded || edit.action === "update") ? [...by.columns, ...spared] : spared;
  for (const attribute of resource.attributes.values()) {
    const value = cells[attribute.slot];
    if (value === undefined || left.includes(attribute)) continue;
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
  if (places) place(draft, edit, issues);
  for (const stamp of stampsOf(resource))
    if (cells[stamp.slot] !== undefined || workedOut(edit).includes(stamp))
      draft.given = (draft.given ?? new Set()).add(stamp);
  if (heedsUnchanged && draft.stored) {
    const named = resource.columns.filter(
      (column) => cells[column.slot] !== undefined && !resource.key.includes(column) && !left.includes(column),
    );
    draft.named = new Set([...(draft.named ?? []), ...named, ...workedOut(edit)]);
  }
  return draft;
}

function isSameJson(value: Json, stored: Json | undefined): boolean {
  return typeof value === "object" && typeof stored === "object" && canonicalJson(value) === canonicalJson(stored);
}

function place({ row, stored }: Draft, edit: Edit, issues: Issue[]): void {
  const attributes = (edit.places ?? []).map(({ attribute }) => attribute);
  const unreadable = stored && issues.length === 0 && attributes.find(({ slot }) => row[slot] === undefined);
  if (unreadable) throw unreadableJson(unreadable, fieldPath(edit, unreadable.name));
  applyPlaces(edit, row, issues);
  for (const { slot } of attributes) if (isSameJson(row[slot] ?? null, stored?.[slot])) row[slot] = stored?.[slot];
}

function increment(
  draft: Draft,
  edit: Edit,
  attribute: Attribute,
  step: number | string,
  isDecimal: boolean,
  issues: Issue[],
): void {
  const { row, stored } = draft;
  const before = row[attribute.slot] as number | null | undefined;
  if (stored && before === undefined && issues.length === 0)
    throw unreadableNumber(attribute, fieldPath(edit, attribute.name));
  if (typeof step === "string") {
    row[attribute.slot] = readAttribute(
      edit,
      attribute,
      calculate("add", String(before ?? 0), step) ?? step,
      DEFAULT_RULES,
      issues,
    );
    return;
  }
  const soFar = draft.added?.get(attribute) ?? (before === stored?.[attribute.slot] ? 0 : undefined);
  if (isDecimal && stored && soFar !== undefined)
    draft.added = (draft.added ?? new Map()).set(attribute, addExactly(soFar, step));
  const sum = isDecimal ? addExactly(before ?? 0, step) : (before ?? 0) + step;
  row[attribute.slot] = readAttribute(edit, attribute, sum, DEFAULT_RULES, issues);
}

function addExactly(a: number, b: number): number {
  const sum = new ExactSum();
  sum.add(a);
  sum.add(b);
  return sum.total();
}
