import { invalidQuery, type Path } from "../base/errors.js";
import { type Fields, readOptions } from "../input/objects.js";
import { relatedId } from "../model/ids.js";
import { findField } from "../model/lookup.js";
import type { Field, Resource } from "../model/model.js";
import { ALWAYS, columnAt } from "../model/nodes.js";
import type { Rows, Source } from "../model/plan.js";
import { keysOf, parseBound, parseOrder, type TieBreak } from "./parse-order.js";
import { parseWhere } from "./parse-where.js";
import { takeCount } from "./readers.js";
import type { Scope } from "./scope.js";

const SLICE_KEYS = ["limit", "offset", "after", "before"];

/** The clauses that a query, a subquery and a group all have. */
export const ROW_CLAUSES = ["where", "order", ...SLICE_KEYS, "slice"];

export function byId(resource: Resource): TieBreak {
  const terms = [...new Set(resource.key.map(({ name }) => name))].map((name) => {
    const field = findField(resource, name) as Field;
    return { name, value: field.kind === "attribute" ? columnAt([], field) : relatedId([], field) };
  });
  return { terms, followsLastKey: true };
}

export function parseRows(scope: Scope, source: Source, clauses: Fields, path: Path, tieBreak: TieBreak): Rows {
  const { operands } = scope;
  const slice =
    clauses.slice === undefined ? {} : readOptions(clauses.slice, SLICE_KEYS, "invalid_query", [...path, "slice"]);
  const clause = <T>(key: string, parse: (input: unknown, path: Path) => T): T | undefined =>
    operands.attempt(() => {
      if (slice[key] === undefined) return clauses[key] === undefined ? undefined : parse(clauses[key], [...path, key]);
      if (clauses[key] === undefined) return parse(slice[key], [...path, "slice", key]);
      throw invalidQuery([...path, "slice", key], `"${key}" is given both here and beside "slice".`);
    });

  const where = clause("where", (input, at) => parseWhere(scope, input, at)) ?? ALWAYS;
  const terms = operands.attempt(() => parseOrder(scope, clauses.order, [...path, "order"], tieBreak)) ?? [];
  const after = clause("after", (input, at) => parseBound(scope, terms, input, at));
  const before = clause("before", (input, at) => parseBound(scope, terms, input, at));
  const offset = clause("offset", (input, at) => takeCount(operands, input, at));
  const limit = clause("limit", (input, at) => takeCount(operands, input, at));
  const fromEnd = before !== undefined && after === undefined && (offset ?? limit) !== undefined;
  return { source, where, order: terms.flatMap(keysOf), after, before, fromEnd, offset, limit };
}
