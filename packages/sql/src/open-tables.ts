import {
  BoundedCache,
  type Change,
  type HouseRules,
  type Model,
  obtain,
  type Plan,
  type Rows,
  type Values,
} from "@espalier/core/backend";
import type { Layout } from "./layout/layout.js";
import { tableRules } from "./layout/table-rules.js";
import { ceilingFor } from "./render/ceilings.js";
import { type RenderedChange, renderChange } from "./render/change.js";
import { type RenderedRead, renderRead } from "./render/read.js";

type Changes = WeakMap<Change, RenderedChange | null>;

interface Reads {
  readonly first: RenderedRead;
  readonly firstSize: string;
  others?: BoundedCache<string, RenderedRead>;
}

function sizeOf(sizedBy: readonly Rows[], values: Values): string {
  let size = "";
  for (const rows of sizedBy) size += `${ceilingFor(rows, values)} `;
  return size;
}

/** A layout, and the statements written for it. Each is kept for as long as core keeps its plan. */
export class OpenTables {
  private readonly reads = new WeakMap<Plan, Reads>();
  private readonly changesAlone: Changes = new WeakMap();
  private readonly changesWithin: Changes = new WeakMap();
  private knownRules: HouseRules["tables"] | undefined;

  constructor(
    readonly layout: Layout,
    private readonly model: Model,
    private readonly onNewPlan?: (plan: Plan) => void,
  ) {}

  get rules(): HouseRules["tables"] {
    this.knownRules ??= tableRules(this.layout, this.model);
    return this.knownRules;
  }

  read(plan: Plan, values: Values): RenderedRead {
    const reads = this.reads.get(plan);
    if (!reads) {
      const first = renderRead(this.layout, plan, values);
      this.reads.set(plan, { first, firstSize: sizeOf(first.sizedBy, values) });
      this.onNewPlan?.(plan);
      return first;
    }
    const size = sizeOf(reads.first.sizedBy, values);
    if (size === reads.firstSize) return reads.first;
    reads.others ??= new BoundedCache(8);
    return reads.others.obtain(size, () => renderRead(this.layout, plan, values));
  }

  change(change: Change, lockTimeout: number | undefined): RenderedChange | null {
    const changes = lockTimeout === undefined ? this.changesWithin : this.changesAlone;
    return changes.get(change) ?? obtain(changes, change, () => renderChange(this.layout, change, lockTimeout) ?? null);
  }
}
