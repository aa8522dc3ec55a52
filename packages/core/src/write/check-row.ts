import { type Issue, throwIssues } from "../base/errors.js";
import type { Fields } from "../input/objects.js";
import { generatedAttribute } from "../model/keys.js";
import { columnsOf } from "../model/lookup.js";
import type { Resource } from "../model/model.js";
import type { Planner } from "../query/planner.js";
import type { Purpose } from "../types/row-validator.js";
import { cloneJson } from "../values/json.js";
import type { Json } from "../values/value.js";
import { newId } from "./draft/new-ids.js";
import type { Edit } from "./parse/edit.js";
import { EditParser } from "./parse/parse-edit.js";
import { brokenRules, completeNewRow, missing, oversized, oversizedColumn } from "./parse/validate.js";
// Makes every check of a flat row that needs no stored data.

/** Gives the row with its values as a store would keep them, and for a create, with its defaults. */
export function checkFlatRow(planner: Planner, resource: Resource, purpose: Purpose, input: unknown): Fields {
  const parser = new EditParser(planner);
  const edit = parser.flat(resource, purpose === "create" ? "create" : "update", input, []);
  const row = [...edit.cells];
  if (purpose === "update") parser.requireId(edit);
  parser.finish();

  const { issues } = parser;
  if (purpose === "create") checkNewRow(edit, row, issues);
  if (purpose === "read") checkWhole(edit, issues);

  const tooLong = oversizedColumn(resource, row);
  if (tooLong) issues.push(oversized([tooLong.name]));
  if (issues.length === 0) issues.push(...(brokenRules(resource, row, purpose !== "create") ?? []));
  throwIssues("invalid_resource", issues);

  const isLeftOver = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && !(purpose === "create" && name.includes("."));
  const checked = Object.fromEntries(Object.entries(input as Fields).filter(isLeftOver));
  for (const { name, slot, default: otherwise } of resource.attributes.values()) {
    const value = edit.cells[slot] === undefined && purpose === "create" ? otherwise : edit.cells[slot];
    if (value !== undefined) checked[name] = cloneJson(value);
  }
  return checked;
}

function checkNewRow(edit: Edit, row: (Json | undefined)[], issues: Issue[]): void {
  const { resource, links = [] } = edit;
  completeNewRow(edit, row, issues);
  const id = generatedAttribute(resource);
  if (id) row[id.slot] ??= resource.generatedId === "uuid" ? newId(resource) : 1;
  for (const side of resource.relationships.values()) {
    const isGiven =
      columnsOf(side).some(({ slot }) => row[slot] !== undefined) ||
      links.some(({ relationship }) => relationship === side);
    if (!isGiven && (side.required || (side.choice?.required && side === side.choice.variants[0])))
      issues.push(missing(edit, side.name));
  }
}

function checkWhole(edit: Edit, issues: Issue[]): void {
  for (const { name, slot } of edit.resource.attributes.values())
    if (edit.cells[slot] === undefined) issues.push(missing(edit, name));
}
