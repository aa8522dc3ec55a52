// The reads that a write makes of its own rows: what it returns, and whether its `if` holds.

import type { Issue } from "../../base/errors.js";
import { groupBy } from "../../base/maps.js";
import type { WriteSession } from "../../contract/backend.js";
import { DEFAULT_LIMITS } from "../../input/limits.js";
import { readId } from "../../model/ids.js";
import { distinctKeys, keyOf, tokenOf } from "../../model/keys.js";
import { columnsOf } from "../../model/lookup.js";
import type { Key, Relationship } from "../../model/model.js";
import { ALWAYS } from "../../model/nodes.js";
import type { Selection } from "../../model/plan.js";
import type { Clauses } from "../../query/parse-clauses.js";
import type { Prepared } from "../../query/shape-cache.js";
import { cloneJson } from "../../values/json.js";
import { type Json, Unfit } from "../../values/value.js";
import { type Edit, fieldPath } from "../parse/edit.js";
import { conditionFailed, outOfSight } from "../parse/faults.js";
import { resourceSelection } from "../parse/selections.js";
import { missing, readAttribute } from "../parse/validate.js";
import { holdFirst } from "./hold-first.js";
import { firstKeysMeeting, keysMeeting, readByKeys } from "./keyed-reads.js";

/** A resource to return. */
export interface Written {
  readonly key: Key;
  readonly replaced: readonly Relationship[];
}

export async function readResults(
  session: WriteSession,
  clauses: Prepared<Clauses>,
  written: readonly Written[],
): Promise<unknown[]> {
  const { resource, select, access } = clauses.parsed;
  const results: unknown[] = [];
  const keyAt = (i: number): Key => (written[i] as Written).key;
  const shapeOf = (i: number): string => (select ? "" : JSON.stringify(written[i]?.replaced.map(({ name }) => name)));
  for (const [shape, positions] of groupBy(written.keys(), shapeOf)) {
    const { replaced } = written[positions[0] as number] as Written;
    const selection = (): Selection => select ?? resourceSelection(resource, replaced, access);
    const found = await readByKeys(
      session,
      clauses,
      `result${shape}`,
      distinctKeys(positions.map(keyAt)),
      ALWAYS,
      selection,
      clauses.parsed.resultSize,
    );
    for (const i of positions) {
      const result = found.get(tokenOf(keyAt(i)));
      if (result === undefined) throw outOfSight(resource);
      // A resource may be named twice, and no two results may share an object.
      results[i] = cloneJson(result);
    }
  }
  return results;
}

/** Throws unless each resource exists and meets the write's `if`. */
export async function checkCondition(
  session: WriteSession,
  clauses: Prepared<Clauses>,
  keys: readonly Key[],
): Promise<void> {
  const { condition } = clauses.parsed;
  if (!condition || keys.length === 0) return;
  const distinct = distinctKeys(keys);
  const found = await keysMeeting(session, clauses, "if", distinct, condition);
  if (found.size < distinct.length) throw conditionFailed();
}

const COMPUTED_RULES = { limits: DEFAULT_LIMITS, dropsUndefined: false };

/** Works out `compute` over the stored rows, which are locked by now, and puts the results into the edits' cells. */
export async function fillComputed(
  session: WriteSession,
  clauses: Prepared<Clauses>,
  edits: readonly Edit[],
  keyFor: (edit: Edit) => Key,
  issues: Issue[],
): Promise<void> {
  const { computations } = clauses.parsed;
  if (computations.length === 0) return;
  const selection = (): Selection => ({ kind: "tuple", items: computations.map(([, of]) => ({ kind: "value", of })) });
  const found = await readByKeys(session, clauses, "compute", edits.map(keyFor), ALWAYS, selection);
  for (const edit of edits) {
    const values = found.get(tokenOf(keyFor(edit))) as Json[] | undefined;
    if (!values) throw outOfSight(edit.resource);
    for (const [i, [field]] of computations.entries()) {
      const value = values[i] as Json;
      if (field.kind === "attribute")
        edit.cells[field.slot] = readAttribute(edit, field, value, COMPUTED_RULES, issues);
      else fillLink(edit, field, value, issues);
    }
  }
}

function fillLink(edit: Edit, relationship: Relationship, id: Json, issues: Issue[]): void {
  const key = id === null ? [] : readId(relationship.target, id, COMPUTED_RULES);
  if (key instanceof Unfit) issues.push({ path: fieldPath(edit, relationship.name), message: key.message });
  else if (id === null && relationship.required) issues.push(missing(edit, relationship.name));
  else for (const [i, { slot }] of columnsOf(relationship).entries()) edit.cells[slot] = key[i] ?? null;
}

/** The keys of the resources that a bulk write is for, in its order. They meet its `where` until it is made. */
export async function matchingKeys(
  session: WriteSession,
  clauses: Prepared<Clauses>,
  deletes: boolean,
): Promise<Key[]> {
  const { resource: table, condition = ALWAYS, order, window } = clauses.parsed;
  const { isReadCommitted, locksRows } = session.house ?? {};
  const limit = window?.limit ? (clauses.values[window.limit.index] as number) : Infinity;
  const list = (count: number): Promise<Key[]> => firstKeysMeeting(session, clauses, condition, order, count);
  const skipsLocked = window?.skipsLocked === true;
  if (!isReadCommitted && !(locksRows && skipsLocked)) return list(limit);
  return holdFirst(limit, list, async (keys) => {
    const rows = await session.findRows({
      table,
      columns: table.key,
      keys,
      wanted: table.key,
      lock: true,
      deletes,
      skipsLocked,
    });
    const locked = skipsLocked ? rows.map((row) => keyOf(row, table.key)) : keys;
    const still = await keysMeeting(session, clauses, "if", locked, condition);
    return keys.filter((key) => still.has(tokenOf(key)));
  });
}
