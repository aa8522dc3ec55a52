// Decides what a delete does over each foreign key, and whether the database or the store does it.

import { obtain } from "../../base/maps.js";
import { type HouseRules, rulesFor } from "../../contract/house-rules.js";
import { stampsOf, stampsPartner } from "../../model/auto.js";
import { filterColumns } from "../../model/index-filter.js";
import { farSideOf } from "../../model/links.js";
import type { ForeignKey, OnDelete, Resource, Table } from "../../model/model.js";

type Tables = HouseRules["tables"];

export interface Cascade {
  /** What becomes of the rows that point to a deleted one, for each foreign key that the delete can reach. */
  readonly actions: ReadonlyMap<ForeignKey, OnDelete | "default">;
  /** The foreign keys over which the database does all that there is to do, to any depth. */
  readonly left: ReadonlySet<ForeignKey>;
  /** One statement does the whole delete. */
  readonly isAllLeft: boolean;
  /** It can come round to other rows of the type itself. */
  readonly isCyclic: boolean;
  /** The database does just what the schema says, so it makes no difference who acts. */
  readonly isPlain: boolean;
}

const NO_TABLES: Tables = new Map();
const cascadesByTables = new WeakMap<Tables, Map<Resource, Cascade>>();

/** Without `tables`, the database is taken to do nothing. */
export function cascadeFrom(resource: Resource, tables: Tables = NO_TABLES): Cascade {
  const known = obtain(cascadesByTables, tables, () => new Map<Resource, Cascade>());
  return obtain(known, resource, () => planCascade(resource, { tables }));
}

/** The one-to-ones that a type holds, whose other side has a rule for when it is deleted. */
export function partnersOf({ foreignKeys }: Table): ForeignKey[] {
  return foreignKeys.filter((foreignKey) => (farSideOf(foreignKey)?.onDelete ?? "unlink") !== "unlink");
}

/** The one-to-ones that a type holds, whose other side the store has to see to when it is deleted. */
export function watchedPartnersOf(table: Table): ForeignKey[] {
  return [...new Set([...partnersOf(table), ...table.foreignKeys.filter(stampsPartner)])];
}

function planCascade(root: Resource, house: Pick<HouseRules, "tables">): Cascade {
  const actions = new Map<ForeignKey, OnDelete | "default">();
  const doomed = new Set<Table>([root]);
  for (const table of doomed) {
    for (const foreignKey of table.kind === "resource" ? table.referencedBy : []) {
      if (foreignKey.table.isSource) continue;
      actions.set(foreignKey, actionOn(foreignKey, house));
      if (actions.get(foreignKey) === "cascade") doomed.add(foreignKey.table);
    }
    for (const partner of partnersOf(table)) if (farSideOf(partner)?.onDelete === "cascade") doomed.add(partner.target);
  }

  const edges = [...actions.keys()];
  const own = (edge: ForeignKey): unknown => rulesFor(house, edge.table).onDelete.get(edge);
  const isPlain =
    [...doomed, ...edges.map(({ table }) => table)].every((table) => rulesFor(house, table).isPlain) &&
    edges.every((edge) => actions.get(edge) === edge.onDelete && own(edge) !== "restrict");
  const canLeave = (edge: ForeignKey): boolean => {
    const action = actions.get(edge);
    // PostgreSQL may check a row before a deeper cascade has removed it.
    if (own(edge) === "check") return action === "restrict" && !(isPlain && doomed.has(edge.table));
    return own(edge) === action && (action !== "unlink" || !isWatched(edge));
  };
  const left = new Set(edges.filter(canLeave));

  // The store has to know the rows of a table if it has anything to do below them, or with them.
  const needsRows = (table: Table): boolean => {
    const acted = edges.filter((edge) => !left.has(edge));
    const isDeletedEarly = (target: Table): boolean =>
      acted.some((edge) => edge.table === target && actions.get(edge) === "cascade");
    return (
      watchedPartnersOf(table).length > 0 ||
      [...doomed].some((other) => partnersOf(other).some(({ target }) => target === table)) ||
      acted.some((edge) => edge.target === table || edge.table === table) ||
      table.foreignKeys.some((edge) => actions.get(edge) === "restrict" && isDeletedEarly(edge.target))
    );
  };
  for (let before = Infinity; left.size < before; ) {
    before = left.size;
    for (const edge of left) if (actions.get(edge) === "cascade" && needsRows(edge.table)) left.delete(edge);
  }
  return {
    actions,
    left,
    isPlain,
    isAllLeft: left.size === edges.length && watchedPartnersOf(root).length === 0,
    isCyclic: edges.some((edge) => edge.table === root && actions.get(edge) === "cascade"),
  };
}

/** The database's own action wins, unless the schema forbids the delete, or the null that it would leave. */
function actionOn(foreignKey: ForeignKey, house: Pick<HouseRules, "tables">): OnDelete | "default" {
  const { table, onDelete, required } = foreignKey;
  const own = rulesFor(house, table).onDelete.get(foreignKey);
  if (own === undefined || own === "check") return onDelete;
  if (own === "default") return own;
  return onDelete === "restrict" || (own === "unlink" && required && table.kind === "resource") ? "restrict" : own;
}

/** Whether a null there has to be checked against the schema, or counts as a change to an `auto` attribute. */
function isWatched({ table, columns }: ForeignKey): boolean {
  const watched = [
    ...((table.kind === "resource" && table.rules?.dependsOn) || []),
    ...table.indexes.flatMap((index) => (index.unique ? filterColumns(index) : [])),
  ];
  return stampsOf(table).length > 0 || columns.some((column) => watched.includes(column));
}
