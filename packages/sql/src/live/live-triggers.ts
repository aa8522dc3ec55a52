// The triggers that tell live queries which tables a commit has changed.

import type { Query } from "../dialect/catalog.js";
import { fingerprint } from "../dialect/fingerprint.js";
import type { Signals, Trigger } from "../dialect/trigger-syntax.js";
import { changeTriggers, named, triggerChanges } from "../layout/install-triggers.js";
import type { Context } from "../layout/survey.js";

/** What stands for a table in a message or a counter. */
export function signalOf(table: string): string {
  return fingerprint(table);
}

/** They send a message on the `channel`. Without one, or while another writer is sending, they raise a counter. */
export class LiveTriggers {
  private readonly wanted: readonly Trigger[];

  constructor(
    private readonly context: Context,
    private readonly signals: Signals,
    tables: readonly string[],
    private readonly channel: string | undefined,
  ) {
    const { values } = context.dialect;
    this.wanted = tables.map((table) => {
      const signal = signalOf(table);
      const raise = signals.counters.raise(context.names.counters, signal);
      const [to, message] = [values.literal(channel ?? "", "string"), values.literal(signal, "string")];
      const { sendOr, send } = (channel !== undefined && signals.announcements) || {};
      const body = [sendOr?.(to, message, raise) ?? send?.(to, message) ?? raise];
      return named("espalier_live_", { table, onInsert: body, onUpdate: body, onDelete: body, onTruncate: body });
    });
  }

  async exist(query: Query): Promise<boolean> {
    return (await triggerChanges(this.context.dialect, query, this.wanted, [])).create.length === 0;
  }

  /** Runs in a transaction. The triggers then stay, since other processes may be relying on them. */
  async install(query: Query): Promise<void> {
    const { dialect, names } = this.context;
    await dialect.tables.prepareToCreate(query, false);
    if (this.channel === undefined || this.signals.announcements?.sendOr) {
      const signals = this.wanted.map(({ table }) => signalOf(table));
      await this.signals.counters.create(query, names.counters, signals);
    }
    await changeTriggers(dialect, query, await triggerChanges(dialect, query, this.wanted, []));
  }
}
