// Keeps the trackers' triggers in step with the tables.
import { type EntryShape, logRules, type Resource } from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import { placeOf } from "../dialect/table-name.js";
import { changeTriggers, type TriggerChanges, triggerChanges } from "../layout/install-triggers.js";
import { type Layout, tableIn } from "../layout/layout.js";
import type { Context, Survey } from "../layout/survey.js";
import { LogTables, type StoredTracker } from "./log-tables.js";
import { logTriggers, shapeKey, triggerPrefix } from "./log-triggers.js";

export function isTrackable(layout: Layout, resource: Resource): boolean {
  return logRules(resource).every(({ table }) => !tableIn(layout, table).found.isView);
}

export class TrackerUpkeep {
  private readonly tables: LogTables;

  constructor(
    private readonly context: Context,
    private readonly query: Query,
    private trackers: readonly StoredTracker[],
  ) {
    this.tables = new LogTables(context, query);
  }

  get hasAny(): boolean {
    return this.trackers.length > 0;
  }

  async isUpToDate(layout: Layout): Promise<boolean> {
    if (!this.hasAny) return true;
    // Opening takes no lock for the sake of an upgrade alone.
    const { drop, create } = await this.changes(layout, false);
    return drop.length + create.length === 0;
  }

  /** The triggers for types that this schema lacks are another program's, and stay. */
  async install(layout: Layout): Promise<void> {
    if (!this.hasAny) return;
    await changeTriggers(this.context.dialect, this.query, await this.changes(layout));
    for (const { name } of this.trackers) {
      const [tracker] = (await this.tables.read(name)) as [StoredTracker];
      const shapes: Record<string, EntryShape> = { ...tracker.shapes };
      for (const rule of this.resourcesOf(tracker, layout).flatMap(logRules)) shapes[shapeKey(rule)] = rule.shape;
      await this.tables.run(
        `UPDATE ${this.tables.trackers} SET shapes = ? WHERE name = ?`,
        JSON.stringify(shapes),
        name,
      );
    }
  }

  /** The tables that have their triggers. */
  async tablesIn({ catalog }: Survey): Promise<string[]> {
    if (!this.hasAny) return [];
    const prefixes = this.trackers.map(({ name }) => triggerPrefix(this.context, name));
    const own = [...(await this.context.dialect.triggers.list(this.query))].filter(([name]) =>
      prefixes.some((prefix) => name.startsWith(prefix)),
    );
    return Array.from(catalog.values(), ({ name }) => name).filter((name) =>
      own.some(([, table]) => table === placeOf(name).table),
    );
  }

  /** A trigger would get in the way of a change to the columns that it names. */
  async remove(): Promise<void> {
    if (!this.hasAny) return;
    const prefixes = this.trackers.map(({ name }) => triggerPrefix(this.context, name));
    await changeTriggers(
      this.context.dialect,
      this.query,
      await triggerChanges(this.context.dialect, this.query, [], prefixes),
    );
  }

  /** `names` maps each type's old name to its new one. */
  async renameTypes(names: ReadonlyMap<string, string>): Promise<void> {
    const affected = this.trackers.filter(({ types }) => types.some((type) => names.has(type)));
    for (const { name, types } of affected) {
      const renamed = [...new Set(types.map((type) => names.get(type) ?? type))];
      await this.tables.run(
        `UPDATE ${this.tables.trackers} SET types = ? WHERE name = ?`,
        JSON.stringify(renamed),
        name,
      );
      const cases = "WHEN ? THEN ? ".repeat(names.size);
      await this.tables.run(
        `UPDATE ${this.tables.changes} SET type = CASE type ${cases}ELSE type END WHERE tracker = ?`,
        ...[...names].flat(),
        name,
      );
    }
    if (affected.length > 0) this.trackers = await this.tables.read();
  }

  private changes(layout: Layout, upgrades = true): Promise<TriggerChanges> {
    const pairs = this.trackers.flatMap((tracker) =>
      this.resourcesOf(tracker, layout).map((resource) => [tracker.name, resource] as const),
    );
    return triggerChanges(
      this.context.dialect,
      this.query,
      pairs.flatMap(([name, resource]) => logTriggers(this.context, layout, name, resource)),
      pairs.map(([name, resource]) => triggerPrefix(this.context, name, resource.name)),
      upgrades,
    );
  }

  private resourcesOf({ types }: StoredTracker, layout: Layout): Resource[] {
    return types
      .flatMap((type) => this.context.settings.model.resources.get(type) ?? [])
      .filter((resource) => isTrackable(layout, resource));
  }
}
