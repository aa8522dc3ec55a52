import { obtain } from "../../base/maps.js";
import type { Change } from "../../contract/backend.js";
import { type DeleteAction, type HouseRules, rulesFor } from "../../contract/house-rules.js";
import { idAt, isId, relatedId } from "../../model/ids.js";
import { entryColumns } from "../../model/keys.js";
import type { ForeignKey, Index, Key, Resource, Table } from "../../model/model.js";
import { ALWAYS, all, isNull } from "../../model/nodes.js";
import type { Access } from "../../policy/access.js";
import type { Clauses } from "../../query/parse-clauses.js";
import { type Cascade, cascadeFrom, watchedPartnersOf } from "../draft/cascade.js";
import type { WriteOptions } from "../parse/parse-options.js";
import { hasEntry, returningInBulk } from "./finding.js";
import { guardChange } from "./guard-change.js";
import { type QuickWrite, runChange } from "./with-quick.js";

/** By the way that they find their rows. */
const changesByClauses = new WeakMap<Clauses, Map<Finder, WeakMap<Cascade, Change | null>>>();

type Finder = "id" | "condition" | Index;

/** Deletes by id, by an entry of the options' `by`, or else by the condition alone, where the store has no `onDelete` to apply. */
export function quickDelete({ parsed, values, by }: WriteOptions, key: Key | undefined): QuickWrite | undefined {
  const { resource, access, needsLongWay, readsOtherRows } = parsed;
  if (needsLongWay || (key && readsOtherRows)) return undefined;
  const run: QuickWrite["run"] = (session) => {
    if (!session.change) return undefined;
    const { house } = session;
    const cascade = cascadeFrom(resource, house?.tables);
    // SQLite doesn't count a match that a cascade gets to first.
    if (!key && (!cascade.isAllLeft || cascade.isCyclic)) return undefined;
    const finder = by ?? (key ? "id" : "condition");
    const changes = obtain(
      obtain(changesByClauses, parsed, () => new Map()),
      finder,
      () => new WeakMap(),
    );
    const change = obtain(changes, cascade, () => {
      const plain = planChange(parsed, cascade, house, finder, values.length);
      return access ? (touchesOnlyOpenRows(resource, cascade, access) && guardChange(plain, access)) || null : plain;
    });
    return runChange(session, change ?? undefined, [...values, ...(key ?? [])]);
  };
  return { run, mayConflict: false, needsSerial: readsOtherRows };
}

/** A row that the database deletes or unlinks by itself may be newer than anything that the statement can check. */
function touchesOnlyOpenRows(resource: Resource, { actions }: Cascade, access: Access): boolean {
  const hasPartners = ({ foreignKeys }: Table): boolean => foreignKeys.some(({ unique }) => unique);
  const isOpen = ([foreignKey, action]: readonly [ForeignKey, DeleteAction]): boolean => {
    const { table } = foreignKey;
    if (action === "restrict") return true;
    if (table.kind === "junction") return !access.hasReadOnlySide(foreignKey);
    if (action === "cascade") return access.allowed(table, "delete") === ALWAYS && leavesQuietly(table);
    return access.allowed(table, "update") === ALWAYS && !hasPartners(table) && !access.hasReadOnlySide(foreignKey);
  };
  const leavesQuietly = (table: Table): boolean =>
    !hasPartners(table) && !table.foreignKeys.some(({ relationship }) => access.isReadOnly(relationship.inverse));
  return leavesQuietly(resource) && [...actions].every(isOpen);
}

/** `offset` is where the id or the entry starts among the values. */
function planChange(
  clauses: Clauses,
  { actions, left }: Cascade,
  house: HouseRules | undefined,
  finder: Finder,
  offset: number,
): Change {
  const { resource, condition = ALWAYS, select, readsOtherRows, window } = clauses;
  const [isBulk, by, id] = [
    finder === "condition",
    typeof finder === "string" ? undefined : finder,
    idAt([], resource),
  ];
  // The long way can name a relationship that is in the way, where the database's own error can't.
  const isLookedAt = (foreignKey: ForeignKey): boolean =>
    !left.has(foreignKey) || (actions.get(foreignKey) === "restrict" && rulesFor(house, foreignKey.table).canRead);
  const unreferenced = isBulk ? [] : resource.referencedBy.filter(isLookedAt);
  return {
    action: "delete",
    resource,
    inserts: [],
    updates: [],
    by: by ? entryColumns(by) : [],
    window,
    where: all([
      isBulk ? ALWAYS : by ? hasEntry(by, offset) : isId(id, (part) => offset + part),
      condition,
      ...watchedPartnersOf(resource).map(({ relationship }) => isNull(relatedId([], relationship))),
    ]),
    needs: [],
    unreferenced,
    left: unreferenced.length < resource.referencedBy.length ? [...left] : [],
    isBulk,
    returning: isBulk ? returningInBulk(clauses) : (select ?? (by && { kind: "ref", type: resource.name, id })),
    checks: readsOtherRows ? { mayFail: true } : undefined,
  };
}
