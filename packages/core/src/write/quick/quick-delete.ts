import { obtain } from "../../base/maps.js";
import type { Change } from "../../contract/backend.js";
import { type HouseRules, rulesFor } from "../../contract/house-rules.js";
import { idAt, isId, relatedId } from "../../model/ids.js";
import type { ForeignKey, Key, Resource, Table } from "../../model/model.js";
import { ALWAYS, all, isNull } from "../../model/nodes.js";
import type { Access } from "../../policy/access.js";
import type { Clauses } from "../../query/parse-clauses.js";
import { type Cascade, cascadeFrom, partnersOf } from "../draft/cascade.js";
import type { WriteOptions } from "../parse/parse-options.js";
import { guardChange } from "./guard-change.js";
import { type QuickWrite, runChange } from "./with-quick.js";

const changesById = new WeakMap<Clauses, WeakMap<Cascade, Change | null>>();
const changesInBulk = new WeakMap<Clauses, WeakMap<Cascade, Change | null>>();

/** Deletes by id, or else by the condition alone, where the store has no `onDelete` to apply. */
export function quickDelete({ parsed, values }: WriteOptions, key: Key | undefined): QuickWrite | undefined {
  const { resource, access, needsLongWay, readsOtherRows } = parsed;
  if (needsLongWay || (key && readsOtherRows)) return undefined;
  const run: QuickWrite["run"] = (session) => {
    if (!session.change) return undefined;
    const { house } = session;
    const cascade = cascadeFrom(resource, house?.tables);
    // SQLite doesn't count a match that a cascade gets to first.
    if (!key && (!cascade.isAllLeft || cascade.isCyclic)) return undefined;
    const changes = obtain(key ? changesById : changesInBulk, parsed, () => new WeakMap());
    const change = obtain(changes, cascade, () => {
      const plain = planChange(parsed, cascade, house, key && values.length);
      return access ? (touchesOnlyOpenRows(resource, cascade, access) && guardChange(plain, access)) || null : plain;
    });
    return runChange(session, change ?? undefined, [...values, ...(key ?? [])]);
  };
  return { run, mayConflict: false, needsSerial: readsOtherRows };
}

/** A row that the database deletes or unlinks by itself may be newer than anything that the statement can check. */
function touchesOnlyOpenRows(resource: Resource, { actions }: Cascade, access: Access): boolean {
  const hasPartners = ({ foreignKeys }: Table): boolean => foreignKeys.some(({ unique }) => unique);
  const isOpen = (table: Table): boolean =>
    table.kind === "junction" || (access.ruleFor(table).write === ALWAYS && !hasPartners(table));
  return !hasPartners(resource) && [...actions].every(([{ table }, action]) => action === "restrict" || isOpen(table));
}

/** `idOffset` is where the id starts among the values, if there is one. */
function planChange(
  { resource, condition = ALWAYS, select, readsOtherRows }: Clauses,
  { actions, left }: Cascade,
  house: HouseRules | undefined,
  idOffset: number | undefined,
): Change {
  const isBulk = idOffset === undefined;
  // The long way can name a relationship that is in the way, where the database's own error can't.
  const isLookedAt = (foreignKey: ForeignKey): boolean =>
    !left.has(foreignKey) || (actions.get(foreignKey) === "restrict" && rulesFor(house, foreignKey.table).canRead);
  const unreferenced = isBulk ? [] : resource.referencedBy.filter(isLookedAt);
  return {
    action: "delete",
    resource,
    inserts: [],
    updates: [],
    by: [],
    where: all([
      isBulk ? ALWAYS : isId(idAt([], resource), (part) => idOffset + part),
      condition,
      ...partnersOf(resource).map(({ relationship }) => isNull(relatedId([], relationship))),
    ]),
    needs: [],
    unreferenced,
    left: unreferenced.length < resource.referencedBy.length ? [...left] : [],
    isBulk,
    returning: select,
    checks: readsOtherRows ? { mayFail: true } : undefined,
  };
}
