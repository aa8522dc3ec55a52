// Decides when one statement can make a write. Such a statement either does exactly what the long
// way would do, or changes nothing and leaves the write to the long way.

import { BoundedCache } from "../../base/bounded-cache.js";
import type { Issue } from "../../base/errors.js";
import { obtain } from "../../base/maps.js";
import type { Assignment, Change } from "../../contract/backend.js";
import { MAX_INDEX_ENTRY_BYTES } from "../../input/limits.js";
import { idAt, isId } from "../../model/ids.js";
import { columnsAffecting } from "../../model/index-filter.js";
import { keywordsBeyondType } from "../../model/json-schema.js";
import { generatedAttribute } from "../../model/keys.js";
import { farSideOf } from "../../model/links.js";
import type { Attribute, Cells, Column, Index } from "../../model/model.js";
import { ALWAYS, all, columnAt, parameter, rowsOf } from "../../model/nodes.js";
import type { Condition, Expression } from "../../model/plan.js";
import type { Clauses } from "../../query/parse-clauses.js";
import type { Json } from "../../values/value.js";
import { hasHighId } from "../draft/guard-edits.js";
import { newStringId } from "../draft/new-ids.js";
import { type Edit, namesKey } from "../parse/edit.js";
import type { WriteOptions } from "../parse/parse-options.js";
import { resourceSelection } from "../parse/selections.js";
import { brokenRules, completeNewRow, oversizedColumn } from "../parse/validate.js";
import { guardChange } from "./guard-change.js";
import { type QuickWrite, runChange } from "./with-quick.js";

const BOUNDS = { minimum: "gte", maximum: "lte", exclusiveMinimum: "gt", exclusiveMaximum: "lt" } as const;

interface Shape {
  readonly change: Change;
  /** The parameters after the clauses' values and the row's cells. */
  readonly constants: readonly Json[];
  readonly mayConflict: boolean;
}

const shapesByClauses = new WeakMap<Clauses, BoundedCache<string, Shape | null>>();
const newShapes = (): BoundedCache<string, Shape | null> => new BoundedCache(256);

/** With `isBulk`, the edit applies to every row that meets the condition, and nothing is returned. */
export function quickChange(edit: Edit, { parsed, values, by }: WriteOptions, isBulk: boolean): QuickWrite | undefined {
  const { resource, cells, increments } = edit;
  if (edit.links || parsed.needsLongWay || (parsed.readsOtherRows && !isBulk)) return undefined;
  const hasId = namesKey(edit);
  const fresh = edit.action === "update" || parsed.condition ? undefined : newRow(edit);
  const action = !fresh ? "update" : edit.action === "upsert" && (hasId || by) ? "upsert" : "insert";
  if (action === "update" && (edit.action === "create" || by || !(hasId || isBulk))) return undefined;
  if (action !== "insert" && oversizedColumn(resource, cells, MAX_INDEX_ENTRY_BYTES)) return undefined;

  let name = `${action}${isBulk ? "*" : ""}${by ? resource.indexes.indexOf(by) : ""}:`;
  for (let slot = 0; slot < cells.length; slot++)
    name += cells[slot] === undefined ? "-" : cells[slot] === null ? "0" : "1";
  if (increments) name += increments.map(([{ slot }]) => slot);
  const shape = obtain(shapesByClauses, parsed, newShapes).obtain(name, () => {
    return planChange(action, edit, fresh ?? [], parsed, values.length, by, isBulk) ?? null;
  });
  if (!shape) return undefined;

  const bound = values.concat(fresh ?? cells, shape.constants);
  for (const [{ slot }, step] of increments ?? []) bound[values.length + slot] = step;
  const { change, mayConflict } = shape;
  const mayBeHigh = parsed.access !== undefined && hasId && action !== "update";
  const run: QuickWrite["run"] = (session) =>
    mayBeHigh && hasHighId(edit, session.house) ? undefined : runChange(session, change, bound);
  return { run, mayConflict, needsSerial: parsed.readsOtherRows };
}

/** The row that the edit would create, if that can be seen to be valid without reading anything. */
function newRow(edit: Edit): Cells | undefined {
  const { resource, increments } = edit;
  const id = generatedAttribute(resource);
  const row = edit.cells.slice();
  const issues: Issue[] = [];
  completeNewRow(edit, row, issues);
  if (id && row[id.slot] === undefined) {
    if (id.validate || resource.rules?.dependsOn.has(id)) return undefined;
    if (resource.generatedId === "uuid") row[id.slot] = newStringId();
  }
  for (const [attribute, step] of increments ?? []) {
    // One parameter is both the step and the first value.
    if (attribute.default || attribute.validate?.(step)) return undefined;
    row[attribute.slot] = step;
  }
  const lacksLink = resource.foreignKeys.some(
    ({ required, columns }) => required && row[columns[0]?.slot ?? 0] === undefined,
  );
  return issues.length > 0 || lacksLink || brokenRules(resource, row) || oversizedColumn(resource, row)
    ? undefined
    : row;
}

function planChange(
  action: "insert" | "upsert" | "update",
  { resource, cells, increments = [] }: Edit,
  fresh: Cells,
  { select, condition = ALWAYS, access, readsOtherRows }: Clauses,
  offset: number,
  by: Index | undefined,
  isBulk: boolean,
): Shape | undefined {
  const constants: Json[] = [];
  const given = ({ type, slot }: Column): Expression => parameter(type, offset + slot);
  const constant = (value: number): Expression =>
    parameter("number", offset + cells.length + constants.push(value) - 1);
  const isNamed = ({ slot }: Column): boolean => cells[slot] !== undefined;
  const { key } = resource;
  const matchedBy = action === "upsert" ? (by?.columns ?? resource.key) : [];

  const updates: Assignment[] = [];
  const guards: Condition[] = [condition];
  // In a bulk write, a guard would skip the rows that it should refuse.
  const musts: Condition[] = isBulk ? [] : guards;
  const isMeant =
    action === "update" && !isBulk
      ? isId(idAt([], resource), (part) => offset + (key[part] as Column).slot)
      : undefined;
  if (isMeant) guards.unshift(isMeant);
  if (action !== "insert") {
    for (const column of resource.columns)
      if (isNamed(column) && !key.includes(column) && !matchedBy.includes(column))
        updates.push([column, given(column)]);
    for (const [attribute] of increments) {
      const left: Expression = { kind: "coalesce", type: "number", of: [columnAt([], attribute), constant(0)] };
      const sum: Expression = { kind: "arithmetic", type: "number", op: "add", left, right: given(attribute) };
      const bounds = boundsOf(attribute);
      if (!bounds) return undefined;
      for (const [op, bound] of bounds) musts.push({ kind: "compare", op, left: sum, right: constant(bound) });
      updates.push([attribute, sum]);
    }
  }

  const updated = updates.map(([column]) => column);
  const links = resource.foreignKeys.filter(({ columns }) => columns.every(isNamed));
  const needsOtherRows =
    links.some(({ unique, columns }) => unique && (action !== "insert" || cells[columns[0]?.slot ?? 0] !== null)) ||
    (action !== "update" && resource.referencedBy.some((foreignKey) => farSideOf(foreignKey)?.required)) ||
    updated.some((column) => resource.rules?.dependsOn.has(column));
  if (needsOtherRows || (action === "update" && updates.length === 0) || (by && (by.filter || key.some(isNamed))))
    return undefined;

  const uniques = resource.indexes.filter((index) => index.unique && index !== by);
  const isMoved = (index: Index): boolean => columnsAffecting(index).some((column) => updated.includes(column));
  // Several rows may trade entries, which a database would refuse, since it checks one row at a time.
  const mayFail = isBulk && (uniques.some(isMoved) || musts.length > 0 || readsOtherRows);
  const returning = isBulk ? undefined : (select ?? resourceSelection(resource, [], access));
  const change: Change = {
    action,
    resource,
    inserts: resource.columns.filter(({ slot }) => fresh[slot] !== undefined).map((column) => [column, given(column)]),
    hasMadeUpId: action !== "update" && resource.generatedId === "uuid" && !key.some(isNamed),
    updates,
    by: matchedBy,
    where: all(guards),
    needs: links
      .filter(({ columns }) => columns.every(({ slot }) => cells[slot] !== null))
      .map(({ target, columns }) => ({ resource: target, key: columns.map(given) })),
    unreferenced: [],
    isBulk,
    returning,
    readBack: isMeant &&
      returning && { lists: [{ rows: rowsOf({ kind: "resource", resource }, isMeant), select: returning }] },
    checks: mayFail ? { mayFail, each: musts.length > 0 ? all(musts) : undefined } : undefined,
  };
  const cleared = links.filter(({ columns }) => columns.some(({ slot }) => cells[slot] === null));
  const guarded = access ? guardChange(change, access, cleared) : change;
  const mayCollide = (index: Index): boolean => index.columns.every(({ slot }) => (fresh[slot] ?? null) !== null);
  const mayConflict = action !== "insert" && !isBulk && uniques.some((index) => isMoved(index) || mayCollide(index));
  return guarded && { change: guarded, constants, mayConflict };
}

/** The range that a number has to stay in, or undefined if its schema asks for more than a range. */
function boundsOf({
  type,
  schema,
}: Attribute): (readonly [(typeof BOUNDS)[keyof typeof BOUNDS], number])[] | undefined {
  const keywords = keywordsBeyondType(schema, type);
  if (keywords.some((keyword) => !Object.hasOwn(BOUNDS, keyword) || typeof schema[keyword] !== "number"))
    return undefined;
  const most = type === "integer" ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  return [
    ["gte", -most],
    ["lte", most],
    ...keywords.map((keyword) => [BOUNDS[keyword as keyof typeof BOUNDS], schema[keyword] as number] as const),
  ];
}
