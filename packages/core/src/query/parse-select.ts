import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { checkLimit } from "../input/limits.js";
import { expected, type Fields, isPlainObject } from "../input/objects.js";
import { idAt, idOrder, relatedId } from "../model/ids.js";
import { findMember } from "../model/lookup.js";
import type { Relationship } from "../model/model.js";
import { ALWAYS, all, isNull, not, rowsOf } from "../model/nodes.js";
import type { Aggregate, Expression, List, Selection } from "../model/plan.js";
import { isExpression, parseExpression } from "./parse-expression.js";
import { byId, parseRows } from "./parse-rows.js";
import { parseSubquery, through } from "./parse-subquery.js";
import { isRefValue, refSelection } from "./refs.js";
import { requireLimit } from "./row-limit.js";
import { type Reference, resolve, type Scope, starOf } from "./scope.js";

/** One output key of a select. */
export interface Output {
  readonly selection: Selection;
  /** The field or path that it shows unchanged, if it does. */
  readonly source: string | undefined;
  readonly reference: Reference | "subquery";
}

export type Outputs = Map<string, Output>;

/** `star` lists the names that `"*"` stands for. */
export function parseSelect(scope: Scope, input: unknown, path: Path, star: readonly string[]): Outputs {
  const outputs: Outputs = new Map();
  const explicit = new Set<string>();
  const { operands } = scope;

  const addStar = (at: Path): void => {
    for (const name of star) if (!outputs.has(name)) outputs.set(name, parseOutput(scope, name, name, at));
  };
  const add = (key: string, given: unknown, at: Path): void => {
    const value = given === true ? key : given;
    if (key === "*" && value === "*") addStar(at);
    else if (!explicit.has(key)) {
      explicit.add(key);
      outputs.set(key, parseOutput(scope, key, value, at));
    } else if (typeof value !== "string" || outputs.get(key)?.source !== value) {
      throw invalidQuery(at, `The select has two different values for the key ${quoted(key)}.`);
    }
  };
  const addItem = (item: unknown, at: Path): void => {
    if (typeof item === "string") operands.attempt(() => add(item, item, at));
    else if (!isPlainObject(item)) throw invalidQuery(at, expected("a name or an object", item));
    else {
      checkLimit(operands.limits, "fields", Object.keys(item).length, at);
      for (const key of Object.keys(item)) operands.attempt(() => add(key, item[key], [...at, key]));
    }
  };

  if (input === undefined || input === "*") addStar(path);
  else if (isPlainObject(input)) addItem(input, path);
  else if (!Array.isArray(input)) throw invalidQuery(path, expected('"*", a list or an object', input));
  else {
    checkLimit(operands.limits, "fields", input.length, path);
    for (let i = 0; i < input.length; i++) operands.attempt(() => addItem(input[i], [...path, i]));
  }
  checkLimit(operands.limits, "fields", outputs.size, path);
  return outputs;
}

export function selectionOf(outputs: Outputs): Selection {
  return { kind: "object", fields: [...outputs].map(([key, { selection }]) => [key, selection]) };
}

export function valueOutput(value: Expression, source?: string): Output {
  return { selection: showing(value), source, reference: { kind: "value", value } };
}

/** A list over one relationship is a subquery, which an index can cut short. */
function showing(value: Expression): Selection {
  if (isRefValue(value)) return refSelection(value);
  const {
    function: name,
    via = [],
    where = ALWAYS,
    value: item = value,
    order,
    limit,
  } = value.kind === "aggregate" ? value.of : ({} as Partial<Aggregate>);
  const [relationship] = via;
  if (name !== "list" || !relationship || via.length > 1) return { kind: "value", of: value };
  const rows = { ...rowsOf({ kind: "related", relationship }, all([where, not(isNull(item))]), order), limit };
  return { kind: "many", list: { rows, select: showing(item) } };
}

/** The scope in which `where` and `order` can also name the select's computed keys. */
export function withOutputs(scope: Scope, outputs: Outputs): Scope {
  const names = new Map(scope.names);
  for (const [key, { source, reference }] of outputs) {
    if (source !== key) names.set(key, isFieldOrPath(scope, key) ? "ambiguous" : reference);
  }
  return { ...scope, names };
}

function isFieldOrPath({ resource, names }: Scope, name: string): boolean {
  if (!resource) return names.has(name);
  let current = resource;
  const steps = name.split(".");
  for (const [i, step] of steps.entries()) {
    const field = findMember(current, step);
    if (!field || field.kind === "computed" || field.kind === "choice") return field !== undefined;
    if (field.kind === "attribute") return field.type === "json" || i === steps.length - 1;
    current = field.target;
  }
  return true;
}

/** Parses the select and the row clauses of a query or subquery on a resource. */
export function parseList(
  scope: Scope,
  source: List["rows"]["source"],
  clauses: Fields,
  path: Path,
  add?: (outputs: Outputs) => void,
): List {
  const resource = scope.resource as NonNullable<Scope["resource"]>;
  const outputs =
    scope.operands.attempt(() => parseSelect(scope, clauses.select, [...path, "select"], starOf(scope))) ?? new Map();
  add?.(outputs);
  return {
    rows: parseRows(withOutputs(scope, outputs), source, clauses, path, byId(resource)),
    select: selectionOf(outputs),
  };
}

function parseOutput(scope: Scope, key: string, input: unknown, path: Path): Output {
  if (key.startsWith("$") || key === "*") {
    throw invalidQuery(
      path,
      `${quoted(key)} can't be an output key.`,
      'Give the value a name, as in { n: { $count: "books" } }.',
    );
  }
  if (typeof input === "string" && input !== "*") {
    const reference = resolve(scope, input, path);
    if (reference.kind === "value") return valueOutput(reference.value, input);
    if (reference.relationship.cardinality === "many") requireLimit(scope.operands.limits, undefined, path);
    return { selection: selectIds(reference.via, reference.relationship), source: input, reference };
  }
  if (isExpression(input)) return valueOutput(parseExpression(scope, input, path));
  if (input === "*" || Array.isArray(input) || isPlainObject(input)) return parseSubquery(scope, key, input, path);
  throw invalidQuery(path, expected("true, a field's name, a subquery or an expression", input));
}

function selectIds(via: readonly Relationship[], relationship: Relationship): Selection {
  if (relationship.cardinality === "one") return { kind: "value", of: relatedId(via, relationship) };
  return through(
    via,
    listByIds(relationship, (id) => ({ kind: "value", of: id })),
  );
}

/** Every related resource in id order, each shown by something made of its id. */
export function listByIds(relationship: Relationship, show: (id: Expression) => Selection): Selection {
  const id = idAt([], relationship.target);
  return {
    kind: "many",
    list: { rows: rowsOf({ kind: "related", relationship }, ALWAYS, idOrder(relationship.target)), select: show(id) },
  };
}
