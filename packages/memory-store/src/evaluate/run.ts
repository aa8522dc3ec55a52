import type { Json, Row, Table, Values } from "@espalier/core/backend";
import type { StoredTable } from "../storage/stored-table.js";

/** What one read works on. A plan is compiled to functions that take this, so stores can share them. */
export interface Run {
  readonly tables: readonly StoredTable[];
  readonly values: Values;
  /** What has been made of each value, such as a set for a list. */
  readonly prepared: unknown[];
}

export type Getter<T = Json> = (row: Row, run: Run) => T;
export type Test = Getter<boolean>;

export const NO_ROW: Row = [];

export function storedIn({ tables }: Run, { position }: Table): StoredTable {
  return tables[position] as StoredTable;
}

/** Makes something of a parameter once for each run. */
export function prepared<Given, Made>(index: number, make: (value: Given) => Made): (run: Run) => Made {
  return (run) => {
    run.prepared[index] ??= make(run.values[index] as Given);
    return run.prepared[index] as Made;
  };
}
