// Holds edits to a policy's masks and read-only attributes.
import { throwIssues } from "../../base/errors.js";
import { groupBy, obtain } from "../../base/maps.js";
import { quoted } from "../../input/did-you-mean.js";
import { tokenOf } from "../../model/keys.js";
import type { Attribute, Column, Key } from "../../model/model.js";
import type { Access } from "../../policy/access.js";
import { canonicalJson } from "../../values/json.js";
import { type Edit, fieldPath, workedOut } from "../parse/edit.js";
import { type Draft, type Drafts, isChanged } from "./drafts.js";
import { isReadOnly } from "./read-only-links.js";
import { isMasked, type WriteGuard } from "./write-guard.js";

/** Whether the edit says anything about the column. */
function names(edit: Edit, column: Column): boolean {
  return edit.cells[column.slot] !== undefined || workedOut(edit).includes(column);
}

/**
 * Refuses a write to an attribute that its row masks. It runs before any stored value can make a difference. A null is
 * what a client has read there, so gives the columns that each edit has to leave as they are.
 */
export async function guardMasked(
  guard: WriteGuard,
  drafts: Drafts,
  edits: readonly Edit[],
  keyFor: (edit: Edit) => Key,
): Promise<Map<Edit, Column[]>> {
  const spared = new Map<Edit, Column[]>();
  const { masks } = guard.access.fields;
  for (const [resource, group] of masks.size > 0 ? groupBy(edits, (edit) => edit.resource) : []) {
    const isStored = (edit: Edit): boolean =>
      edit.action !== "create" && drafts.in(resource).has(tokenOf(keyFor(edit)));
    for (const attribute of [...resource.attributes.values()].filter((each) => masks.has(each))) {
      const naming = group.filter((edit) => names(edit, attribute));
      const isNull = (edit: Edit): boolean =>
        edit.cells[attribute.slot] === null && !workedOut(edit).includes(attribute);
      const masking = await guard.masking(resource, attribute, naming.filter(isStored).map(keyFor));
      for (const edit of naming.filter((each) => masking.has(tokenOf(keyFor(each))))) {
        if (!isNull(edit)) throw isMasked(attribute, fieldPath(edit, attribute.name));
        obtain(spared, edit, () => []).push(attribute);
      }
      const emptied = attribute.nullable
        ? undefined
        : naming.find((edit) => isNull(edit) && !spared.get(edit)?.includes(attribute));
      if (emptied)
        throwIssues("invalid_resource", [
          { path: fieldPath(emptied, attribute.name), message: `${quoted(attribute.name)} can't be null.` },
        ]);
      // A null takes the place of a default, which is a write too.
      const writing = naming.filter((edit) => !isStored(edit) && (!isNull(edit) || attribute.default !== undefined));
      guard.expectUnmasked(
        resource,
        attribute,
        writing.map((edit) => ({ key: keyFor(edit), path: fieldPath(edit, attribute.name) })),
      );
    }
  }
  return spared;
}

/** Runs once the edit is in its draft. A value that the row would have had anyway counts as not given. */
export function guardReadOnly(access: Access, edit: Edit, draft: Draft): void {
  const { resource } = edit;
  for (const column of access.guardedColumns(resource)) {
    const attribute = column as Attribute;
    if (column.foreignKey || !access.isReadOnly(attribute) || !names(edit, column)) continue;
    const isAsItWas = draft.stored
      ? !isChanged(draft, column)
      : canonicalJson(draft.row[column.slot] ?? null) === canonicalJson(attribute.default ?? null);
    if (!isAsItWas) throw isReadOnly(resource, attribute, fieldPath(edit, column.name));
    if (!draft.stored) draft.row[column.slot] = attribute.default;
    draft.given?.delete(column);
    draft.named?.delete(column);
  }
}
