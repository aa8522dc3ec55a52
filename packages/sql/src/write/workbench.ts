import type { Awaitable, Plan, Table, Values } from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import type { Handling, Outcome, StatementKind } from "../dialect/driver.js";
import type { Layout } from "../layout/layout.js";
import type { Bound } from "../render/keyed.js";

/** What a write needs of its session. */
export interface Workbench {
  readonly layout: Layout;
  readonly query: Query;
  /** The same, for a text that comes again. */
  readonly prepared: Query;
  read(plan: Plan, values: Values): Awaitable<unknown[]>;
  /** Its errors name the table. */
  run(table: Table, statement: Bound, kind: StatementKind, handling?: Handling): Awaitable<Outcome>;
  script(sql: string): Promise<void>;
  /** Runs work in a savepoint, or else a transaction at read committed, and rolls back if it throws. */
  attempt<T>(work: () => Promise<T>): Promise<T>;
  /** The same, but it rolls back in any case. */
  aside(work: () => Promise<void>): Promise<void>;
  /** A table has done what the catalog gave no reason for. */
  doubtCatalog(): void;
}
