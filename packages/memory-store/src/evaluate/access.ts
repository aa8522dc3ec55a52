import { type Column, type OrderKey, ownColumn, type Row } from "@espalier/core/backend";
import { type Chunks, scan } from "../storage/sorted-rows.js";
import { type Getter, NO_ROW, type Run, visit } from "./run.js";

export type Locate = (row: Row, run: Run, parent: Row) => number;

export interface Access {
  readonly label: string;
  readonly open: Getter<Chunks>;
  /** Negative for a row before those that can match, and positive for one after them. */
  readonly locate?: Locate | undefined;
  /** The columns that have one value in all the rows that can match. */
  readonly fixed: readonly Column[];
  /** Those rows ascend by these columns, with nulls last. */
  readonly sortedBy: readonly Column[];
  /** A rough guess at how many of them there are, in a table of a million. */
  readonly cost: number;
  /** It may take longer than a scan, or give up at once for some values. */
  readonly isRisky?: boolean;
  /** It does give up for some values, so only a race can use it. */
  readonly isPartial?: boolean;
}

export const COST = { unique: 1, listed: 10, equal: 100, indirect: 1000, range: 100_000, all: 1_000_000 };

export function indexLabel(columns: readonly Column[]): string {
  return `index (${columns.map(({ name, folds }) => (folds ? `${name} without case` : name)).join(", ")})`;
}

/** Which way to read the rows to get them in the order, if either way does. */
export function directionOf(
  { fixed, sortedBy }: Access,
  order: readonly OrderKey[],
): "forwards" | "backwards" | undefined {
  const keys = order.filter(({ value }) => !fixed.includes(ownColumn(value) as Column));
  const descending = keys[0]?.descending ?? false;
  const fits = keys.every((key, i) => {
    const column = ownColumn(key.value);
    return (
      column &&
      column === sortedBy[i] &&
      key.descending === descending &&
      (key.nullsFirst === descending || !column.nullable)
    );
  });
  return fits ? (descending ? "backwards" : "forwards") : undefined;
}

export function rowsOf({ open, locate }: Access, run: Run): Row[] {
  const rows: Row[] = [];
  scan(open(NO_ROW, run), locate && ((row) => locate(row, run, NO_ROW)), false, (row) => {
    visit(run);
    return rows.push(row) > 0;
  });
  return rows;
}
