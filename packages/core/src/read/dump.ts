import { EspalierError } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import type { Fields } from "../input/objects.js";
import { idOrder } from "../model/ids.js";
import type { Resource } from "../model/model.js";
import { ALWAYS, rowsOf } from "../model/nodes.js";
import type { Plan } from "../model/plan.js";
import type { Access } from "../policy/access.js";
import { Restriction } from "../policy/restriction.js";
import type { Planner } from "../query/planner.js";
import { flatSelection } from "../write/parse/selections.js";
import type { Read } from "./stream.js";

/** By resource, or under a policy, by its rule for the resource. */
const plans = new WeakMap<object, Plan>();

export async function dump({ model, policy, limits }: Planner, read: Read): Promise<Fields> {
  if (policy && limits.rows !== Infinity)
    throw new EspalierError("limit_exceeded", "A dump has no limit, and the number of rows is limited.");
  const data: Record<string, unknown> = {};
  for (const [name, resource] of model.resources) {
    const rule = policy?.access.ruleFor(resource);
    if (resource.isSource || (rule && !rule.read)) continue;
    data[name] = await read(
      obtain(plans, rule ?? resource, () => dumpPlan(resource, policy?.access)),
      policy?.values ?? [],
    );
  }
  return data;
}

function dumpPlan(resource: Resource, access: Access | undefined): Plan {
  const list = {
    rows: rowsOf({ kind: "resource", resource }, ALWAYS, idOrder(resource)),
    select: flatSelection(resource, access),
  };
  return { lists: [access ? new Restriction(access).list(list) : list] };
}
