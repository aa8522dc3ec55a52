import type { Issue } from "../../base/errors.js";
import type { WriteSession } from "../../contract/backend.js";
import { readId } from "../../model/ids.js";
import { tokenOf } from "../../model/keys.js";
import { columnsOf } from "../../model/lookup.js";
import type { Key, Relationship } from "../../model/model.js";
import { ALWAYS } from "../../model/nodes.js";
import type { Selection } from "../../model/plan.js";
import type { Clauses } from "../../query/parse-clauses.js";
import type { Prepared } from "../../query/shape-cache.js";
import { DEFAULT_RULES } from "../../values/json.js";
import { type Json, Unfit } from "../../values/value.js";
import { type Edit, fieldPath } from "../parse/edit.js";
import { outOfSight } from "../parse/faults.js";
import { missing, readAttribute } from "../parse/validate.js";
import { readByKeys } from "./keyed-reads.js";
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
      if (field.kind === "attribute") edit.cells[field.slot] = readAttribute(edit, field, value, DEFAULT_RULES, issues);
      else fillLink(edit, field, value, issues);
    }
  }
}

function fillLink(edit: Edit, relationship: Relationship, id: Json, issues: Issue[]): void {
  const key = id === null ? [] : readId(relationship.target, id, DEFAULT_RULES);
  if (key instanceof Unfit) issues.push({ path: fieldPath(edit, relationship.name), message: key.message });
  else if (id === null && relationship.required) issues.push(missing(edit, relationship.name));
  else for (const [i, { slot }] of columnsOf(relationship).entries()) edit.cells[slot] = key[i] ?? null;
}
