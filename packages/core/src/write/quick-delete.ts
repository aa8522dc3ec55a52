import type { Change } from "../backend/backend.js";
import { type HouseRules, rulesFor } from "../backend/house-rules.js";
import { obtain } from "../maps.js";
import { idAt, isId, relatedId } from "../query/ids.js";
import { ALWAYS, all, isNull } from "../query/nodes.js";
import type { ForeignKey, Key } from "../schema/model.js";
import { type Cascade, cascadeFrom, partnersOf } from "./cascade.js";
import type { Clauses, WriteOptions } from "./parse-options.js";
import type { QuickChange } from "./with-quick.js";

const changesById = new WeakMap<Clauses, WeakMap<Cascade, Change>>();
const changesInBulk = new WeakMap<Clauses, WeakMap<Cascade, Change>>();

/** Deletes by id, or else by the condition alone, where the store has no `onDelete` to apply. */
export function quickDelete({ parsed, values }: WriteOptions, key: Key | undefined): QuickChange | undefined {
  if (parsed.needsLongWay) return undefined;
  const changeUnder = (house: HouseRules | undefined): Change | undefined => {
    const cascade = cascadeFrom(parsed.resource, house?.tables);
    // SQLite doesn't count a match that a cascade gets to first.
    if (!key && (!cascade.isAllLeft || cascade.isCyclic)) return undefined;
    const changes = obtain(key ? changesById : changesInBulk, parsed, () => new WeakMap());
    return obtain(changes, cascade, () => planChange(parsed, cascade, house, key && values.length));
  };
  return { changeUnder, values: [...values, ...(key ?? [])], mayConflict: false };
}

/** `idOffset` is where the id starts among the values, if there is one. */
function planChange(
  { resource, condition = ALWAYS, select }: Clauses,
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
  };
}
