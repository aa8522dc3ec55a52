import { type Change, type HouseRules, type Model, obtain, type Plan, type Values } from "@espalier/core/backend";
import type { Layout } from "./layout/layout.js";
import { tableRules } from "./layout/table-rules.js";
import { PlanReader } from "./read/plan-reader.js";
import { Spreads } from "./read/spreads.js";
import { type RenderedChange, renderChange } from "./render/change.js";
import { Variants } from "./render/variants.js";

/** Null where one statement won't do. */
type Changes = WeakMap<Change, Variants<RenderedChange> | null>;

/** A layout, and the statements written for it. Each is kept for as long as core keeps its plan. */
export class OpenTables {
  readonly spreads: Spreads;
  private readonly readers = new WeakMap<Plan, PlanReader>();
  private readonly changesAlone: Changes = new WeakMap();
  private readonly changesWithin: Changes = new WeakMap();
  private knownRules: HouseRules["tables"] | undefined;

  constructor(
    readonly layout: Layout,
    private readonly model: Model,
    private readonly onNewPlan?: (plan: Plan) => void,
  ) {
    this.spreads = new Spreads(layout);
  }

  get rules(): HouseRules["tables"] {
    this.knownRules ??= tableRules(this.layout, this.model);
    return this.knownRules;
  }

  reader(plan: Plan): PlanReader {
    let reader = this.readers.get(plan);
    if (!reader) {
      reader = new PlanReader(this.layout, plan, this.spreads);
      this.readers.set(plan, reader);
      this.onNewPlan?.(plan);
    }
    return reader;
  }

  change(change: Change, values: Values, lockTimeout: number | undefined): RenderedChange | undefined {
    const changes = lockTimeout === undefined ? this.changesWithin : this.changesAlone;
    const render = (sample: Values): RenderedChange | undefined =>
      renderChange(this.layout, change, sample, lockTimeout);
    const texts =
      changes.get(change) ??
      obtain(changes, change, () =>
        render(values) ? new Variants(render as (sample: Values) => RenderedChange) : null,
      );
    return texts?.for(values);
  }
}
