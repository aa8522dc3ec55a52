import type { Step, WriteSession } from "../backend/backend.js";
import type { Policy } from "../policy/write-guard.js";
import { keyOf, tokenOf } from "../schema/keys.js";
import type { ForeignKey, Key, Relationship, Resource } from "../schema/model.js";
import { farSideOf, storeDrafts } from "./check-drafts.js";
import { type Draft, Drafts } from "./drafts.js";
import { restricted } from "./faults.js";

/** Deletes resources and applies each `onDelete`, a whole level of the cascade at a time. */
export class Deletion {
  private readonly drafts: Drafts;
  private readonly queue: (readonly Draft[])[] = [];
  private readonly blockers: (readonly [Draft, Relationship])[] = [];
  private readonly unlinked: (readonly [Draft, ForeignKey])[] = [];

  constructor(session: WriteSession, policy: Policy | undefined) {
    this.drafts = new Drafts(session, policy);
  }

  /** Locks the resources that exist, and gives their number. */
  async start(resource: Resource, keys: readonly Key[]): Promise<number> {
    const { guard } = this.drafts;
    const stored = await this.drafts.load(resource, resource.key, keys);
    const unreadable = await guard?.unreadable(resource, keys);
    const found = unreadable ? stored.filter(({ key }) => !unreadable.has(tokenOf(key))) : stored;
    await guard?.touch(
      resource,
      found.map(({ key }) => ({ key, path: [] })),
    );
    this.doom(found);
    return found.length;
  }

  async finish(): Promise<void> {
    // The loop also visits the levels that are queued while it runs.
    for (const level of this.queue) await this.spread(level);
    const blocker = this.blockers.find(([draft]) => !draft.isDeleted);
    if (blocker) throw restricted(blocker[1]);
    for (const [draft, foreignKey] of this.unlinked) if (!draft.isDeleted) this.drafts.point(draft, foreignKey, null);
    await storeDrafts(this.drafts, this.junctionSteps());
  }

  private doom(drafts: readonly Draft[]): void {
    const level = drafts.filter(({ isDeleted }) => !isDeleted);
    for (const draft of level) draft.isDeleted = true;
    if (level.length > 0) this.queue.push(level);
  }

  private async spread(level: readonly Draft[]): Promise<void> {
    const resource = level[0]?.table as Resource;
    const keys = level.map(({ row }) => keyOf(row, resource.key));
    for (const foreignKey of resource.referencedBy) {
      const { table, columns, onDelete, relationship } = foreignKey;
      if (table.kind === "junction" || table.isSource) continue;
      const transitive = table === resource && onDelete === "cascade";
      const holders = await this.drafts.load(table, columns, keys, { transitive });
      if (onDelete === "unlink") for (const holder of holders) this.unlinked.push([holder, foreignKey]);
      else this.apply(relationship, holders);
    }
    for (const foreignKey of resource.foreignKeys) {
      const farSide = farSideOf(foreignKey);
      if (!farSide || farSide.onDelete === "unlink") continue;
      const { target, columns } = foreignKey;
      this.apply(
        farSide,
        await this.drafts.load(
          target,
          target.key,
          level.map(({ row }) => keyOf(row, columns)),
        ),
      );
    }
  }

  private apply(relationship: Relationship, owners: readonly Draft[]): void {
    if (relationship.onDelete === "cascade") this.doom(owners);
    else for (const owner of owners) this.blockers.push([owner, relationship]);
  }

  private junctionSteps(): Step[] {
    return [...this.drafts.tables].flatMap(([resource, known]) => {
      const keys = [...known.values()].filter(({ isDeleted }) => isDeleted).map(({ row }) => keyOf(row, resource.key));
      const foreignKeys = resource.kind === "resource" && keys.length > 0 ? resource.referencedBy : [];
      return foreignKeys
        .filter(({ table }) => table.kind === "junction" && !table.isSource)
        .map(({ table, columns }): Step => ({ kind: "delete", table, columns, keys }));
    });
  }
}
