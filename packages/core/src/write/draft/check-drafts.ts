import { EspalierError, type Issue, throwIssues } from "../../base/errors.js";
import type { Step } from "../../contract/backend.js";
import { quoted } from "../../input/did-you-mean.js";
import type { Clock } from "../../model/auto.js";
import { entryOf } from "../../model/index-filter.js";
import { entryColumns, type KeyToken, keyOf, tokenAt, tokenOf } from "../../model/keys.js";
import { farSideOf, lackedChoice } from "../../model/links.js";
import type { ForeignKey, Index, Relationship, Resource, Table } from "../../model/model.js";
import { fieldPath } from "../parse/edit.js";
import { duplicate, linkLost } from "../parse/faults.js";
import type { StoredKeys } from "../parse/pending-keys.js";
import { brokenRules, missing, oversized, oversizedColumn } from "../parse/validate.js";
import { type Draft, type Drafts, isChanged } from "./drafts.js";
import type { Handover } from "./handovers.js";
import { orderSteps } from "./order-steps.js";
import { stampDrafts } from "./stamps.js";
import { storeSteps, type Tolerance } from "./store-steps.js";

export interface Storing {
  readonly clock: Clock;
  /** Has the last word on the steps. */
  readonly amend?: (steps: readonly Step[]) => readonly Step[];
  readonly tolerates?: Tolerance | undefined;
}

/** The drafts that need a step. */
export function changedDrafts(drafts: Drafts): Map<Table, Draft[]> {
  const differs = (draft: Draft): boolean =>
    draft.isDeleted
      ? draft.stored !== undefined
      : Boolean(draft.named?.size) || draft.table.columns.some((column) => isChanged(draft, column));
  return new Map(Array.from(drafts.tables, ([table, known]) => [table, [...known.values()].filter(differs)]));
}

/** Checks the state that the drafts describe, and stores it. */
export async function storeDrafts(drafts: Drafts, { clock, amend, tolerates }: Storing): Promise<StoredKeys> {
  const issues: Issue[] = [];
  await stampDrafts(drafts, clock, issues);
  const changed = changedDrafts(drafts);
  await drafts.guard?.beforeStoring(changed);
  const sideEffects: EspalierError[] = [];
  for (const list of changed.values()) for (const draft of list) checkRow(drafts, draft, issues, sideEffects);
  throwIssues("invalid_resource", issues);
  if (sideEffects[0]) throw sideEffects[0];

  const handovers: Handover[] = [];
  for (const [table, list] of changed) {
    for (const index of table.indexes) if (index.unique) await checkUnique(drafts, table, index, list, handovers);
  }
  const batch = await orderSteps(drafts, changed, handovers);
  const storedKeys = await storeSteps(
    drafts.session,
    { ...batch, steps: amend?.(batch.steps) ?? batch.steps },
    tolerates,
  );
  await drafts.guard?.afterStoring(storedKeys);
  return storedKeys;
}

function checkRow(drafts: Drafts, draft: Draft, issues: Issue[], sideEffects: EspalierError[]): void {
  const { table, stored, row, edit } = draft;
  const moved = table.key.find(({ slot }, i) => (row[slot] ?? draft.key[i]) !== draft.key[i]);
  if (moved)
    issues.push({
      path: edit ? fieldPath(edit, moved.name) : [],
      message: `${quoted(`${table.name}.${moved.name}`)} is part of an id, and ids never change.`,
    });
  if (draft.isDeleted) return;
  const long = oversizedColumn(table, row);
  if (long) issues.push(oversized(edit ? fieldPath(edit, long.name) : []));
  if (table.kind === "junction") return;

  const lacks = (relationship: Relationship): void => {
    const named =
      edit?.cells[relationship.link.kind === "own" ? (relationship.link.foreignKey.columns[0]?.slot ?? -1) : -1];
    if (!stored && edit && named === undefined) issues.push(missing(edit, relationship.name));
    else sideEffects.push(linkLost(relationship));
  };
  const lacked = lackedChoice(table, row);
  if (lacked) lacks(lacked.variants[0] as Relationship);
  for (const foreignKey of table.foreignKeys) {
    if (foreignKey.required && tokenAt(row, foreignKey.columns) === null) lacks(foreignKey.relationship);
    const farSide = farSideOf(foreignKey);
    if (stored && farSide?.required && isAbandoned(drafts, foreignKey, draft)) sideEffects.push(linkLost(farSide));
  }
  for (const foreignKey of stored ? [] : table.referencedBy) {
    const farSide = farSideOf(foreignKey);
    if (farSide?.required && drafts.holders(foreignKey, keyOf(row, table.key)).length === 0) lacks(farSide);
  }
  if (table.rules) checkRules(table, draft, issues, sideEffects);
}

/** Whether the resource that the row used to point to remains, with nothing pointing to it. */
function isAbandoned(drafts: Drafts, foreignKey: ForeignKey, { stored = [] }: Draft): boolean {
  const key = keyOf(stored, foreignKey.columns);
  if (key.includes(null) || drafts.in(foreignKey.target).get(tokenOf(key))?.isDeleted) return false;
  return drafts.holders(foreignKey, key).length === 0;
}

function checkRules(resource: Resource, draft: Draft, issues: Issue[], sideEffects: EspalierError[]): void {
  const { stored, row, edit } = draft;
  if (stored && ![...(resource.rules?.dependsOn ?? [])].some((column) => isChanged(draft, column))) return;
  for (const issue of brokenRules(resource, row) ?? []) {
    const [name, ...within] = issue.path;
    if (edit)
      issues.push({ ...issue, path: name === undefined ? edit.path : [...fieldPath(edit, String(name)), ...within] });
    else
      sideEffects.push(
        new EspalierError(
          "constraint",
          `A related ${quoted(resource.name)} resource would break its rules. ${issue.message}`,
        ),
      );
  }
}

/** Refuses a repeated entry, and notes each entry that passes from one row to another. */
async function checkUnique(
  drafts: Drafts,
  table: Table,
  index: Index,
  changed: readonly Draft[],
  handovers: Handover[],
): Promise<void> {
  const entryBefore = ({ stored }: Draft): KeyToken | null => (stored ? entryOf(index, stored) : null);
  const entryAfter = ({ row, isDeleted }: Draft): KeyToken | null => (isDeleted ? null : entryOf(index, row));
  const takers = changed.filter((draft) => entryAfter(draft) !== null && entryAfter(draft) !== entryBefore(draft));
  const found = await drafts.load(
    table,
    entryColumns(index),
    takers.map(({ row }) => keyOf(row, entryColumns(index))),
    { lock: false, within: index },
  );
  const holders = new Map(found.map((draft) => [entryBefore(draft), draft]));

  const taken = new Set<KeyToken | null>();
  for (const taker of takers) {
    const entry = entryAfter(taker);
    const holder = holders.get(entry);
    const path = taker.edit ? fieldPath(taker.edit, index.columns[0]?.name ?? "") : [];
    if (taken.has(entry) || (holder && entryAfter(holder) === entry)) throw duplicate(table, index.columns, path);
    taken.add(entry);
    if (holder) handovers.push({ index, from: holder, to: taker, path });
  }
}
