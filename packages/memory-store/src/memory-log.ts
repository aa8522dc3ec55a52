import {
  type ChangeLog,
  type Column,
  canonicalJson,
  cloneJson,
  type EntryShape,
  groupBy,
  type Json,
  type LogRule,
  type LogWindow,
  logRules,
  obtain,
  type Resource,
  type Row,
  type Table,
  type TrackedChange,
  type TrackerState,
  toChange,
  tokenAt,
} from "@espalier/core/backend";
import { compileExpression } from "./evaluate/expression.js";
import { type Getter, type Run, startRun, storedIn } from "./evaluate/run.js";
import type { Database, RowChange } from "./storage/database.js";

interface Entry {
  readonly action: string;
  readonly type: string;
  readonly shape: EntryShape;
  readonly cells: readonly Json[];
}

interface StoredTracker extends TrackerState {
  readonly rules: ReadonlyMap<Table, readonly (readonly [type: string, LogRule])[]>;
  /** How many entries have been cleared. */
  readonly cleared: number;
  readonly entries: Entry[];
}

const gettersByRule = new WeakMap<LogRule, Getter[]>();

/** One database's trackers. */
export class MemoryLog implements ChangeLog {
  constructor(
    private readonly database: Database,
    private readonly trackers = new Map<string, StoredTracker>(),
  ) {
    this.listen();
  }

  copyFor(database: Database): MemoryLog {
    return new MemoryLog(
      database,
      new Map(Array.from(this.trackers, ([name, tracker]) => [name, { ...tracker, entries: [...tracker.entries] }])),
    );
  }

  list(): TrackerState[] {
    return [...this.trackers.values()];
  }

  create(name: string, resources: readonly Resource[]): boolean {
    if (this.trackers.has(name)) return false;
    const typed = resources.flatMap((resource) => logRules(resource).map((rule) => [resource.name, rule] as const));
    const [types, rules] = [resources.map((resource) => resource.name), groupBy(typed, ([, { table }]) => table)];
    this.replace(name, { name, types, isPaused: false, rules, cleared: 0, entries: [] });
    return true;
  }

  drop(name: string): boolean {
    return this.change(name, () => undefined);
  }

  setPaused(name: string, isPaused: boolean): boolean {
    return this.change(name, (tracker) => ({ ...tracker, isPaused }));
  }

  clear(name: string, through: number): boolean {
    return this.change(name, (tracker) => {
      const entries = tracker.entries.slice(Math.max(0, through - tracker.cleared));
      return { ...tracker, entries, cleared: tracker.cleared + tracker.entries.length - entries.length };
    });
  }

  read(name: string, { after, limit = Infinity, types }: LogWindow): TrackedChange[] | undefined {
    const tracker = this.trackers.get(name);
    if (!tracker) return undefined;
    const changes: TrackedChange[] = [];
    for (let i = Math.max(0, after - tracker.cleared); i < tracker.entries.length && changes.length < limit; i++) {
      const { action, type, shape, cells } = tracker.entries[i] as Entry;
      let position = 0;
      if (types?.includes(type) !== false)
        changes.push(
          toChange(tracker.cleared + i + 1, action, type, shape, () => cloneJson(cells[position++] as Json)),
        );
    }
    return changes;
  }

  private change(name: string, change: (tracker: StoredTracker) => StoredTracker | undefined): boolean {
    const tracker = this.trackers.get(name);
    if (tracker) this.replace(name, change(tracker));
    return tracker !== undefined;
  }

  private replace(name: string, tracker: StoredTracker | undefined): void {
    const put = (next: StoredTracker | undefined): void => {
      if (next) this.trackers.set(name, next);
      else this.trackers.delete(name);
      this.listen();
    };
    const before = this.trackers.get(name);
    put(tracker);
    this.database.onRollback(() => put(before));
  }

  private listen(): void {
    this.database.onChange = this.trackers.size === 0 ? undefined : (change) => this.record(change);
  }

  private record(change: RowChange): void {
    const run: Run = startRun(this.database.tables, []);
    for (const { rules, isPaused, entries } of this.trackers.values()) {
      for (const [type, rule] of (!isPaused && rules.get(change[0])) || []) {
        const getters = obtain(gettersByRule, rule, ({ cells }) => cells.map(compileExpression));
        for (const [action, row] of loggedRows(rule, change, run)) {
          entries.push({ action, type, shape: rule.shape, cells: getters.map((get) => get(row, run)) });
          this.database.onRollback(() => entries.pop());
        }
      }
    }
  }
}

function loggedRows(rule: LogRule, [table, before, after]: RowChange, run: Run): (readonly [action: string, Row])[] {
  const differs = (columns: readonly Column[]): boolean =>
    columns.some(({ slot }) => canonicalJson(before?.[slot] ?? null) !== canonicalJson(after?.[slot] ?? null));
  switch (rule.kind) {
    case "link":
      return [after ? ["link", after] : ["unlink", before as Row]];
    case "row":
      if (!before || !after) return [after ? ["create", after] : ["delete", before as Row]];
      return differs(table.columns) ? [["update", after]] : [];
    case "partner": {
      const { columns, target } = rule.foreignKey;
      const partners = differs(columns)
        ? [before, after].map((row) => row && storedIn(run, target).rows.get(tokenAt(row, columns)))
        : [];
      return partners.filter((partner) => partner !== undefined).map((partner) => ["update", partner]);
    }
  }
}
