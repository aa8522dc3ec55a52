import { invalidQuery } from "../base/errors.js";
import type { WriteSession } from "../contract/backend.js";
import { type HouseRules, rulesFor } from "../contract/house-rules.js";
import { type Fields, readFlag, readOptions } from "../input/objects.js";
import { columnsAffecting } from "../model/index-filter.js";
import { resourceNamed } from "../model/lookup.js";
import type { Key, Resource, Table } from "../model/model.js";
import { crossesTo } from "../model/tables-read.js";
import type { Access } from "../policy/access.js";
import type { Planner } from "../query/planner.js";
import type { DataWrite } from "../session/runner.js";
import { applyEdits } from "./draft/apply-edits.js";
import { cascadeFrom, partnersOf } from "./draft/cascade.js";
import { Deletion } from "./draft/delete-rows.js";
import { matchingKeys } from "./draft/results.js";
import type { Tolerance } from "./draft/store-steps.js";
import { type Edit, fieldPath } from "./parse/edit.js";
import { EditParser, invalidResource } from "./parse/parse-edit.js";
import { parseKeeps, type WriteOptions } from "./parse/parse-options.js";
import { quickChange } from "./quick/quick-change.js";
import { quickDelete } from "./quick/quick-delete.js";
import { withQuick } from "./quick/with-quick.js";

const ROWS_AT_ONCE = 2000;

export function planUpdateMany(planner: Planner, input: unknown, filter: unknown): DataWrite {
  const options = parseBulk(planner, input, ["set"]);
  const { resource } = options.parsed;
  const keeps = parseKeeps(resource, readOptions(filter ?? {}, ["only", "except"], "invalid_query", ["options"]), []);
  const parser = new EditParser(planner);
  const edit = parser.flat(resource, "update", (input as Fields).set, ["set"], keeps);
  parser.finish();
  const named = resource.key.find(({ slot }) => edit.cells[slot] !== undefined);
  if (named) throw invalidResource(fieldPath(edit, named.name), "Ids never change.");

  const editOf = (key: Key): Edit => {
    const cells = [...edit.cells];
    for (const [i, { slot }] of resource.key.entries()) cells[slot] = key[i];
    return { ...edit, cells };
  };
  const full = async (session: WriteSession): Promise<number> => {
    const keys = await matchingKeys(session, options, false);
    let count = 0;
    for (const part of inParts(keys, updatesApart(edit, planner.policy?.access))) count += await update(session, part);
    return count;
  };
  const update = async (session: WriteSession, keys: readonly Key[]): Promise<number> => {
    let skipped = 0;
    // As in plain SQL, the database may pass over some of the rows, unless other steps depend on them.
    const tolerates: Tolerance = ({ count }, { steps }) => {
      skipped += count;
      const updated = steps.map((step) =>
        step.kind === "update" && step.table === resource ? step.rows.length : Infinity,
      );
      return !edit.links && updated.reduce((sum, rows) => sum + rows) === keys.length;
    };
    await applyEdits(session, keys.map(editOf), { mustAgree: true, policy: planner.policy, tolerates });
    return keys.length - skipped;
  };
  return withQuick(full, quickChange(edit, options, true), ({ count }) => count);
}

export function planDeleteMany(planner: Planner, input: unknown): DataWrite {
  const options = parseBulk(planner, input, []);
  const full = async (session: WriteSession): Promise<number> => {
    const keys = await matchingKeys(session, options, true);
    const parts = inParts(keys, !planner.policy && deletesApart(options.parsed.resource, session.house));
    let count = 0;
    for (const part of parts) {
      const deletion = new Deletion(session, planner.policy, options);
      await deletion.start(part);
      count += (await deletion.finish()).count;
    }
    // A cascade may have got to some of a later part first.
    return parts.length > 1 ? keys.length : count;
  };
  return withQuick(full, quickDelete(options, undefined), ({ count }) => count);
}

/** Only one part's rows are in memory at a time. */
function inParts(keys: readonly Key[], canBeParted: boolean): (readonly Key[])[] {
  if (!canBeParted || keys.length <= ROWS_AT_ONCE) return [keys];
  return Array.from({ length: Math.ceil(keys.length / ROWS_AT_ONCE) }, (_, i) =>
    keys.slice(i * ROWS_AT_ONCE, (i + 1) * ROWS_AT_ONCE),
  );
}

/** Whether no row's outcome depends on another's. */
function updatesApart({ resource, links, cells, increments = [] }: Edit, access: Access | undefined): boolean {
  const traded = resource.indexes.flatMap((index) => (index.unique ? columnsAffecting(index) : []));
  return (
    !links &&
    !increments.some(([attribute]) => traded.includes(attribute)) &&
    !resource.foreignKeys.some(
      ({ unique, columns }) => unique && columns.some(({ slot }) => cells[slot] !== undefined),
    ) &&
    !(
      access &&
      [resource, ...resource.foreignKeys.map(({ target }) => target)].some((each) =>
        crossesTo(access.changeable(each), (table) => table === resource),
      )
    )
  );
}

function deletesApart(resource: Resource, house: HouseRules | undefined): boolean {
  const { actions } = cascadeFrom(resource, house?.tables);
  const doomed = new Set<Table>([
    resource,
    ...[...actions].flatMap(([{ table }, action]) => (action === "cascade" ? [table] : [])),
  ]);
  const { intervenes, isGuarded } = rulesFor(house, resource);
  return (
    !intervenes &&
    !isGuarded &&
    [...doomed].every((table) => partnersOf(table).length === 0) &&
    [...actions].every(([{ table }, action]) => action === "cascade" || !doomed.has(table))
  );
}

function parseBulk(planner: Planner, input: unknown, ownKeys: readonly string[]): WriteOptions {
  const bulk = readOptions(input, ["type", "where", "all", ...ownKeys], "invalid_query", []);
  const { name: type } = resourceNamed(planner.model, bulk.type, "invalid_query", ["type"]);
  const { parsed, values } = planner.clauses({ type, where: bulk.where === undefined ? {} : bulk.where });
  if (!readFlag(bulk.all, "invalid_query", ["all"]) && parsed.mayMatchEverything) {
    throw invalidQuery(
      ["where"],
      "The condition is missing, or does not depend on the data.",
      "To change every resource, add all: true.",
    );
  }
  return { parsed, values, keeps: undefined, by: undefined };
}
