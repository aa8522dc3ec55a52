import { invalidQuery } from "../base/errors.js";
import { type Fields, readOptions } from "../input/objects.js";
import { idAt } from "../model/ids.js";
import { resourceNamed } from "../model/lookup.js";
import type { Model, Resource } from "../model/model.js";
import { ALWAYS, all, NEVER } from "../model/nodes.js";
import type { Condition, List, Plan, Rows } from "../model/plan.js";
import type { Access } from "../policy/access.js";
import { Restriction } from "../policy/restriction.js";
import type { Operands } from "./operands.js";
import { parseGroup } from "./parse-group.js";
import { parseIdEquals, parseIdOneOf } from "./parse-id.js";
import { byId, parseRows, ROW_CLAUSES } from "./parse-rows.js";
import { parseList } from "./parse-select.js";
import { takeList, takeValue, valueReader } from "./readers.js";
import { rootScope } from "./scope.js";

const CLAUSES = ["type", "id", "ids", "select", "group", ...ROW_CLAUSES];

export interface ParsedQuery {
  readonly resource: Resource;
  readonly plan: Plan;
  /** The query has an `id`, so its result is one object or null. */
  readonly isSingle: boolean;
}

export function parseQuery(model: Model, input: unknown, operands: Operands, access?: Access): ParsedQuery {
  const query = readOptions(input, CLAUSES, "invalid_query", []);
  const resource = resourceNamed(model, query.type, "invalid_query", ["type"]);
  access?.checkRead(resource, ["type"]);
  operands.takesSkip = true;
  const scope = rootScope(resource, operands, access);
  const planOf = (list: List): Plan => ({ lists: [access ? new Restriction(access).list(list) : list] });
  const source = { kind: "resource", resource } as const;
  const hasId = Object.hasOwn(query, "id");
  const ids = operands.attempt(() => parseIds(resource, query, operands)) ?? ALWAYS;
  const narrowed = (rows: Rows): Rows => {
    // One row needs no sorting.
    const order = hasId && !rows.after && !rows.before ? [] : rows.order;
    return { ...rows, where: all([ids, rows.where]), order };
  };

  if (query.group === undefined) {
    const { rows, select } = parseList(scope, source, query, []);
    return { resource, plan: planOf({ rows: narrowed(rows), select }), isSingle: hasId };
  }
  if (query.select !== undefined) {
    throw invalidQuery(
      ["select"],
      '"group" replaces "select".',
      'To rename or compute over the keys, use "group.select".',
    );
  }
  const rows = narrowed(parseRows(scope, source, query, [], byId(resource)));
  return { resource, plan: planOf(parseGroup(scope, rows, query.group, ["group"])), isSingle: false };
}

function parseIds(resource: Resource, query: Fields, operands: Operands): Condition {
  const value = idAt([], resource);
  const [hasId, hasIds] = [Object.hasOwn(query, "id"), Object.hasOwn(query, "ids")];
  if (hasId && hasIds) throw invalidQuery(["ids"], 'A query takes "id" or "ids", not both.');
  if (value.kind === "list" && hasId) return parseIdEquals(operands, value, query.id, ["id"]);
  if (value.kind === "list" && hasIds) return parseIdOneOf(operands, value, query.ids, ["ids"], "read");
  if (hasId)
    return { kind: "compare", op: "eq", left: value, right: takeValue(operands, value.type, query.id, ["id"]) };
  if (!hasIds) return ALWAYS;
  const { index, isEmpty } = takeList(
    operands,
    valueReader(operands.jsonRules, value.type, ["ids"]),
    query.ids,
    ["ids"],
    "read",
  );
  return isEmpty ? NEVER : { kind: "oneOf", value, list: index };
}
