import type { Condition } from "@espalier/core/backend";

/** Says where to start looking for the rows that meet one condition. It changes only the speed. */
export interface Route {
  readonly where: Condition;
  /** The parts that no index may serve. */
  readonly hidden: ReadonlySet<Condition>;
  /** The tests of a relationship that find its matching rows first. */
  readonly inward: ReadonlySet<Condition>;
  /** Those of them for which that takes a plain scan. */
  readonly scanned: ReadonlySet<Condition>;
  /** The parts that an index is to serve, though the statistics say that most values match many rows. */
  readonly rare: ReadonlySet<Condition>;
  readonly hidesOrder: boolean;
  /** The route for a count of the same rows, which no limit cuts short. */
  readonly forTotal?: Route;
  /** Conditions that together match just what `where` does, to be planned one by one. */
  readonly arms?: readonly Condition[];
  /** A part of `where` from whose links the rows are found, if those turn out to be few. */
  readonly byLinks?: Condition & { kind: "related" };
}

const NONE: ReadonlySet<Condition> = new Set();

export function plainRoute(where: Condition): Route {
  return { where, hidden: NONE, inward: NONE, scanned: NONE, rare: NONE, hidesOrder: false };
}
