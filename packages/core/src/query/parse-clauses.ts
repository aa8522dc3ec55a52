import { type Fields, readFlag } from "../input/objects.js";
import { resourceNamed } from "../model/lookup.js";
import type { Model, Resource } from "../model/model.js";
import { ALWAYS, ownColumn } from "../model/nodes.js";
import type { Condition, Expression, OrderKey, Selection, Window } from "../model/plan.js";
import { hasKind, mayBeConstant, reachOf } from "../model/reach.js";
import { crossesTo } from "../model/tables-read.js";
import { type Access, checkWritable, ROW_ACTIONS } from "../policy/access.js";
import { Restriction } from "../policy/restriction.js";
import type { Operands } from "./operands.js";
import { type Computation, parseCompute } from "./parse-compute.js";
import { keysOf, parseOrder } from "./parse-order.js";
import { byId } from "./parse-rows.js";
import { parseSelect, selectionOf } from "./parse-select.js";
import { parseWhere } from "./parse-where.js";
import { takeCount } from "./readers.js";
import { rootScope, starOf } from "./scope.js";

/** The parts of a write that are written in the query language. One object serves each shape of them. */
export interface Clauses {
  readonly resource: Resource;
  readonly select: Selection | undefined;
  /** The `if`, or a bulk write's `where`. */
  readonly condition: Condition | undefined;
  readonly access: Access | undefined;
  readonly computations: readonly Computation[];
  /** A bulk write's order, in which it picks its rows and gives them. */
  readonly order: readonly OrderKey[];
  readonly window: Window | undefined;
  /** One statement won't do, because of a source, a select that reads other rows, or work that has to be timed or sized. */
  readonly needsLongWay: boolean;
  /** The caller's condition reads other rows, which only a serializable transaction keeps as they were. */
  readonly readsOtherRows: boolean;
  readonly mayMatchEverything: boolean;
  /** The limit on what `select` gives, if that may be more than the row. */
  readonly resultSize: number | undefined;
}

const MOST_CHEAP_CONDITIONS = 32;

const COSTLY = ["concat", "contains", "like", "matches", "holds", "search", "hits", "call"];

/** Parses `{ type, where?, order?, limit?, compute?, options? }`, which is laid out so that errors have the caller's paths. */
export function parseClauses(model: Model, input: unknown, operands: Operands, access?: Access): Clauses {
  const { type, options = {}, ...bulk } = input as Fields & { options?: Fields };
  const resource = resourceNamed(model, type, "invalid_query", ["type"]);
  checkWritable(resource, access, ROW_ACTIONS, ["type"]);
  const scope = rootScope(resource, operands, access);
  operands.takesSkip = true;
  const select =
    options.select === undefined
      ? undefined
      : selectionOf(parseSelect(scope, options.select, ["options", "select"], starOf(scope)));
  operands.takesSkip = false;
  let condition: Condition | undefined;
  if ("where" in bulk) condition = parseWhere(scope, bulk.where, ["where"]);
  if ("if" in options) condition = parseWhere(scope, options.if, ["options", "if"]);

  const isBulk = "where" in bulk;
  const [compute, at] = isBulk ? [bulk.compute, ["compute"]] : [options.compute, ["options", "compute"]];
  const restriction = access && new Restriction(access);
  const restricted = (value: Expression): Expression => restriction?.expression(value, resource) ?? value;
  const computations = (compute === undefined ? [] : parseCompute(scope, resource, compute, at)).map(
    ([field, value]): Computation => [field, restricted(value)],
  );
  const order = (isBulk ? parseOrder(scope, bulk.order, ["order"], byId(resource)) : [])
    .flatMap(keysOf)
    .map((key) => ({ ...key, value: restricted(key.value) }));
  const limit = bulk.limit === undefined ? undefined : takeCount(operands, bulk.limit, ["limit"]);
  const skipsLocked = readFlag(options.skipLocked, "invalid_query", ["options", "skipLocked"]);
  const values = [...computations.map(([, value]) => value), ...order.map(({ value }) => value)];
  const resultSize = select && (isBulk || mayOutgrowRow(select)) ? operands.limits.resultSize : undefined;
  return {
    resource,
    select: select && (restriction?.selection(select, undefined) ?? select),
    condition: condition && (restriction?.readableAnd(condition, resource) ?? condition),
    access,
    computations,
    order,
    window: limit || skipsLocked ? { order, limit, skipsLocked } : undefined,
    needsLongWay:
      resultSize !== undefined ||
      isLinkedToSource(resource) ||
      (condition !== undefined && crossesTo(condition, ({ isSource }) => isSource)) ||
      [select, ...values].some((part) => part && reachOf(part) === "other rows") ||
      (access !== undefined &&
        (access.readsSource || [select, condition, ...values].some((part) => part && mayBeCostly(part, operands)))),
    readsOtherRows: condition !== undefined && reachOf(condition) === "other rows",
    resultSize,
    mayMatchEverything: mayBeConstant(condition ?? ALWAYS, true),
  };
}

/** A restricted store's reads have a time limit, and a statement that writes has none. */
function mayBeCostly(part: Selection | Condition | Expression, operands: Operands): boolean {
  return reachOf(part) === "other rows" || operands.conditions > MOST_CHEAP_CONDITIONS || hasKind(part, COSTLY);
}

function mayOutgrowRow(select: Selection): boolean {
  if (select.kind !== "object" || reachOf(select) === "other rows") return true;
  const columns = select.fields.map(([, field]) => (field.kind === "value" ? ownColumn(field.of) : undefined));
  return columns.includes(undefined) || new Set(columns).size < columns.length;
}

function isLinkedToSource({ relationships, referencedBy }: Resource): boolean {
  return (
    [...relationships.values()].some(({ target }) => target.isSource) ||
    referencedBy.some(({ table }) => table.isSource)
  );
}
