// Decides when one statement can make a write. Such a statement either does exactly what the long
// way would do, or changes nothing and leaves the write to the long way.

import { BoundedCache } from "../../base/bounded-cache.js";
import type { Issue } from "../../base/errors.js";
import { groupBy, obtain } from "../../base/maps.js";
import type { Change } from "../../contract/backend.js";
import { MAX_INDEX_ENTRY_BYTES } from "../../input/limits.js";
import { stampsOf } from "../../model/auto.js";
import { isId } from "../../model/ids.js";
import { columnsAffecting } from "../../model/index-filter.js";
import { entryColumns, generatedAttribute } from "../../model/keys.js";
import { farSideOf, lackedChoice } from "../../model/links.js";
import type { Cells, Column, Index } from "../../model/model.js";
import { ALWAYS, all, columnAt, isNull, parameter, rowsOf } from "../../model/nodes.js";
import type { Expression } from "../../model/plan.js";
import { columnsRead } from "../../model/reach.js";
import type { Clauses } from "../../query/parse-clauses.js";
import { hasHighId } from "../draft/guard-edits.js";
import { newId } from "../draft/new-ids.js";
import { type Edit, namesKey, type Place, workedOut } from "../parse/edit.js";
import type { WriteOptions } from "../parse/parse-options.js";
import { applyPlaces } from "../parse/places.js";
import { resourceSelection } from "../parse/selections.js";
import { brokenRules, completeNewRow, oversizedColumn } from "../parse/validate.js";
import { entryValues, hasEntry, returningInBulk } from "./finding.js";
import { guardChange } from "./guard-change.js";
import { fitsPlace, Updates } from "./updates.js";
import { type QuickWrite, runChange } from "./with-quick.js";

const NONE: readonly never[] = [];

interface Shape {
  readonly change: Change;
  /** The parameters after the clauses' values, the row's cells, its places' values and its entry in `by`. */
  readonly constants: readonly unknown[];
  /** It changes what the order of its results is by. */
  readonly reorders: boolean;
  readonly mayConflict: boolean;
}

const shapesByClauses = new WeakMap<Clauses, BoundedCache<string, Shape | null>>();
const newShapes = (): BoundedCache<string, Shape | null> => new BoundedCache(256);

/** With `isBulk`, the edit applies to every row that meets the condition. */
export function quickChange(edit: Edit, { parsed, values, by }: WriteOptions, isBulk: boolean): QuickWrite | undefined {
  const { resource, cells, increments, places } = edit;
  if (places && !places.every(fitsPlace)) return undefined;
  if (edit.links || parsed.needsLongWay || (parsed.readsOtherRows && !isBulk)) return undefined;
  const hasId = namesKey(edit);
  const fresh = edit.action === "update" || parsed.condition ? undefined : newRow(edit);
  const action = !fresh ? "update" : edit.action === "upsert" && (hasId || by) ? "upsert" : "insert";
  const entry = by && action === "update" ? entryValues(by, cells) : undefined;
  if (action === "update" && (edit.action === "create" || !(by ? entry : hasId || isBulk))) return undefined;
  if (action !== "insert" && oversizedColumn(resource, cells, MAX_INDEX_ENTRY_BYTES)) return undefined;

  let name = `${action}${isBulk ? "*" : ""}${by ? resource.indexes.indexOf(by) : ""}:`;
  for (let slot = 0; slot < cells.length; slot++)
    name += cells[slot] === undefined ? "-" : cells[slot] === null ? "0" : "1";
  if (increments) name += increments.map(([{ slot }]) => slot);
  if (places) name += JSON.stringify(places.map(({ attribute, steps }) => [attribute.slot, steps]));
  const shape = obtain(shapesByClauses, parsed, newShapes).obtain(name, () => {
    return planChange(action, edit, fresh ?? [], parsed, values.length, by, isBulk) ?? null;
  });
  if (!shape || (shape.reorders && values[parsed.window?.limit?.index ?? -1] !== 1)) return undefined;
  const bound = values.concat(
    fresh ?? cells,
    places?.map(({ value }) => value) ?? NONE,
    entry ?? NONE,
    shape.constants,
  );
  for (const { auto, slot } of fresh ? NONE : stampsOf(resource))
    if (auto === "updated" && cells[slot] === undefined) bound[values.length + slot] = edit.clock?.();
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
    const made = resource.generatedId === "uuid" ? newId(resource) : undefined;
    if ((id.validate && (!made || id.validate(made))) || resource.rules?.dependsOn.has(id)) return undefined;
    row[id.slot] = made;
  }
  for (const [attribute, step] of increments ?? []) {
    // One parameter is both the step and the first value.
    if (Number(attribute.default ?? 0) !== 0 || attribute.validate?.(step)) return undefined;
    row[attribute.slot] = step;
  }
  if (edit.places) applyPlaces(edit, row, issues);
  const lacksLink =
    lackedChoice(resource, row) ||
    resource.foreignKeys.some(({ required, columns }) => required && row[columns[0]?.slot ?? 0] === undefined);
  return issues.length > 0 || lacksLink || brokenRules(resource, row) || oversizedColumn(resource, row)
    ? undefined
    : row;
}

function planChange(
  action: "insert" | "upsert" | "update",
  edit: Edit,
  fresh: Cells,
  clauses: Clauses,
  offset: number,
  by: Index | undefined,
  isBulk: boolean,
): Shape | undefined {
  const { resource, cells, places = [] } = edit;
  const { select, condition = ALWAYS, access, readsOtherRows, order, window } = clauses;
  const given = ({ type, slot }: Column): Expression => parameter(type, offset + slot);
  const isNamed = ({ slot }: Column): boolean => cells[slot] !== undefined;
  const { key } = resource;
  const finder = action === "update" ? by : undefined;
  const matchedBy = by ? entryColumns(by) : action === "upsert" ? key : [];
  const entryStart = offset + cells.length + places.length;
  const updates = new Updates(resource, entryStart + (finder ? (entryValues(finder, cells)?.length ?? 0) : 0));
  if (action !== "insert" && !fillUpdates(updates, edit, clauses, [...key, ...(by?.columns ?? [])], offset))
    return undefined;
  const isNamedId = all(key.filter(isNamed).map((column) => isId(columnAt([], column), () => offset + column.slot)));
  const isMeant =
    action === "update" && !isBulk ? all([isNamedId, finder ? hasEntry(finder, entryStart) : ALWAYS]) : undefined;
  // In a bulk write, a guard would skip the rows that it should refuse.
  const musts = isBulk ? updates.musts : [];
  const updated = updates.assignments.map(([column]) => column);
  const links = resource.foreignKeys.filter(({ columns }) => columns.every(isNamed));
  const needsOtherRows =
    links.some(({ unique, columns }) => unique && (action !== "insert" || cells[columns[0]?.slot ?? 0] !== null)) ||
    (action !== "update" && resource.referencedBy.some((foreignKey) => farSideOf(foreignKey)?.required)) ||
    updated.some((column) => resource.rules?.dependsOn.has(column));
  if (
    needsOtherRows ||
    (action === "update" && updated.length === 0) ||
    (by && !finder && (by.filter || key.some(isNamed)))
  )
    return undefined;

  const uniques = resource.indexes.filter((index) => index.unique && index !== by);
  const isMoved = (index: Index): boolean => columnsAffecting(index).some((column) => updated.includes(column));
  // Several rows may trade entries, which a database would refuse, since it checks one row at a time.
  const mayFail = isBulk && (uniques.some(isMoved) || musts.length > 0 || readsOtherRows);
  const returning = isBulk ? returningInBulk(clauses) : (select ?? resourceSelection(resource, [], access));
  const change: Change = {
    action,
    resource,
    inserts: resource.columns.filter(({ slot }) => fresh[slot] !== undefined).map((column) => [column, given(column)]),
    hasMadeUpId: action !== "update" && resource.generatedId === "uuid" && !key.some(isNamed),
    updates: updates.assignments,
    computed: updates.computed,
    by: matchedBy,
    where: all([isMeant ?? ALWAYS, condition, ...(isBulk ? [] : updates.musts)]),
    window,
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
  const isSet = (column: Column): boolean =>
    updated.includes(column)
      ? isNamed(column) || workedOut(edit).includes(column)
      : action !== "update" && isNamed(column);
  if (access?.guardedColumns(resource).some(isSet)) return undefined;
  const guarded = access ? guardChange(change, access, cleared) : change;
  const mayCollide = (index: Index): boolean => index.columns.every(({ slot }) => (fresh[slot] ?? null) !== null);
  const mayConflict = action !== "insert" && !isBulk && uniques.some((index) => isMoved(index) || mayCollide(index));
  const reorders =
    isBulk &&
    select !== undefined &&
    order.some(({ value }) => updated.some((column) => columnsRead(isNull(value)).has(column)));
  return guarded && { change: guarded, constants: updates.constants, mayConflict, reorders };
}

/** `finding` are the columns that say which row is meant. False if one statement won't do. */
function fillUpdates(
  updates: Updates,
  edit: Edit,
  { computations }: Clauses,
  finding: readonly Column[],
  offset: number,
): boolean {
  const { resource, cells, increments = [], places = [] } = edit;
  const given = ({ type, slot }: Column): Expression => parameter(type, offset + slot);
  const parameterFor = (place: Place): Expression => parameter("json", offset + cells.length + places.indexOf(place));
  for (const column of resource.columns)
    if (cells[column.slot] !== undefined && !finding.includes(column))
      updates.set(column, given(column), cells[column.slot] === null);
  const stamps = stampsOf(resource).filter(
    (stamp) => cells[stamp.slot] === undefined && !workedOut(edit).includes(stamp),
  );
  return (
    increments.every(([attribute]) => updates.increment(attribute, given(attribute))) &&
    computations.every(([field, value]) => field.kind === "attribute" && updates.compute(field, value)) &&
    [...groupBy(places, ({ attribute }) => attribute)].every(([attribute, own]) =>
      updates.place(attribute, own, own.map(parameterFor)),
    ) &&
    stamps.every((stamp) => updates.stamp(stamp, given(stamp)))
  );
}
