import type { Limits } from "../limits.js";
import { obtain } from "../maps.js";
import { idOrder } from "../query/ids.js";
import { ALWAYS, rowsOf } from "../query/nodes.js";
import { type ParsedQuery, parseQuery } from "../query/parse-query.js";
import type { Plan } from "../query/plan.js";
import { ShapeCache } from "../query/shape-cache.js";
import type { Model, Resource } from "../schema/model.js";
import { type Clauses, parseClauses } from "../write/parse-options.js";
import { flatSelection } from "../write/results.js";

/** What turns input into plans. Stores with the same schema and limits share one, and so start warm. */
export interface Planner {
  readonly model: Model;
  readonly limits: Limits;
  readonly queries: ShapeCache<ParsedQuery>;
  readonly clauses: ShapeCache<Clauses>;
}

const planners = new WeakMap<Model, WeakMap<Limits, Planner>>();
const dumpPlans = new WeakMap<Resource, Plan>();

export function plannerFor(model: Model, limits: Limits): Planner {
  return obtain(
    obtain(planners, model, () => new WeakMap()),
    limits,
    () => ({
      model,
      limits,
      queries: new ShapeCache(limits, (input, operands) => parseQuery(model, input, operands)),
      clauses: new ShapeCache(limits, (input, operands) => parseClauses(model, input, operands)),
    }),
  );
}

export function dumpPlan(resource: Resource): Plan {
  return obtain(dumpPlans, resource, () => ({
    lists: [
      {
        rows: rowsOf({ kind: "resource", resource }, ALWAYS, idOrder(resource)),
        select: flatSelection(resource),
      },
    ],
  }));
}
