// A unique index is checked row by row, so a row has to give up an entry before another can take it.

import type { Path } from "../../base/errors.js";
import { groupBy, obtain } from "../../base/maps.js";
import { rulesFor } from "../../contract/house-rules.js";
import { filterColumns } from "../../model/index-filter.js";
import type { Column, Index, Table } from "../../model/model.js";
import type { Json } from "../../values/value.js";
import { duplicate } from "../parse/faults.js";
import { type Draft, type Drafts, isChanged } from "./drafts.js";
import { spareValues } from "./spare-values.js";

/** A unique entry that one row gives up and another takes. */
export interface Handover {
  readonly index: Index;
  readonly from: Draft;
  readonly to: Draft;
  readonly path: Path;
}

/** What some columns hold for a while, before they get their final values. */
export type Interim = Map<Draft, Map<Column, Json>>;

export interface Arrangement {
  /** The handovers that the order of the steps has to see to. */
  readonly waits: readonly Handover[];
  readonly trading: readonly Table[];
  /** For a while, some row points to one that isn't there. */
  readonly pointsAside: boolean;
}

export function holdMeanwhile(interim: Interim, draft: Draft, column: Column, value: Json): void {
  obtain(interim, draft, () => new Map()).set(column, value);
  draft.added?.delete(column);
}

/** An interim value must not move the row into a partial index. */
function canMove(table: Table, column: Column): boolean {
  return (
    !table.key.includes(column) && !table.indexes.some((index) => index.unique && filterColumns(index).includes(column))
  );
}

export function canBlank(table: Table, column: Column): boolean {
  return column.nullable && canMove(table, column);
}

/** A row gives up its entry by a null where it can, or else by going first. In a circle it takes a spare value. */
export async function arrange(drafts: Drafts, handovers: readonly Handover[], interim: Interim): Promise<Arrangement> {
  const isCheckedLate = ({ index, from }: Handover): boolean =>
    rulesFor(drafts.session.house, from.table).checkedLate.includes(index);
  const waits = handovers.filter((handover) => {
    if (isCheckedLate(handover)) return false;
    const column = bestColumn(handover, canBlank);
    if (column) holdMeanwhile(interim, handover.from, column, null);
    return !column;
  });

  const moved = new Set(inWaves(waits).flat());
  const circling = new Set(waits.filter(({ from, to }) => !from.isDeleted && to.stored && !moved.has(from)));
  const byColumn = groupBy(circling, (handover) => {
    const column = bestColumn(
      handover,
      (table, candidate) => candidate.type !== "boolean" && canMove(table, candidate),
    );
    if (column) return column;
    const hint = "To swap these values, delete one of the resources first.";
    throw duplicate(handover.to.table, handover.index.columns, handover.path, hint);
  });
  for (const [column, group] of byColumn) {
    const givers = [...new Set(group.map(({ from }) => from))];
    for (const [i, value] of (await spareValues(drafts, column, givers)).entries())
      holdMeanwhile(interim, givers[i] as Draft, column, value);
  }
  return {
    waits: waits.filter((handover) => !circling.has(handover)),
    trading: [...new Set(handovers.filter(isCheckedLate).map(({ from }) => from.table))],
    pointsAside: [...byColumn.keys()].some(({ foreignKey }) => foreignKey),
  };
}

/** Best is a column that is written anyway, and that points nowhere. */
function bestColumn({ index, from }: Handover, fits: (table: Table, column: Column) => boolean): Column | undefined {
  const merit = (column: Column): number => (column.foreignKey ? 0 : 2) + Number(isChanged(from, column));
  return index.columns.filter((column) => fits(from.table, column)).sort((a, b) => merit(b) - merit(a))[0];
}

/** Splits the rows that trade entries so that each comes after those whose entries it takes. A circle is left out. */
export function inWaves(handovers: readonly Handover[], others: readonly Draft[] = []): Draft[][] {
  const waits = handovers.filter(({ from, to }) => !from.isDeleted && to.stored);
  const byGiver = groupBy(waits, ({ from }) => from);
  const blockers = new Map<Draft, number>();
  for (const { to } of waits) blockers.set(to, (blockers.get(to) ?? 0) + 1);
  const waves: Draft[][] = [];
  for (
    let wave = [...new Set([...others, ...byGiver.keys()])].filter((draft) => !blockers.has(draft));
    wave.length > 0;
  ) {
    waves.push(wave);
    wave = wave
      .flatMap((draft) => byGiver.get(draft) ?? [])
      .flatMap(({ to }) => {
        blockers.set(to, (blockers.get(to) as number) - 1);
        return blockers.get(to) === 0 ? [to] : [];
      });
  }
  return waves;
}
