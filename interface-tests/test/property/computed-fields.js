// Gives a world's types computed fields. Each may use those before it, also over a path.
import { ConditionMaker } from "./conditions.js";
import { decimalExpression } from "./decimals.js";
import { idNames } from "./ids.js";
import { naiveStore } from "./naive.js";
import { asJson } from "./values.js";

export function addComputedFields(choose, types, data) {
  const maker = new ConditionMaker(choose, data, new Set());
  for (const [n, type] of [...types, ...types, choose.pick(types)].entries()) {
    const scope = maker.scopeOf(type);
    const made = (choose.chance(0.3) && decimalExpression(maker, scope, 1)) || maker.expression(scope, 1);
    // A second name for a part of the id would take its place in `after` and `before`.
    if (idNames(type).includes(made.given.$get?.split(".")[0])) continue;
    const field = { name: `calc${n}`, kind: made.kind, definition: asJson(made.given), isComputed: true };
    type.computed.push(field);
    field.samples = naiveStore(types, data)({ type: type.name, select: [field.name] }).map((row) => row[field.name]);
  }
}
