import type { WriteSession } from "../contract/backend.js";
import { type Fields, readOptions } from "../input/objects.js";
import { type Clock, startClock } from "../model/auto.js";
import { columnsAffecting } from "../model/index-filter.js";
import { distinctKeys, entryColumns, idOf, keyOf } from "../model/keys.js";
import { resourceNamed } from "../model/lookup.js";
import type { Index, Key } from "../model/model.js";
import { checkWritable } from "../policy/access.js";
import type { Planner } from "../query/planner.js";
import type { DataWrite } from "../session/runner.js";
import { Deletion, deleteOne } from "./draft/delete-rows.js";
import { onlyMatch } from "./draft/resolve-keys.js";
import { respell, respelledKey } from "./draft/respell.js";
import { checkCondition, readResults } from "./draft/results.js";
import type { Edit } from "./parse/edit.js";
import { conditionFailed } from "./parse/faults.js";
import { EditParser, readFields } from "./parse/parse-edit.js";
import { parseId } from "./parse/parse-link.js";
import { parseOptions, requireBy, settleBy, type WriteOptions } from "./parse/parse-options.js";
import { entryValues } from "./quick/finding.js";
import { quickDelete } from "./quick/quick-delete.js";
import { withQuick } from "./quick/with-quick.js";

/** `delete`, as `(type, id, options)`, `(type, row, { by })` or `({ type, id }, options)`. */
export function planDelete(planner: Planner, first: unknown, second: unknown, third: unknown): DataWrite {
  const isFlat = typeof first === "string";
  // A whole resource will do as a ref, so that a write's result can be passed straight in.
  const ref = isFlat
    ? { type: first, id: second }
    : readOptions({ ...readFields(first, []) }, ["type", "id", "attributes", "relationships"], "invalid_resource", []);
  const resource = resourceNamed(planner.model, ref.type, "invalid_resource", ["type"]);
  const given = (isFlat ? third : second) as Fields | undefined;
  const options = parseOptions(planner, resource, "delete", given);
  checkWritable(resource, planner.policy?.access, ["delete"], ["type"]);
  const parser = new EditParser(planner, "finder");
  if (given?.by === undefined) return deleteById(planner, options, parseId(parser, resource, ref.id, ["id"]), true);
  const edit = isFlat ? parser.flat(resource, "update", second, []) : parser.structured(resource, "update", ref, []);
  const { by } = settleBy(options, [edit]);
  if (by) requireBy(parser, by);
  else parser.requireId(edit);
  parser.finish();
  return by
    ? deleteByEntry(planner, { ...options, by }, by, edit)
    : deleteById(planner, options, keyOf(edit.cells, resource.key), false);
}

/** `isNamed` says that the caller has named the resource, and so gets its ref even if it wasn't there. */
function deleteById(planner: Planner, options: WriteOptions, key: Key, isNamed: boolean): DataWrite {
  const { resource, select } = options.parsed;
  const ref = { type: resource.name, id: idOf(resource, key) };
  const clock = startClock(planner.now);
  const full = async (session: WriteSession): Promise<unknown> => {
    const selected = await remove(
      new Deletion(session, planner.policy, options, clock),
      session,
      options,
      respelledKey(session, resource, key),
    );
    return select || (!selected && !isNamed) ? selected : ref;
  };
  return withQuick(full, quickDelete(options, key), ({ results }) => (select ? results[0] : ref));
}

function deleteByEntry(planner: Planner, options: WriteOptions, by: Index, edit: Edit): DataWrite {
  const { resource: table, condition } = options.parsed;
  const full = async (session: WriteSession): Promise<unknown> => {
    respell(session, [edit]);
    const [columns, wanted] = [entryColumns(by), [...new Set([...table.key, ...columnsAffecting(by)])]];
    const keys = distinctKeys([keyOf(edit.cells, columns)]);
    const found =
      keys.length === 0
        ? []
        : await session.findRows({ table, columns, keys, wanted, within: by, lock: true, deletes: true });
    const key = onlyMatch(edit, by, found);
    if (!key && condition) throw conditionFailed();
    return key
      ? remove(new Deletion(session, planner.policy, options, edit.clock as Clock), session, options, key)
      : null;
  };
  const namesId = table.key.some((column) => edit.cells[column.slot] !== undefined && !by.columns.includes(column));
  const entry = namesId ? undefined : entryValues(by, edit.cells);
  return withQuick(full, entry && quickDelete(options, entry), ({ results }) => results[0]);
}

/** Gives what the select made of the resource, or else its ref. Null if there was none. */
async function remove(deletion: Deletion, session: WriteSession, options: WriteOptions, key: Key): Promise<unknown> {
  const { resource, select } = options.parsed;
  const found = await deletion.start([key]);
  await checkCondition(session, options, [key]);
  if (found === 0) return null;
  const [result] = select
    ? await readResults(session, options, [{ key, replaced: [] }])
    : [{ type: resource.name, id: idOf(resource, key) }];
  await deleteOne(session, deletion, resource, key);
  return result;
}
