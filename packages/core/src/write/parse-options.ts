import { invalidQuery } from "../errors.js";
import { expected, type Fields, readOptions } from "../input/objects.js";
import type { Access } from "../policy/access.js";
import { Restriction } from "../policy/restriction.js";
import { ALWAYS } from "../query/nodes.js";
import type { Operands } from "../query/operands.js";
import { parseSelect, selectionOf } from "../query/parse-select.js";
import { parseWhere } from "../query/parse-where.js";
import type { Condition, Selection } from "../query/plan.js";
import { hasKind, mayBeConstant, reachOf } from "../query/reach.js";
import { checkRows } from "../query/row-limit.js";
import { rootScope, starOf } from "../query/scope.js";
import type { Prepared } from "../query/shape-cache.js";
import { sameColumns } from "../schema/keys.js";
import { columnsOf, fieldNamed, findField, resourceNamed } from "../schema/lookup.js";
import type { Column, Field, Index, Model, Resource } from "../schema/model.js";
import type { Planner } from "../store/planner.js";
import type { Action } from "./edit.js";
import { checkWritable } from "./faults.js";
import type { Keeps } from "./parse-edit.js";

/** The parts of a write that are written in the query language. One object serves each shape of them. */
export interface Clauses {
  readonly resource: Resource;
  readonly select: Selection | undefined;
  /** The `if`, or a bulk write's `where`. */
  readonly condition: Condition | undefined;
  readonly access: Access | undefined;
  /** One statement won't do, because of a source, a select that reads other rows, or work that has to be timed. */
  readonly needsLongWay: boolean;
  /** The caller's condition reads other rows, which only a serializable transaction keeps as they were. */
  readonly readsOtherRows: boolean;
  readonly mayMatchEverything: boolean;
  /** The limit on what `select` gives. */
  readonly resultSize: number | undefined;
}

export interface WriteOptions extends Prepared<Clauses> {
  readonly keeps: Keeps;
  readonly by: Index | undefined;
}

const MOST_CHEAP_CONDITIONS = 32;
const COSTLY = ["concat", "like", "matches", "holds"];
const SHAPING = ["select", "only", "except"];
const KEYS = {
  create: SHAPING,
  update: [...SHAPING, "if"],
  upsert: [...SHAPING, "if", "by"],
  delete: ["select", "if"],
};

/** Parses `{ type, where?, options? }`, which is laid out so that errors have the caller's paths. */
export function parseClauses(model: Model, input: unknown, operands: Operands, access?: Access): Clauses {
  const { type, options = {}, ...bulk } = input as { type: string; options?: Fields; where?: unknown };
  const resource = resourceNamed(model, type, "invalid_query", ["type"]);
  checkWritable(resource, access, ["type"]);
  const scope = rootScope(resource, operands, access);
  const select =
    options.select === undefined
      ? undefined
      : selectionOf(parseSelect(scope, options.select, ["options", "select"], starOf(scope)));
  let condition: Condition | undefined;
  if ("where" in bulk) condition = parseWhere(scope, bulk.where, ["where"]);
  if ("if" in options) condition = parseWhere(scope, options.if, ["options", "if"]);

  const restriction = access && new Restriction(access);
  return {
    resource,
    select: select && (restriction?.selection(select, undefined) ?? select),
    condition: condition && (restriction?.readableAnd(condition, resource) ?? condition),
    access,
    needsLongWay:
      isLinkedToSource(resource) ||
      (select !== undefined && reachOf(select) === "other rows") ||
      (access !== undefined &&
        (access.readsSource || [select, condition].some((part) => part && mayBeCostly(part, operands)))),
    readsOtherRows: condition !== undefined && reachOf(condition) === "other rows",
    resultSize: operands.limits.resultSize,
    mayMatchEverything: mayBeConstant(condition ?? ALWAYS, true),
  };
}

/** A restricted store's reads have a time limit, and a statement that writes has none. */
function mayBeCostly(part: Selection | Condition, operands: Operands): boolean {
  return reachOf(part) === "other rows" || operands.conditions > MOST_CHEAP_CONDITIONS || hasKind(part, COSTLY);
}

function isLinkedToSource({ relationships, referencedBy }: Resource): boolean {
  return (
    [...relationships.values()].some(({ target }) => target.isSource) ||
    referencedBy.some(({ table }) => table.isSource)
  );
}

export function parseOptions(
  planner: Planner,
  resource: Resource,
  action: Action | "delete",
  input: unknown,
): WriteOptions {
  if (input === undefined) {
    const { parsed, values } = planner.clauses({ type: resource.name });
    return { parsed, values, keeps: undefined, by: undefined };
  }
  const { only, except, by: names, ...options } = readOptions(input, KEYS[action], "invalid_query", ["options"]);
  const { parsed, values } = planner.clauses({ type: resource.name, options });
  if (parsed.select) checkRows(planner.limits, parsed.select, values, ["options", "select"]);
  const by = names === undefined ? undefined : parseBy(resource, names);
  // An upsert that may not name the id is a create.
  const matchesById = action === "update" || (action === "upsert" && except === undefined);
  const matched = by?.columns ?? (matchesById ? resource.key : []);
  return { parsed, values, by, keeps: parseKeeps(resource, { only, except }, matched) };
}

/** The `matched` columns say which resource is meant, so they are left in. */
export function parseKeeps(resource: Resource, { only, except }: Fields, matched: readonly Column[]): Keeps {
  if (only === undefined && except === undefined) return undefined;
  if (only !== undefined && except !== undefined)
    throw invalidQuery(["options", "except"], 'Give "only" or "except", not both.');
  const listed = new Set(
    readFieldList(resource, only ?? except, only === undefined ? "except" : "only").map(({ name }) => name),
  );
  for (const { name } of matched) only === undefined ? listed.delete(name) : listed.add(name);
  const namesId =
    only === undefined
      ? resource.key.some(({ name }) => listed.has(name))
      : resource.key.every(({ name }) => listed.has(name));
  if (namesId && !findField(resource, "id")) listed.add("id");
  return (name) => listed.has(name) === (only !== undefined);
}

/** Undefined when the fields are the id's, which is how an upsert matches anyway. */
function parseBy(resource: Resource, input: unknown): Index | undefined {
  const fields = readFieldList(resource, typeof input === "string" ? [input] : input, "by");
  const columns = fields.flatMap(columnsOf);
  if (fields.length > 0 && fields.every((field) => columnsOf(field).length > 0)) {
    if (sameColumns(resource.key, columns)) return undefined;
    const matching = resource.indexes.filter((index) => index.unique && sameColumns(index.columns, columns));
    const index = matching.find(({ filter }) => !filter) ?? matching[0];
    if (index) return index;
  }
  throw invalidQuery(["options", "by"], "No unique index has exactly these fields.", 'Declare one under "indexes".');
}

function readFieldList(resource: Resource, input: unknown, key: string): Field[] {
  if (!Array.isArray(input)) throw invalidQuery(["options", key], expected("a list of fields", input));
  return Array.from(input, (name, i) => fieldNamed(resource, name, "invalid_query", ["options", key, i]));
}
