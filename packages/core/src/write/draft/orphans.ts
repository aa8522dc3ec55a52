import { groupBy } from "../../base/maps.js";
import { keyOf, tokenAt, tokenOf } from "../../model/keys.js";
import { rivalsOf } from "../../model/links.js";
import type { Link, Row } from "../../model/model.js";
import type { Edit } from "../parse/edit.js";
import { cascadeFrom } from "./cascade.js";
import type { Draft, Drafts } from "./drafts.js";
import { Spread } from "./spread-delete.js";

/** Deletes the children that the edits have taken off a list with `deleteOrphans`, and given no other parent. */
export async function deleteOrphans(
  drafts: Drafts,
  edits: readonly Edit[],
  owners: readonly Draft[],
): Promise<Spread[]> {
  const lists = edits.flatMap(({ links = [] }, i) =>
    links.flatMap(({ relationship }) =>
      relationship.deletesOrphans ? [{ relationship, owner: owners[i] as Draft }] : [],
    ),
  );
  const orphansByList = Array.from(
    groupBy(lists, (list) => list.relationship),
    ([{ link, target }, group]) => {
      const { foreignKey } = link as Link & { kind: "inverse" };
      const parents = new Set(group.map(({ owner }) => tokenOf(owner.key)));
      const orphans = [...drafts.in(target).values()].filter(
        ({ stored, row }) =>
          stored &&
          [foreignKey, ...rivalsOf(foreignKey)].every(({ columns }) => tokenAt(row, columns) === null) &&
          parents.has(tokenAt(stored, foreignKey.columns)),
      );
      // The link may be part of the id.
      for (const orphan of orphans) drafts.point(orphan, foreignKey, keyOf(orphan.stored as Row, foreignKey.columns));
      return { target, orphans };
    },
  );
  const spreads: Spread[] = [];
  for (const { target, orphans } of orphansByList.filter((list) => list.orphans.length > 0)) {
    const { actions } = cascadeFrom(target, drafts.session.house?.tables);
    // Only the database knows its own defaults.
    const left = new Set([...actions].flatMap(([foreignKey, action]) => (action === "default" ? [foreignKey] : [])));
    const spread = new Spread(drafts, actions, left, true);
    await spread.from(orphans);
    spreads.push(spread);
  }
  return spreads;
}
