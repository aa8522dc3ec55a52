import type { Table } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import type { ColumnShape, TableShape } from "../dialect/shape.js";
import type { IndexDefinition } from "../layout/indexes.js";
import type { Written } from "../settings/written.js";

/** In the order that they run. Nothing before `written` refuses a row that was valid. */
export const PHASES = ["rename", "create", "loosen", "move", "written", "convert", "tighten", "index", "drop"] as const;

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
  /** A change to a table, which the dialect turns into statements. Giving undefined drops the table. */
  readonly reshape?: readonly [table: string, (shape: TableShape) => TableShape | undefined];
  readonly create?: TableShape;
  /** Every row of this table has to be valid under the new schema. */
  readonly verify?: Table;
  readonly convert?: { readonly table: Table; readonly from: ColumnShape; readonly to: ColumnShape };
  readonly index?: readonly [Table, IndexDefinition];
  readonly written?: Written;
}
