import { hasCode } from "../../base/errors.js";
import type { Step, WriteSession } from "../../contract/backend.js";
import { rulesFor } from "../../contract/house-rules.js";
import type { Clock } from "../../model/auto.js";
import { tokenOf } from "../../model/keys.js";
import type { ForeignKey, Key, Resource, Row } from "../../model/model.js";
import { all, conjunctsOf } from "../../model/nodes.js";
import { readsOnlyAttributes } from "../../model/reach.js";
import type { Policy } from "../../policy/access.js";
import type { Clauses } from "../../query/parse-clauses.js";
import type { Prepared } from "../../query/shape-cache.js";
import { declined } from "../parse/faults.js";
import { type Cascade, cascadeFrom } from "./cascade.js";
import { changedDrafts, storeDrafts } from "./check-drafts.js";
import { type Draft, Drafts } from "./drafts.js";
import { Spread } from "./spread-delete.js";
import { type Shortfall, storeSteps } from "./store-steps.js";
import { WriteGuard } from "./write-guard.js";

const NONE: ReadonlySet<ForeignKey> = new Set();

/** How many of the resources the database deleted, and those that it kept in sight. */
export interface Deleted {
  readonly count: number;
  readonly survivors: readonly Key[];
}

/** Deletes resources, with all that follows from it. */
export class Deletion {
  private readonly resource: Resource;
  private readonly guard: WriteGuard | undefined;
  private roots: readonly Draft[] = [];

  constructor(
    private readonly session: WriteSession,
    policy: Policy | undefined,
    private readonly clauses: Prepared<Clauses>,
    private readonly clock: Clock,
  ) {
    this.resource = clauses.parsed.resource;
    this.guard = policy && new WriteGuard(session, policy);
  }

  /** Locks the resources that exist, and gives their number. */
  async start(keys: readonly Key[]): Promise<number> {
    const { resource, guard } = this;
    const stored = await new Drafts(this.session, guard).load(resource, resource.key, keys, { deletes: true });
    const unreadable = await guard?.unreadable(resource, keys);
    this.roots = unreadable ? stored.filter(({ key }) => !unreadable.has(tokenOf(key))) : stored;
    await guard?.touch(
      resource,
      "delete",
      this.roots.map(({ key }) => ({ key, path: [] })),
    );
    return this.roots.length;
  }

  async finish(): Promise<Deleted> {
    const { session, resource, roots } = this;
    const { house } = session;
    if (roots.length === 0) return { count: 0, survivors: [] };
    const cascade = await this.cascade();
    if (!house || cascade.isAllLeft || !rulesFor(house, resource).intervenes) return this.remove(cascade, roots);

    // If the database keeps a resource, as a soft delete does, nothing may be done to the rows around it.
    let kept: readonly Key[] | undefined;
    try {
      return await house.attempt(() =>
        this.remove(cascade, roots, (survivors) => {
          kept = survivors;
        }),
      );
    } catch (error) {
      const isRestricted = hasCode(error, "constraint") && error.cause === undefined;
      kept ??= isRestricted ? roots.map(({ key }) => key) : [];
      if (kept.length === 0 || (await this.removeAlone(kept)) < kept.length) throw error;
      const tokens = new Set(kept.map(tokenOf));
      const { count } = await this.remove(
        cascade,
        roots.filter(({ key }) => !tokens.has(tokenOf(key))),
      );
      return { count, survivors: kept };
    }
  }

  private async cascade(): Promise<Cascade> {
    const { house } = this.session;
    const cascade = cascadeFrom(this.resource, house?.tables);
    // Where it makes no difference, the store acts, and so can say which relationship is in the way.
    const leaves = !cascade.isPlain && (cascade.actions.size === 0 || (await house?.enforcesForeignKeys()));
    return leaves ? cascade : cascadeFrom(this.resource);
  }

  private async remove(cascade: Cascade, roots: readonly Draft[], onKept?: (keys: Key[]) => void): Promise<Deleted> {
    const { resource, guard } = this;
    // A policy covers the rows that the database gets to by itself, too.
    if (guard && cascade.left.size > 0)
      await guard.beforeStoring(changedDrafts((await this.spread(cascade, NONE, roots)).drafts));

    const { drafts, spread } = await this.spread(cascade, cascade.left, roots);
    let missed: Shortfall | undefined;
    await storeDrafts(drafts, {
      clock: this.clock,
      amend: (steps) => [...spread.junctionSteps(), ...steps.map((step) => this.rechecking(step, roots.length))],
      tolerates: (shortfall) => {
        if (shortfall.table !== resource) return false;
        missed = shortfall;
        const survivors = new Set(shortfall.survivors.map(tokenOf));
        onKept?.(roots.map(({ key }) => key).filter((key) => survivors.has(tokenOf(key))));
        return cascade.isAllLeft;
      },
    });
    return { count: roots.length - (missed?.count ?? 0), survivors: missed?.survivors ?? [] };
  }

  private async spread(
    { actions }: Cascade,
    left: ReadonlySet<ForeignKey>,
    roots: readonly Draft[],
  ): Promise<{ drafts: Drafts; spread: Spread }> {
    const drafts = new Drafts(this.session, this.guard);
    const spread = new Spread(drafts, actions, left);
    await spread.from(roots.map(({ row, stored }) => drafts.add(this.resource, [...row], stored as Row)));
    return { drafts, spread };
  }

  /** Runs the plain statement for resources that the database is expected to keep, and gives how many it did. */
  private async removeAlone(keys: readonly Key[]): Promise<number> {
    const { resource: table } = this;
    const step = this.rechecking({ kind: "delete", table, columns: table.key, keys }, keys.length);
    let kept = 0;
    await storeSteps(this.session, { steps: [step], deferred: [] }, ({ count }) => {
      kept = count;
      return true;
    });
    return kept;
  }

  /** A row that could not be locked may have changed since it met the condition. */
  private rechecking(step: Step, rootCount: number): Step {
    const { house } = this.session;
    const { condition } = this.clauses.parsed;
    const isRoots = step.kind === "delete" && step.table === this.resource && step.keys.length === rootCount;
    if (!isRoots || !condition || !house?.isReadCommitted || !rulesFor(house, this.resource).isGuarded) return step;
    // The steps before this one may have changed relationships.
    const where = all(conjunctsOf(condition).filter(readsOnlyAttributes));
    return { ...step, only: { where, values: this.clauses.values } };
  }
}

/** Deletes one resource. It is no success if the database leaves it just as it was. */
export async function deleteOne(
  session: WriteSession,
  deletion: Deletion,
  resource: Resource,
  key: Key,
): Promise<void> {
  const { house } = session;
  const before = rulesFor(house, resource).intervenes ? await house?.imageOf(resource, key) : undefined;
  const { survivors } = await deletion.finish();
  if (survivors.length > 0 && (before === undefined || before === (await house?.imageOf(resource, key))))
    throw declined(resource, "delete");
}
