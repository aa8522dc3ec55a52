import type { WriteSession } from "../backend/backend.js";
import { invalidQuery } from "../errors.js";
import { type Fields, readFlag, readOptions } from "../input/objects.js";
import { resourceNamed } from "../schema/lookup.js";
import type { Key } from "../schema/model.js";
import type { Planner } from "../store/planner.js";
import type { DataWrite } from "../store/runner.js";
import { applyEdits } from "./apply-edits.js";
import { Deletion } from "./delete-rows.js";
import { type Edit, fieldPath } from "./edit.js";
import { EditParser, invalidResource } from "./parse-edit.js";
import { parseKeeps, type WriteOptions } from "./parse-options.js";
import { quickChange } from "./quick-change.js";
import { quickDelete } from "./quick-delete.js";
import { matchingKeys } from "./results.js";
import type { Tolerance } from "./store-steps.js";
import { withQuick } from "./with-quick.js";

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
    const deletion = new Deletion(session, planner.policy, options);
    await deletion.start(await matchingKeys(session, options, true));
    return (await deletion.finish()).count;
  };
  return withQuick(full, quickDelete(options, undefined), ({ count }) => count);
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
