import {
  atomically,
  type ChangeLog,
  type Column,
  EspalierError,
  type Json,
  type LogWindow,
  logRules,
  quoted,
  type Resource,
  type TrackedChange,
  toChange,
} from "@espalier/core/backend";
import { decodeCell, parseList } from "../dialect/decode.js";
import { type ColumnLayout, type Layout, tableIn } from "../layout/layout.js";
import { type Context, findTable, isOutdated, takeSurvey } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { LogTables, lastSeqSql, type StoredTracker } from "./log-tables.js";
import { isTrackable, TrackerUpkeep } from "./upkeep.js";

type EntryRow = [seq: unknown, action: string, type: string, shape: string, cells: string];

/** A session's trackers, which triggers fill. */
export class SqlLog implements ChangeLog {
  private readonly tables: LogTables;

  constructor(
    private readonly context: Context,
    private readonly session: TableSession,
  ) {
    this.tables = new LogTables(context, session.query);
  }

  async list(name?: string): Promise<StoredTracker[]> {
    return (await this.tables.exist()) ? this.tables.read(name) : [];
  }

  async create(name: string, resources: readonly Resource[]): Promise<boolean> {
    const { layout, query } = this.session;
    const { tables, triggers } = this.context.dialect;
    const view = resources.find((resource) => !isTrackable(layout, resource));
    if (view)
      throw new EspalierError("forbidden", `${quoted(view.name)} is kept in a view, so it can't be tracked.`, {
        path: ["types"],
      });
    this.checkMayAlter();

    // With this first, a dump in the same transaction has every change that the log lacks.
    await triggers.lockTables(query, [
      ...new Set(resources.flatMap(logRules).map(({ table }) => tableIn(layout, table).sql)),
    ]);
    await tables.prepareToCreate(query, true);
    if (isOutdated(await takeSurvey(this.context, query))) {
      const hint = "Its triggers would miss the newer fields. Create it from the newer code.";
      throw new EspalierError("migration_required", "The database has moved past this schema.", { hint });
    }
    await this.tables.create();
    await this.checkWithinReach(resources);
    const types = resources.map((resource) => resource.name);
    const insert = `INSERT INTO ${this.tables.trackers} (name, types, shapes, paused, last_seq) VALUES (?, ?, '{}', 0, 0) ON CONFLICT DO NOTHING RETURNING 1`;
    if ((await this.tables.run(insert, name, JSON.stringify(types))).length === 0) return false;
    // A writer that overlapped the drop of an earlier tracker of this name may have left entries.
    await this.tables.run(`DELETE FROM ${this.tables.changes} WHERE tracker = ?`, name);
    await new TrackerUpkeep(this.context, query, await this.tables.read(name)).install(layout);
    return true;
  }

  async drop(name: string): Promise<boolean> {
    const found = await this.list(name);
    if (found.length === 0) return false;
    this.checkMayAlter();
    await new TrackerUpkeep(this.context, this.session.query, found).remove();
    await this.tables.run(`DELETE FROM ${this.tables.changes} WHERE tracker = ?`, name);
    await this.tables.run(`DELETE FROM ${this.tables.trackers} WHERE name = ?`, name);
    return true;
  }

  async setPaused(name: string, isPaused: boolean): Promise<boolean> {
    const update = `UPDATE ${this.tables.trackers} SET paused = ? WHERE name = ? RETURNING 1`;
    return (await this.tables.exist()) && (await this.tables.run(update, Number(isPaused), name)).length > 0;
  }

  async clear(name: string, through: number): Promise<boolean> {
    if ((await this.list(name)).length === 0) return false;
    await this.numberNewEntries(name);
    await this.tables.run(
      `UPDATE ${this.tables.trackers} SET last_seq = ${lastSeqSql(this.context, "?")} WHERE name = ?`,
      name,
      name,
      name,
    );
    await this.tables.run(`DELETE FROM ${this.tables.changes} WHERE tracker = ? AND seq <= ?`, name, through);
    return true;
  }

  async read(name: string, { after, limit, types }: LogWindow): Promise<TrackedChange[] | undefined> {
    if (!(await this.tables.exist())) return undefined;
    await this.numberNewEntries(name);
    const filter = types ? ` AND type IN (${[...types.map(() => "?"), "NULL"].join(", ")})` : "";
    const select = `SELECT seq, action, type, shape, cells FROM ${this.tables.changes} WHERE tracker = ? AND seq > ?${filter} ORDER BY seq LIMIT ?`;
    const rows = (await this.tables.run(
      select,
      name,
      after,
      ...(types ?? []),
      limit ?? Number.MAX_SAFE_INTEGER,
    )) as EntryRow[];
    // Read after the entries, the shapes include all of theirs.
    const [tracker] = await this.tables.read(name);
    return tracker && rows.map((row) => decodeEntry(this.context, this.session.layout, tracker, row));
  }

  /** A trigger runs where its table's rows are, and has to find the log there. */
  private async checkWithinReach(resources: readonly Resource[]): Promise<void> {
    const { layout, query } = this.session;
    const groups = resources.map((resource) => tableIn(layout, resource).found.sharding);
    if (!groups.some(Boolean)) return;
    const log = findTable(await takeSurvey(this.context, query), this.context.names.trackers)?.sharding;
    const apart = resources.find(
      (_, i) => groups[i] && (groups[i].column !== undefined || groups[i].group !== log?.group),
    );
    if (!apart) return;
    const hint = "Only a schema that is sharded as a whole can be tracked.";
    throw new EspalierError("forbidden", `${quoted(apart.name)} is on other shards than its log would be.`, {
      path: ["types"],
      hint,
    });
  }

  private checkMayAlter(): void {
    if (this.context.settings.createTables) return;
    throw new EspalierError("forbidden", "A tracker needs triggers, and this store runs no DDL.", {
      hint: "Do it from a store with createTables: true.",
    });
  }

  /**
   * Numbers the committed entries that have no number yet, in the order that they were written. An entry that
   * commits late gets a late number, so none is skipped. Only readers wait here, and only for each other.
   */
  private async numberNewEntries(name: string): Promise<void> {
    const { triggers, lockRows } = this.context.dialect;
    const { changes, trackers } = this.tables;
    const unnumbered = `FROM ${changes} WHERE tracker = ? AND seq IS NULL`;
    if (!triggers.numbersWhenRead || (await this.tables.run(`SELECT 1 ${unnumbered} LIMIT 1`, name)).length === 0)
      return;
    await atomically(this.session, { isolation: "read committed" }, async () => {
      const [[last] = [0]] = await this.tables.run(`SELECT last_seq FROM ${trackers} WHERE name = ?${lockRows}`, name);
      const ranked = `SELECT arrival, row_number() OVER (ORDER BY arrival) AS place ${unnumbered}`;
      await this.tables.run(
        `UPDATE ${changes} AS entry SET seq = ? + place FROM (${ranked}) AS ranked WHERE entry.arrival = ranked.arrival`,
        Number(last),
        name,
      );
      await this.tables.run(
        `UPDATE ${trackers} SET last_seq = ${lastSeqSql(this.context, "?")} WHERE name = ?`,
        name,
        name,
        name,
      );
    });
  }
}

function decodeEntry(
  { settings: { model } }: Context,
  { coded = new Map<Column, ColumnLayout>() }: Layout,
  { name, shapes }: StoredTracker,
  [seq, action, type, shapeKey, text]: EntryRow,
): TrackedChange {
  try {
    const cells = parseList(text).flat(Infinity).reverse();
    const fields = [...coded].filter(([, { owner }]) => owner.name === type);
    return toChange(Number(seq), action, type, shapes[shapeKey] as never, (valueType, attribute): Json => {
      // An entry keeps the names that its fields had.
      const [, column] =
        fields.find(([{ name }]) => name === attribute) ??
        fields.find(
          ([{ name }]) => attribute !== undefined && model.formerNames.get(`${type}.${name}`) === attribute,
        ) ??
        [];
      return column?.coder
        ? column.coder.fromStored(decodeCell(cells.pop(), column.type))
        : decodeCell(cells.pop(), valueType);
    });
  } catch (cause) {
    const message = `The entry ${seq} of the tracker ${quoted(name)} holds a value that doesn't fit its attribute.`;
    throw new EspalierError("database", message, { hint: `To go past it, read with after: ${seq}.`, cause });
  }
}
