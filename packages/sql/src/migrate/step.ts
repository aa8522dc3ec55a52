import type { Table } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import type { TableLock } from "../dialect/online.js";
import type { SearchIndex } from "../dialect/search-syntax.js";
import type { ColumnShape, TableShape } from "../dialect/shape.js";
import type { IndexDefinition } from "../layout/indexes.js";
import type { Written } from "../settings/written.js";

/** In the order that they run. Nothing before `written` refuses a row that was valid. */
export const PHASES = [
  "clear",
  "rename",
  "create",
  "loosen",
  "move",
  "written",
  "convert",
  "tighten",
  "index",
  "drop",
] as const;

export interface Retyping {
  readonly table: Table;
  readonly from: ColumnShape;
  readonly to: ColumnShape;
}

export interface Step {
  readonly phase: (typeof PHASES)[number];
  readonly description: string;
  /** Code that still runs on the old schema goes on working, so the step may run as a store opens. */
  readonly isAutomatic: boolean;
  readonly losesData?: boolean;
  /** A store that may not make it can do without. */
  readonly isForSpeed?: boolean;
  /** Nothing can make this step. The text says what to do instead. */
  readonly impossible?: string;

  /** Statements to run as they are. */
  readonly sql?: readonly Sql[];
  /** A query that finds a row if the stored data doesn't allow the step. It runs after `sql`. */
  readonly objection?: Sql;
  /** The same, but it runs first. */
  readonly precondition?: Sql;
  /** What to say then, in place of the general words. */
  readonly refusal?: string;
  /** What `sql` locks. */
  readonly locks?: readonly TableLock[];
  /** The table whose size decides how long `sql` or `objection` takes. */
  readonly scans?: string;
  /** `sql` drops a table and makes it again. */
  readonly rebuilds?: boolean;
  /** A change to a table, which the dialect turns into statements. Giving undefined drops the table. */
  readonly reshape?: readonly [table: string, (shape: TableShape) => TableShape | undefined];
  readonly create?: TableShape;
  /** Every row of this table has to be valid under the new schema. */
  readonly verify?: Table;
  readonly convert?: Retyping;
  /** The new type holds every value of the old one. */
  readonly widens?: Retyping;
  readonly index?: readonly [Table, IndexDefinition];
  readonly search?: SearchIndex;
  /** The index that it drops, and whether that does anything but speed up reads. */
  readonly stale?: { readonly table: string; readonly name: string; readonly isUnique: boolean };
  /** The constraint that it checks the stored rows against. */
  readonly validates?: { readonly table: string; readonly name: string };
  /** The relationship that it makes required, and whether its links are where they will stay. */
  readonly requires?: { readonly link: string; readonly isInPlace: boolean };
  readonly written?: Written;
}

export const exclusively = (table: string): TableLock => ({ table, access: "reads and writes" });
export const againstWrites = (table: string): TableLock => ({ table, access: "writes" });

/** The steps in the order that they run. */
export function inOrder(steps: readonly Step[]): Step[] {
  const converts = steps.some(({ convert }) => convert);
  // A written migration should find the new indexes there, unless their columns are yet to be converted.
  const placed = steps.map(
    (step): Step => (step.index && step.isAutomatic && !converts ? { ...step, phase: "move" } : step),
  );
  return byPhase(placed);
}

export function byPhase(steps: readonly Step[]): Step[] {
  return PHASES.flatMap((phase) => steps.filter((step) => step.phase === phase));
}
