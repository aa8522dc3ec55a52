// Tells core what each table does by itself.
import {
  type Column,
  type DeleteAction,
  type ForeignKey,
  type Index,
  type Model,
  sameColumns,
  type Table,
  type TableRules,
} from "@espalier/core/backend";
import type { CatalogForeignKey } from "../dialect/catalog.js";
import { columnIn, type Layout, type TableLayout, tableIn } from "./layout.js";

const ACTIONS: Record<CatalogForeignKey["onDelete"], DeleteAction> = {
  "NO ACTION": "check",
  RESTRICT: "restrict",
  CASCADE: "cascade",
  "SET NULL": "unlink",
  "SET DEFAULT": "default",
};

export function tableRules(layout: Layout, { tables }: Model): Map<Table, TableRules> {
  return new Map(tables.map((table) => [table, rulesOf(layout, table)]));
}

function rulesOf(layout: Layout, model: Table): TableRules {
  const table = tableIn(layout, model);
  const { hasRowSecurity = false, canRead = true, canLock = true } = table.found.conduct ?? {};
  const actions = model.foreignKeys.flatMap((foreignKey) => {
    const action = deleteAction(layout, foreignKey);
    return action ? [[foreignKey, action] as const] : [];
  });
  const spellings = model.columns.flatMap((column) => {
    const { spell } = columnIn(table, column).codec;
    return spell ? [[column, spell] as const] : [];
  });
  return {
    isPlain: table.isOwn && !table.intervenes && canRead && (canLock || model.kind === "junction"),
    intervenes: table.intervenes,
    heedsUnchanged: table.intervenes || table.columns.some(({ found }) => found.canUpdate === false),
    isGuarded: hasRowSecurity || !canLock,
    canRead,
    onDelete: new Map(actions),
    picked: model.kind === "resource" ? model.key.filter((column) => isPicked(table, model, column)) : [],
    highestId: highestId(table, model.key[0] as Column),
    decimals: model.columns.filter((column) => columnIn(table, column).codec.addsExactly),
    checkedLate: model.indexes.filter((index) => index.unique && isCheckedLate(layout, table, index)),
    spellings: new Map(spellings),
  };
}

function namesIn({ dialect }: Layout, table: TableLayout, columns: readonly Column[]): string[] {
  return columns.map((column) => dialect.tables.foldName(columnIn(table, column).found.name));
}

/** The table's own foreign keys that are this one. */
function constraintsFor(layout: Layout, { table, columns, target }: ForeignKey): CatalogForeignKey[] {
  const { foldName } = layout.dialect.tables;
  const [holder, pointed] = [tableIn(layout, table), tableIn(layout, target)];
  const pairs = (from: readonly string[], to: readonly string[]): string[] =>
    from.map((name, i) => JSON.stringify([name, to[i] ?? ""].map(foldName)));
  const wanted = pairs(namesIn(layout, holder, columns), namesIn(layout, pointed, target.key));
  const primary = pointed.found.indexes.find(({ isKey }) => isKey)?.columns ?? [];
  return holder.found.foreignKeys.filter(
    (found) =>
      foldName(found.target ?? "") === foldName(pointed.found.name) &&
      sameColumns(pairs(found.columns, found.targetColumns.length > 0 ? found.targetColumns : primary), wanted),
  );
}

function deleteAction(layout: Layout, foreignKey: ForeignKey): DeleteAction | undefined {
  if (!layout.dialect.tables.enforcesForeignKeys) return undefined;
  const actions = constraintsFor(layout, foreignKey)
    .filter(({ isEnforced, isDeferred, onDelete }) => isEnforced && !(isDeferred && onDelete === "NO ACTION"))
    .map(({ onDelete }) => ACTIONS[onDelete]);
  return actions.find((action) => action !== "check") ?? actions[0];
}

/** Whether core's own checks cover every foreign key that the table has, and every value that goes into one. */
export function hasOnlyKnownLinks(layout: Layout, model: Table): boolean {
  const table = tableIn(layout, model);
  const known = model.foreignKeys
    .filter(({ columns }) => !columns.some((column) => columnIn(table, column).found.hasDefault))
    .flatMap((foreignKey) => constraintsFor(layout, foreignKey));
  return table.found.foreignKeys.every((found) => known.includes(found));
}

/** Ids are reserved beforehand only where that gives just what an INSERT would. */
function isPicked(table: TableLayout, model: Table & { kind: "resource" }, column: Column): boolean {
  const { counter, hasDefault, canInsert = true } = columnIn(table, column).found;
  const { conduct } = table.found;
  if (!counter) return hasDefault || conduct?.fillsRows === true;
  const canReserve = counter.sequence === undefined ? !conduct?.reactsTo.includes("insert") : counter.canDraw;
  return !(canReserve && canInsert && model.generatedId === "counter");
}

function highestId(table: TableLayout, id: Column): bigint | undefined {
  const { codec, found } = columnIn(table, id);
  if (id.type !== "integer" && !found.counter) return undefined;
  const bounds = [
    codec.highest,
    found.counter?.highest,
    id.type === "integer" ? Number.MAX_SAFE_INTEGER : 2n ** 63n - 1n,
  ];
  return bounds.flatMap((bound) => (bound === undefined ? [] : [BigInt(bound)])).sort((a, b) => Number(a - b))[0];
}

function isCheckedLate(layout: Layout, table: TableLayout, { columns }: Index): boolean {
  // A new table's indexes may be younger than the catalog.
  if (table.isOwn) return false;
  const names = ["", ...namesIn(layout, table, columns)];
  return !table.found.indexes.some(
    (index) =>
      index.isUnique &&
      !index.isKey &&
      !index.isDeferrable &&
      index.columns.some((name) => names.includes(layout.dialect.tables.foldName(name))),
  );
}
