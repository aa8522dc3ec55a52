// Generates what a write works out from the stored row: its `compute`, and the order in which it picks rows.
import { ConditionMaker } from "./conditions.js";
import { decimalExpression } from "./decimals.js";
import { isInId, otherAttributes } from "./ids.js";
import { idsOf } from "./pools.js";
import { isDecimal, scaleOfKind } from "./values.js";
import { indexable } from "./world.js";

const SORTABLE = ["text", "integer", "number", "boolean", "date", "dateTime", "mixed"];

export class WriteExpressionMaker extends ConditionMaker {
  makesIds = true;

  constructor(choose) {
    super(choose, undefined, new Set());
  }

  /** Generated ids differ between stores, so nothing is worked out from an id. */
  scopeOf(type) {
    return { type, values: otherAttributes(type).map(({ name, kind }) => ({ name, kind, samples: [] })) };
  }

  id(type) {
    return this.choose.pick(idsOf(type));
  }

  /** One or two fields of the type, each with an expression. */
  compute(type) {
    const fields = indexable(type).filter((field) => field.kind || (field.target && !isInId(field)));
    const chosen = this.choose.list(1, 2, () => this.choose.pick(fields));
    return Object.fromEntries(chosen.map((field) => [field.name, this.valueFor(type, field) ?? { $get: field.name }]));
  }

  valueFor(type, { kind, target }) {
    const { choose } = this;
    const scope = this.scopeOf(type);
    if (target) {
      const path = this.path(scope, false);
      return path?.last.target === target && path.last.cardinality === "one" ? { $get: path.name } : undefined;
    }
    if (isDecimal(kind)) {
      const given = decimalExpression(this, scope, 1)?.given;
      return given && choose.chance(0.7) ? { $round: [given, scaleOfKind(kind)] } : given;
    }
    if (kind === "text" || kind === "number") return this.expression(scope, 1, kind).given;
    if (kind === "integer") return { $round: [this.expression(scope, 0, "number").given, choose.pick([0, 0, 0, 1])] };
    return this.get(scope, kind === "mixed" ? ["mixed", "text", "number", "boolean", "array"] : [kind])?.given;
  }

  order(type) {
    const { choose } = this;
    const scope = this.scopeOf(type);
    const kinds = scope.values.map(({ kind }) => kind).filter((kind) => isDecimal(kind) || SORTABLE.includes(kind));
    const keys = choose.list(1, 2, () => this.value(scope, kinds)).filter(Boolean);
    const way = ({ kind }) => ({
      direction: choose.pick(["asc", "desc"]),
      ...(kind === "text" && choose.chance(0.4) && { ignoreCase: true }),
    });
    return Object.fromEntries(keys.map((key) => [key.name, way(key)]));
  }
}
