import { obtain } from "../base/maps.js";
import { type Limits, narrowLimits } from "../input/limits.js";
import { type Fields, readDuration, readOptions } from "../input/objects.js";
import type { Model } from "../model/model.js";
import type { Values } from "../model/plan.js";
import type { Access, Policy } from "../policy/access.js";
import type { Operands } from "./operands.js";
import { type Clauses, parseClauses } from "./parse-clauses.js";
import { parsePolicy } from "./parse-policy.js";
import { type ParsedQuery, parseQuery } from "./parse-query.js";
import { type Prepared, ShapeCache } from "./shape-cache.js";

const RESTRICT_KEYS = ["limits", "queryTimeout"];
const RESTRICTED_TIMEOUT = 30_000;

/** The known shapes for one schema, one set of limits and one shape of policy. Stores share these, and so start warm. */
class Shapes {
  readonly queries: ShapeCache<ParsedQuery>;
  readonly clauses: ShapeCache<Clauses>;
  readonly policies: ShapeCache<Shapes>;
  readonly lowered = new Map<string, Shapes>();

  constructor(
    readonly model: Model,
    readonly limits: Limits,
    readonly access?: Access,
  ) {
    this.queries = new ShapeCache(limits, (input, operands) => parseQuery(model, input, operands, access));
    this.clauses = new ShapeCache(limits, (input, operands) => parseClauses(model, input, operands, access));
    this.policies = new ShapeCache(limits, (input, operands) => this.narrowed(input, operands));
  }

  private narrowed(input: unknown, operands: Operands): Shapes {
    const { policy, options } = input as { policy: unknown; options: Fields };
    const { limits = {} } = options;
    const access = parsePolicy(this.model, policy, operands, this.access);
    return new Shapes(this.model, narrowLimits(this.limits, limits, ["options", "limits"]), access);
  }
}

const shapesByModel = new WeakMap<Model, WeakMap<Limits, Shapes>>();

/** Turns one store's input into plans. */
export class Planner {
  readonly model: Model;
  readonly limits: Limits;
  readonly policy: Policy | undefined;

  private constructor(
    private readonly shapes: Shapes,
    /** In milliseconds, for each read. */
    readonly queryTimeout: number,
    readonly now: (() => unknown) | undefined,
    values?: Values,
  ) {
    this.model = shapes.model;
    this.limits = shapes.limits;
    this.policy = shapes.access && { access: shapes.access, values: values ?? [] };
  }

  static of(model: Model, limits: Limits, queryTimeout = Infinity, now?: () => unknown): Planner {
    const byLimits = obtain(shapesByModel, model, () => new WeakMap());
    return new Planner(
      obtain(byLimits, limits, () => new Shapes(model, limits)),
      queryTimeout,
      now,
    );
  }

  query(input: unknown): Prepared<ParsedQuery> {
    return this.shapes.queries.prepare(input, this.policy?.values);
  }

  clauses(input: unknown): Prepared<Clauses> {
    return this.shapes.clauses.prepare(input, this.policy?.values);
  }

  /** The same policy, or none, with lower limits. */
  limited(limits: Partial<Limits>, queryTimeout: number): Planner {
    const { model, limits: own, access, lowered } = this.shapes;
    const shapes = obtain(
      lowered,
      JSON.stringify(limits),
      () => new Shapes(model, narrowLimits(own, limits, ["limits"]), access),
    );
    return new Planner(shapes, Math.min(queryTimeout, this.queryTimeout), this.now, this.policy?.values);
  }

  /** A known shape of policy costs one walk, like a known shape of query. */
  restricted(policy: unknown, options: unknown): Planner {
    // A timeout may differ from call to call, and is no part of the shape.
    const { queryTimeout: given, ...others } =
      options === undefined ? ({} as Fields) : readOptions(options, RESTRICT_KEYS, "invalid_query", ["options"]);
    const otherwise = this.policy || this.queryTimeout !== Infinity ? Infinity : RESTRICTED_TIMEOUT;
    const timeout = readDuration(given, otherwise, "invalid_query", ["options", "queryTimeout"]);
    const { parsed, values } = this.shapes.policies.prepare({ policy, options: others }, this.policy?.values);
    return new Planner(parsed, Math.min(timeout, this.queryTimeout), this.now, values);
  }
}
