// A database checks its constraints after each statement, or each row. This finds an order of
// statements in which a valid outcome is also valid all along the way.
import type { Batch, Step } from "../backend/backend.js";
import type { Path } from "../errors.js";
import { groupBy, obtain } from "../maps.js";
import { filterColumns } from "../schema/index-filter.js";
import { keyOf, tokenAt } from "../schema/keys.js";
import type { Cells, Column, ForeignKey, Index, Table } from "../schema/model.js";
import { type Draft, type Drafts, isChanged } from "./drafts.js";
import { duplicate } from "./faults.js";

/** A unique entry that one row gives up and another takes. */
export interface Handover {
  readonly index: Index;
  readonly from: Draft;
  readonly to: Draft;
  readonly path: Path;
}

type ByTable = ReadonlyMap<Table, readonly Draft[]>;
/** Columns that hold null for a while, before they get their final values. */
type Blanks = Map<Draft, Set<Column>>;

export function orderSteps(drafts: Drafts, changed: ByTable, handovers: readonly Handover[]): Batch {
  const pick = (test: (draft: Draft) => boolean): ByTable =>
    new Map(
      [...changed].map(([table, list]) => [table, list.filter(test)] as const).filter(([, list]) => list.length > 0),
    );
  const blanks: Blanks = new Map();
  const deferred = new Set<ForeignKey>();
  const waits = handovers.filter(({ index, from }) => {
    const column = index.columns.find((candidate) => canBlank(from.table, candidate));
    if (column) obtain(blanks, from, () => new Set()).add(column);
    return !column;
  });

  const [created, deleted] = [pick(({ stored }) => !stored), pick(({ isDeleted }) => isDeleted)];
  const inserts = targetsFirst(drafts, created, blanks, deferred).map(([table, list]): Step => {
    return {
      kind: "insert",
      table,
      rows: list.map((draft) => (blanks.size === 0 ? draft.row : blanked(draft, blanks))),
    };
  });
  const deletes = targetsFirst(drafts, deleted, blanks, deferred)
    .reverse()
    .map(
      ([table, list]): Step => ({
        kind: "delete",
        table,
        columns: table.key,
        keys: list.map(({ row }) => keyOf(row, table.key)),
      }),
    );

  const blankedFirst = [...blanks.keys()].filter(({ stored }) => stored);
  const blanking = updatesOf(
    blankedFirst,
    (draft, column) => blanks.get(draft)?.has(column) === true,
    (draft) => blanked(draft, blanks),
  );
  const finishing = (list: readonly Draft[]): Step[] =>
    updatesOf(
      list,
      (draft, column) => blanks.get(draft)?.has(column) || (draft.stored !== undefined && isChanged(draft, column)),
      ({ row }) => row,
    );
  const updated = [...pick(({ stored, isDeleted }) => stored !== undefined && !isDeleted).values()].flat();
  const postponed = finishing([...blanks.keys()].filter(({ stored }) => !stored));
  if (waits.length === 0) {
    return {
      steps: [...blanking, ...inserts, ...finishing(updated), ...postponed, ...deletes],
      deferred: [...deferred],
    };
  }

  // Rows have to give up their entries first, and may then point to rows that are not there.
  const tables = [...changed.keys()];
  return {
    steps: [...blanking, ...deletes, ...inWaves(updated, waits).flatMap(finishing), ...inserts, ...postponed],
    deferred: tables.flatMap(({ foreignKeys }) => foreignKeys),
  };
}

/** A null must not move the row into a partial index. */
function canBlank(table: Table, column: Column): boolean {
  return column.nullable && !table.indexes.some((index) => index.unique && filterColumns(index).includes(column));
}

function blanked(draft: Draft, blanks: Blanks): Cells {
  const row = [...draft.row];
  for (const { slot } of blanks.get(draft) ?? []) row[slot] = null;
  return row;
}

/** One step for each table and set of columns. */
function updatesOf(
  list: readonly Draft[],
  writes: (draft: Draft, column: Column) => boolean,
  rowOf: (draft: Draft) => Cells,
): Step[] {
  const columnsOf = (draft: Draft): Column[] => draft.table.columns.filter((column) => writes(draft, column));
  const groups = groupBy(list, (draft) => `${draft.table.position}:${columnsOf(draft).map(({ slot }) => slot)}`);
  return Array.from(groups.values(), (group) => {
    const first = group[0] as Draft;
    return { kind: "update", table: first.table, columns: columnsOf(first), rows: group.map(rowOf) };
  });
}

/** Orders tables so that each comes after those it points to. A cycle is broken by blanks if it can be. */
function targetsFirst(
  drafts: Drafts,
  group: ByTable,
  blanks: Blanks,
  deferred: Set<ForeignKey>,
): [Table, readonly Draft[]][] {
  const pointsWithin = (draft: Draft, { columns, target }: ForeignKey): boolean => {
    const other = drafts.in(target).get(tokenAt(draft.stored ?? draft.row, columns));
    return other !== undefined && (draft.isDeleted ? other.isDeleted : !other.stored);
  };
  const edges = [...group].flatMap(([table, list]) =>
    table.foreignKeys.filter(
      (foreignKey) => group.has(foreignKey.target) && list.some((draft) => pointsWithin(draft, foreignKey)),
    ),
  );
  const waiting = new Set(group.keys());
  const unmet = (table: Table): ForeignKey[] =>
    edges.filter((edge) => edge.table === table && edge.target !== table && waiting.has(edge.target));
  const isOptional = ({ table, columns }: ForeignKey): boolean => columns.every((column) => canBlank(table, column));
  for (const edge of edges) if (edge.table === edge.target) deferred.add(edge);

  return Array.from(group, () => {
    const tables = [...waiting];
    const table =
      tables.find((next) => unmet(next).length === 0) ??
      tables.find((next) => unmet(next).every(isOptional)) ??
      (tables[0] as Table);
    const list = group.get(table) ?? [];
    for (const edge of unmet(table)) {
      if (!isOptional(edge)) deferred.add(edge);
      else
        for (const draft of list)
          for (const column of pointsWithin(draft, edge) ? edge.columns : [])
            obtain(blanks, draft, () => new Set()).add(column);
    }
    waiting.delete(table);
    return [table, list];
  });
}

/** Splits updates so that each row comes after the rows whose entries it takes. */
function inWaves(updated: readonly Draft[], handovers: readonly Handover[]): Draft[][] {
  const waits = handovers.filter(({ from, to }) => !from.isDeleted && to.stored);
  const byGiver = groupBy(waits, ({ from }) => from);
  const blockers = new Map(
    Array.from(
      groupBy(waits, ({ to }) => to),
      ([draft, list]) => [draft, list.length],
    ),
  );
  const waves: Draft[][] = [];
  for (let wave = updated.filter((draft) => !blockers.has(draft)); wave.length > 0; ) {
    waves.push(wave);
    wave = wave
      .flatMap((draft) => byGiver.get(draft) ?? [])
      .flatMap(({ to }) => {
        blockers.set(to, (blockers.get(to) as number) - 1);
        return blockers.get(to) === 0 ? [to] : [];
      });
  }
  const stuck = waits.find(({ to }) => blockers.get(to) !== 0);
  if (!stuck) return waves;
  throw duplicate(
    stuck.to.table,
    stuck.index.columns,
    stuck.path,
    "To swap required unique values, move one to a spare value first.",
  );
}
