import { type Json, Meter, type Race, type Row, type Table, UNBOUNDED, type Values } from "@espalier/core/backend";
import type { StoredTable } from "../storage/stored-table.js";

/** What one read works on. A plan is compiled to functions that take this, so stores can share them. */
export interface Run {
  readonly tables: readonly StoredTable[];
  readonly values: Values;
  /** What has been made of each value, such as a set for a list. */
  readonly prepared: unknown[];
  readonly meter: Meter;
  /** The rows visited that the meter has yet to hear of. */
  unmetered: number;
  /** The characters of long computed text that the read is holding on to. */
  heldText: number;
  /** What large tests have given so far. */
  outcomes: Map<Test, Map<Row, boolean>> | undefined;
  /** The store's own, for each list that has several ways to its rows. */
  readonly races: WeakMap<object, Race>;
}

export function startRun(
  tables: Run["tables"],
  values: Values,
  bounds = UNBOUNDED,
  races: Run["races"] = new WeakMap(),
): Run {
  return {
    tables,
    values,
    prepared: [],
    meter: new Meter(bounds),
    unmetered: 0,
    heldText: 0,
    outcomes: undefined,
    races,
  };
}

const ROWS_PER_READING = 50;
/** About how many characters can be searched or copied in the time that a row takes. */
export const CHARACTERS_PER_ROW = 32;

/** Every loop over rows calls this, so that a read can be stopped anywhere. */
export function visit(run: Run, rows = 1): void {
  run.unmetered += rows;
  if (run.unmetered < ROWS_PER_READING) return;
  const { unmetered } = run;
  run.unmetered = 0;
  run.meter.visit(unmetered);
}

export type Getter<T = Json> = (row: Row, run: Run) => T;
export type Test = Getter<boolean>;

export const NO_ROW: Row = [];

export function storedIn({ tables }: Run, { position }: Table): StoredTable {
  return tables[position] as StoredTable;
}

/** Makes something of a parameter once for each run. A second thing made of it needs another `use`. */
export function prepared<Given, Made>(index: number, make: (value: Given) => Made, use: 0 | 1 = 0): (run: Run) => Made {
  const place = 2 * index + use;
  return (run) => {
    run.prepared[place] ??= make(run.values[index] as Given);
    return run.prepared[place] as Made;
  };
}
