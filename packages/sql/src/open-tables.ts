import { type Change, obtain, type Plan } from "@espalier/core/backend";
import type { Layout } from "./layout/layout.js";
import { type RenderedChange, renderChange } from "./render/change.js";
import { type RenderedRead, renderRead } from "./render/read.js";

type Changes = WeakMap<Change, RenderedChange | null>;

/** A layout, and the statements written for it. Each is kept for as long as core keeps its plan. */
export class OpenTables {
  private readonly reads = new WeakMap<Plan, RenderedRead>();
  private readonly changesAlone: Changes = new WeakMap();
  private readonly changesWithin: Changes = new WeakMap();

  constructor(readonly layout: Layout) {}

  read(plan: Plan): RenderedRead {
    return this.reads.get(plan) ?? obtain(this.reads, plan, () => renderRead(this.layout, plan));
  }

  change(change: Change, lockTimeout: number | undefined): RenderedChange | null {
    const changes = lockTimeout === undefined ? this.changesWithin : this.changesAlone;
    return obtain(changes, change, () => renderChange(this.layout, change, lockTimeout) ?? null);
  }
}
