// A database checks its constraints after each statement, or each row. This finds an order of
// statements in which a valid outcome is also valid all along the way.

import { groupBy } from "../../base/maps.js";
import type { Batch, Step } from "../../contract/backend.js";
import { keyOf } from "../../model/keys.js";
import type { Cells, Column, ForeignKey } from "../../model/model.js";
import { type Draft, type Drafts, isChanged } from "./drafts.js";
import { arrange, type Handover, type Interim, inWaves } from "./handovers.js";
import { type ByTable, targetsFirst } from "./targets-first.js";

export async function orderSteps(drafts: Drafts, changed: ByTable, handovers: readonly Handover[]): Promise<Batch> {
  const pick = (test: (draft: Draft) => boolean): ByTable =>
    new Map(
      [...changed].map(([table, list]) => [table, list.filter(test)] as const).filter(([, list]) => list.length > 0),
    );
  const interim: Interim = new Map();
  const deferred = new Set<ForeignKey>();
  const { waits, trading, pointsAside } = await arrange(drafts, handovers, interim);

  const [created, deleted] = [pick(({ stored }) => !stored), pick(({ isDeleted }) => isDeleted)];
  const inserts = targetsFirst(drafts, created, interim, deferred).map(
    ([table, list]): Step => ({ kind: "insert", table, rows: list.map((draft) => meanwhile(draft, interim)) }),
  );
  const deletes = targetsFirst(drafts, deleted, interim, deferred)
    .reverse()
    .map(
      ([table, list]): Step => ({
        kind: "delete",
        table,
        columns: table.key,
        keys: list.map(({ row }) => keyOf(row, table.key)),
      }),
    );

  const isHeld = (draft: Draft, column: Column): boolean => interim.get(draft)?.has(column) === true;
  const opening = updatesOf(
    [...interim.keys()].filter(({ stored }) => stored),
    (draft, column) => (isHeld(draft, column) ? "set" : undefined),
    (draft) => meanwhile(draft, interim),
  );
  const finishing = (list: readonly Draft[]): Step[] =>
    updatesOf(
      list,
      (draft, column) => {
        if (draft.added?.has(column)) return "add";
        if (isHeld(draft, column) || (draft.stored && isChanged(draft, column))) return "set";
        return draft.named?.has(column) ? "keep" : undefined;
      },
      ({ row, added }) => replacing(row, added),
    );
  const updated = [...pick(({ stored, isDeleted }) => stored !== undefined && !isDeleted).values()].flat();
  const postponed = finishing([...interim.keys()].filter(({ stored }) => !stored));
  if (waits.length === 0 && !pointsAside) {
    const steps = [...opening, ...inserts, ...finishing(updated), ...postponed, ...deletes];
    return { steps, deferred: [...deferred], trading };
  }

  // Rows have to give up their entries first, and may then point to rows that are not there.
  const mayDangle = pointsAside || inserts.length + deletes.length > 0;
  return {
    steps: [...opening, ...deletes, ...inWaves(waits, updated).flatMap(finishing), ...inserts, ...postponed],
    deferred: mayDangle ? [...changed.keys()].flatMap(({ foreignKeys }) => foreignKeys) : [],
    trading,
  };
}

function meanwhile(draft: Draft, interim: Interim): Cells {
  return replacing(draft.row, interim.get(draft));
}

function replacing(cells: Cells, values: ReadonlyMap<Column, Cells[number]> | undefined): Cells {
  if (!values) return cells;
  const row = [...cells];
  for (const [{ slot }, value] of values) row[slot] = value;
  return row;
}

type Way = "set" | "add" | "keep" | undefined;

/** One step for each table and way of writing its columns. */
function updatesOf(
  list: readonly Draft[],
  wayOf: (draft: Draft, column: Column) => Way,
  rowOf: (draft: Draft) => Cells,
): Step[] {
  const groups = groupBy(
    list,
    (draft) => `${draft.table.position}:${draft.table.columns.map((column) => wayOf(draft, column))}`,
  );
  return Array.from(groups.values(), (group) => {
    const first = group[0] as Draft;
    const { table } = first;
    const written = (...ways: Way[]): Column[] => table.columns.filter((column) => ways.includes(wayOf(first, column)));
    const [columns, added, kept] = [written("set", "add"), written("add"), written("keep")];
    return { kind: "update", table, columns, added, kept, rows: group.map(rowOf) };
  });
}
