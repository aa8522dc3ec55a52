// A read-only relationship keeps its value in every resource that remains, whichever side a write comes from.

import type { EspalierError, Path } from "../../base/errors.js";
import type { WriteSession } from "../../contract/backend.js";
import { quoted } from "../../input/did-you-mean.js";
import { type KeyToken, tokenAt, tokenOf } from "../../model/keys.js";
import type { Field, ForeignKey, Relationship, Resource, Table } from "../../model/model.js";
import { type Access, forbidden } from "../../policy/access.js";
import { fieldPath } from "../parse/edit.js";
import type { Draft } from "./drafts.js";

/** Whether a key is that of a resource which the write doesn't delete. */
type Remains = (resource: Resource, token: KeyToken | null) => boolean;

export function isReadOnly(resource: Resource, { name }: Field, path: Path): EspalierError {
  return forbidden(`The policy makes ${quoted(`${resource.name}.${name}`)} read-only.`, path);
}

export async function checkReadOnlyLinks(
  session: WriteSession,
  access: Access,
  changed: ReadonlyMap<Table, readonly Draft[]>,
  remains: Remains,
): Promise<void> {
  const check = (side: Relationship | undefined, owner: KeyToken | null, draft?: Draft): void => {
    if (!side || !access.isReadOnly(side) || !remains(side.owner, owner)) return;
    const edit = draft?.edit;
    const name = edit?.resource === side.owner ? side.name : side.inverse?.name;
    throw isReadOnly(side.owner, side, edit && name ? fieldPath(edit, name) : []);
  };
  for (const [table, drafts] of changed) {
    for (const foreignKey of table.foreignKeys.filter((each) => access.hasReadOnlySide(each))) {
      const { columns, relationship } = foreignKey;
      for (const draft of drafts) {
        const before = tokenAt(draft.stored ?? [], columns);
        const after = draft.isDeleted ? null : tokenAt(draft.row, columns);
        if (before === after) continue;
        if (table.kind === "resource") check(relationship, tokenOf(draft.key), draft);
        for (const target of [before, after]) check(sideOfTarget(foreignKey), target, draft);
      }
    }
    const keys = drafts.filter(({ isDeleted }) => isDeleted).map(({ key }) => key);
    // The pairs of a deleted resource have no drafts.
    for (const near of table.kind === "resource" && keys.length > 0 ? table.referencedBy : []) {
      const far = near.table.kind === "junction" ? near.table.foreignKeys.find((other) => other !== near) : undefined;
      if (!far || near.table.isSource || !access.isReadOnly(sideOfTarget(far))) continue;
      const lookup = { table: near.table, columns: near.columns, keys, wanted: near.table.columns, lock: false };
      for (const pair of await session.findRows(lookup)) check(sideOfTarget(far), tokenAt(pair, far.columns));
    }
  }
}

/** The side of the relationship that belongs to the resource that the foreign key points to. */
function sideOfTarget(foreignKey: ForeignKey): Relationship | undefined {
  const { relationship } = foreignKey;
  const { link, inverse } = relationship;
  return link.kind === "junction" && link.near === foreignKey ? relationship : inverse;
}
