// Decides when one statement can add or remove a resource's links.

import { obtain } from "../../base/maps.js";
import type { Relink } from "../../contract/backend.js";
import { MAX_INDEX_ENTRY_BYTES } from "../../input/limits.js";
import { stampsOf } from "../../model/auto.js";
import { idAt, isId } from "../../model/ids.js";
import { columnsAffecting } from "../../model/index-filter.js";
import { distinctKeys, keyOf, tokenOf } from "../../model/keys.js";
import { holderOf } from "../../model/links.js";
import type { Key, Relationship } from "../../model/model.js";
import { ALWAYS, all, parameter } from "../../model/nodes.js";
import { crossesTo } from "../../model/tables-read.js";
import type { Clauses } from "../../query/parse-clauses.js";
import { type Edit, isEdit, workedOut } from "../parse/edit.js";
import type { WriteOptions } from "../parse/parse-options.js";
import { resourceSelection } from "../parse/selections.js";
import type { QuickWrite } from "./with-quick.js";

// Two such ids fit in an index's entry, whatever their characters.
const SHORT_IDS = MAX_INDEX_ENTRY_BYTES / 8;

const relinks = new WeakMap<Clauses, Map<string, Relink | null>>();

export function quickLink(edit: Edit, { parsed, values, by }: WriteOptions): QuickWrite | undefined {
  const { resource, action, cells, links: [only, ...others] = [] } = edit;
  if (!only || others.length > 0 || only.replaces || action !== "update" || by || workedOut(edit).length > 0)
    return undefined;
  const { relationship, add, remove } = only;
  const namesMore = resource.columns.some(
    (column) => cells[column.slot] !== undefined && !resource.key.includes(column),
  );
  if (namesMore || parsed.needsLongWay || parsed.condition || add.length > 0 === remove.length > 0) return undefined;
  const given = [...add, ...remove].map(({ to }) => to);
  if (given.some(isEdit)) return undefined;

  const [key, targets] = [keyOf(cells, resource.key), distinctKeys(given as Key[])];
  const isUnusual = (id: Key): boolean =>
    id.join("").length > SHORT_IDS || (id !== key && relationship.target === resource && tokenOf(id) === tokenOf(key));
  if ([key, ...targets].some(isUnusual)) return undefined;
  const adds = add.length > 0;
  const relink = obtain(
    obtain(relinks, parsed, () => new Map()),
    `${adds} ${relationship.name}`,
    () => planRelink(parsed, relationship, adds, values.length),
  );
  const bound = [...values, targets.map(([id]) => id), targets.length, ...key];
  return relink ? { run: (session) => session.relink?.(relink, bound), mayConflict: false } : undefined;
}

function planRelink(
  { resource, select, access }: Clauses,
  relationship: Relationship,
  adds: boolean,
  list: number,
): Relink | null {
  const { target, link, inverse } = relationship;
  if (
    target.key.length > 1 ||
    inverse === relationship ||
    (link.kind !== "junction" && (access || !isFreeToMove(relationship, adds)))
  )
    return null;
  const returning = select ?? resourceSelection(resource, [], access);
  const [changeable, readable] = [access?.changeable(resource, "update") ?? ALWAYS, access?.readable(target) ?? ALWAYS];
  if (link.kind === "junction" && access) {
    if (access.hasReadOnlySide({ relationship })) return null;
    const pairs = holderOf(relationship);
    if (access.isInCircle(pairs) || crossesTo(returning, (table) => table === pairs) || access.looksFrom(link.far))
      return null;
  }
  const first = list + 2;
  return {
    relationship,
    adds,
    key: resource.key.map(({ type }, i) => parameter(type, first + i)),
    where: all([isId(idAt([], resource), (part) => first + part), changeable]),
    targets: all([{ kind: "oneOf", value: idAt([], target), list }, readable]),
    count: parameter("integer", list + 1),
    list,
    returning,
  };
}

/** Whether a child can change its parent with nothing else to check. */
function isFreeToMove({ link, target, deletesOrphans }: Relationship, adds: boolean): boolean {
  if (link.kind !== "inverse" || link.foreignKey.relationship.choice) return false;
  const { columns, required } = link.foreignKey;
  const mayGrow = columns.some(({ type }) => type === "string" || type === "bytes");
  const watched = [
    ...target.key,
    ...(target.rules?.dependsOn ?? []),
    ...target.indexes.flatMap((index) => (index.unique || mayGrow ? columnsAffecting(index) : [])),
  ];
  return (
    stampsOf(target).length === 0 &&
    (adds || !(required || deletesOrphans)) &&
    !columns.some((column) => watched.includes(column))
  );
}
