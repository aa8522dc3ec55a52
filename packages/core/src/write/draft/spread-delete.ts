import { groupBy } from "../../base/maps.js";
import type { Step } from "../../contract/backend.js";
import { keyOf, tokenAt, tokenOf } from "../../model/keys.js";
import { farSideOf } from "../../model/links.js";
import type { ForeignKey, Key, Relationship, Resource } from "../../model/model.js";
import { restricted } from "../parse/faults.js";
import { type Cascade, partnersOf } from "./cascade.js";
import type { Draft, Drafts } from "./drafts.js";

/** Applies each `onDelete` to the drafts, a whole level of the cascade at a time. */
export class Spread {
  private readonly queue: (readonly Draft[])[] = [];
  private readonly blockers: (readonly [Draft, Relationship])[] = [];
  private readonly unlinked: (readonly [Draft, ForeignKey])[] = [];

  constructor(
    private readonly drafts: Drafts,
    private readonly actions: Cascade["actions"],
    /** The foreign keys not to follow. */
    private readonly left: ReadonlySet<ForeignKey>,
    /** The same write has edited the drafts, so some may point elsewhere than their stored rows do. */
    private readonly followsEdits = false,
  ) {}

  async from(roots: readonly Draft[]): Promise<void> {
    this.doom(roots);
    // The loop also visits the levels that are queued while it runs.
    for (const level of this.queue) await this.follow(level);
    const blocker = this.blockers.find(([draft]) => !draft.isDeleted);
    if (blocker) throw restricted(blocker[1]);
    for (const [draft, foreignKey] of this.unlinked) if (!draft.isDeleted) this.drafts.point(draft, foreignKey, null);
  }

  /** A junction's rows are removed unread. */
  junctionSteps(): Step[] {
    return [...this.drafts.tables].flatMap(([resource, known]) => {
      const keys = [...known.values()].filter(({ isDeleted }) => isDeleted).map(({ key }) => key);
      const foreignKeys = resource.kind === "resource" && keys.length > 0 ? this.followed(resource) : [];
      return foreignKeys
        .filter(({ table }) => table.kind === "junction")
        .map(({ table, columns }): Step => ({ kind: "delete", table, columns, keys }));
    });
  }

  private followed({ referencedBy }: Resource): ForeignKey[] {
    return referencedBy.filter((foreignKey) => this.actions.has(foreignKey) && !this.left.has(foreignKey));
  }

  private doom(drafts: readonly Draft[]): void {
    const level = drafts.filter(({ isDeleted }) => !isDeleted);
    for (const draft of level) draft.isDeleted = true;
    if (level.length > 0) this.queue.push(level);
  }

  private async follow(level: readonly Draft[]): Promise<void> {
    const resource = level[0]?.table as Resource;
    const keys = level.map(({ key }) => key);
    for (const foreignKey of this.followed(resource)) {
      const { table, columns, relationship } = foreignKey;
      const pointing = (): Draft[] => keys.flatMap((key) => this.drafts.holders(foreignKey, key));
      if (table.kind === "junction") {
        for (const pair of this.followsEdits ? pointing() : []) pair.isDeleted = true;
        continue;
      }
      const action = this.actions.get(foreignKey);
      const deletes = action === "cascade";
      const transitive = table === resource && deletes && !this.followsEdits;
      const stored = await this.drafts.load(table, columns, keys, { transitive, deletes });
      const holders = this.followsEdits ? pointing() : stored;
      if (deletes) this.doom(transitive ? stillBelow(holders, foreignKey, keys) : holders);
      else if (action === "restrict") for (const holder of holders) this.blockers.push([holder, relationship]);
      else for (const holder of holders) this.unlinked.push([holder, foreignKey]);
    }
    for (const foreignKey of partnersOf(resource)) {
      const { target, columns } = foreignKey;
      const farSide = farSideOf(foreignKey) as Relationship;
      const deletes = farSide.onDelete === "cascade";
      const held = level.map(({ row }) => keyOf(row, columns));
      const partners = await this.drafts.load(target, target.key, held, { deletes });
      if (deletes) this.doom(partners);
      else for (const partner of partners) this.blockers.push([partner, farSide]);
    }
  }
}

/** A row may have got another parent while its lock was awaited. */
function stillBelow(found: readonly Draft[], { columns }: ForeignKey, keys: readonly Key[]): Draft[] {
  const byParent = groupBy(found, ({ row }) => tokenAt(row, columns));
  const below = new Set(keys.flatMap((key) => byParent.get(tokenOf(key)) ?? []));
  for (const { key } of below) for (const child of byParent.get(tokenOf(key)) ?? []) below.add(child);
  return [...below];
}
