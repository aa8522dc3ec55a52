import type { Change, HouseRules, Model, Plan, Relink, Values } from "@espalier/core/backend";
import type { Layout } from "../layout/layout.js";
import { tableRules } from "../layout/table-rules.js";
import { PlanReader } from "../read/plan-reader.js";
import { Spreads } from "../read/spreads.js";
import { recurringIn } from "../render/recurring.js";
import type { Fitting } from "../render/statement.js";
import { Variants } from "../render/variants.js";
import type { Render } from "../write/short-cuts.js";

/** Null where one statement won't do. */
type Writes = WeakMap<Change | Relink, Variants<Fitting> | null>;

/** A layout, and the statements written for it. Each is kept for as long as core keeps its plan. */
export class OpenTables {
  readonly spreads: Spreads;
  /** Some search index has tables of its own, which statements name. */
  readonly hasSearchTables: boolean;
  private readonly readers = new WeakMap<Plan, PlanReader>();
  private readonly writesAlone: Writes = new WeakMap();
  private readonly writesWithin: Writes = new WeakMap();
  private knownRules: HouseRules["tables"] | undefined;

  constructor(
    readonly layout: Layout,
    private readonly model: Model,
    private readonly onNewPlan?: (plan: Plan) => void,
  ) {
    this.spreads = new Spreads(layout);
    this.hasSearchTables = layout.dialect.search?.backlog !== undefined && layout.tables.some(({ search }) => search);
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

  /** `lockTimeout` is given outside a transaction. */
  write<Write extends Change | Relink, Text extends Fitting>(
    render: Render<Write, Text>,
    write: Write,
    values: Values,
    lockTimeout: number | undefined,
  ): Text | undefined {
    const writes = lockTimeout === undefined ? this.writesWithin : this.writesAlone;
    let texts = writes.get(write);
    if (texts === undefined) {
      const textFor = (sample: Values): Text => render(this.layout, write, sample, lockTimeout) as Text;
      // Only a read can work out a recurring condition once, so such a write goes the long way.
      const first = recurringIn(this.layout, write).length === 0 && textFor(values);
      texts = first ? new Variants<Fitting>(textFor, [first]) : null;
      writes.set(write, texts);
    }
    return texts?.for(values) as Text | undefined;
  }
}
