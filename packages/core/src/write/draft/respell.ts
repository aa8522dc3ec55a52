// Core tells rows apart by their values, so input has to be spelled as the database will give it back.
import type { WriteSession } from "../../contract/backend.js";
import { rulesFor } from "../../contract/house-rules.js";
import type { Key, Resource } from "../../model/model.js";
import { type Edit, isEdit, type Target } from "../parse/edit.js";

export function respelledKey({ house }: WriteSession, resource: Resource, key: Key): Key {
  const { spellings } = rulesFor(house, resource);
  return spellings.size === 0
    ? key
    : resource.key.map((column, i) => spellings.get(column)?.(key[i] ?? null) ?? key[i] ?? null);
}

export function respell(session: WriteSession, edits: readonly Edit[]): void {
  if (!session.house) return;
  for (const edit of edits) {
    const { cells, resource, links } = edit;
    const { spellings } = rulesFor(session.house, resource);
    if (spellings.size > 0)
      for (const [{ slot }, spell] of spellings) if (cells[slot]) cells[slot] = spell(cells[slot]);
    edit.links = links?.map((link) => {
      const respelled = ({ to, path }: Target): Target => ({
        to: isEdit(to) ? to : respelledKey(session, link.relationship.target, to),
        path,
      });
      return { ...link, add: link.add.map(respelled), remove: link.remove.map(respelled) };
    });
  }
}
