// The reads that a write makes of its own rows: what it returns, and whether its `if` holds.

import { groupBy } from "../../base/maps.js";
import type { WriteSession } from "../../contract/backend.js";
import { distinctKeys, tokenOf } from "../../model/keys.js";
import type { Key, Relationship } from "../../model/model.js";
import { ALWAYS } from "../../model/nodes.js";
import type { Selection } from "../../model/plan.js";
import type { Clauses } from "../../query/parse-clauses.js";
import type { Prepared } from "../../query/shape-cache.js";
import { cloneJson } from "../../values/json.js";
import { conditionFailed, outOfSight } from "../parse/faults.js";
import { resourceSelection } from "../parse/selections.js";
import { keysMeeting, readByKeys } from "./keyed-reads.js";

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
