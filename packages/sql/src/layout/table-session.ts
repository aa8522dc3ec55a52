import type { Session } from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import type { Layout } from "./layout.js";

/** What migrations, trackers and live queries need of a session. */
export interface TableSession extends Session {
  readonly layout: Layout;
  readonly query: Query;
  /** Makes something that lasts as long as the connection. */
  fitConnection(sql: string): Promise<void>;
  /** Puts a setting back. The connection goes on trying if that fails, so the call's own outcome stands. */
  readonly restore: (sql: string) => Promise<void>;
  /** Works on tables that are still being set up. Statements aren't kept while their tables may yet change. */
  use(layout: Layout, options?: { readonly isFinal?: boolean }): void;
}
