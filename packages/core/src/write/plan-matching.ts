import { invalidQuery } from "../base/errors.js";
import type { WriteSession } from "../contract/backend.js";
import { type HouseRules, rulesFor } from "../contract/house-rules.js";
import { type Fields, readFlag, readOptions } from "../input/objects.js";
import { stampsOf, startClock } from "../model/auto.js";
import { columnsAffecting } from "../model/index-filter.js";
import { resourceNamed } from "../model/lookup.js";
import type { Key, Resource, Table } from "../model/model.js";
import { rowsOf } from "../model/nodes.js";
import { reachOf } from "../model/reach.js";
import { crossesTo } from "../model/tables-read.js";
import { checkWritable } from "../policy/access.js";
import type { Clauses } from "../query/parse-clauses.js";
import type { Planner } from "../query/planner.js";
import { checkRows, requireLimit } from "../query/row-limit.js";
import type { DataWrite } from "../session/runner.js";
import { applyEdits } from "./draft/apply-edits.js";
import { cascadeFrom, partnersOf } from "./draft/cascade.js";
import { Deletion } from "./draft/delete-rows.js";
import { matchingKeys } from "./draft/matching-keys.js";
import { readResults } from "./draft/results.js";
import type { Tolerance } from "./draft/store-steps.js";
import { type Edit, fieldPath, workedOut } from "./parse/edit.js";
import { declined } from "./parse/faults.js";
import { EditParser, invalidResource } from "./parse/parse-edit.js";
import { markComputed, parseKeeps, sharedMode, type WriteOptions } from "./parse/parse-options.js";
import { inOrder } from "./quick/finding.js";
import { quickChange } from "./quick/quick-change.js";
import { quickDelete } from "./quick/quick-delete.js";
import { type QuickWrite, withQuick } from "./quick/with-quick.js";

const ROWS_AT_ONCE = 2000;
const OPTIONS = ["select", "skipLocked"];

export function planUpdateMany(planner: Planner, input: unknown, given: unknown): DataWrite {
  const { only, except, ...others } = readOptions(given ?? {}, [...OPTIONS, "only", "except"], "invalid_query", [
    "options",
  ]);
  const options = parseBulk(planner, input, ["set", "compute"], others);
  const { resource, select, computations } = options.parsed;
  checkWritable(resource, planner.policy?.access, ["update"], ["type"]);
  const keeps = parseKeeps(resource, { only, except }, []);
  const { set = computations.length > 0 ? {} : undefined } = input as Fields;
  const parser = new EditParser(planner);
  const edit = parser.flat(resource, "update", set, ["set"], keeps);
  markComputed(parser, edit, options.parsed);
  parser.finish();
  const named = resource.key.find(({ slot }) => edit.cells[slot] !== undefined);
  if (named) throw invalidResource(fieldPath(edit, named.name), "Ids never change.");

  const editOf = (key: Key): Edit => {
    const cells = [...edit.cells];
    for (const [i, { slot }] of resource.key.entries()) cells[slot] = key[i];
    return { ...edit, cells };
  };
  const full = async (session: WriteSession): Promise<unknown> => {
    const keys = await matchingKeys(session, options, false);
    let count = 0;
    const deleted = new Set<Key>();
    for (const part of inParts(keys, updatesApart(edit, options.parsed))) count += await update(session, part, deleted);
    if (!select) return count;
    return selected(session, options, deleted.size === 0 ? keys : keys.filter((key) => !deleted.has(key)));
  };
  const update = async (session: WriteSession, keys: readonly Key[], deleted: Set<Key>): Promise<number> => {
    let skipped = 0;
    // As in plain SQL, the database may pass over some of the rows, unless other steps depend on them.
    const tolerates: Tolerance = ({ count }, { steps }) => {
      skipped += count;
      const updated = steps.map((step) =>
        step.kind === "update" && step.table === resource ? step.rows.length : Infinity,
      );
      return !edit.links && !select && updated.reduce((sum, rows) => sum + rows) === keys.length;
    };
    const edits = keys.map(editOf);
    const { isDeleted } = await applyEdits(session, edits, {
      mustAgree: true,
      policy: planner.policy,
      tolerates,
      computing: options,
    });
    for (const [i, each] of edits.entries()) if (isDeleted(each)) deleted.add(keys[i] as Key);
    return keys.length - skipped;
  };
  return inBulk(planner, options, full, quickChange(edit, options, true));
}

export function planDeleteMany(planner: Planner, input: unknown, given: unknown): DataWrite {
  const options = parseBulk(planner, input, [], readOptions(given ?? {}, OPTIONS, "invalid_query", ["options"]));
  const { resource, select } = options.parsed;
  checkWritable(resource, planner.policy?.access, ["delete"], ["type"]);
  const clock = startClock(planner.now);
  const full = async (session: WriteSession): Promise<unknown> => {
    const keys = await matchingKeys(session, options, true);
    const results = select && (await selected(session, options, keys));
    const parts = inParts(keys, !planner.policy && deletesApart(resource, session.house));
    let count = 0;
    for (const part of parts) {
      const deletion = new Deletion(session, planner.policy, options, clock);
      await deletion.start(part);
      count += (await deletion.finish()).count;
    }
    // A cascade may have got to some of a later part first.
    const deleted = parts.length > 1 ? keys.length : count;
    if (results && deleted < keys.length) throw declined(resource, "delete");
    return results ?? deleted;
  };
  return inBulk(planner, options, full, quickDelete(options, undefined));
}

function selected(session: WriteSession, options: WriteOptions, keys: readonly Key[]): Promise<unknown[]> {
  return readResults(
    session,
    options,
    keys.map((key) => ({ key, replaced: [] })),
  );
}

function inBulk(
  planner: Planner,
  { parsed }: WriteOptions,
  full: DataWrite["full"],
  quick: QuickWrite | undefined,
): DataWrite {
  const write = withQuick(full, quick, ({ count, results }) => (parsed.select ? inOrder(parsed, results) : count));
  return parsed.window?.skipsLocked ? { ...write, mode: sharedMode(planner) } : write;
}

/** Only one part's rows are in memory at a time. */
function inParts(keys: readonly Key[], canBeParted: boolean): (readonly Key[])[] {
  if (!canBeParted || keys.length <= ROWS_AT_ONCE) return [keys];
  return Array.from({ length: Math.ceil(keys.length / ROWS_AT_ONCE) }, (_, i) =>
    keys.slice(i * ROWS_AT_ONCE, (i + 1) * ROWS_AT_ONCE),
  );
}

/** Whether no row's outcome depends on another's. */
function updatesApart(edit: Edit, { access, computations }: Clauses): boolean {
  const { resource, links, cells } = edit;
  const traded = resource.indexes.flatMap((index) => (index.unique ? columnsAffecting(index) : []));
  return (
    !links &&
    ![...workedOut(edit), ...stampsOf(resource)].some((column) => traded.includes(column)) &&
    !computations.some(([, value]) => reachOf(value) === "other rows") &&
    !resource.foreignKeys.some(
      ({ unique, columns }) => unique && columns.some(({ slot }) => cells[slot] !== undefined),
    ) &&
    !(
      access &&
      [resource, ...resource.foreignKeys.map(({ target }) => target)].some((each) =>
        [access.readable(each), ...access.writeConditions(each)].some((condition) =>
          crossesTo(condition, (table) => table === resource),
        ),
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

function parseBulk(planner: Planner, input: unknown, ownKeys: readonly string[], options: Fields): WriteOptions {
  const bulk = readOptions(input, ["type", "where", "all", "order", "limit", ...ownKeys], "invalid_query", []);
  const { where = {}, order, limit, compute } = bulk;
  // An undefined limit must not pass for "every row".
  if (limit === undefined && "limit" in bulk)
    throw invalidQuery(["limit"], "A write's limit can't be undefined.", "Leave the key out.");
  const { name: type } = resourceNamed(planner.model, bulk.type, "invalid_query", ["type"]);
  const { parsed, values } = planner.clauses({ type, where, order, limit, compute, options });
  if (parsed.select) {
    const rows = { ...rowsOf({ kind: "resource", resource: parsed.resource }), limit: parsed.window?.limit };
    requireLimit(planner.limits, rows, ["limit"]);
    checkRows(planner.limits, { kind: "many", list: { rows, select: parsed.select } }, values, ["options", "select"]);
  }
  if (!readFlag(bulk.all, "invalid_query", ["all"]) && parsed.mayMatchEverything) {
    throw invalidQuery(
      ["where"],
      "The condition is missing, or does not depend on the data.",
      "To change every resource, add all: true.",
    );
  }
  return { parsed, values, keeps: undefined, by: undefined };
}
